"""Linear static and response-spectrum analysis, with their checks."""

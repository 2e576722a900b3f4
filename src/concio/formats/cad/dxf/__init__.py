"""A plan in DXF, read into one storey."""

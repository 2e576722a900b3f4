"""The seismic force on non-structural elements and plant."""

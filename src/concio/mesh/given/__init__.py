"""The frame of a file that gives it node by node."""

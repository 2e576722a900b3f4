"""A model in IFC, read into storeys."""

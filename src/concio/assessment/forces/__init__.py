"""Seismic joints, floors as diaphragms, and the loads on the foundations."""

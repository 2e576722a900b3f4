"""Accelerograms: their measures, and the sets that match a site's spectrum."""

"""Many buildings at once, on Dask. No engineering."""

"""The frame as slabs in space, and how they move: what the workbench shows in 3D and on the elevations."""

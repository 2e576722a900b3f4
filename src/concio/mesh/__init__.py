"""From a building to its equivalent frame, with loads and masses."""

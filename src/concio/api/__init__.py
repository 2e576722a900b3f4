"""The public functions, one for each command. They check their arguments and join the rooms below."""

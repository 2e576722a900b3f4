"""Time history: the members of the pushover under cycles, stepped by Newmark's average acceleration."""

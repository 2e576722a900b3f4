"""From the walls in place to kinematic chains, and the one engine that moves them all."""

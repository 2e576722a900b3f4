"""The static check of the piers, with slenderness and eccentricity."""

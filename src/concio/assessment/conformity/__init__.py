"""Regularity, the limits for new masonry, and the rules for simple buildings."""

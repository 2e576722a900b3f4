"""From results to figures and documents. Nothing is computed here."""

"""What an edition must supply for each part of an assessment."""

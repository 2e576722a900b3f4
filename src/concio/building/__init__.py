"""What the engineer describes, validated."""

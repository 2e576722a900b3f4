"""Results as the JSON that the page draws, with every word and figure ready to show."""

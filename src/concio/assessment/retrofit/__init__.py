"""What an intervention gains, and the search for the cheapest that is enough."""

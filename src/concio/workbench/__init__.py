"""The local server, and the page that it serves. Neither holds any engineering."""

"""The blocks of summaries and reports, one module a topic."""

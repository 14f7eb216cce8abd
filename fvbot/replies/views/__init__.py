"""Ways to see and check an answer. Each view is imported when it is first asked for."""

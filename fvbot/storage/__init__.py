"""What is kept, and the few queries on it."""

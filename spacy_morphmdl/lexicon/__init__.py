"""What is learned, as plain data."""

"""Text to documents and labels, and analyses back to text."""

"""A saved model for search: the Stemmer, its index terms, and dictionaries for engines."""

"""The spaCy side: components, extensions, readers, the embedding layer and the scorer."""

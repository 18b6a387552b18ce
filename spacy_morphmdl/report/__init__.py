"""A Morphology as HTML: the report."""

"""A Morphology as HTML: the report, and the table that a notebook shows."""

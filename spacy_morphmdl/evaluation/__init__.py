"""Measures of a morphology against a gold standard."""

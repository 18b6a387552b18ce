"""Lemmatizers that were saved in format 1. They keep their answers, so nothing here may change.

It has its own copy of every helper, so that `teaching/` is free to change. It shares only the
folding of words, which must be that of the morphology.
"""

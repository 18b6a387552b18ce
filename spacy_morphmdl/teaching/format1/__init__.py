"""Lemmatizers that were saved in format 1. They keep their answers, so nothing here may change."""

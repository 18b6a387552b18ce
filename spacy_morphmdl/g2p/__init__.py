"""Pronunciations from subwords that pair spelling with sound (Reddy and Goldsmith 2010)."""

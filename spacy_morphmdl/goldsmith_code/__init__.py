"""The description length of Goldsmith (2001), which also prices a model with no cost of its own."""

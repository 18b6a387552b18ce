"""Cutting any word, seen in training or not, by what was learned."""

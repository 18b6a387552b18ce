"""Bytes to text: finding, unpacking and decoding a user's files."""

"""The records of what was learned about the training words. Nothing here cuts a new word."""

"""What is learned: analyses, signatures, unseen words and the saved format."""

"""What a word is: its forms, and how they are folded."""

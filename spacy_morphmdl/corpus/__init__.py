"""Documents to words: tokenizing, and the counts of words and neighbours."""

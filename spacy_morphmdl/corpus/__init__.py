"""Files to words: decoding, formats, case folding, word and neighbour counts."""

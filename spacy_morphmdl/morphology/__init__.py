"""The Morphology, which joins a lexicon to its reader: analyses, explanations, the saved format."""

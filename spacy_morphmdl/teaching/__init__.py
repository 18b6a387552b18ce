"""What a few labels add to a morphology: lemmas, and cuts in the labeller's convention.

A taught lemmatizer generates candidates and ranks them. Given the label cities → city, it finds
the lemma of Parties in these steps, which `taught.py` runs:

1. `edits.py` describes each label as an edit of the word's start and one of its end: (ies, y).
2. `label_statistics.py` counts the edits, and `edit_model.py` gives each a chance for a new word.
3. `candidates.py` applies the likeliest edits, and adds words of the family: parties, party, part.
4. `features.py` describes each candidate, with `vocabulary.py` to say what the corpus has. A
   network that ships with the package scores it, and a linear model of the labels corrects that.
5. `truecasing.py` and `orthography.py` choose how to write the best: party, Party or Parties.

`lemmas.py` fits such a lemmatizer, and `lemmatizer.py` saves it. `morphs.py` fits the cuts to
labelled morphs, and `suggestions.py` chooses the words to label. Both fits use `fitting.py`.
"""

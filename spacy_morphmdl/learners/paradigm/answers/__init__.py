"""What a user's answers and a kept model change. With neither, nothing here changes anything.

spreading.py     An answer moves the odds of the pairs that are like its own.
constraints.py   The families are joined and divided until every answer holds.
stems.py         Each such family gets one stem, which is its old one if it is kept.
keeping.py       The words of a kept model get all of their old analysis back.
single_words.py  A word with a clitic, or in a variant spelling, follows its answer alone.
"""

"""What a user's answers and a kept model change. With neither, the stages change nothing here.

spreading.py    An answer moves the odds of the pairs that are like its own.
constraints.py  The families are joined and divided until every answer holds.
stems.py        Each such family gets one stem, and the words of a kept model get theirs back.
"""

"""The reader of a model with no word code, such as a paper's learner or a user's own gives.

Models of format 1 have no word code either.
"""

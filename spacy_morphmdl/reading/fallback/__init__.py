"""The readers of a model with no word code: format 1, a paper's learner, or a user's own."""

"""What a few labels add to a morphology: lemmas, and cuts in the labeller's convention."""

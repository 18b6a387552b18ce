"""What exists only so that the models and pickles of earlier releases keep their answers.

A newcomer can skip this folder. Add to it when a format changes, and change no result in it.

upgrades.py: brings saved data up to the present layout, so that the loaders know only one.
moved.py: finds the classes that pickles name by their old names.
decisions2.py: explains the words of a morphology of format 2 (release 0.2).
lemmatizer1/: applies a lemmatizer of format 1 (release 0.2).
"""

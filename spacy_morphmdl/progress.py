"""Progress of long work, sent through `logging` so that the library needs no terminal."""

import logging

logger = logging.getLogger("spacy_morphmdl")

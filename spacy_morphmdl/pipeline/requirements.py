"""What a package that is made from a pipeline requires of ours."""

import re
from importlib.metadata import version

from spacy.language import Language

# What `require_us` writes, in this release or an earlier one.
_OUR_REQUIREMENT = re.compile(r"spacy-morphmdl(>=[\w.+]+)?")


def require_us(nlp: Language) -> None:
    """Require this release or a later one, since an earlier one may not read what this one saves.

    `spacy package` finds by itself only the requirements that were built with setuptools.
    A requirement that the user wrote in another form, such as a pin, is left as it is.
    """
    others = [x for x in nlp.meta.get("requirements", []) if not _OUR_REQUIREMENT.fullmatch(x)]
    is_given = any(requirement.startswith("spacy-morphmdl") for requirement in others)
    ours = [] if is_given else [f"spacy-morphmdl>={version('spacy-morphmdl')}"]
    nlp.meta["requirements"] = [*others, *ours]

"""The component factories. Every `spacy.blank()` imports this module, so it stays light."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language

DEFAULT_LEARNER = "spacy_morphmdl.paradigm.v1"

_ATTRIBUTES = (
    "stem",
    "suffix",
    "prefix",
    "morphs",
    "signature",
    "signature_transform",
    "paradigm",
    "suffix_coherence",
    "suffix_is_coherent",
)


@Language.factory(
    "morph_mdl",
    assigns=[f"token._.{attribute}" for attribute in _ATTRIBUTES],
    default_config={
        "learner": {"@misc": DEFAULT_LEARNER},
        "collapse": False,
        "extension_prefix": "",
        "scorer": None,
    },
)
def make_morph_mdl(
    nlp: Language,
    name: str,
    learner: Callable | None,
    collapse: bool,
    extension_prefix: str,
    scorer: Callable | None,
) -> Any:
    from .component import MorphMDL

    return MorphMDL(
        nlp,
        name,
        learner=learner,
        collapse=collapse,
        extension_prefix=extension_prefix,
        scorer=scorer,
    )


def make_g2p_mdl() -> None: ...

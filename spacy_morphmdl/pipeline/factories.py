"""The component factories. Every `spacy.blank()` imports this module, so it stays light."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language

from .requirements import require_us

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
    # spaCy keeps one list for a factory, so it cannot follow a component's `extension_prefix`.
    assigns=[f"token._.{attribute}" for attribute in _ATTRIBUTES],
    default_config={
        "learner": {"@misc": "spacy_morphmdl.paradigm.v1"},
        "collapse": False,
        "extension_prefix": "",
        "scorer": {"@scorers": "spacy_morphmdl.stem_scorer.v1"},
    },
    # Nothing here is trained by steps, so these must not decide which step is `model-best`.
    default_score_weights={"stem_f": None, "morphs_f": None},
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

    require_us(nlp)
    return MorphMDL(
        nlp,
        name,
        learner=learner,
        collapse=collapse,
        extension_prefix=extension_prefix,
        scorer=scorer,
    )


@Language.factory(
    "lemma_mdl",
    assigns=["token.lemma"],
    # It needs a morph_mdl before it, and every one declares this, whatever its prefix.
    requires=["token._.stem"],
    default_config={"overwrite": False, "scorer": {"@scorers": "spacy.lemmatizer_scorer.v1"}},
    default_score_weights={"lemma_acc": 1.0},
)
def make_lemma_mdl(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> Any:
    from .lemmas import LemmaMDL

    require_us(nlp)
    return LemmaMDL(nlp, name, overwrite=overwrite, scorer=scorer)


@Language.factory(
    "g2p_mdl",
    assigns=["token._.phonemes"],
    # The threshold is the best on CMUdict's development words.
    default_config={"decoder": "ngram", "threshold": 1, "stress": True, "extension_prefix": ""},
)
def make_g2p_mdl(
    nlp: Language, name: str, decoder: str, threshold: int, stress: bool, extension_prefix: str
) -> Any:
    from .g2p import G2PMDL

    require_us(nlp)
    return G2PMDL(
        nlp,
        name,
        decoder=decoder,
        threshold=threshold,
        stress=stress,
        extension_prefix=extension_prefix,
    )

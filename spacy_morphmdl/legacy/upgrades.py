"""Brings the data of an earlier format up to the present one. Present data passes unchanged."""

from collections.abc import Mapping
from typing import Any

# Format 2 of the lemmatizer called these features "number 0" to "number 82", in this order.
_NUMBERED_FEATURES = {
    "labels": """number, corpus size, share of lemmas in corpus, share with suffix unedited,
        share with prefix unedited""",
    "word": """commonness, length, is all letters, has affix, has opposite affix, family size,
        context length, unedited chance, lemma log ratio, labels with affix,
        has labelled relative""",
    "lemma": """is in corpus, is in corpus with other accents, commonness, times labelled,
        has other lemma, length, words with it as stem, family size, morph count, has affix,
        share unedited with affix, forms tried, start log ratio""",
    "ending": """lemma log ratio 1, lemma log ratio 4, lemmas 1, lemmas 2, lemmas 3, lemmas 4,
        words 2, words 3, words 4, unedited chance""",
    "edit": """is empty, is labelled, labels, families, labels with removal,
        labels with addition, precision, share giving a word, words giving a word,
        words that fit, removed length, added length, removes nothing, adds nothing""",
    "pair": """rough score, has best rough score, differs, suffix edit chance,
        suffix edit log chance, edit share by affix, edit share by lemma ending, edits prefix,
        prefix edit log chance, prefix edit labels, prefix removed length, prefix added length,
        kept length, kept share, moves accent, moves accent as labels do, is first part,
        is family head, has same stem, is stem, share of labelled relatives,
        edit at morph boundary, edit at stem end, edit inside stem, log count ratio, other forms,
        other forms total precision, other forms best precision, words with kept start,
        surprisal at edit""",
}
_FEATURE_NAMES = [
    f"{group}: {name.strip()}"
    for group, names in _NUMBERED_FEATURES.items()
    for name in names.split(",")
]


def upgraded_morphology(data: Mapping[str, Any]) -> dict[str, Any]:
    """Each key that a format lacked gets the value that stands for nothing learned."""
    added_in_2 = {"coherence": None, "word_model": None, "labels": (), "weights": ()}
    added_in_3 = {"spellings": ((), ()), "keyboards": (), "linkers": ()}
    added_in_4 = {
        "strict_parts": False,
        "vectors": None,
        "answers": ((), ()),
        "unlabelled": (),
        "questions": (),
    }
    lexicon = {"opposites": [""] * len(data["lexicon"]["words"]), **data["lexicon"]}
    return {**added_in_2, **added_in_3, **added_in_4, **data, "lexicon": lexicon}


def upgraded_word_model(data: Mapping[str, Any]) -> dict[str, Any]:
    """Each setting that a release lacked gets the value that describes how that release behaved."""
    added_in_0_3 = {"verdicts": {}, "usual_affix": 0.0, "separators": "", "chained": False}
    added_in_0_4 = {
        "moved": {},
        "joining_marks": "",
        "usual_suffix": 0.0,
        "attested_peers": False,
        "host_overrides": False,
        "plain_non_words": False,
    }
    return {**added_in_0_3, **added_in_0_4, "join_threshold": 0.45, **data}


def upgraded_lemmatizer(data: Mapping[str, Any]) -> dict[str, Any]:
    """Format 1 has no network, and format 2 has numbers in place of its features' names."""
    if not (network := data.get("network")):
        return {**data, "network": None}
    names = {f"number {number}": name for number, name in enumerate(_FEATURE_NAMES)}
    return {
        **data,
        "network": {**network, "evidence": [names.get(x, x) for x in network["evidence"]]},
        "weights": {names.get(x, x): weight for x, weight in dict(data["weights"]).items()},
    }

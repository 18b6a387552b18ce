"""Prefixes, taken off the stems (§10) by the heuristics for suffixes, run backwards."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ....goldsmith_code.grammar import Move, Parse
from ....goldsmith_code.ledger import Ledger
from .amalgams import MIN_FREESTANDING
from .bootstrap import Bootstrap
from .companions import supported_parses
from .signatures import MIN_STEM_LETTERS, regular_signatures
from .splits import Splits


def strip_prefixes(ledger: Ledger, bootstrap: Bootstrap) -> Iterator[Move]:
    """One move for each prefix. Those that cannot pay for new stems alone then try together."""
    simple = [stem for stem in ledger.families if ledger.parses.get(stem, Parse(stem)).stem == stem]
    backwards = sorted(stem[::-1] for stem in simple)
    splits = Splits(backwards)
    signatures = regular_signatures(bootstrap(splits), set(backwards))
    supported = supported_parses(splits, {prefix for prefixes in signatures for prefix in prefixes})
    stems: dict[str, list[str]] = defaultdict(list)
    for stem, (_, prefix) in (supported | _on_known_stems(splits)).items():
        if prefix:
            stems[prefix[::-1]].append(stem[::-1])
    for prefix in sorted(stems, key=lambda prefix: (-len(stems[prefix]), prefix)):
        yield Move(prefixes=dict.fromkeys(stems[prefix], prefix))
    rejected = [prefix for prefix in stems if stems[prefix][0] not in ledger.prefixes]
    yield Move(prefixes={stem: prefix for prefix in rejected for stem in stems[prefix]})


def _on_known_stems(splits: Splits) -> dict[str, Parse]:
    """The cuts that leave another stem, and not a short one, at an affix that often does so."""
    possible = (splits.rest > 0) & (splits.cut > MIN_STEM_LETTERS)
    leaves_stem = possible & np.isin(splits.stem, splits.stem[splits.rest == 0])
    found = np.bincount(splits.suffix, leaves_stem)[splits.suffix]
    share = found / np.maximum(np.bincount(splits.suffix, possible)[splits.suffix], 1)
    rows = np.flatnonzero(leaves_stem & (found > 1) & (share >= MIN_FREESTANDING))
    return splits.best_parses(rows, share[rows])

"""The `token._` attributes of the `morph_mdl` component."""

from collections.abc import Sequence
from math import nan
from typing import Any

from ..errors import check_choice
from ..lexicon.analysis import Analysis, own_label
from .records import Extensions

# Stands for a transform that names both affixes. Under None, a prefix hides any suffix, as it does
# in the records of the first release.
_BOTH_SIDES = True


class MorphExtensions(Extensions):
    """Stores None for a value that follows from the others, as a signature can run to kilobytes."""

    component = "morph_mdl"
    blank = Analysis()

    def encode(self, values: Analysis) -> Sequence[Any]:
        stem, suffix, prefix, morphs, signature, transform, paradigm, coherence, coherent = values
        mark = _BOTH_SIDES if prefix and suffix else None
        return (
            stem,
            suffix,
            prefix,
            morphs,
            signature,
            mark if transform == _transform(signature, suffix, prefix, mark) else transform,
            None if paradigm == signature else paradigm,
            None if coherence != coherence else coherence,  # JSON has no NaN.
            coherent,
        )

    def decode(self, stored: Sequence[Any]) -> Analysis:
        stem, suffix, prefix, morphs, signature, transform, paradigm, coherence, coherent = stored
        if transform is None or transform is _BOTH_SIDES:
            transform = _transform(signature, suffix, prefix, transform)
        return Analysis(
            stem,
            suffix,
            prefix,
            tuple(morphs) if type(morphs) is list else morphs,
            signature,
            transform,
            signature if paradigm is None else paradigm,
            nan if coherence is None else coherence,
            coherent,
        )


def _transform(signature: str, suffix: str, prefix: str, mark: bool | None) -> str:
    label = own_label(prefix, suffix if mark or not prefix else "")
    return signature and f"{signature}_{label}"


def register_extensions(extension_prefix: str = "", *, component: str = "morph_mdl") -> None:
    """Make the attributes of saved Docs readable in a process that builds no pipeline."""
    check_choice("component", component, ("morph_mdl", "g2p_mdl"))
    if component == "morph_mdl":
        MorphExtensions(extension_prefix).register()
    else:
        from .g2p import G2PExtensions

        G2PExtensions(extension_prefix).register()

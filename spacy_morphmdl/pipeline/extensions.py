"""The `token._` attributes of the `morph_mdl` component."""

from collections.abc import Sequence
from math import nan
from typing import Any

from ..errors import check_choice
from ..lexicon.analysis import NULL, Analysis, affix_label
from .records import Extensions


class MorphExtensions(Extensions):
    """Stores None for a value that follows from the others, as a signature can run to kilobytes."""

    component = "morph_mdl"
    blank = Analysis()

    def encode(self, values: Analysis) -> Sequence[Any]:
        stem, suffix, prefix, morphs, signature, transform, paradigm, coherence, coherent = values
        return (
            stem,
            suffix,
            prefix,
            morphs,
            signature,
            None if transform == _transform(signature, suffix, prefix) else transform,
            None if paradigm == signature else paradigm,
            None if coherence != coherence else coherence,  # JSON has no NaN.
            coherent,
        )

    def decode(self, stored: Sequence[Any]) -> Analysis:
        stem, suffix, prefix, morphs, signature, transform, paradigm, coherence, coherent = stored
        return Analysis(
            stem,
            suffix,
            prefix,
            tuple(morphs) if type(morphs) is list else morphs,
            signature,
            _transform(signature, suffix, prefix) if transform is None else transform,
            signature if paradigm is None else paradigm,
            nan if coherence is None else coherence,
            coherent,
        )


def _transform(signature: str, suffix: str, prefix: str) -> str:
    label = affix_label(prefix, "prefix") if prefix else suffix or NULL
    return signature and f"{signature}_{label}"


def register_extensions(extension_prefix: str = "", *, component: str = "morph_mdl") -> None:
    """Make the attributes of saved Docs readable in a process that builds no pipeline."""
    check_choice("component", component, ("morph_mdl", "g2p_mdl"))
    if component == "morph_mdl":
        MorphExtensions(extension_prefix).register()
    else:
        from .g2p import G2PExtensions

        G2PExtensions(extension_prefix).register()

"""Finding the pipeline that is using a component.

`add_pipe(name, source=other)` puts one object into two pipelines, and spaCy has no hook that tells
it so. Only the call stack shows which of them is running it, saving it or taking it in.
"""

from collections.abc import Iterator
from inspect import currentframe
from types import FrameType

from spacy.language import Language


def holder_of(component: object) -> Language | None:
    """The pipeline that has `component`, and whose method is the nearest on the call stack."""
    holders = (nlp for nlp in _pipelines() if any(p is component for _, p in nlp._components))
    return next(holders, None)


def pipeline_at_work() -> Language | None:
    """The pipeline whose method is the nearest on the call stack, as when it builds a layer."""
    return next(_pipelines(), None)


def is_built_from_config() -> bool:
    """Whether a config is adding the components, each of which then comes after all before it."""
    return any(frame.f_code.co_name == "from_config" for frame in _frames_of_language())


def _pipelines() -> Iterator[Language]:
    for frame in _frames_of_language():
        if isinstance(nlp := frame.f_locals.get("self"), Language):
            yield nlp


def _frames_of_language() -> Iterator[FrameType]:
    frame = currentframe()
    while frame:
        if frame.f_globals.get("__name__") == Language.__module__:
            yield frame
        frame = frame.f_back

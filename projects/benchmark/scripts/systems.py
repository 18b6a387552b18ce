"""The systems under test. Each learns from word counts, then gives any word's stem and morphs."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module, metadata
from typing import TYPE_CHECKING, NamedTuple

from spacy_morphmdl.errors import MorphError, check_choice
from spacy_morphmdl.fitted import FittedWeights
from spacy_morphmdl.words.forms import split_at

if TYPE_CHECKING:
    from spacy_morphmdl.corpus.counts import Counts

Analyser = Callable[[str], tuple[str, Sequence[str]]]
# A trainer gives None for a language that it does not know.
Trainer = Callable[[Mapping[str, int], str], Analyser | None]

LEARNERS = ("paradigm", "goldsmith", "recursive", "sequential", "directed", "sed")
DEFAULT_LEARNER = LEARNERS[0]


def train_morfessor(counts: Mapping[str, int], lang: str) -> Analyser:
    """Morfessor Baseline, in batch, on types. A stem runs to the end of the rarest morph."""
    import morfessor

    morfessor.utils.show_progress_bar = False
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data((1, word) for word in sorted(counts))
    model.train_batch()
    uses = Counter(dict(model.get_constructions()))

    def analyse(word: str) -> tuple[str, Sequence[str]]:
        morphs = model.segment(word) if word in counts else model.viterbi_segment(word)[0]
        rarest = min(range(len(morphs)), key=lambda i: uses[morphs[i]])
        return "".join(morphs[: rarest + 1]), morphs

    return analyse


def train_linguistica(counts: Mapping[str, int], lang: str) -> Analyser:
    """Linguistica 5 with its defaults. A word is cut after each of its stems; the first counts."""
    import linguistica

    lexicon = linguistica.from_wordlist(list(counts))
    cuts = defaultdict(set)
    for stem in lexicon.stems_to_signatures():
        for word in lexicon.stems_to_words()[stem] - {stem}:
            cuts[word].add(len(stem))

    def analyse(word: str) -> tuple[str, Sequence[str]]:
        morphs = split_at(word, sorted(cuts[word]))
        return morphs[0], morphs

    return analyse


def train_snowball(counts: Mapping[str, int], lang: str) -> Analyser | None:
    """Rules written for each language. They give a stem, and no morphs."""
    import Stemmer

    try:
        stemmer = Stemmer.Stemmer(lang)
    except KeyError:
        return None
    return lambda word: (stemmer.stemWord(word), ())


def train_unchanged(counts: Mapping[str, int], lang: str) -> Analyser:
    return lambda word: (word, ())


def train_first_five(counts: Mapping[str, int], lang: str) -> Analyser:
    return lambda word: (word[:5], ())


class Peer(NamedTuple):
    title: str
    train: Trainer
    distribution: str = ""
    module: str = ""


PEERS = {
    "snowball": Peer("Snowball", train_snowball, "pystemmer", "Stemmer"),
    "morfessor": Peer("Morfessor", train_morfessor, "morfessor", "morfessor"),
    "linguistica": Peer("Linguistica 5", train_linguistica, "linguistica", "linguistica"),
    "first-five": Peer("First 5 letters", train_first_five),
    "unchanged": Peer("Unchanged", train_unchanged),
}
SYSTEMS = (*LEARNERS, *PEERS)
# The others follow fixed rules, and give a stem but no morphs.
LEARNING_SYSTEMS = (*LEARNERS, "morfessor", "linguistica")


def choose_systems(names: str, available: Sequence[str] = SYSTEMS) -> list[str]:
    """The available systems among `names`, which is "all" or a list with commas."""
    chosen = SYSTEMS if names == "all" else [name.strip() for name in names.split(",")]
    for name in chosen:
        check_choice("A system", name, SYSTEMS)
    chosen = [name for name in chosen if name in available]
    for name in chosen:
        if version_of(name) is None:
            raise MorphError(
                f"{title_of(name)} is not installed. Run pip install 'spacy-morphmdl[bench]', "
                "or choose other systems."
            )
    return chosen


def title_of(system: str) -> str:
    return PEERS[system].title if system in PEERS else f"`{system}`"


def version_of(system: str) -> str | None:
    """The version of a peer's package: None if it is not installed, "" if none is needed."""
    if system not in PEERS or not PEERS[system].distribution:
        return ""
    try:
        return metadata.version(PEERS[system].distribution)
    except metadata.PackageNotFoundError:
        return None


def load_trainer(
    system: str, weights: FittedWeights | None = None, corpus: "Counts | None" = None
) -> Trainer:
    """Import a system, so that its imports are not timed with its training.

    `weights` and `corpus` are for the default learner.
    """
    if system in PEERS:
        if PEERS[system].module:
            import_module(PEERS[system].module)
        return PEERS[system].train
    from spacy_morphmdl.learners import Sources

    learner = metadata.entry_points(group="spacy_misc")[f"spacy_morphmdl.{system}.v1"].load()()

    def train(counts: Mapping[str, int], lang: str) -> Analyser:
        morphology = learner.learn(Sources(counts, corpus), weights) if weights else learner(counts)

        def analyse(word: str) -> tuple[str, Sequence[str]]:
            analysis = morphology.analyze(word)
            return analysis.stem, analysis.morphs

        return analyse

    return train

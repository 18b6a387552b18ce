"""What a release saved opens in every later one, and gives the same answers.

A failure here is mended in the code. The fixtures are never made again, and `make freeze` adds
those of a new release. Only public names are used, so that the package is free to move the rest.
"""

import json
import lzma
import pickle
import shutil
import tarfile
from functools import cache
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_morphmdl import Analysis, Morphology, Segmentation, register_extensions
from tests.releases.answers import (
    ARCHIVE,
    DERIVED,
    RELEASES,
    annotations_of,
    answers_of,
    attributes_of,
    counts_in,
    plain,
    terms_of,
)


def files_of(archive):
    with tarfile.open(archive) as tar:
        return [Path(name) for name in tar.getnames()]


FILES = {path.parent.name: files_of(path) for path in sorted(RELEASES.glob(f"*/{ARCHIVE}"))}
PIPELINES = [
    (release, file.parent.name)
    for release, files in FILES.items()
    for file in files
    if file.name == "config.cfg"
]
PICKLED = [release for release, files in FILES.items() if Path("stemmer.pickle") in files]
WITH_DERIVED = [path.parent.name for path in sorted(RELEASES.glob(f"*/{DERIVED}"))]
PICKLED_PIPELINES = [
    (release, file.stem)
    for release in WITH_DERIVED
    for file in files_of(RELEASES / release / DERIVED)
    if file.suffix == ".pickle" and file.stem not in ("morphologies", "learners")
]


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    @cache
    def unpack(release, archive=ARCHIVE):
        folder = tmp_path_factory.mktemp("release")
        shutil.unpack_archive(RELEASES / release / archive, folder, filter="data")
        return folder

    return unpack


@pytest.fixture
def saved(unpacked, release):
    return unpacked(release)


@pytest.fixture
def derived(unpacked, release):
    return unpacked(release, DERIVED)


def recorded(saved, name):
    return json.loads((saved / f"{name}.json").read_text("utf-8"))


def test_the_archives_are_found():
    assert {("0.1", "english"), ("0.2", "both"), ("0.3", "tagger")} <= set(PIPELINES)
    assert {"0.2", "0.3"} <= set(PICKLED)
    assert {("0.3", "taught"), ("0.3", "tagger"), ("0.3", "g2p")} <= set(PICKLED_PIPELINES)


@pytest.mark.parametrize(("release", "name"), PIPELINES)
def test_a_pipeline_keeps_every_answer(saved, name):
    record = recorded(saved, name)
    answers = answers_of(saved / name, record["questions"])
    for kind, expected in record["answers"].items():
        assert answers[kind] == expected, kind


@pytest.mark.parametrize("release", FILES)
@pytest.mark.parametrize("name", ["prefixes", "arabic", "recursive", "hangul"])
def test_a_corrected_and_saved_pipeline_keeps_its_other_answers(saved, name, tmp_path):
    nlp = spacy.load(saved / name)
    component = nlp.get_pipe("morph_mdl")
    component.overrides = {**component.overrides, "qqqq": "qqq"}
    nlp.to_disk(tmp_path)
    record = recorded(saved, name)
    words = record["questions"]["words"][::4]
    answers = answers_of(tmp_path, {"words": words, "text": "", "explained": []})
    for kind in record["answers"].keys() & {"attributes", "terms", "lemmas"}:
        assert answers[kind] == {word: record["answers"][kind][word] for word in words}, kind


@pytest.mark.parametrize("release", FILES)
def test_counts_open_whole(saved, morphmdl, tmp_path):
    copy = tmp_path / "copy.counts"
    assert morphmdl("count", saved / "turkish.counts", "--lang", "tr", "-o", copy).status == 0
    counts, record = counts_in(copy), recorded(saved, "counts")
    assert counts["tokens"] == record["tokens"]
    assert counts["neighbours"] == record["neighbours"]


@spacy.registry.misc("tests.whole_words.v1")
def make_idle_learner():
    return lambda counts: Morphology({word: Segmentation(word) for word in counts})


@pytest.mark.parametrize("release", FILES)
def test_counts_give_a_learner_the_same_words(saved, morphmdl, tmp_path):
    options = "--lang", "tr", "--learner", "tests.whole_words.v1", "-o", tmp_path
    assert morphmdl("train", saved / "turkish.counts", *options).status == 0
    morphology = spacy.load(tmp_path).get_pipe("morph_mdl").morphology
    assert morphology.counts == recorded(saved, "counts")["words"]


@pytest.mark.parametrize("release", FILES)
def test_docs_open_whole(saved):
    register_extensions()
    register_extensions(component="g2p_mdl")
    *docs, spoken = DocBin().from_disk(saved / "docs.spacy").get_docs(Vocab())
    record = recorded(saved, "docs")
    assert plain([list(map(attributes_of, doc)) for doc in docs]) == record["attributes"]
    assert plain([token._.phonemes for token in spoken]) == record["phonemes"]


@pytest.mark.parametrize("release", PICKLED)
def test_a_pickled_stemmer_keeps_its_terms(saved):
    stemmer = pickle.loads((saved / "stemmer.pickle").read_bytes())
    record = recorded(saved, "stemmer")
    assert stemmer.maxCacheSize == 500
    assert terms_of(stemmer, list(record)) == record


@pytest.mark.parametrize("release", FILES)
def test_a_pickled_morphology_is_the_one_that_was_saved(saved, release):
    pickles = pickle.loads(lzma.decompress((RELEASES / release / "morphologies.xz").read_bytes()))
    assert {"prefixes", "recursive"} <= pickles.keys()
    for name, (morphology, explanation) in pickles.items():
        component = spacy.load(saved / name).get_pipe("morph_mdl")
        words = recorded(saved, name)["questions"]["words"]
        expected = plain([*map(component.morphology.analyze, words)])
        for each in (morphology, pickle.loads(pickle.dumps(morphology))):
            assert plain([*map(each.analyze, words)]) == expected
            assert each == component.morphology
        assert str(explanation) == str(morphology.explain(explanation.word))


@pytest.mark.parametrize("release", WITH_DERIVED)
def test_a_tagger_on_the_default_learner_keeps_its_tags(derived):
    record = recorded(derived, "pipelines")["tagger"]
    assert len({token[-1] for token in record["annotations"]}) > 10
    assert annotations_of(spacy.load(derived / "tagger"), record["words"]) == record["annotations"]


class PipelineUnpickler(pickle.Unpickler):
    """A pipeline also holds objects of spaCy and numpy, which other versions of those may lack."""

    def find_class(self, module, name):
        try:
            return super().find_class(module, name)
        except (ImportError, AttributeError):
            if module.startswith("spacy_morphmdl"):
                raise
            pytest.skip(f"The pickle needs a version of {module} that has {name}.")


@pytest.mark.parametrize(("release", "name"), PICKLED_PIPELINES)
def test_a_pickled_pipeline_keeps_its_annotations(derived, name):
    with (derived / f"{name}.pickle").open("rb") as file:
        nlp = PipelineUnpickler(file).load()
    record = recorded(derived, "pipelines")[name]
    assert annotations_of(nlp, record["words"]) == record["annotations"]


@pytest.mark.parametrize("release", WITH_DERIVED)
def test_a_pickled_morphology_of_the_default_learner_keeps_its_answers_and_records(derived):
    pickles = pickle.loads((derived / "morphologies.pickle").read_bytes())
    assert pickles["english"][0].taught
    for name, record in recorded(derived, "morphologies").items():
        morphology, analyses, explanation, signatures, rules = pickles[name]
        fresh = morphology.analyze_all(record["words"])
        assert plain(fresh) == plain(analyses) == record["analyses"]
        assert str(morphology.explain(explanation.word)) == record["explanation"]
        assert str(explanation) == record["explanation"]
        assert (signatures, rules) == (morphology.signatures, morphology.rules)


@pytest.mark.parametrize("release", WITH_DERIVED)
def test_a_pickled_learner_keeps_its_settings_and_learns(derived):
    learners = pickle.loads((derived / "learners.pickle").read_bytes())
    for name, (learner, settings) in learners.items():
        assert learner == spacy.registry.misc.get(f"spacy_morphmdl.{name}.v1")(**settings)
    counts = {stem + end: 1 for stem in ("walk", "jump", "play") for end in ("", "s", "ed")}
    assert learners["paradigm"][0](counts).segmentations.keys() == counts.keys()


@pytest.mark.parametrize("release", [release for release in FILES if release != "0.1"])
def test_a_taught_morphology_that_has_answered_can_be_pickled(saved):
    morphology = spacy.load(saved / "english").get_pipe("morph_mdl").morphology
    morphs = morphology.analyze("outwalkings").morphs
    assert morphology.taught and len(morphs) > 1
    assert pickle.loads(pickle.dumps(morphology)).analyze("outwalkings").morphs == morphs


@pytest.mark.parametrize("release", ["0.1"])
def test_a_spelling_rule_before_an_unusual_affix_costs_what_it_did(saved):
    best = spacy.load(saved / "english").get_pipe("morph_mdl").morphology.explain("lovs").cuts[0]
    assert (best.stem, best.affix, round(best.bits, 4)) == ("love", "s", 16.9401)


def test_a_tiny_pipeline_and_the_doc_that_it_annotated_agree():
    nlp = spacy.load(RELEASES / "0.1" / "model")
    [doc] = DocBin().from_disk(RELEASES / "0.1" / "docs.spacy").get_docs(Vocab())
    fresh = nlp("Loving news .")
    loving = Analysis(
        "love", "ing", "", ("Lov", "ing"), "NULL.ing.s", "NULL.ing.s_ing", "verb", 0.9375, True
    )
    assert attributes_of(doc[0]) == attributes_of(fresh[0]) == list(loving)
    assert [token._.signature_transform for token in doc] == ["NULL.ing.s_ing", "NULL_NULL", ""]
    assert doc[0]._.morph_mdl[2] == fresh[0]._.morph_mdl[2]
    assert fresh[1]._.stem == "news"
    morphology = nlp.get_pipe("morph_mdl").morphology
    assert (morphology.counts["walks"], morphology.cost) == (2, {"stems": 40.5})
    assert morphology.trace[0].name == "start"
    assert morphology.templates[0].slots == (("walk",), ("ing", "s"))

"""The whole round: train, answer, train again, and keep."""

import pytest
import spacy

from spacy_morphmdl import MorphError, Morphology, Segmentation
from spacy_morphmdl.lexicon.answers import Answers
from spacy_morphmdl.pipeline.readers import Corpus
from tests import planted

NOUN, VERB = planted.NOUNS[0], planted.VERBS[0]
ROWS = [(NOUN, NOUN + "im", "apart"), (VERB, "went", "same")]


def write(path, rows):
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows), "utf-8")
    return path


def stems(folder, *words):
    morphology = spacy.load(folder).get_pipe("morph_mdl").morphology
    return [morphology.analyze(word).stem for word in words]


@pytest.fixture
def words(tmp_path):
    return write(tmp_path / "words.tsv", planted.word_counts().items())


def test_suggested_pairs_can_be_answered_and_are_not_asked_again(morphmdl, words, tmp_path):
    model = tmp_path / "model"
    morphmdl("train", words, "-o", model)
    asked = [
        x.split("\t") for x in morphmdl("suggest", model, "--pairs", "--count", 5).out.split("\n")
    ]
    assert asked.pop() == [""] and len(asked) == 5
    for one, other, guess in asked:
        assert guess == ("same" if len({*stems(model, one, other)}) == 1 else "apart")
    asked[0][2] = "apart" if asked[0][2] == "same" else "same"
    morphmdl("train", words, "--pairs", write(tmp_path / "pairs.tsv", asked), "-o", model)
    assert (len({*stems(model, *asked[0][:2])}) == 1) == (asked[0][2] == "same")
    again = morphmdl("suggest", model, "--pairs", "--count", 1000).out.splitlines()
    assert not {frozenset(x.split("\t")[:2]) for x in again} & {frozenset(x[:2]) for x in asked}
    assert "drops its answers on 5 pairs" in morphmdl("train", words, "-o", model).err


def test_keep_carries_over_all_that_the_model_was_told(morphmdl, words, tmp_path):
    model = tmp_path / "model"
    options = {
        "--pairs": ROWS,
        "--overrides": [("mice", "mouse")],
        "--morphs": [(VERB, f"{VERB[:2]} {VERB[2:]}")],
        "--lemmas": [(VERB + "ad", VERB)],
    }
    files = [x for name, rows in options.items() for x in (name, write(tmp_path / name[2:], rows))]
    morphmdl("train", words, "--lang", "tr", "--set", "joining=0.5", *files, "-o", model)
    more = write(tmp_path / "more.tsv", [(planted.UNSEEN_STEMS[0] + "ots", 5)])
    lemmas = write(tmp_path / "lemmas", [(NOUN + "ots", NOUN)])
    result = morphmdl("train", more, "--keep", model, "--lemmas", lemmas, "-o", model)
    assert result.status == 0 and "Warning" not in result.err
    nlp = spacy.load(model)
    component = nlp.get_pipe("morph_mdl")
    assert (nlp.lang, component.learner.joining, component.pairs) == ("tr", 0.5, sorted(ROWS))
    assert [token._.stem for token in nlp("mice went")] == ["mouse", VERB]
    assert nlp(VERB)[0]._.morphs == (VERB[:2], VERB[2:])
    assert {*nlp.get_pipe("lemma_mdl").lemmatizer.labels} == {VERB + "ad", NOUN + "ots"}


def test_a_model_of_another_learner_can_be_kept(morphmdl, words, model_dir, tmp_path):
    assert "has no questions" in morphmdl("suggest", model_dir, "--pairs").err
    morphmdl("train", words, "--keep", model_dir, "-o", tmp_path / "new")
    assert stems(tmp_path / "new", *planted.GOLD) == stems(model_dir, *planted.GOLD)
    assert morphmdl("suggest", tmp_path / "new", "--pairs").out


def test_misuse_is_refused_with_its_cure(morphmdl, words, model_dir, tmp_path):
    pairs = write(tmp_path / "pairs.tsv", ROWS)
    for arguments, cure in [
        ([model_dir], f"--keep {model_dir}"),
        ([words, "--keep", model_dir, "--lang", "fi"], "train the new one for 'xx' too"),
        ([words, "--pairs", pairs, "--learner", "goldsmith"], "Only the default learner"),
    ]:
        result = morphmdl("train", *arguments, "-o", tmp_path / "new")
        assert result.status == 1 and cure in result.err


def test_an_override_that_undoes_an_answer_gets_a_warning(caplog):
    component = spacy.blank("xx").add_pipe("morph_mdl")
    component.overrides = {"went": "wend"}
    component.fit_counts(planted.word_counts(), pairs=ROWS)
    assert f"undoes the answer '{VERB} went same'" in caplog.text


def test_a_new_answer_replaces_an_override_when_a_component_keeps_its_own_model(model_dir):
    component = spacy.blank("xx").add_pipe("morph_mdl").from_disk(model_dir / "morph_mdl")
    component.overrides = {"went": "wend", "mice": "mouse"}
    component.fit_counts({VERB: 1}, pairs=ROWS, keep=component.morphology)
    assert component.overrides == {"mice": "mouse"}
    assert component.morphology.analyze("went").stem == VERB


def test_replacing_a_model_tells_of_lemma_labels_that_only_steered_its_stems(morphmdl, tmp_path):
    nlp = spacy.blank("xx")
    answers = Answers(lemmas={"went": "go", "mice": "mouse"})
    nlp.add_pipe("morph_mdl").learned = Morphology({"go": Segmentation("go")}, answers=answers)
    nlp.to_disk(model := tmp_path / "model")
    lemmas = write(tmp_path / "lemmas", [("Went", "go")])
    # The warning comes before the input is read.
    train = ("train", "missing.txt", "--lemmas", lemmas, "-o", model)
    assert "drops its lemma labels of 1 word (mice)" in morphmdl(*train).err
    assert "Warning" not in morphmdl(*train, "--keep", model).err


def test_python_and_the_config_take_answers_and_a_model_to_keep(words, model_dir, tmp_path):
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("morph_mdl")
    pairs = write(tmp_path / "pairs.tsv", ROWS)
    nlp.config["initialize"]["components"]["morph_mdl"] = {
        "corpus": {"@readers": "spacy_morphmdl.Corpus.v1", "path": str(words)},
        "pairs": str(pairs),
        "keep": str(model_dir),
    }
    nlp.initialize()
    assert nlp("went")[0]._.stem == VERB
    assert component.fit_counts(planted.word_counts()).pairs == sorted(ROWS)
    with pytest.raises(MorphError, match="take effect in training"):
        component.initialize(list, pairs=[])
    component.initialize(list, corpus=Corpus([words]), pairs=[])
    assert component.pairs == []


def test_greek_questions_end_in_a_final_sigma():
    component = spacy.blank("el").add_pipe("morph_mdl")
    words = {word: Segmentation(word) for word in ("λόγοσ", "λόγο")}
    component.learned = Morphology(words, lang="el", questions=[("λόγο", "λόγοσ")])
    assert component.suggest_pairs() == [("λόγο", "λόγος", "apart")]

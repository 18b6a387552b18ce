import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_morphmdl import MorphError, Morphology, Segmentation, progress
from spacy_morphmdl.fitted import fitted_weights
from spacy_morphmdl.legacy.upgrades import upgraded_lemmatizer
from spacy_morphmdl.lexicon.labels import Annotated, LemmaLabel, labels_of
from spacy_morphmdl.teaching.dense_features import FEATURE_NAMES
from spacy_morphmdl.teaching.edits import edits_between
from spacy_morphmdl.teaching.lemmas import common_answers, lemmatizer_of, teach_lemmas
from spacy_morphmdl.teaching.lemmatizer import LemmaModel, Lemmatizer
from tests import planted

GOLD = planted.gold_morphology(planted.word_counts())


def taught(labels, morphology=GOLD):
    model = teach_lemmas(morphology, [LemmaLabel(*label) for label in labels]).model
    return lemmatizer_of(morphology, LemmaModel.from_bytes(model.to_bytes(), "test"))


def whole(words, lang="xx"):
    return Morphology({word: Segmentation(word) for word in words}, lang=lang)


@pytest.mark.parametrize(
    ("word", "lemma", "changes"),
    [
        ("cities", "city", (("", ""), ("ies", "y"))),
        ("menulisnya", "tulis", (("men", "t"), ("nya", ""))),
        ("gesagt", "sagen", (("ge", ""), ("t", "en"))),
        ("went", "go", (("", ""), ("went", "go"))),
    ],
)
def test_edits_change_either_end(word, lemma, changes):
    assert edits_between(word, lemma) == changes


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("abc", min_size=1, max_size=8), st.text("abc", min_size=1, max_size=8))
def test_edits_lead_from_the_word_to_the_lemma(word, lemma):
    (first, start), (last, end) = edits_between(word, lemma)
    assert start + word.removeprefix(first).removesuffix(last) + end == lemma


def test_with_no_labels_a_family_has_one_real_word():
    lemmatizer = Lemmatizer(GOLD, LemmaModel())
    assert all(lemmatizer(word.title()) == stem for word, (stem, _) in planted.GOLD.items())
    assert [lemmatizer(text) for text in ("3rd", "!", "Zzyzx")] == ["3rd", "!", "zzyzx"]


def test_lemmas_that_the_corpus_never_showed():
    def lemma(word):
        stem = planted.GOLD[word][0]
        return stem + "are" if stem in planted.VERBS else stem

    lemmatizer = taught((w, lemma(w)) for w in random.Random(0).sample([*planted.GOLD], 60))
    assert sum(lemmatizer(word) == lemma(word) for word in planted.GOLD) > 0.97 * len(planted.GOLD)
    for stem in planted.UNSEEN_STEMS:
        assert (lemmatizer(stem + "ung"), lemmatizer(stem + "ots")) == (stem + "are", stem)


def test_a_label_reaches_the_other_forms_of_its_word():
    verb = planted.VERBS[0]
    lemmatizer = taught([(verb + "ad", verb + "are")])
    assert {lemmatizer(verb + suffix) for suffix in planted.VERB_SUFFIXES} == {verb + "are"}


def test_changes_at_both_ends_combine():
    forms = {f"{a}{s}{b}": s for s in planted.NOUNS for a in ("", "di") for b in ("", "nya")}
    labels = [(form, s) for s in planted.NOUNS[:8] for form in (s, "di" + s, s + "nya")]
    lemmatizer = taught(labels, whole(forms))
    assert {form: lemmatizer(form) for form in forms} == forms


def test_accents_move_and_a_final_sigma_comes_back():
    pairs = [("ανθρώπου", "άνθρωπος"), ("δασκάλου", "δάσκαλος"), ("πολέμου", "πόλεμος")]
    pairs += [("δρόμου", "δρόμος"), ("κινδύνου", "κίνδυνος")]
    morphology = whole([word.casefold() for pair in pairs for word in pair], "el")
    assert taught(pairs[:-1], morphology)("κινδύνου") == "κίνδυνος"
    assert Lemmatizer(whole(["strasse"]), LemmaModel())("Straße") == "straße"


def test_an_ending_may_begin_inside_a_syllable():
    pairs = [
        ("간다", "가"),
        ("온다", "오"),
        ("만난다", "만나"),
        ("떠난다", "떠나"),
        ("마신다", "마시"),
    ]
    assert taught(pairs[:-1], whole(dict(pairs), "ko"))("마신다") == "마시"


@pytest.mark.parametrize("nouns_keep_capitals", [False, True])
def test_it_learns_when_a_lemma_keeps_its_capital(nouns_keep_capitals):
    def sentence(verb, noun):
        lemma = noun.title() if nouns_keep_capitals else noun
        return [Annotated(verb.title() + "ad", verb), Annotated(noun.title() + "im", lemma)]

    text = [sentence(*pair) for pair in zip(planted.VERBS, planted.NOUNS)]
    lemmatizer = taught(label for each in text[:15] for label in labels_of(each))
    for label in labels_of([token for each in text[15:] for token in each]):
        assert lemmatizer(label.word) == label.lemma


def test_a_label_holds_as_written_and_in_other_cases():
    labels = [("İzmir'de", "İzmir"), ("'s", "be"), ("kotisivun", "koti#sivu"), ("iyi", "iyi")]
    lemmatizer = taught(labels, whole(["izmir", "kotisivu"], "tr"))
    tokens = ("İzmir’de", "İZMİR'DE", "'S", "kotisivu", "İyi")
    assert [lemmatizer(token) for token in tokens] == [
        "İzmir",
        "İzmir",
        "be",
        "kotisivu",
        "iyi",
    ]


def test_the_answers_saved_ahead_are_those_of_the_weights():
    lemmatizer = taught((w, planted.GOLD[w][0]) for w in sorted(planted.GOLD)[::9])
    answers = common_answers(lemmatizer)
    fresh = lemmatizer_of(GOLD, lemmatizer.model)
    assert len(answers) > 20
    assert answers == {word: fresh(word) for word in answers}


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.lists(st.tuples(*[st.text("aİıß\u0301'#ᄀ가-", min_size=1, max_size=4)] * 2), max_size=5))
def test_any_labels_give_any_token_a_lemma(labels):
    lemmatizer = taught(labels, whole(["aa", "aß", "가"]))
    assert all(lemmatizer(text) for pair in labels for text in (*pair, pair[0].upper() + "a"))


PLURALS = [(noun + "ots", noun) for noun in planted.NOUNS[:12]]


def test_a_word_in_capitals_gets_its_ordinary_lemma():
    lemmatizer = taught(PLURALS)
    for noun in planted.NOUNS[12:]:
        assert lemmatizer(f"{noun}ots".upper()) == lemmatizer(noun.upper()) == noun


def test_the_raw_text_shows_how_a_lemma_is_written():
    spellings = {"Häuser": 3, "Haus": 9, "NASA": 4, "McCoy": 2, "groß": 5}
    morphology = replace(whole([w.casefold() for w in spellings], "de"), spellings=spellings)
    lemmatizer = taught([("Häuser", "Haus"), ("kleine", "klein"), ("gute", "gut")], morphology)
    tokens = "HÄUSER", "NASA", "MCCOY", "GROSSE"
    assert [*map(lemmatizer, tokens)] == ["Haus", "NASA", "McCoy", "groß"]


def test_a_name_is_not_cut_down_to_another_word():
    name = planted.NOUNS[-1].title() + "ots"
    morphology = replace(GOLD, spellings={x.title(): 5 for x in (name, *planted.VERBS)})
    lemmatizer = taught(PLURALS, morphology)
    assert (lemmatizer(name), lemmatizer(name.lower())) == (name, planted.NOUNS[-1])


@pytest.mark.parametrize("stop", "\u02bc’'")
def test_a_lemma_has_the_apostrophe_of_the_labels(stop):
    labels = [(f"k'{word}", f"k{stop}{lemma}") for word, lemma in PLURALS]
    lemmatizer = taught(labels, whole(f"k'{word}" for word in planted.GOLD))
    for noun in (planted.NOUNS[0], planted.NOUNS[-1]):
        assert lemmatizer(f"k'{noun}ots") == lemmatizer(f"k{stop}{noun}") == f"k{stop}{noun}"


@pytest.mark.parametrize(
    ("word", "marked", "lemma"),
    [
        ("iltapäivällä", "ilta#päivä", "iltapäivä"),
        ("raaka-aineita", "raaka#aine", "raaka-aine"),
        ("raudteel", "raud_tee", "raudtee"),
        ("snake_cases", "snake_case", "snake_case"),
        ("C#", "C#", "C#"),
    ],
)
def test_marks_of_compounds_are_dropped_unless_wanted(word, marked, lemma):
    labels = [LemmaLabel(word, marked)]
    assert teach_lemmas(GOLD, labels)(word) == lemma
    assert teach_lemmas(GOLD, labels, compound_marks=True)(word) == marked


def test_the_raw_text_tells_an_abbreviation_from_a_word_in_capitals():
    spellings = {"US": 20, "us": 40, "WAS": 2, "was": 90}
    morphology = replace(whole(["us", "was"], "en"), spellings=spellings)
    lemmatizer = taught([("us", "we"), ("was", "be")], morphology)
    assert [*map(lemmatizer, spellings)] == ["US", "we", "be", "be"]


def test_a_name_loses_what_follows_its_apostrophe():
    labels = [(f"{noun}'ots", noun) for noun in planted.NOUNS[:12]]
    assert taught(labels)("Mahmut'ots").lower() == "mahmut"


def test_teaching_shows_its_progress(monkeypatch, caplog):
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_REPORTS", 0)
    monkeypatch.setattr(progress.logger, "propagate", True)
    with caplog.at_level("INFO", progress.logger.name):
        common_answers(taught(PLURALS))
    assert "labels studied so far" in caplog.text
    assert "common words lemmatized so far" in caplog.text


def test_teaching_starts_from_the_weights_that_it_is_given():
    network = fitted_weights()["lemma network"] | {"languages": ["xx"]}
    weights = {"lemma network": network, "lemma case": {"capital given": 1.5}}
    model = teach_lemmas(GOLD, [LemmaLabel(*PLURALS[0])], weights=weights).model
    assert model.network == network
    assert model.case_weights["capital given"] == 1.5


@pytest.mark.parametrize(
    ("features", "cause"),
    [(FEATURE_NAMES[:-1], "lack 'pair: surprisal at edit'"), (FEATURE_NAMES[::-1], "order")],
)
def test_weights_for_other_features_ask_for_a_refit(features, cause):
    weights = fitted_weights() | {"lemma network": {"evidence": features}}
    with pytest.raises(MorphError, match=f"{cause}.*spacy project run fit"):
        teach_lemmas(GOLD, [LemmaLabel(*PLURALS[0])], weights=weights)


def test_missing_weights_ask_for_a_refit():
    with pytest.raises(MorphError, match=r"lack 'lemma network'.*spacy project run fit"):
        teach_lemmas(GOLD, [LemmaLabel(*PLURALS[0])], weights={})


def test_the_numbered_features_of_format_2_are_still_computed_in_their_order():
    saved = {"network": {"evidence": [f"number {at}" for at in range(83)]}, "weights": ()}
    assert upgraded_lemmatizer(saved)["network"]["evidence"] == FEATURE_NAMES


def test_a_lemmatizer_of_format_1_has_every_public_member():
    def members(lemmatizer):
        return {name for name in dir(lemmatizer) if not name.startswith("_")}

    old = lemmatizer_of(GOLD, LemmaModel({LemmaLabel("was", "be"): 1}))
    assert members(old) == members(Lemmatizer(GOLD, LemmaModel()))
    assert old.explain("was") == "The lemma is be: a label gives it."


def test_a_lemmatizer_of_format_1_minds_where_a_token_stands():
    labels = {LemmaLabel("May", "may", True): 1, LemmaLabel("May", "May", False): 1}
    old = lemmatizer_of(GOLD, LemmaModel.from_bytes(LemmaModel(labels).to_bytes(), "test"))
    texts = ["May", "12", "."]
    assert old.of_tokens([0, 1, 0, 2, 0], texts.__getitem__) == ["may", "12", "May", ".", "may"]


def test_a_full_cache_changes_no_lemma(monkeypatch):
    monkeypatch.setattr("spacy_morphmdl.teaching.lemmatizer.CACHED_LEMMAS", 2)
    lemmatizer, words = Lemmatizer(GOLD, LemmaModel()), [*GOLD.segmentations][:5] * 2
    for _ in range(2):
        assert lemmatizer.of_tokens(words) == [*map(lemmatizer, words)]

import random
from itertools import combinations

import numpy as np
import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.learners.paradigm.answers.constraints import Constraints, constrain
from spacy_morphmdl.learners.paradigm.judge import PairScores
from spacy_morphmdl.learners.paradigm.links import spanning_tree
from spacy_morphmdl.learners.paradigm.stages import Stages
from spacy_morphmdl.lexicon.answers import Answers, pair_of, same_groups
from spacy_morphmdl.lexicon.labels import LemmaLabel
from spacy_morphmdl.morphology.storage import morphology_from_bytes, morphology_to_bytes
from spacy_morphmdl.teaching.lemmas import teach_lemmas
from spacy_morphmdl.training import learn
from tests.learners.paradigm.languages import STEMS, counts_of

SUFFIXES = ("", "ex", "ye", "jek")
FAMILIES = [[stem + suffix for suffix in SUFFIXES] for stem in STEMS[:120]]
# A third of the stems also have a derived word, which no spelling tells from an inflection.
DERIVED = STEMS[:120:3]
ONE, OTHER, THIRD = STEMS[1], STEMS[2], STEMS[4]
ODD_WORDS = {"ёлка": 9, "елка": 30, f"{ONE}-ex": 3, "한국어": 4}
COUNTS = counts_of([[*x, *[x[0] + "siz"] * (x[0] in DERIVED)] for x in FAMILIES]) | ODD_WORDS


def train(pairs=(), lemmas=None, counts=COUNTS, **options):
    answers = Answers({pair_of(a, b): is_same for a, b, is_same in pairs}, lemmas or {})
    return learn(Counts.from_words(counts, "xx"), ParadigmLearner(), answers=answers, **options)


def together(morphology, *words):
    return len({morphology.analyze(word).stem for word in words}) == 1


def joined_derivations(morphology):
    return sum(together(morphology, stem, stem + "siz") for stem in DERIVED)


def whole_families(morphology):
    return sum(together(morphology, *family) for family in FAMILIES)


def random_answers(rng, words, count):
    """Answers that agree with each other, since they come from a hidden grouping."""
    words = rng.sample(sorted(words), count)
    hidden = {word: rng.randrange(count // 3) for word in words}
    same = [(a, b) for a, b in combinations(words, 2) if hidden[a] == hidden[b]]
    alike = [(a, b) for a, b in combinations(words, 2) if a[1:4] == b[1:4]]
    return [(a, b, hidden[a] == hidden[b]) for a, b in [*rng.sample(same, count // 2), *alike]]


@pytest.fixture(scope="module")
def plain():
    morphology = train()
    assert joined_derivations(morphology) > 35 and whole_families(morphology) == len(FAMILIES)
    return morphology


def test_same_joins_two_families_and_each_word_keeps_its_affix(plain):
    morphology = train([(ONE + "ex", OTHER + "ye", True), ("went", THIRD, True)])
    assert together(morphology, *FAMILIES[1], *FAMILIES[2])
    assert [morphology.analyze(word).suffix for word in FAMILIES[2]] == [*SUFFIXES]
    assert morphology.analyze("Went")[:3] == (THIRD, "", "")
    assert "Answer: went joins" in morphology.explain("went").decisions[-1]


def doubtful_stages():
    """The invented language is so regular that the judge is sure. This one is only fairly sure."""
    stages = Stages(Sources(COUNTS))
    stages.judged = stages.judged._replace(nats=stages.judged.nats.clip(None, 1.2))
    return stages


def test_three_answers_settle_the_other_words_with_that_ending():
    stages = doubtful_stages()
    assert joined_derivations(stages.run()) > 35
    pairs = {pair_of(stem, stem + "siz"): False for stem in DERIVED[:3]}
    morphology = stages.with_answers(Answers(pairs)).run()
    assert joined_derivations(morphology) < 10
    assert whole_families(morphology) == len(FAMILIES)
    assert "Without the answers" in " ".join(morphology.explain(DERIVED[5] + "siz").decisions)


def test_lemma_labels_hold_and_settle_unlabelled_words():
    lemmas = {word: family[0] for family in FAMILIES for word in family[1:3]}
    lemmas |= {stem + "siz": stem + "siz" for stem in DERIVED[:16]} | {OTHER + "ex": ONE}
    morphology = doubtful_stages().with_answers(Answers(lemmas=lemmas)).run()
    assert joined_derivations(morphology) < 10
    assert together(morphology, OTHER + "ex", ONE) and not together(morphology, OTHER, ONE)
    assert morphology.unlabelled[OTHER + "ex"].stem == OTHER
    # A lemmatizer would trust stems too far if it studied those that its labels had decided.
    labels = [LemmaLabel(*label) for label in lemmas.items()]
    unsteered = teach_lemmas(doubtful_stages().run(), labels)
    assert teach_lemmas(morphology, labels).model.weights == unsteered.model.weights


def test_apart_divides_a_family_at_its_weakest_link():
    prepared = Stages(Sources(dict.fromkeys("abcde", 1))).prepared
    assert prepared.words.trie.words == [*"abcde"]
    chain = PairScores(np.arange(4), np.arange(1, 5), np.array([3, 2, 0.5, 4]), np.zeros(4, bool))
    constraints = Constraints(Answers({("a", "e"): False}), None, prepared)
    assert constrain(np.zeros(5, int), chain, constraints).tolist() == [0, 0, 0, 3, 3]


def test_explain_names_the_answer_that_parted_a_word():
    steps = train([(ONE, ONE + "ex", False)]).explain(ONE).decisions
    assert steps[-1].startswith(f"Answer: {ONE} and {ONE}ex are apart")
    assert "too low" not in " ".join(steps)


def test_one_wrong_answer_harms_only_its_own_family():
    assert whole_families(train([(ONE, ONE + "ex", False)])) == len(FAMILIES) - 1


@pytest.mark.parametrize("seed", range(3))
def test_any_consistent_answers_hold(seed):
    rng = random.Random(seed)
    words = [*(word for family in FAMILIES[:12] for word in family), "zzyzx", "qu'x", *ODD_WORDS]
    answers = random_answers(rng, words, len(words))
    morphology = morphology_from_bytes(morphology_to_bytes(train(answers)))
    assert [(a, b, together(morphology, a, b)) for a, b, _ in answers] == answers
    groups = same_groups(morphology.answers.pairs)
    for one, other in morphology.questions:
        assert pair_of(one, other) not in morphology.answers.pairs
        assert one not in groups or other not in groups[one]


def test_two_spellings_of_one_word_can_be_parted(plain):
    assert together(plain, "ёлка", "елка") and together(plain, ONE, f"{ONE}-ex")
    morphology = train([("ёлка", "елка", False), (ONE, f"{ONE}-ex", False)])
    assert not together(morphology, "ёлка", "елка") and not together(morphology, ONE, f"{ONE}-ex")
    assert together(morphology, *FAMILIES[1])


CLITICS = COUNTS | {f"{stem}'t": 2 for stem in STEMS[:60]}


def test_an_answer_about_a_word_with_a_clitic_leaves_its_host_alone():
    word = f"{ONE}'t"
    assert together(train(counts=CLITICS), word, ONE)
    by_label = train(lemmas={word: OTHER}, counts=CLITICS)
    old = train([(word, OTHER, True), (word, ONE, False)], counts=CLITICS)
    for morphology in (by_label, old, train(counts=CLITICS, kept=old)):
        assert together(morphology, word, *FAMILIES[2]) and not together(morphology, ONE, OTHER)
        assert together(morphology, *FAMILIES[1])
    assert "alone has moved" in old.explain(word).decisions[0]


def test_a_few_labels_change_only_their_own_families(plain):
    morphology = train(lemmas={ONE + "ex": ONE, DERIVED[0] + "siz": DERIVED[0] + "siz"})
    assert morphology.segmentations == plain.segmentations


def test_labels_do_not_hide_that_a_corpus_is_too_small():
    with pytest.raises(MorphError, match="too small"):
        train(lemmas={word: word for word in STEMS[:60]}, counts={"a": 1, "xyz": 2})


def test_a_kept_label_changes_no_kept_stem_when_its_lemma_turns_up():
    counts = {word: count for word, count in COUNTS.items() if word != ONE}
    old = train(lemmas={ONE: THIRD, ONE + "ex": ONE + "ye"}, counts=counts)
    assert kept_fields(train(kept=old), [*counts]) == kept_fields(old, [*counts])


def test_a_new_answer_replaces_a_kept_override_that_would_undo_it(caplog):
    old = train(overrides={"went": ONE, "mice": OTHER})
    assert train([("went", ONE, False)], kept=old).overrides == {"mice": OTHER}
    assert "replaces the kept override of 'went'" in caplog.text


def test_the_first_questions_include_the_doubtful_ending(plain):
    assert any("siz" in one + other for one, other in plain.questions[:5])
    assert len({*map(frozenset, plain.questions)}) == len(plain.questions)


def test_a_chain_leads_to_the_stem_and_marks_its_weakest_link(plain):
    links = plain.word_model.links
    word = next(word for word, (parent, *_) in links.items() if parent in links)
    chain = [word]
    while chain[-1] in links:
        chain.append(links[chain[-1]][0])
    steps = plain.explain(word).decisions[1:]
    assert chain[-1] == plain.analyze(word).stem and len(steps) == len(chain) - 1
    [weakest] = [step.split()[1] for step in steps if "weakest link" in step]
    assert links[weakest][1] == min(links[word][1] for word in chain[:-1])


@pytest.mark.parametrize("seed", range(5))
def test_the_spanning_tree_is_kruskals(seed):
    rng = np.random.default_rng(seed)
    edges, heads = rng.integers(30, size=(30, 2)), rng.permutation(30)
    edges = edges[edges[:, 0] != edges[:, 1]]
    group, taken = list(range(30)), set()
    for index, (one, other) in enumerate(edges):
        if group[one] != group[other]:
            taken.add(index)
            group = [group[one] if x == group[other] else x for x in group]
    tree = spanning_tree(edges, heads)
    assert set(tree.edge) == taken
    fittest = {group[word]: word for word in heads[::-1]}
    assert set(range(30)) - set(tree.word) == set(fittest.values())
    below = dict(zip(tree.word, tree.size))
    for word, size in below.items():
        assert size == 1 + sum(below[child] for child in tree.word[tree.parent == word])


def kept_fields(morphology, words):
    return {word: (*x[:4], x.paradigm) for word, x in zip(words, morphology.analyze_all(words))}


@pytest.fixture(scope="module")
def old():
    """It has seen one or two forms of most stems, so a new model would group them otherwise."""
    words = random.Random(0).sample(sorted(COUNTS), len(COUNTS) // 2)
    return train([("went", ONE, True)], counts={w: COUNTS[w] for w in words}, overrides={"x": "y"})


def test_keeping_changes_no_old_word_and_new_words_join_their_families(old, plain):
    words = [*old.segmentations]
    assert kept_fields(plain, words) != kept_fields(old, words)
    new = train(kept=old)
    assert kept_fields(new, words) == kept_fields(old, words)
    assert new.answers == old.answers and new.overrides == old.overrides
    united = [x for x in FAMILIES if together(old, *(w for w in x if w in old.segmentations))]
    assert len(united) > 80 and all(together(new, *family) for family in united)


def test_old_words_are_kept_though_the_new_text_lacks_them(old):
    others = [[stem + suffix for suffix in SUFFIXES] for stem in STEMS[300:400]]
    new, words = train(counts=counts_of(others), kept=old), [*old.segmentations]
    assert kept_fields(new, words) == kept_fields(old, words)
    assert all(together(new, *family) for family in others)


@pytest.mark.parametrize("seed", range(2))
def test_a_new_answer_changes_only_the_kept_families_that_it_bears_on(old, seed):
    words = [word for family in FAMILIES[2:12] for word in family]
    answers = random_answers(random.Random(seed), words, 24)
    new = train(answers, kept=old)
    assert [(a, b, together(new, a, b)) for a, b, _ in answers] == answers
    answered = {old.analyze(word).stem for row in answers for word in row[:2]}
    others = [word for word, parts in old.segmentations.items() if parts.stem not in answered]
    assert kept_fields(new, others) == kept_fields(old, others)

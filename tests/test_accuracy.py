"""The default learner on real languages: wordfreq's words, against simplemma's lemmas."""

from itertools import islice

import pytest
from simplemma.strategies import DefaultDictionaryFactory
from wordfreq import get_frequency_dict

from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.evaluation.measures import b_cubed
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn

# The B-cubed F1 of stems, about a point under the present scores. Raise them as the learner
# improves. The second figure adds rarer words that it has not seen, which the guesser decides.
FLOORS = {
    "en": (95.7, 95.0),  # few suffixes, and spelling rules
    "hi": (88.9, 87.8),  # Devanagari
    "id": (75.6, 70.8),  # prefixes and suffixes
    "ru": (88.7, 86.5),  # Cyrillic, fused endings
    "tl": (78.6, 76.3),  # prefixes and infixes
    "tr": (82.9, 80.5),  # long chains of suffixes
}
LEARNED_WORDS, UNSEEN_WORDS, TOKENS = 12_000, 8_000, 10**8
# The commonest words are mostly function words, whose lemmas are a matter of convention.
UNSCORED_WORDS = 150


def stem_scores(lang):
    shares = get_frequency_dict({"tl": "fil"}.get(lang, lang), "small")
    words = list(islice(shares, LEARNED_WORDS + UNSEEN_WORDS))
    counts = {word: round(shares[word] * TOKENS) for word in words[:LEARNED_WORDS]}
    morphology = learn(Counts.from_words(counts, lang), ParadigmLearner())
    lemmas = DefaultDictionaryFactory().get_dictionary(lang)
    gold = [(word, lemmas[word].lower()) for word in words[UNSCORED_WORDS:] if word in lemmas]
    stems = {word: morphology.analyze(word).stem for word, _ in gold}
    seen = [(word, lemma) for word, lemma in gold if word in counts]
    return [round(100 * b_cubed(pairs, stems).f1, 1) for pairs in (seen, gold)]


@pytest.mark.parametrize("lang", FLOORS)
def test_stems_are_as_good_as_they_were(lang):
    (seen, with_unseen), (seen_floor, unseen_floor) = stem_scores(lang), FLOORS[lang]
    print(f"{lang}: {seen}, {with_unseen}")  # `pytest -rP` shows them.
    assert seen >= seen_floor and with_unseen >= unseen_floor

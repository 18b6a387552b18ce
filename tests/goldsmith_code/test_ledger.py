import copy
import random

import pytest

from spacy_morphmdl.bits import word_weights
from spacy_morphmdl.goldsmith_code.grammar import COUNTINGS, Grammar, Move, Parse, code_for
from spacy_morphmdl.goldsmith_code.ledger import Ledger
from spacy_morphmdl.goldsmith_code.length import itemize
from spacy_morphmdl.goldsmith_code.pointers import POINTER_CODES


def random_word(rng):
    # Two letters, so that words are often each other's stems.
    return "".join(rng.choices("ab", k=rng.randint(1, 6)))


def random_parse(rng, word, is_real):
    cut = rng.randint(1, len(word))
    stem = word[:cut]
    if is_real and rng.random() < 0.3:
        stem = rng.choice([stem + "a", stem[:-1] + "b", stem[:-1] or stem])
    return Parse(stem, word[cut:])


def random_beginnings(rng):
    strings = [random_word(rng) for _ in range(rng.randint(0, 2))]
    return {string: string[: rng.randrange(len(string))] for string in strings}


def random_move(rng, counts):
    words = rng.sample(list(counts), rng.randint(0, min(6, len(counts))))
    words += [random_word(rng) for _ in range(rng.randint(0, 3))]
    return Move(
        {word: random_parse(rng, word, word in counts) for word in words},
        prefixes=random_beginnings(rng),
        layers=random_beginnings(rng),
    )


def without_empty(table):
    return {key: value for key, value in table.items() if value}


def whole_words(counts, pointers="list"):
    return Ledger(counts, code_for(counts, pointers))


@pytest.mark.parametrize("counting", COUNTINGS)
@pytest.mark.parametrize("pointers", POINTER_CODES)
def test_incremental_total_equals_total_from_scratch(pointers, counting):
    parts_met = set()
    for seed in range(8):
        rng = random.Random(seed)
        counts = word_weights(
            {random_word(rng): rng.randint(1, 50) for _ in range(1 + 4 * seed)}, counting
        )
        ledger = whole_words(counts, pointers)
        for _ in range(25):
            move, grammar = random_move(rng, counts), ledger.grammar
            moved = Grammar(
                counts,
                {**grammar.parses, **move.parses},
                without_empty({**grammar.prefixes, **move.prefixes}),
                without_empty({**grammar.layers, **move.layers}),
            )
            parts = itemize(moved, ledger.code)
            assert ledger.bits + ledger.price(move) == pytest.approx(sum(parts.values()), abs=1e-6)
            rng.choice([ledger.make, ledger.make, ledger.improve])(move)
            from_scratch = sum(itemize(ledger.grammar, ledger.code).values())
            assert ledger.bits == pytest.approx(from_scratch, abs=1e-6)
            parts_met |= {part for part, bits in parts.items() if bits > 0}
    assert parts_met == set(parts)


def test_pricing_changes_nothing():
    rng = random.Random(0)
    counts = {random_word(rng): rng.randint(1, 50) for _ in range(30)}
    ledger = whole_words(counts)
    for _ in range(20):
        ledger.make(random_move(rng, counts))
        before = copy.deepcopy(vars(ledger))
        ledger.price(random_move(rng, counts))
        assert vars(ledger) == before


def test_a_move_is_kept_only_if_the_total_falls():
    ledger = whole_words({"walk": 1, "walked": 1, "walking": 1})
    start = ledger.bits
    assert ledger.improve(Move({"walked": Parse("walk", "ed"), "walking": Parse("walk", "ing")}))
    assert ledger.bits < start
    assert not ledger.improve(Move({"walked": Parse("walked")}))
    assert not ledger.improve(Move())
    assert set(ledger.members["walk"]) == {"walk", "walked", "walking"}


def test_a_virtual_word_lives_only_while_it_is_a_stem():
    ledger = whole_words({"breath": 1, "breathings": 1})
    ledger.make(Move({"breathings": Parse("breathing", "s"), "breathing": Parse("breath", "ing")}))
    assert ledger.families["breath"] == {"": 1, "ing": 1}
    ledger.make(Move({"breathings": Parse("breathings")}))
    assert ledger.families["breath"] == {"": 1}

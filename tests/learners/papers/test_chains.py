from spacy_morphmdl.learners.papers.chains import morphology_from_chains
from spacy_morphmdl.lexicon.analysis import mirror

ROOTS = ["walk", "talk", "jump", "kick", "play", "work", "load"]
ENDINGS = [(), ("s",), ("ing",), ("ing", "s")]
CHAINS = [(root, *ending) for root in ROOTS for ending in ENDINGS]
CHAINS += [("re", root) for root in ROOTS] + [("re", "load", "ing"), ("side", "walk", "s")]


def morphology_of(chains, side=None):
    words = {"".join(chain): chain for chain in chains}
    return morphology_from_chains(words, dict.fromkeys(words, 1), side)


def test_the_affix_is_the_whole_chain_of_endings():
    analysis = morphology_of(CHAINS).analyze("workings")
    assert (analysis.stem, analysis.suffix) == ("work", "ings")
    assert analysis.morphs == ("work", "ing", "s")
    assert analysis.signature == "NULL.ing.ings.s"


def test_prefixes_and_the_parts_of_a_compound_stay_in_the_stem():
    morphology = morphology_of(CHAINS)
    assert morphology.segment("reloading")[:2] == ("reload", "ing")
    assert morphology.segment("sidewalks")[:2] == ("sidewalk", "s")


def test_a_word_made_of_affixes_keeps_its_rarest_as_the_stem():
    assert morphology_of([*CHAINS, ("ing", "s")]).segment("ings")[:2] == ("ing", "s")


def test_a_language_spelled_backwards_inflects_by_prefixes():
    forwards = morphology_of(CHAINS)
    mirrored = [mirror(parts) for parts in forwards.segmentations.values()]
    backwards = morphology_of(parts.morphs for parts in mirrored)
    assert (forwards.side, backwards.side) == ("suffix", "prefix")
    assert set(backwards.segmentations.values()) == set(mirrored)


def test_the_side_can_be_given():
    assert morphology_of(CHAINS, "prefix").segment("reloading")[:2] == ("loading", "re")

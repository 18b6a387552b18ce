"""Small models in which our folding and an engine's lowercasing differ."""

from functools import cache
from unittest.mock import patch

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold
from tests import planted

# Each language's learned words, cut at "+", and a text of its user's. Then the families of forms
# that must find each other, with commas between. Those after a "|" are in no word list.
LANGUAGES = {
    "en": (
        "walk walk+ed walk+s talk talk+ing tesla",
        "walking Tesla's",
        "Walked walks WALKING walk, | talked talks, Tesla Tesla's Tesla’s, 1970 | 1970s",
    ),
    "fr": (
        "eau eau+x fenêtre fenêtre+s école",
        "",
        "eau eaux | l'eau d’eaux, fenêtre fenetres fene\u0302tres, école ecole | écoles qu'école",
    ),
    "de": ("straße straße+n maß maß+e fluss fluss+es", "", "Straße STRASSEN straßen"),
    "el": ("λόγ+ος λόγ+ου λόγ+ους δρόμ+ος δρόμ+ου", "", "λόγος ΛΌΓΟΣ Λόγους λόγου"),
    "ru": ("ёлк+а ёлк+и рук+а рук+и рук+ой", "", "Ёлка ёлки е\u0308лки | ёлкой е\u0308лкои\u0306"),
    "uk": ("м'яч м'яч+і", "", "м'яч м’ячі, яч"),
    "tr": (
        "ılık ılık+ta izmir izmir+de insan insan+lar",
        "",
        "Ilık ılıkta ILIKTA, | Mehmet Mehmet'e, | İngiltere İngiltere'de, | 1923 1923'te,"
        "insanlar İnsanlar İNSANLAR, | izmirlar İzmirlar",
    ),
    "ar": ("كتاب كتاب+ها قلم قلم+ها قلم+هم", "", "كتاب | كِتَاب كِتَابها كِتَابهم"),
    "hi": ("किताब किताब+ें बात बात+ें बात+ों", "", "किताब किताबें | किताबों"),
}

SERBIAN = " ".join(
    map("=".join, zip("абвгдђежзијклмнопрстћуфхцчш", "abvgdđežzijklmnoprstćufhcčš", strict=True))
)
SERBIAN += " љ=lj њ=nj џ=dž"
# The default learner's settings, the stems that it learns with the planted suffixes, and families.
RESPELLED = {
    "compatibility": (
        {},
        "كتاب bœuf flask",
        "كتاب \ufedb\ufe98\ufe8e\ufe8f, bœuf boeufots BŒUFIM,"
        "flask ｆｌａｓｋ ＦＬＡＳＫＯＴＳ ﬂaskim,"
        "| ガス ｶﾞｽ, | 1970 １９７０, | مسلم \ufee3\ufeb4\ufee0\ufee2",
    ),
    "accents": (
        {"accents": "ignore", "letters": "ñ=ñ"},
        "école ecole año ano",
        "école ecole ÉCOLEOTS e\u0301coleim ècole, año AÑOOTS, ano anoots, | Zoé Zoe ZOË",
    ),
    "letters": (
        {"letters": SERBIAN + " w=v ph=f"},
        "ljud џеп fotov",
        "ljud људ ЉУДОТС LJUDIM ǈud, džep џепим Džepots, fotov Photow PHOTOVIM, | Његош Njegoš",
    ),
}


def families_of(name):
    families = (LANGUAGES | RESPELLED)[name][2]
    return [family.replace("|", "").split() for family in families.split(",")]


@cache
def respelled(name):
    settings, stems, _ = RESPELLED[name]
    words = {stem + suffix: 5 for stem in stems.split() for suffix in planted.NOUN_SUFFIXES}
    counts = Counts.from_words(planted.word_counts() | words, "xx")
    return learn(counts, ParadigmLearner(**settings))


def morphology_of(lang, words=None):
    cuts = [fold(word, lang).split("+") for word in (words or LANGUAGES[lang][0]).split()]
    return Morphology({"".join(cut): Segmentation(*cut) for cut in cuts}, lang=lang)


def trained(lang, words=None):
    """The same, with all that training adds to a learner's result."""
    morphology = morphology_of(lang, words)
    counts = Counts.from_words(dict.fromkeys(morphology.segmentations, 1), lang)
    # So few words would be refused.
    with patch("spacy_morphmdl.training._check_size"):
        return learn(counts, lambda counts: morphology)


def planted_case(chained=False):
    """A model with a prefix, chains of suffixes and two changes of spelling, and unlisted forms.

    Five stems lose their e before ing, which makes that a rule for all. Only fly loses its y.
    Pod changes inside, and mil is a short stem with a single word.
    """
    rows = [
        *(f"{stem}e {stem}e:{stem}+ing" for stem in ["lov", "mov", "bak", "hop", "tap"]),
        *(f"{stem} {stem}+ler+de {stem}+im+den un-{stem}" for stem in ["walk", "talk"]),
        *(f"{stem} {stem}+ler" for stem in ["kol", "fade", "dry", *planted.NOUNS, *planted.VERBS]),
        "fly fly:fli+es",
        "pod+emos pod:pued+o mil",
    ]
    segmentations = {}
    for row in " ".join(rows).split():
        stem, _, cut = row.rpartition(":")
        prefix, _, cut = cut.rpartition("-")
        base, *suffixes = cut.split("+")
        morphs = tuple(filter(None, [prefix, base, *suffixes]))
        segmentations["".join(morphs)] = Segmentation(
            stem or base, "".join(suffixes), morphs, prefix
        )
    simple = "kol kollerde unkol unkolimden, fade fading, fly flies, dry, dries, mil miller"
    chains = "kol kollerden unkolimde, fly fliesde, dry, driesde, podemos puedler, mil, millerden"
    families = [family.split() for family in (chains if chained else simple).split(",")]
    # A model with a word code may have affixes on both sides.
    word_model = ParadigmLearner()(planted.word_counts()).word_model
    return Morphology(segmentations, word_model=word_model), families

"""Generated text in several scripts. The affixes imitate real ones; most stems are invented."""

from itertools import pairwise
from random import Random
from typing import NamedTuple

from rapidfuzz.distance import Prefix

VERBS = """walk talk play look work call help jump open paint pull climb cook visit follow answer
clean count lift mark turn want wait ask fill hunt kick learn join order vote love hope move save
close like name place share bake dance smile stop drop plan grab skip hug nod rub trim carry marry
copy hurry study worry bury deny reload repaint recount reopen rework replay unload load"""
NOUNS = """day wall boy girl dog road tree river garden window friend teacher town field horse king
door letter boat bird table house street stone cloud song book chair farmer village city baby lady
story party pony café houseboat songbird bookcase case roadside side doorway way"""


class Language(NamedTuple):
    """Stems are two or three `syllables` and a `coda`. Each class lists its affixes, - for none.

    An affix with + stands around the stem. `changes` respell the joints, as in "k+i>ği".
    """

    syllables: str
    codas: str
    classes: tuple[str, ...]
    changes: str = ""
    lexemes: int = 30


LANGUAGES = {
    "tr": Language(
        "ka le mi do ru sı ba gö tü ye ça şi iz ıs",
        "m n r l t k z",
        (
            "- ler de den im imiz in lerde lerden lerim lerimiz imde imizde lerimizde lerin",
            "- lar da dan ım ımız larda lardan larım ımda ımızda 'da 'dan 'ın",
            "di dim dik iyor iyorum iyoruz mek miş mişim medi medim",
        ),
        "k+i>ği t+i>di t+d>tt k+d>kt",
        lexemes=60,
    ),
    "sw": Language(
        "so pi ku ta le ba zu fi nde mbo cha ng'o",
        "ma ka za la ni",
        ("m+ wa+", "ki+ vi+ -", "ku+ ni+ a+ tu+ nina+ ana+ tuna+ nili+ ali+ tuli+ nita+ ata+"),
    ),
    "id": Language(
        "pa tu si ka ba la ri pe to gu da su",
        "t ng r l s h k",
        (
            "- meng+ di+ +kan meng+kan di+kan di+nya meng+i ter+ peng+an +lah",
            "- +nya ber+ +ku +mu se+ ke+an ke+annya ber+an",
        ),
        "ng+p>m ng+t>n ng+s>ny ng+k>ng ng+b>mb ng+d>nd",
        lexemes=90,
    ),
    "fr": Language(
        "a é o in cha mo ri té lu pa vé cô",
        "t r l ss nd c",
        ("e es l'+e d'+e d'+es", "er e ons ez é ée és ait s'+er n'+ait qu'+e j'+e", "- s 's l'+"),
        "c+o>ço c+a>ça l+s>ux",
        lexemes=50,
    ),
    "ru": Language(
        "бе ро ка лё ми ту зо вё да пе сы гри",
        "з т н л р в",
        ("- а у ом е ы ов ами ах", "а ы е у ой ами ах", "ёт ёшь ём ёте ут у ет", "ый ая ое ого"),
    ),
    "ar": Language(
        "ك ت ب د س ع م ق ف ح كَ دَ سِ أ إ",
        "ب ل ر ن د",
        ("- ات ون ين ة ها هم ُ ٌ ِ", "- ت نا وا َتْ ْنَا ُوا ى ي"),
    ),
    "hi": Language(
        "क ल म स प र बा दि गु क्ष स्त प्र ज़",
        "क ल न र त",
        ("ा े ों ी ियों", "- ता ती ते ना ेगा ेंगे ्ता ्या"),
    ),
    "ko": Language(
        "가 나 도 로 미 서 우 지 하 고 버 소",
        "람 교 집 학 산 물 가 서 지",
        ("- 은 이 을 에 에서 들 들은 들이", "다 고 는 습니다 었다 었고 면 은 을"),
        "가+었>갔 서+었>섰 지+었>졌 가+은>간 서+은>선 지+은>진 가+을>갈 서+을>설 지+을>질",
        lexemes=60,
    ),
}


def english_forms(verb):
    doubled = verb[-1] * (verb in ("stop", "drop", "plan", "grab", "skip", "hug", "nod", "rub"))
    base = verb.removesuffix("e") + doubled
    if verb.endswith("y") and verb[-2] not in "aeo":
        return [verb, verb[:-1] + "ies", verb[:-1] + "ied", verb + "ing"]
    return [verb, verb + "s", base + "ed", base + "ing"]


def paradigms(lang):
    """The forms of each lexeme, by class."""
    if lang == "backwards":  # So that spelling rules stand next to prefixes.
        return [[[form[::-1] for form in forms] for forms in each] for each in paradigms("en")]
    if lang == "en":
        nouns = [[noun, english_forms(noun)[1], noun + "'s"] for noun in NOUNS.split()]
        return [list(map(english_forms, VERBS.split())), nouns]
    syllables, codas, classes, changes, lexemes = LANGUAGES[lang]
    random = Random(lang)

    def lexeme(affixes):
        stem = "".join(random.choices(syllables.split(), k=random.randint(2, 3)))
        stem += random.choice(codas.split())
        return [form(stem, *affix.rpartition("+")[::2]) for affix in affixes]

    def form(stem, prefix, suffix):
        word = f"{prefix}+{stem}+{suffix}"
        for change in changes.split():
            word = word.replace(*change.split(">"))
        return word.replace("+", "")

    return [[lexeme(c.replace("-", "").split(" ")) for _ in range(lexemes)] for c in classes]


def sentences(lang, count=700):
    """A word of each class, after a little word that tells its form. Many forms never occur."""
    random, classes = Random(0), paradigms(lang)
    letters = sorted({form[0] for lexemes in classes for forms in lexemes for form in forms})
    for _ in range(count):
        words = []
        for number, lexemes in enumerate(classes):
            forms = lexemes[int(len(lexemes) * random.random() ** 2.5)]
            slot = int(len(forms) * random.random() ** 1.5)
            words += [letters[number] + letters[slot % len(letters)], forms[slot]]
        yield " ".join(words) + "."


# What a change to folding, to the idea of a word, or to where a word may be cut would touch.
ODD_WORDS = """Walking WALKED Went news dog's dog’s dogs' don't l'homme 'tis O'Neill's well-walked
walk\u00aded 1990s 1990'da 3rd mp3s B2B 12 3.5 covid-19 ? İzmir'de ISPARTA'DA Iğdır’dan straße
ΟΔΌΣ ﬁlled ｗａｌｋｓ cafe\u0301s CAFÉS q\u0301s ёлками елками Ёжик берёт берет бере\u0308т
за\u0301мок пʼять كَتَبَ كتب الْكِتَابُ كتـــابها أحمد احمد مدرسة على می\u200cروم שָׁלוֹם ספרים
학교에서 갔다 먹었습니다 한국\u1100\u1161 \u1112\u1161\u11ab ㅋㅋ नमस्ते क्षत्रियों लड़कों ल\u095cकों
क्\u200dष மரங்கள் வீட்டில் ภาษาไทย 日本語 🙂 a I""".split()  # noqa: SIM905


def probes(lang, spliced=150):
    """Every form, spliced and joined words that make close calls for a guesser, and odd words."""
    random = Random(1)
    forms = [form for lexemes in paradigms(lang) for lexeme in lexemes for form in lexeme]
    words = [*ODD_WORDS, "walk" * 30, *forms]
    for _ in range(spliced):
        first, second = random.sample(forms, 2)
        head, tail = first[: random.randint(2, 7)], second[-random.randint(1, 6) :]
        words += [head + tail, first + tail, head + second, first + second]
    for form in random.sample(forms, spliced // 3):
        other, short = random.choice(forms), random.randint(1, 6)
        words += [f"{form}'{other[-short:]}", f"{other[:short]}'{form}", f"{form}-{other}"]
        words += [f"19{form[-short:]}", f"{form[:short]}2,5", f"7'{form[-short:]}"]
        words.append(form + other[-4:] * random.randint(2, 8))
    words += [form.upper() for form in forms[::40]] + [form.title() for form in forms[::41]]
    return list(dict.fromkeys(words))


def lemma_labels(lang):
    """Tokens and their lemmas. Some are wrong, so that weak features get weights and decide."""
    random = Random(2)
    lexemes = [forms for each in paradigms(lang) for forms in each]
    for forms in random.sample(lexemes, len(lexemes) // 2):
        is_name = random.random() < 0.2
        for form in random.sample(forms, 2):
            lemma = forms[0] if random.random() < 0.7 else random.choice([*forms, form[:-1]])
            write = random.choice([str.title, str.upper, str.lower, str.lower])
            yield (write(form), lemma) if not is_name else (form.title(), lemma.title())


def morph_labels(lang):
    """Words cut where they part from the other forms of their lexeme, and some at random too."""
    random, labels = Random(3), {}
    lexemes = [forms for each in paradigms(lang) for forms in each]
    for forms in random.choices(lexemes, k=120):
        word, *others = random.sample(forms, min(3, len(forms)))
        cuts = {Prefix.similarity(word, other) for other in others}
        cuts.add(random.randrange(2 * len(word)))
        ends = [0, *sorted(cut for cut in cuts if 0 < cut < len(word)), len(word)]
        labels[word] = [word[start:end] for start, end in pairwise(ends)]
    return labels

"""For any text, the card gives what `Morphology.analyze` gives, or else no reading at all."""

import shutil
from collections import Counter
from dataclasses import replace
from functools import cache
from random import Random

import pytest
import spacy

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.cli.models import load_morphology
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.reading.clitics import Clitics
from spacy_morphmdl.training import learn
from spacy_morphmdl.words.forms import fold, is_word
from tests.releases import languages
from tests.releases.answers import ARCHIVE, RELEASES
from tests.report.actions import look_up

pytestmark = pytest.mark.browser

# Types each text, and reads the prefix, stem and suffix off the card. A browser allows only so many
# changes of address in a second, so those are switched off.
READ_CARDS = """texts => {
    history.pushState = history.replaceState = () => {};
    const [search, card] = ["#search", "#word"].map(id => document.querySelector(id));
    return texts.map(text => {
        search.value = text;
        search.dispatchEvent(new Event("input"));
        const fact = name => [name.textContent, name.nextSibling.textContent];
        const facts = Object.fromEntries(Array.from(card.querySelectorAll("dt"), fact));
        const known = [facts.prefix?.replace(/-$/, ""), facts.stem, facts.suffix];
        return card.querySelector(".reading")?.textContent
            ?? known.filter(piece => piece && piece !== "NULL").join(" + ");
    });
}"""
SAMPLE = 350
# Gothic letters lie beyond the 16 bits that JavaScript counts in.
GOTHIC = str.maketrans("aeiklnost", "𐌰𐌴𐌹𐌺𐌻𐌽𐍉𐍃𐍄")


@cache
def trained(lang, gothic=False):
    text = " ".join(languages.sentences(lang)).replace(".", "")
    words = Counter((text.translate(GOTHIC) if gothic else text).split())
    return learn(Counts.from_words(words, lang if len(lang) == 2 else "xx"), ParadigmLearner())


def probes(lang):
    """Less those with a mark at an edge, which the page takes off."""
    texts = languages.probes(lang, spliced=60)
    texts += [f"{text[:-2]}:{text[-2:]}" for text in texts[::20]]
    texts += [
        text[:at] + joint + text[at:]
        for text in texts[::40]
        for at in (-2, -1, 2)
        for joint in ("-", "2", "2-", "ж")
    ]
    return [text for text in texts if text[0].isalnum() and text[-1] not in "':-"]


def assert_cards_agree(page, morphology, texts):
    def expected(text):
        analysis = morphology.analyze(text)
        pieces = (analysis.prefix, analysis.stem, analysis.suffix) if analysis.signature else ()
        return " + ".join(filter(None, pieces))

    new = sorted({x for x in texts if fold(x, morphology.lang) not in morphology.segmentations})
    texts = Random(0).sample(new, SAMPLE)
    cards = dict(zip(texts, page.evaluate(READ_CARDS, texts), strict=True))
    assert cards == {text: expected(text) for text in texts}


@pytest.mark.parametrize("lang", ["en", "backwards", "tr", "sw", "id", "fr", "ru", "ar", "ko"])
def test_a_new_word_is_read_as_the_model_reads_it(visit, lang):
    assert_cards_agree(visit(trained(lang)), trained(lang), probes(lang))


def test_variant_letters_and_a_users_own_are_respelled_as_in_the_model(visit):
    learner = ParadigmLearner(accents="ignore", letters="w=v ph=f sch=š ж=zh x= ñ=ñ")
    morphology = learn(Counts.from_words(trained("en").counts, "en"), learner)
    changes = ["v w", "f ph", "s sch", "e é", "a ａ", "o ж", "n ñ", "d xd", "oe œ", "2 ２", "l ｶﾞ"]
    texts = [text.replace(*each.split()) for text in probes("en")[::4] for each in changes]
    page = visit(morphology)
    assert_cards_agree(page, morphology, {*texts} - {*probes("en")})
    assert page.evaluate(READ_CARDS, ["zuphlub"]) == ["zuflub"]
    assert "here spelled" not in page.inner_text("#word")


def test_letters_are_counted_as_python_counts_them(visit):
    morphology = trained("en", gothic=True)
    texts = [text.translate(GOTHIC) for text in probes("en")]
    assert_cards_agree(visit(morphology), morphology, texts)


@pytest.mark.parametrize("lang", ["tr", "ru"])
def test_overrides_and_missing_accents_count_as_in_the_model(visit, lang):
    learned = list(trained(lang).segmentations)
    words = [*learned[::5], *(word + "x" for word in learned[::40])]
    morphology = replace(trained(lang), overrides={word: word[:3] for word in words})
    texts = [*probes(lang)[::9], *morphology.accentless, *(w.replace("е", "ё") for w in words)]
    texts += [word + end for word in words for end in ("'da", "de", "-ler", "-ler'da")]
    assert_cards_agree(visit(morphology), morphology, [text for text in texts if is_word(text)])


@pytest.mark.parametrize("host_overrides", [True, False])
@pytest.mark.parametrize("knows_clitics", [True, False])
def test_an_override_holds_for_a_host_and_with_digits(visit, host_overrides, knows_clitics):
    overrides = {"news": "news", "went": "go", "o'clock": "hour", "1990s": "199", "mp3s": "mp3s"}
    clitics = trained("en").word_model.clitics if knows_clitics else Clitics({}, ())
    word_model = replace(trained("en").word_model, host_overrides=host_overrides, clitics=clitics)
    morphology = replace(trained("en"), overrides=overrides, word_model=word_model)
    texts = ["news's", "went's", "went-s", "went-s's", "o'clock's", "1990s", "MP3s"]
    analyses = map(morphology.analyze, texts)
    expected = [" + ".join(filter(None, (x.prefix, x.stem, x.suffix))) for x in analyses]
    assert visit(morphology).evaluate(READ_CARDS, texts) == expected


def test_a_model_of_an_earlier_release_is_read_as_it_reads(visit, tmp_path):
    shutil.unpack_archive(RELEASES / "0.2" / ARCHIVE, tmp_path, filter="data")
    morphology = load_morphology(tmp_path / "turkish")
    assert_cards_agree(visit(morphology), morphology, probes("tr"))


def test_a_new_word_of_a_known_stem_shows_that_family(visit):
    morphology = trained("en")
    word = next(
        form
        for form in languages.english_forms("reload") + languages.english_forms("replay")
        if form not in morphology.segmentations
        and morphology.analyze(form).stem in morphology.families
    )
    page = visit(morphology, address=f"#word={word}")
    family = morphology.families[morphology.analyze(word).stem]
    assert sorted(page.locator("#word td a").all_text_contents()) == family


def test_a_model_with_no_word_code_offers_no_reading(visit):
    parts = {"love": ("love", ""), "loving": ("love", "ing"), "move": ("move", "")}
    page = visit(Morphology({word: Segmentation(*cut) for word, cut in parts.items()}))
    assert "love → loving" in page.inner_text("#rules")
    assert page.evaluate(READ_CARDS, ["Moving"]) == [""]
    assert "moving was not among the training words" in page.inner_text("#word")
    assert "morphmdl explain" in page.inner_text("#word")
    look_up(page, "unmovedly")
    assert page.locator("#word .list a").all_text_contents() == ["move"]
    look_up(page, "ov")
    assert sorted(page.locator("#word .list a").all_text_contents()) == ["love", "loving", "move"]


def test_the_card_says_where_the_tokenizer_splits_a_word(visit):
    page = visit(trained("en"), tokenizer=spacy.blank("en").tokenizer)
    for text, tokens in {"don't": ["do", "n't"], "“Can’t,”": ["Ca", "n’t"]}.items():
        look_up(page, text)
        assert "the tokenizer splits it" in page.inner_text("#word")
        assert page.locator("#word a").all_text_contents() == tokens
    look_up(page, "walk/talk")
    assert "the tokenizer may split it" in page.inner_text("#word")


def test_a_training_word_that_the_tokenizer_splits_says_so_first(visit):
    morphology = Morphology({"don't": Segmentation("don", "'t")})
    page = visit(morphology, tokenizer=spacy.blank("en").tokenizer)
    assert look_up(page, "don't") == ["don", "'t"]
    assert page.inner_text("#word").startswith("In running text the tokenizer splits it: do, n't")


def test_a_pasted_word_is_found_without_its_punctuation(visit):
    page = visit(Morphology({"voted": Segmentation("vote", "ed"), "की": Segmentation("की")}))
    for text in ("voted,", " “Voted.” ", "(voted)", "¿voted?", "«\u00a0voted\u00a0»", "voted،"):
        assert look_up(page, text) == ["vot", "ed"]
    assert look_up(page, "की।") == ["की"]
    look_up(page, "They voted, twice.")
    page.locator("#word a").nth(1).click()
    assert page.locator("#word .morphs span").all_text_contents() == ["vot", "ed"]


def test_an_abbreviation_and_a_clitic_keep_their_own_punctuation(visit):
    morphology = Morphology({word: Segmentation(word) for word in ("we", "ll")})
    page = visit(morphology, tokenizer=spacy.blank("en").tokenizer)
    for text, token in {"U.S.": "u.s.", "(Ph.D.),": "ph.d.", "U.S": "u.s", "us.": "us"}.items():
        look_up(page, text)
        assert page.inner_text("#word").startswith(f"{token} was not among")
    look_up(page, "we'll")
    page.locator("#word a").last.click()
    assert page.inner_text("#word").startswith("'ll was not among")

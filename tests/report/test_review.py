"""A speaker answers on the page, and `train --pairs` learns from the download."""

import shlex
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from spacy_morphmdl import Morphology, Segmentation
from spacy_morphmdl.cli.models import load_morphology
from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.formats.pairs import read_pairs
from spacy_morphmdl.lexicon.answers import Answers, answer_name, pair_of
from tests.releases import languages
from tests.report.actions import PHONE, go_back, has_focus, look_up, wait_for_word, wait_until

pytestmark = pytest.mark.browser

FAMILIES = {"new": ["new", "newer", "news"], "go": ["go", "going"], "went": ["went"]}
FAMILIES |= {"true": ["true", "truer"], "gone": ["gone"]}
QUESTIONS = [("new", "news"), ("go", "went"), ("gone", "went"), ("go", "gone"), ("true", "truer")]
MODEL = Morphology(
    {x: Segmentation(stem, x[len(stem) :]) for stem in FAMILIES for x in FAMILIES[stem]},
    lang="en",
    questions=QUESTIONS,
)
NO_STORAGE = "does not let the page store your answers"


def asked(page):
    return tuple(page.locator(".asked bdi").all_text_contents())


def choice(page, name):
    return page.locator(".choices").get_by_role("button", name=name)


def buttons(page, holder, one, other):
    name = "Are {} and {} forms of one word?".format(*pair_of(one, other))
    return page.locator(holder).get_by_role("group", name=name).first


def press(page, holder, one, other, name):
    buttons(page, holder, one, other).get_by_role("button", name=name).click()


def chosen(page, holder, one, other):
    return buttons(page, holder, one, other).locator("[aria-pressed=true]").all_text_contents()


def add_form(page, text):
    page.fill(".other-forms input", text)
    page.press(".other-forms input", "Enter")


@pytest.fixture
def saved_answers(download, tmp_path):
    """Download the answers, and read them as `train` does."""

    def read(page, lang="en"):
        name, text = download(page.locator(".send"))
        (tmp_path / name).write_bytes(text.encode())
        return read_pairs(tmp_path / name, lang)

    return read


@pytest.mark.parametrize("visit", [{"has_touch": True}], indirect=True)
def test_questions_are_answered_skipped_and_undone_by_touch(browser, visit, saved_answers):
    if browser.browser_type.name == "firefox":
        pytest.skip("Playwright's tap presses no button in Firefox, even on a bare page.")
    page = visit(MODEL, width=PHONE)
    assert not page.locator(".send").is_visible()
    seen = [asked(page)]
    for name in ("Yes", "Undo", "Undo", "No", "Skip", "Yes"):
        choice(page, name).tap(force=True)
        seen.append(asked(page))
    assert seen == [QUESTIONS[at] for at in (0, 1, 0, 0, 1, 2, 3)]
    assert saved_answers(page) == {("new", "news"): False, ("gone", "went"): True}
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE


def test_keys_answer_in_the_review_and_nowhere_else(visit, saved_answers):
    page = visit(MODEL)
    page.keyboard.press("y")
    page.locator("#search").press_sequentially("sunny")
    page.locator(".other-forms input").press_sequentially("sunny")
    assert asked(page) == QUESTIONS[0]
    page.locator("nav").get_by_text("Review").press("Enter")
    for key in ("y", "u", "Shift+N", "s", "Alt+y"):
        page.keyboard.press(key)
    # The Y key of an Arabic keyboard, pressed and then held.
    for repeat in (False, True):
        page.dispatch_event(".question", "keydown", {"key": "غ", "code": "KeyY", "repeat": repeat})
    choice(page, "Skip").press("Enter")
    assert asked(page) == QUESTIONS[4] and has_focus(choice(page, "Skip"))
    assert saved_answers(page) == {("new", "news"): False, ("gone", "went"): True}


def test_keys_do_nothing_while_the_question_is_out_of_sight(visit):
    page = visit(MODEL, width=PHONE)
    choice(page, "No").click()
    page.locator("#cost").scroll_into_view_if_needed()
    page.keyboard.type("sunny")
    assert asked(page) == QUESTIONS[1]
    page.locator(".asked").scroll_into_view_if_needed()
    page.keyboard.press("y")
    assert asked(page) == QUESTIONS[2]


def test_a_question_looks_the_same_whatever_the_model_guesses(visit):
    joined = visit(MODEL).inner_html("#review")
    divided = replace(MODEL, segmentations={**MODEL.segmentations, "news": Segmentation("news")})
    assert visit(divided).inner_html("#review") == joined


@pytest.mark.parametrize("second", ["Yes", "No"])
def test_a_question_that_the_answers_settle_is_not_asked(visit, second):
    page = visit(MODEL)
    for name in ("Skip", "Yes", second):
        choice(page, name).click()
    assert asked(page) == ("true", "truer")
    choice(page, "Yes").click()
    assert "No questions are left" in page.inner_text(".question")
    page.keyboard.press("n")
    page.get_by_text("Ask the 1 skipped again").press("Enter")
    assert asked(page) == ("new", "news")
    page.keyboard.press("n")
    assert "4 answers from you, 0 questions left" in page.inner_text(".question")


def test_a_card_takes_a_member_out_and_another_word_in(visit, saved_answers):
    page = visit(MODEL, address="#word=new")
    press(page, "#word", "new", "news", "No")
    assert has_focus(buttons(page, "#word", "new", "news").get_by_text("No"))
    assert asked(page) == QUESTIONS[1]
    for _ in range(2):
        press(page, "#word", "new", "newer", "No")
    assert chosen(page, "#word", "new", "newer") == []
    look_up(page, "go")
    add_form(page, " “Went,” ")
    assert chosen(page, "#word", "go", "went") == ["Yes"]
    look_up(page, "falser")
    add_form(page, "false")
    expected = {("new", "news"): False, ("go", "went"): True, ("false", "falser"): True}
    assert saved_answers(page) == expected


def test_a_greek_word_is_shown_with_its_final_sigma(visit, saved_answers):
    cuts = {"σοφόσ": Segmentation("σοφό", "σ"), "σοφό": Segmentation("σοφό")}
    page = visit(Morphology(cuts, lang="el", questions=[("σοφό", "σοφόσ")]))
    assert asked(page) == ("σοφό", "σοφός")
    assert look_up(page, "ΣΟΦΌΣ") == ["σοφό", "ς"]
    choice(page, "Yes").click()
    assert "σοφόσ" not in page.inner_text("#review") + page.inner_text("#word")
    assert saved_answers(page, "el") == {("σοφό", "σοφόσ"): True}


def test_the_last_pair_stays_on_one_line(visit):
    pair = ("كتاب", "كتابهم")
    page = visit(Morphology({x: Segmentation(x) for x in pair}, lang="ar", questions=[pair]))
    choice(page, "Yes").click()
    for width in range(PHONE, PHONE + 100, 20):
        page.set_viewport_size({"width": width, "height": 800})
        one, other = page.locator(".question .note bdi").all()
        assert one.bounding_box()["y"] == other.bounding_box()["y"]


def test_a_card_takes_no_answer_that_training_would_refuse_or_ignore(visit):
    page = visit(replace(MODEL, overrides={"went": "go", "1990s": "go"}), address="#word=go")
    assert page.locator("#word .answer").count() == 1
    faults = {"": "one word", "a b": "one word", "<img src=x>": "one word", "mp3": "no digits"}
    for text, fault in {**faults, "GO": "this word", "went": "An override"}.items():
        add_form(page, text)
        assert fault in page.inner_text(".other-forms")
    assert not page.locator(".send").is_visible()
    for text in ("went", "1990s"):
        look_up(page, text)
        assert page.locator("#word :is(.answer, input)").count() == 0


def test_a_card_that_back_returns_to_shows_later_answers(visit):
    page = visit(MODEL, address="#word=new")
    page.locator("#word td a").filter(has_text="news").click()
    choice(page, "No").click()
    go_back(page)
    wait_for_word(page, "new")
    assert chosen(page, "#word", "new", "news") == ["No"]


def test_answers_survive_a_reload_and_belong_to_one_model(visit):
    page = visit(MODEL, fingerprint="a")
    for name in ("No", "Skip"):
        choice(page, name).click()
    page.reload()
    assert asked(page) == QUESTIONS[2] and NO_STORAGE not in page.inner_text("body")
    assert asked(visit(MODEL, fingerprint="b")) == QUESTIONS[0]
    assert page.locator("#review .answer").count() == 0
    choice(visit(MODEL, fingerprint="a"), "Undo").click()
    assert asked(page) == QUESTIONS[1]
    assert chosen(page, "#review", "new", "news") == ["No"]


def test_two_tabs_lose_none_of_each_others_answers(visit, saved_answers):
    page = visit(MODEL)
    other = page.context.new_page()
    other.goto(page.url)
    choice(other, "No").click()
    page.bring_to_front()
    wait_until(page, "() => document.querySelector('.asked').textContent === 'go went'")
    choice(page, "Yes").click()
    assert saved_answers(page) == {("new", "news"): False, ("go", "went"): True}


@pytest.mark.parametrize(
    "fault",
    [
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('denied'); } })",
        "Storage.prototype.setItem = () => { throw new Error('full'); }",
    ],
    ids=["denied", "full"],
)
def test_without_storage_the_page_says_so_and_still_works(visit, saved_answers, fault):
    page = visit(MODEL)
    page.add_init_script(fault)
    page.reload()
    assert NO_STORAGE in page.inner_text("#review") and NO_STORAGE in page.inner_text("#word")
    for name in ("No", "No", "Undo", "Yes"):
        choice(page, name).click()
    assert saved_answers(page) == {("new", "news"): False, ("go", "went"): True}


def test_damaged_storage_does_no_harm(visit):
    page = visit(MODEL)
    rows = '[null, ["<b>", "go", "same"], ["go", "went", "maybe"], ["news", "new", "apart"]]'
    for text, at in (("{", 0), ("7", 0), (rows, 1)):
        page.evaluate("text => localStorage.setItem('morphmdl answers 0', text)", text)
        page.reload()
        assert asked(page) == QUESTIONS[at]
        assert page.locator("#review .answer").count() == at


def test_the_models_answers_are_marked_and_downloaded_unless_reversed(visit, saved_answers):
    had = {("new", "newer"): True, ("new", "news"): True, ("true", "truer"): True}
    page = visit(replace(MODEL, answers=Answers(had)), address="#word=new")
    assert asked(page) == ("go", "went")
    press(page, "#word", "new", "newer", "Yes")
    press(page, "#review", "new", "news", "No")
    for holder in ("#word", "#review"):
        assert "in the model" in buttons(page, holder, "new", "newer").inner_text()
        assert "was Yes" in buttons(page, holder, "new", "news").inner_text()
    assert saved_answers(page) == had | {("new", "news"): False}


def test_a_contradiction_is_shown_and_holds_back_the_download(visit, saved_answers):
    # No single change can take news out of this circle.
    had = dict.fromkeys(combinations(FAMILIES["new"], 2), True)
    page = visit(replace(MODEL, answers=Answers(had)), width=PHONE, address="#word=news")
    press(page, "#word", "new", "news", "No")
    alert = page.locator("#word .contradiction")
    chain = ["new · news", "new · newer", "newer · news"]
    assert alert.locator("li > :first-child").all_text_contents() == chain
    assert 0 <= alert.bounding_box()["y"] <= 801 - alert.bounding_box()["height"]
    page.reload()
    assert "contradict" in page.inner_text("#review") and not page.locator(".send").is_visible()
    press(page, "#word .contradiction", "newer", "news", "No")
    assert page.evaluate("document.activeElement.closest('#word') !== null")
    assert "contradict" not in page.inner_text("body")
    assert saved_answers(page) == had | {("new", "news"): False, ("newer", "news"): False}


def test_the_page_holds_back_just_the_answers_that_training_refuses(visit):
    rng = Random(0)
    answers = dict.fromkeys(rng.sample([*combinations("abcdefg", 2)], 9), False)
    page = visit(replace(MODEL, answers=Answers(answers)))
    page.click("#review .pairs .more")
    outcomes = set()
    for pair in rng.choices([*answers], k=30):
        answers[pair] = not answers[pair]
        button = buttons(page, "#review", *pair).get_by_text("Yes" if answers[pair] else "No")
        button.first.dispatch_event("click")
        try:
            is_read = bool(read_pairs([(*x, answer_name(answers[x])) for x in answers], "en"))
        except MorphError:
            is_read = False
        assert page.locator(".send").is_visible() == is_read
        outcomes.add(is_read)
    assert outcomes == {True, False}


def test_a_model_with_no_questions_says_how_to_get_them(visit, saved_answers):
    page = visit(replace(MODEL, questions=()), address="#word=new")
    assert page.locator("h2").all_text_contents()[-1] == "Review"
    assert page.inner_text("#review pre:visible") == "morphmdl train INPUT --keep model -o NEW"
    press(page, "#word", "new", "news", "No")
    assert saved_answers(page) == {("new", "news"): False}


@pytest.mark.parametrize(
    ("name", "folder", "file"),
    [
        ("türkçe_2.0", "türkçe_2.0", "türkçe-2-0-answers.csv"),
        ("my $(model); 'a'", "MODEL", "my-model-a-answers.csv"),
        ("-o", "MODEL", "o-answers.csv"),
        ("a " + "b" * 51, "MODEL", "b" * 51 + "-answers.csv"),
    ],
    ids=["plain", "shell", "option", "long"],
)
def test_the_commands_name_the_download_and_need_no_quotes(visit, download, name, folder, file):
    page = visit(MODEL, name=name)
    choice(page, "No").click()
    assert download(page.locator(".send"))[0] == file
    assert page.locator(".send pre").all_inner_texts() == [
        f"morphmdl train INPUT --lang en --pairs {file} -o NEW",
        f"morphmdl train INPUT --keep {folder} --pairs {file} -o NEW",
    ]


@pytest.mark.parametrize("command", [0, 1], ids=["afresh", "keep"])
def test_two_rounds_from_the_page_to_a_better_model(
    visit, download, morphmdl, tmp_path, monkeypatch, command
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "text.txt").write_text("\n".join(languages.sentences("en")), encoding="utf-8")
    assert morphmdl("train", "text.txt", "--lang", "en", "-o", "first").status == 0
    page = visit(MODEL)

    def open_report(model):
        assert morphmdl("report", model, "-o", "report.html").status == 0
        page.goto((tmp_path / "report.html").as_uri())
        page.reload()

    def train(output):
        name, text = download(page.locator(".send"))
        (tmp_path / name).write_bytes(text.encode())
        line = page.locator(".send pre").nth(command).inner_text()
        arguments = shlex.split(line.replace("INPUT", "text.txt").replace("NEW", output))
        assert morphmdl(*arguments[1:]).status == 0
        return load_morphology(tmp_path / output)

    def joins(morphology, pair):
        return len({morphology.analyze(word).stem for word in pair}) == 1

    first = load_morphology(tmp_path / "first")
    open_report("first")
    rows = morphmdl("suggest", "first", "--pairs", "--count", 1).out.split()
    question = asked(page)
    assert question == pair_of(*rows[:2])
    wanted = {question: rows[2] != "same", ("go", "went"): True}
    choice(page, "Yes" if wanted[question] else "No").click()
    look_up(page, "go")
    add_form(page, "went")
    assert not any(joins(first, pair) == wanted[pair] for pair in wanted)
    second = train("second")
    assert {pair: joins(second, pair) for pair in wanted} == wanted

    open_report("second")
    assert page.locator("#review .answer small").all_text_contents() == ["in the model"] * 2
    assert "0 answers from you" in page.inner_text(".question")
    word, member = next(x for x in second.families.values() if x[2:] and question[0] not in x)[:2]
    look_up(page, word)
    press(page, "#word", word, member, "No")
    wanted[word, member] = False
    third = train("third")
    assert {pair: joins(third, pair) for pair in wanted} == third.answers.pairs == wanted

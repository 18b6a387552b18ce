import logging

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.reader import read_corpus

COUNTS = {"walk": 1200, "walked": 35, "word": 17, "o'clock": 9, "café": 4, "well-known": 2}


def rows(template, counts=COUNTS):
    return "".join(
        template.format(word=word, count=count, rank=rank) + "\n"
        for rank, (word, count) in enumerate(counts.items(), start=1)
    )


@pytest.fixture
def read(tmp_path):
    def read(text, format=None):
        (tmp_path / "list").write_text(text, "utf-8")
        [counts] = read_corpus(tmp_path / "list", "xx", format=format)
        return dict(zip(counts.tokens, counts.frequencies.tolist()))

    return read


@pytest.mark.parametrize("delimiter", ["\t", " ", ",", ";", ", ", "\u00a0"])
@pytest.mark.parametrize("columns", [("{word}", "{count}"), ("{count}", "{word}")])
@pytest.mark.parametrize(
    "heading", ["", "{header}\n", "Frequencies 2024\n\n{header}\n", "A list\n"]
)
def test_every_layout(read, delimiter, columns, heading):
    template = delimiter.join(columns)
    header = template.format(word="Word", count="Frequency")
    assert read(heading.format(header=header) + rows(template)) == COUNTS


@pytest.mark.parametrize(
    "text",
    [
        rows("{count:7} {word}") + "     12 \n",
        rows('"{word}","{count:,}"'),
        rows("{word};{count:,}").replace(",", "."),
        rows("{word} {count:,}").replace(",", "\u202f"),
        rows("{word}\t{count:.1f}"),
        rows("{word}\t{count:e}"),
        rows("{word},{count},,\n,,,"),
        rows("{rank}\t{word}\t{count}"),
        rows("10{rank}\t{word}\t{count}"),
        rows("{word} {count} 10{rank}"),
        rows("{rank}0. {word} {count}"),
        "rank,word,tokens\n" + rows("7,{word},{count}"),
        "Word FREQcount CDcount FREQlow Lg10WF\n" + rows("{word} {count} 2 1 0.5"),
        "Spelling\tdocs\traw_freq\n" + rows("{word}\t2\t{count}"),
        "word,tag,count,share\n" + rows("{word},X,{count},0.5"),
        "sep=;\nsana;määrä\n" + rows("{word};{count}"),
        "# made by a script\n" + rows("{word}\t{count}") + "never\t0\nTotal\t1267\n",
        "word,count\n" + rows("{word},{count}") + "word,count\n",
        rows("{word}\t{count}").upper().replace("'", "’").replace("É", "E\u0301"),
    ],
)
def test_lists_as_programs_save_them(read, text):
    assert read(text) == COUNTS


@pytest.mark.parametrize("heading", ["", "word\n", "My English words\n\nWords\n"])
def test_a_list_without_counts(read, heading):
    assert read(heading + rows("{word}") + "Walk\n") == dict.fromkeys(COUNTS, 1) | {"walk": 2}


@pytest.mark.parametrize("count", ["1,23,45,000", "12,345,000", "१,२३,४५,०००", "١٢٬٣٤٥٬٠٠٠"])
def test_counts_as_each_country_groups_them(read, count):
    assert read(f"the\t{count}\nof\t1,20,000\n") == {"the": 12_345_000, "of": 120_000}


def test_a_first_word_that_could_be_a_header(read):
    assert read("form\nformed\n") == {"form": 1, "formed": 1}


@pytest.mark.parametrize("delimiter", ["\t", " ", ","])
def test_entries_that_are_no_words_are_kept_as_given(read, delimiter):
    counts = {"1984": 70, ",": 60, '"': 50, "#": 45, **COUNTS, "new york": 3}
    assert read(rows(f"{{word}}{delimiter}{{count}}", counts)) == counts


def test_it_says_how_it_read_the_list(read, caplog):
    caplog.set_level(logging.INFO, "spacy_morphmdl")
    read("sana;määrä\n" + rows("{count};{word}"))
    assert "count and word, separated by semicolons, below the heading 'sana;määrä'" in caplog.text


def test_prose_below_a_long_list_gets_a_warning(read, caplog):
    read("walk\n" * 300 + "It was a dark night.\nNobody came.\n")
    assert "--format text" in caplog.text


def test_ranks_in_place_of_counts_get_a_warning(read, caplog):
    read(rows("{rank}\t{word}", {"a" * n: 0 for n in range(1, 30)}))
    assert "If they are ranks" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rows("{word}\t{count}") + "jump\t-3\n", "line 7: 'jump' has the count -3"),
        ("jump\t-3\n" + rows("{word}\t{count}"), "line 1: 'jump' has the count -3"),
        (rows("{word}\t{count}") + "jump\t0.25\n", "line 7: 'jump' has the count 0.25"),
        ("jump\tNaN\n" + rows("{word}\t{count}"), "line 1: "),
        ("word\tcount\njump\t\n" + rows("{word}\t{count}"), "line 2: "),
        (rows("{word},{count}") * 3 + "jump,1,200\n", "line 19: expected word and count"),
        (rows("{word}\t{count}") + "jump\n" * 2, "line 7: 'jump' does not fit .* --format"),
        (rows("{word}\t{rank}.250"), "decimals or a thousands separator"),
        (rows("{word}\t9e18"), "add up to more than"),
        (rows("{word} {count} 2"), "which number is the count"),
        (rows("{word}\t1,2,000"), "line 1: 'walk' has the count 1,2,000"),
        (rows("{word}\t{word}"), "looks like a table.* --format"),
    ],
)
def test_bad_lists(read, text, message):
    with pytest.raises(MorphError, match=message):
        read(text)


def test_the_flag_settles_a_doubtful_list(read):
    text = "walk\nwalked\nwalks\nnew york\n"
    with pytest.raises(MorphError, match="--format words"):
        read(text)
    assert read(text, "words") == {"walk": 1, "walked": 1, "walks": 1, "new york": 1}


@pytest.mark.parametrize(
    "template",
    ["10{rank}) {word} {count}", "10{rank}\t{word}\t{count}\t0.5%", "{word},{count},{rank}%"],
)
def test_ranks_in_brackets_and_shares_are_no_counts(read, template):
    assert read(rows(template)) == COUNTS

import sys

import pytest
import spacy

from spacy_morphmdl import MorphError
from spacy_morphmdl.corpus.counting import count_files, count_texts
from spacy_morphmdl.corpus.languages import blank_pipeline
from tests import planted

THAI = ["วันนี้ฉันเดินไปโรงเรียนกับเพื่อน", "แมวของเขานอนอยู่บนโต๊ะทั้งวัน"]


@pytest.fixture
def no_thai_tokenizer(monkeypatch):
    monkeypatch.setitem(sys.modules, "pythainlp.tokenize", None)


def test_korean_is_cut_at_spaces_and_punctuation(tmp_path):
    blank_pipeline("ko").to_disk(tmp_path)
    assert count_texts(["학교에 갔다."], spacy.load(tmp_path)).tokens == [".", "갔다", "학교에"]


def test_only_text_needs_the_languages_tokenizer(morphmdl, tmp_path, no_thai_tokenizer):
    words = "".join(f"{word}\t{count}\n" for word, count in planted.word_counts().items())
    train = ("train", "-", "-o", tmp_path, "--lang", "th", "--learner", planted.GOLD_LEARNER)
    result = morphmdl(*train, stdin=words)
    assert result.status == 0
    assert "only at spaces" in result.err
    assert spacy.load(tmp_path).get_pipe("morph_mdl").morphology.lang == "th"
    result = morphmdl(*train, stdin="\n".join(THAI))
    assert result.status == 1
    assert "pip install pythainlp" in result.err


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        ("\n".join(THAI), "Thai .* --lang th"),
        (" ".join(THAI), "Thai .* --lang th"),
        ("今日は友達と学校へ歩いて行きました。", "Japanese .* --lang ja"),
        ("他们昨天走了，我今天也走了。", "Chinese .* --lang zh"),
    ],
)
def test_text_without_spaces_needs_a_tokenizer(tmp_path, text, cure):
    (tmp_path / "text").write_text(text, "utf-8")
    with pytest.raises(MorphError, match=cure):
        count_files(tmp_path / "text", spacy.blank("xx"))


@pytest.mark.parametrize("space", [" ", "\n"])
def test_the_words_of_such_a_script_need_none(tmp_path, space):
    words = ["ฉัน", "เดิน", "โรงเรียน", "มหาวิทยาลัย"]
    (tmp_path / "text").write_text(space.join(words), "utf-8")
    assert count_files(tmp_path / "text", spacy.blank("xx")).words == dict.fromkeys(words, 1)

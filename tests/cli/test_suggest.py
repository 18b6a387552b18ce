import spacy

from tests import planted


def test_suggest_correct_and_train_again(morphmdl, model_dir, tmp_path):
    morphs, lemmas, model = tmp_path / "morphs", tmp_path / "lemmas", tmp_path / "model"
    suggested = morphmdl("suggest", model_dir, "--count", 30).out
    assert len(suggested.splitlines()) == 30
    morphs.write_text(suggested.replace(" ots", " ot s"), "utf-8")
    lemmas.write_text(morphmdl("suggest", model_dir, "--lemmas", "--csv").out, "utf-8")
    words = tmp_path / "words.tsv"
    words.write_text("".join(f"{w}\t{n}\n" for w, n in planted.word_counts().items()))
    options = ["--learner", planted.GOLD_LEARNER, "--morphs", morphs, "--lemmas", lemmas]
    for _ in range(2):
        assert morphmdl("train", words, *options, "-o", model).status == 0

    stem = planted.UNSEEN_STEMS[0]
    token = spacy.load(model)(stem + "ots")[0]
    assert (token._.morphs, token.lemma_) == ((stem, "ot", "s"), stem)
    for flags in ([], ["--lemmas"]):
        before, after = (morphmdl("suggest", m, "--count", 30, *flags) for m in (model_dir, model))
        assert not set(before.out.splitlines()) & set(after.out.splitlines())


def test_a_bad_label_stops_training_before_it_starts(morphmdl, corpus_file, tmp_path):
    (tmp_path / "morphs").write_text("ab\ta b\nwalked\twalk d\n")
    result = morphmdl("train", corpus_file, "--morphs", tmp_path / "morphs", "-o", tmp_path / "m")
    assert result.status == 1
    assert "line 2" in result.err and "Learning" not in result.err

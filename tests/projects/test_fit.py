"""The scripts that fit the weights, on a few invented languages."""

import json
from unittest.mock import Mock

import numpy as np
import pytest

from spacy_morphmdl import MorphError, fitted
from spacy_morphmdl.corpus.counts import Counts
from spacy_morphmdl.learners import Sources
from spacy_morphmdl.learners.paradigm import ParadigmLearner
from spacy_morphmdl.lexicon.labels import LemmaLabel
from spacy_morphmdl.network import layers_of, scores_of
from spacy_morphmdl.teaching.lemmas import lemmatizer_of
from spacy_morphmdl.teaching.lemmatizer import LemmaModel
from tests import planted


def test_a_fitted_judge_carries_over_to_other_languages(script, monkeypatch):
    fit, invented = map(script, ("fit_judge", "invented"))
    monkeypatch.setattr(fit, "STEPS", 400)
    monkeypatch.setattr(fit, "REVIEW_STEPS", 300)
    tasks, weights = [*map(invented.invented_task, range(12))], {**fitted.fitted_weights()}
    weights["judge"] = fit.fit_judge([each for task in tasks for each in fit.judge_cases(task)])
    cases = [each for task in tasks[:6] for each in fit.review_cases(task, weights)]
    weights["review"] = fit.fit_review(cases)
    for task in map(invented.invented_task, (1000, 1003)):
        morphology = ParadigmLearner().learn(Sources(task.counts), weights)
        answers = {word: (morphology.segment(word).stem, ()) for word in task.counts}
        unchanged = task.score({word: (word, ()) for word in task.counts}).f1
        assert 1 - task.score(answers).f1 < (1 - unchanged) / 2


def test_the_mean_of_networks_gives_the_mean_of_their_odds(script):
    rng = np.random.default_rng(0)
    shapes = (3, 5), (5, 4), (4, 1)
    networks = [
        {
            "layers": [
                (rng.integers(-3, 4, shape), rng.integers(-3, 4, shape[1])) for shape in shapes
            ]
        }
        for _ in range(2)
    ]
    rows = rng.normal(size=(20, 3))
    one, other, both = (
        scores_of(rows, layers_of(each))
        for each in [*networks, script("networks").mean_of(networks)]
    )
    assert both == pytest.approx((one + other) / 2)


def test_a_language_is_scored_by_weights_that_never_saw_it(script, tmp_path, monkeypatch):
    folds = script("folds")
    monkeypatch.setattr(folds, "PROJECT", tmp_path)
    with pytest.raises(MorphError, match="spacy project run fit"):
        folds.unfitted_on("en")

    languages, fit = fitted.fitted_weights()["judge"]["languages"], folds.Fit()
    monkeypatch.setattr(fitted, "PATH", tmp_path / "fitted.json")
    fit.add("judge", lambda may_use: list(filter(may_use, languages)))
    fit.save()
    assert json.loads(fitted.PATH.read_text()) == {"judge": languages}
    with pytest.raises(MorphError, match="spacy project run fit"):
        folds.unfitted_on("en")  # These folds go with other weights than those that are loaded.
    monkeypatch.setattr(folds, "_digest", lambda _: 0)
    fit.save()
    for lang in languages:
        seen = folds.unfitted_on(lang)["judge"]
        assert lang not in seen and len(seen) > len(languages) / 2


def test_a_fit_that_fails_changes_no_weights(script, tmp_path, monkeypatch):
    fit = script("fit")
    monkeypatch.setattr(script("folds"), "PROJECT", tmp_path)
    monkeypatch.setattr(fitted, "PATH", tmp_path / "fitted.json")
    with pytest.raises(MorphError, match="world/LANG"):
        fit.main(tmp_path)

    monkeypatch.setattr(fit, "folders_of", lambda *_: [tmp_path / "en", tmp_path / "fi"])
    monkeypatch.setattr(fit, "load_tasks", lambda _: [])
    monkeypatch.setattr(fit, "add_judge", lambda fit, *_: fit.add("judge", lambda _: "new"))
    monkeypatch.setattr(fit, "add_votes", Mock(side_effect=MemoryError))
    with pytest.raises(MemoryError):
        fit.main(tmp_path)
    assert [*tmp_path.iterdir()] == []


def test_the_shipped_weights_saw_no_language_that_has_only_restricted_data():
    weights = fitted.fitted_weights()
    networks = weights["judge"], weights["review"], *weights["votes"], weights["lemma network"]
    assert not {"el", "pl", "ta", "zu"} & {lang for each in networks for lang in each["languages"]}


def test_a_morphology_is_learned_again_only_under_other_weights(script, monkeypatch, tmp_path):
    tasks = script("lemma_tasks")
    monkeypatch.setattr(tasks, "CACHE", tmp_path)
    counts = Counts.from_words(planted.word_counts(), "xx")
    first = tasks.learned(counts)
    monkeypatch.setattr(tasks, "learn", Mock(side_effect=RuntimeError("learning")))
    assert tasks.learned(counts).segmentations == first.segmentations
    with pytest.raises(RuntimeError, match="learning"):
        tasks.learned(counts, {**fitted.fitted_weights(), "votes": []})


def test_a_fitted_lemma_network_carries_over_to_other_endings(script):
    fit = script("fit_lemmas")
    morphology, words = planted.gold_morphology(planted.word_counts()), sorted(planted.GOLD)
    stems = [LemmaLabel(x, planted.GOLD[x][0]) for x in words]
    cases = fit.choices_of(morphology, stems, [(40, 150, False)] * 2)
    network = fit.fit_network([cases], fit.HIDDEN, 200, fit.NOISE)
    pairs = [LemmaLabel(x, planted.GOLD[x][0] + "are") for x in words]
    # With no weights from the labels, the network alone chooses.
    lemmatizer = lemmatizer_of(
        morphology, LemmaModel(dict.fromkeys(pairs[::9], 1), network=network)
    )
    assert sum(lemmatizer(word) == lemma for word, lemma, _ in pairs) > 0.8 * len(pairs)

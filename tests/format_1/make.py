"""Made saved.tar.xz, with release 0.1.0. What it wrote is never to be written again by later code.

git worktree add ../release f636f9e
python tests/format_1/make.py ../release
"""

import json
import os
import shutil
import sys
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

RELEASE = Path(sys.argv[1]).resolve()
sys.path[:0] = [str(RELEASE), str(Path(__file__).resolve().parent)]

import languages  # noqa: E402
import spacy  # noqa: E402
from answers import ARCHIVE, answers_of, attributes_of, plain  # noqa: E402
from spacy.tokens import DocBin  # noqa: E402
from spacy.training import Example  # noqa: E402

from spacy_morphmdl import cli  # noqa: E402
from spacy_morphmdl.corpus.storage import counts_from_bytes  # noqa: E402
from spacy_morphmdl.syntax import coherence, collapse  # noqa: E402

# These texts have so few words that all would count as frequent, and none be measured.
coherence.FREQUENT_TOKENS, collapse.FREQUENT_TOKENS, collapse.MIN_PAIR_COUNT = 40, 20, 1

FOLDER = Path("saved")
# Each model's text, and its options.
MODELS = {
    "english": ("en", "--lang en --collapse --overrides en.tsv"),
    "turkish": ("tr", "--lang tr"),
    "prefixes": ("sw", "--lang sw --set side=prefix --overrides sw.tsv"),
    "backwards": ("backwards", "--set side=prefix --collapse"),
    "russian": ("ru", "--lang ru --collapse"),
    "arabic": ("ar", "--lang ar"),
    "hindi": ("hi", "--lang hi"),
    "hangul": ("ko", ""),
    "goldsmith": ("en", "--learner goldsmith"),
    "directed": ("ru", "--learner directed"),
    "recursive": ("tr", "--learner recursive"),
    "sequential": ("hi", "--learner sequential"),
    "sed": ("sw", "--learner sed"),
}
SOUNDS = {"ch": "CH", "sh": "SH", "ng": "NG", "oo": "UW1", "ck": "K", "ll": "L", "ce": "S"}


def morphmdl(command):
    try:
        cli.main(["-q", *command.split()])
    except SystemExit as exit:
        assert not exit.code, command


def write(name, content):
    text = json.dumps(plain(content), ensure_ascii=False)
    (FOLDER / f"{name}.json").write_text(text, "utf-8")


def record(name, lang):
    words = languages.probes(lang)
    text = " ".join([*languages.sentences(lang, 10), *languages.ODD_WORDS])
    explained = [*languages.ODD_WORDS[:5], *Random(0).sample(words, 15)]
    questions = {"words": words, "text": text, "explained": explained}
    write(name, {"questions": questions, "answers": answers_of(FOLDER / name, questions)})


def save_morphologies():
    Path("en.tsv").write_text("went\tgo\nnews\tnews\nteacher\tteach\nwalked\twalked\n", "utf-8")
    first, second = languages.paradigms("sw")[0][0]
    Path("sw.tsv").write_text(f"{first}\t{first}\n{second}\t{second[1:]}\nwatu\ttu\n", "utf-8")
    for name, (lang, options) in MODELS.items():
        Path(f"{lang}.txt").write_text("\n".join(languages.sentences(lang)), "utf-8")
        morphmdl(f"train {lang}.txt -o {FOLDER / name} {options}")
        record(name, lang)


def save_tagger():
    """It sees a word's shape and morphology alone, so its tags follow every feature's hash."""
    spacy.util.fix_random_seed(0)
    nlp = spacy.load(FOLDER / "goldsmith")
    embed = {"@architectures": "spacy_morphmdl.MorphEmbed.v1", "width": 16}
    embed |= {"attrs": ["SHAPE"], "rows": [20], "feature_rows": 100}
    encode = {"@architectures": "spacy.MaxoutWindowEncoder.v2", "width": 16, "depth": 1}
    encode |= {"window_size": 1, "maxout_pieces": 2}
    tok2vec = {"@architectures": "spacy.Tok2Vec.v2", "embed": embed, "encode": encode}
    model = {"@architectures": "spacy.Tagger.v2", "tok2vec": tok2vec}
    nlp.add_pipe("tagger", config={"model": model})
    tags = [("VB", "VBZ", "VBD", "VBG"), ("NN", "NNS")]
    examples = [
        Example.from_dict(nlp.make_doc(form), {"tags": [tag]})
        for lexemes, names in zip(languages.paradigms("en"), tags)
        for forms in lexemes[::2]
        for form, tag in zip(forms, names)
    ]
    optimizer = nlp.initialize(lambda: examples)
    optimizer.learn_rate = 0.01
    for _ in range(30):
        nlp.update(examples, sgd=optimizer, annotates=["morph_mdl"])
    nlp.to_disk(FOLDER / "tagger")
    record("tagger", "en")


def save_g2p():
    def spoken(word):
        for letters, sound in SOUNDS.items():
            word = word.replace(letters, f" {sound} ")
        pieces = word.removesuffix("e").split()
        return " ".join(piece if piece.isupper() else " ".join(piece.upper()) for piece in pieces)

    verbs = [form for forms in languages.paradigms("en")[0] for form in forms]
    entries = [f"{word}\t{spoken(word)}" for word in verbs[::3]]
    entries += ["don't\tD OW1 N T", "берёт\tb e r o t", "학교\th a k k j o", "नमस्ते\tn a m a s t e"]
    Path("words.dict").write_text("\n".join(entries), "utf-8")
    morphmdl(f"g2p train words.dict -o {FOLDER / 'g2p'}")
    record("g2p", "en")


def save_counts_and_docs():
    Path("odd.txt").write_text(" ".join(languages.ODD_WORDS), "utf-8")
    morphmdl(f"count tr.txt odd.txt --lang tr -o {FOLDER / 'turkish.counts'}")
    counts = counts_from_bytes((FOLDER / "turkish.counts").read_bytes(), "counts", "tr")
    pairs = counts.neighbours.tocoo()
    neighbours = sorted(zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist()))
    frequencies = dict(zip(counts.tokens, counts.frequencies.tolist()))
    write("counts", {"tokens": frequencies, "words": counts.words, "neighbours": neighbours})

    docs = [
        spacy.load(FOLDER / name)(" ".join(languages.probes(MODELS[name][0])[:150]))
        for name in ("english", "prefixes", "arabic")
    ]
    spoken = spacy.load(FOLDER / "g2p")("Don't walk, 학교")
    DocBin(docs=[*docs, spoken], store_user_data=True).to_disk(FOLDER / "docs.spacy")
    attributes = [list(map(attributes_of, doc)) for doc in docs]
    write("docs", {"attributes": attributes, "phonemes": [token._.phonemes for token in spoken]})


if __name__ == "__main__":
    assert not ARCHIVE.exists(), "the fixtures are made once"
    with TemporaryDirectory() as scratch:
        os.chdir(scratch)
        FOLDER.mkdir()
        save_morphologies()
        save_tagger()
        save_g2p()
        save_counts_and_docs()
        ours = [sys.modules[name] for name in sys.modules if name.startswith("spacy_morphmdl")]
        assert all(RELEASE in Path(module.__file__).parents for module in ours), "not the release"
        shutil.make_archive(str(ARCHIVE).removesuffix(".tar.xz"), "xztar", FOLDER)

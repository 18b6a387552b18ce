"""Saves what a release makes, with all its answers, for tests/test_releases.py.

`make freeze` runs this under the release itself. Later code never writes the archive again.
"""

import json
import os
import pickle
import shutil
import subprocess
import sys
from importlib.util import find_spec
from math import isfinite
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import languages
import spacy
from answers import ARCHIVE, RELEASES, answers_of, attributes_of, counts_in, plain, terms_of
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_morphmdl import Stemmer

FOLDER = Path("saved")
# Each model's language, its number of sentences, and its options.
MODELS = {
    "english": ("en", 700, "--lang en --collapse --overrides en.tsv"),
    "turkish": ("tr", 1500, "--lang tr"),
    "prefixes": ("sw", 700, "--lang sw --set side=prefix --overrides sw.tsv"),
    "both": ("id", 2000, "--set side=both"),
    "backwards": ("backwards", 700, "--set side=prefix"),
    "clitics": ("fr", 1000, ""),
    "russian": ("ru", 700, "--lang ru"),
    "arabic": ("ar", 700, "--lang ar"),
    "hindi": ("hi", 700, "--lang hi"),
    "hangul": ("ko", 1000, ""),
    "goldsmith": ("en", 700, "--learner goldsmith"),
    "directed": ("ru", 300, "--learner directed"),
    "recursive": ("hi", 300, "--learner recursive"),
    "sequential": ("ar", 300, "--learner sequential"),
    "sed": ("sw", 300, "--learner sed"),
}
TAUGHT_LEMMAS, TAUGHT_MORPHS = ("english", "both", "clitics", "hangul"), ("english", "russian")
SOUNDS = {"ch": "CH", "sh": "SH", "ng": "NG", "oo": "UW1", "ck": "K", "ll": "L", "ce": "S"}
EMBED_V1, EMBED_V2 = "spacy_morphmdl.MorphEmbed.v1", "spacy_morphmdl.MorphEmbed.v2"


def morphmdl(command):
    subprocess.run([sys.executable, "-m", "spacy_morphmdl", "-q", *command.split()], check=True)


def write(name, content):
    text = json.dumps(plain(content), ensure_ascii=False)
    (FOLDER / f"{name}.json").write_text(text, "utf-8")


def record(name, lang, spliced=20):
    words, nlp = languages.probes(lang, spliced), spacy.load(FOLDER / name)
    text = " ".join([*map(str.capitalize, languages.sentences(lang, 10)), *languages.ODD_WORDS])
    priced = []
    if "morph_mdl" in nlp.pipe_names:
        # Infinite bits are a wrong result, which a later release is free to correct.
        explain = nlp.get_pipe("morph_mdl").morphology.explain
        sample = [*languages.ODD_WORDS[:5], *Random(0).sample(words, spliced)]
        priced = [word for word in sample if all(isfinite(cut.bits) for cut in explain(word).cuts)]
    questions = {"words": words, "text": text, "explained": priced[:10], "priced": priced}
    write(name, {"questions": questions, "answers": answers_of(FOLDER / name, questions)})


def save_morphologies():
    Path("en.tsv").write_text("went\tgo\nnews\tnews\nteacher\tteach\nwalked\twalked\n", "utf-8")
    first, second = languages.paradigms("sw")[0][0]
    Path("sw.tsv").write_text(f"{first}\t{first}\n{second}\t{second[1:]}\nwatu\ttu\n", "utf-8")
    for name, (lang, count, options) in MODELS.items():
        Path(f"{lang}.txt").write_text("\n".join(languages.sentences(lang, count)), "utf-8")
        morphmdl(f"train {lang}.txt -o {FOLDER / name} {options}")
        if name in TAUGHT_LEMMAS + TAUGHT_MORPHS:
            teach(name, lang)
        record(name, lang, 10 if "--learner" in options else 100)


def teach(name, lang):
    nlp = spacy.load(FOLDER / name)
    if name in TAUGHT_MORPHS:
        nlp.get_pipe("morph_mdl").teach(languages.morph_labels(lang))
    if name in TAUGHT_LEMMAS:
        labels = list(languages.lemma_labels(lang))
        sentences = (zip(*labels[start : start + 3]) for start in range(0, len(labels), 3))
        docs = [Doc(nlp.vocab, list(words), lemmas=list(lemmas)) for words, lemmas in sentences]
        nlp.add_pipe("lemma_mdl").teach(docs)
    nlp.to_disk(FOLDER / name)


def save_corrected():
    """Since 0.4: a model with answers that keeps another, and one with its own spelling."""
    if not find_spec("spacy_morphmdl.lexicon.answers"):
        return
    pairs = "went go same\nwalk walked apart\nnew news apart\nwon't will same\n"
    Path("pairs.tsv").write_text(pairs, "utf-8")
    Path("lemmas.tsv").write_text("was\tbe\nbe\tbe\ncities\tcity\n", "utf-8")
    Path("more.txt").write_text("\n".join(languages.sentences("en", 1200)), "utf-8")
    morphmdl("train en.txt --lang en -o old")
    answers = "--pairs pairs.tsv --lemmas lemmas.tsv --keep old"
    morphmdl(f"train more.txt {answers} -o {FOLDER / 'answered'}")
    record("answered", "en", 50)
    spelling = "--set accents=ignore --set letters=ç=ch,ğ=,ş=sh"
    morphmdl(f"train tr.txt --lang tr {spelling} -o {FOLDER / 'respelled'}")
    record("respelled", "tr", 50)


def slot_tags(lang):
    """A tag for each form of each class."""
    classes = languages.paradigms(lang)
    return [[f"{n}.{slot}" for slot in range(len(each[0]))] for n, each in enumerate(classes)]


def add_tagger(nlp, lang, tags, architecture=EMBED_V1, **settings):
    """It sees a word's shape and morphology alone, so its tags follow every feature's hash."""
    spacy.util.fix_random_seed(0)
    embed = {"@architectures": architecture, "width": 16, **settings}
    embed |= {"attrs": ["SHAPE"], "rows": [20], "feature_rows": 100}
    encode = {"@architectures": "spacy.MaxoutWindowEncoder.v2", "width": 16, "depth": 1}
    encode |= {"window_size": 1, "maxout_pieces": 2}
    tok2vec = {"@architectures": "spacy.Tok2Vec.v2", "embed": embed, "encode": encode}
    model = {"@architectures": "spacy.Tagger.v2", "tok2vec": tok2vec}
    nlp.add_pipe("tagger", config={"model": model})
    examples = [
        Example.from_dict(nlp.make_doc(form), {"tags": [tag]})
        for lexemes, names in zip(languages.paradigms(lang), tags)
        for forms in lexemes[::2]
        for form, tag in zip(forms, names)
    ]
    optimizer = nlp.initialize(lambda: examples)
    optimizer.learn_rate = 0.01
    for _ in range(30):
        nlp.update(examples, sgd=optimizer, annotates=["morph_mdl"])


def save_taggers():
    nlp = spacy.load(FOLDER / "goldsmith")
    add_tagger(nlp, "en", [("VB", "VBZ", "VBD", "VBG"), ("NN", "NNS")])
    nlp.to_disk(FOLDER / "tagger")
    record("tagger", "en")
    # spaCy's registry cannot tell, since it also lists what the installed version has.
    if find_spec("spacy_morphmdl.pipeline.embed2"):
        # The layer carries its morphology, so the pipeline has no morph_mdl.
        nlp = spacy.blank("xx")
        add_tagger(nlp, "id", slot_tags("id"), EMBED_V2, morphology=str(FOLDER / "both"))
        nlp.to_disk(FOLDER / "tagger2")
        record("tagger2", "id")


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


def save_counts():
    Path("odd.txt").write_text(" ".join(languages.ODD_WORDS), "utf-8")
    morphmdl(f"count tr.txt odd.txt --lang tr -o {FOLDER / 'turkish.counts'}")
    morphmdl(f"train {FOLDER / 'turkish.counts'} --lang tr -o counted")
    words = spacy.load("counted").get_pipe("morph_mdl").morphology.counts
    write("counts", {**counts_in(FOLDER / "turkish.counts"), "words": dict(words)})


def save_docs():
    docs = [
        spacy.load(FOLDER / name)(" ".join(languages.probes(MODELS[name][0])[:150]))
        for name in ("english", "both", "arabic", "hangul")
    ]
    docs[0][1]._.stem = "assigned"
    docs += [Doc.from_docs([docs[0], docs[0]]), docs[1][90:110].as_doc(copy_user_data=True)]
    spoken = spacy.load(FOLDER / "g2p")("Don't walk, 학교")
    DocBin(docs=[*docs, spoken], store_user_data=True).to_disk(FOLDER / "docs.spacy")
    attributes = [list(map(attributes_of, doc)) for doc in docs]
    write("docs", {"attributes": attributes, "phonemes": [token._.phonemes for token in spoken]})


def save_stemmer():
    stemmer = Stemmer.load(FOLDER / "both")
    stemmer.maxCacheSize = 500
    (FOLDER / "stemmer.pickle").write_bytes(pickle.dumps(stemmer))
    write("stemmer", terms_of(stemmer, languages.probes("id", 50)[::5]))


def freeze(archive, *steps):
    """Run the `steps` in a scratch folder, and pack what they save in FOLDER."""
    if archive.exists():
        print(f"{archive} is kept as it is, since a fixture is never made again.")
        return
    with TemporaryDirectory() as scratch:
        os.chdir(scratch)
        FOLDER.mkdir()
        for step in steps:
            step()
        shutil.make_archive(str(archive).removesuffix(".tar.xz"), "xztar", FOLDER)


def main(release):
    models = save_morphologies, save_corrected, save_taggers, save_g2p
    freeze(RELEASES / release / ARCHIVE, *models, save_counts, save_docs, save_stemmer)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Builds and trains the small pipelines in which both MorphEmbed layers are tested."""

import spacy
from spacy.training import Example
from thinc.api import fix_random_seed

from tests import planted

WIDTH = 16
# Bare stems look alike, so only the morphology tells the unseen ones apart.
LABELS = dict.fromkeys(planted.NOUNS, "NOUN") | dict.fromkeys(planted.VERBS, "VERB")
SEEN = planted.NOUNS[:10] + planted.VERBS[:10]
# A component, the attribute that it labels, and whether it listens to a tok2vec.
COMPONENTS = [
    ("tagger", "tag_", True),
    ("morphologizer", "pos_", False),
    ("parser", "dep_", True),
    ("ner", "ent_type_", False),
]


def morph_pipeline(**config):
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("morph_mdl", config=planted.GOLD_CONFIG | config)
    component.fit_counts(planted.word_counts())
    return nlp


def add_network(nlp, version, factory, listener, **embed):
    """Add a component that embeds with this version of the layer, and these settings."""
    fix_random_seed(0)
    small = {"width": WIDTH, "attrs": ["SHAPE"], "rows": [50], "feature_rows": 200}
    model = {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": {"@architectures": f"spacy_morphmdl.MorphEmbed.{version}", **small, **embed},
        "encode": {
            "@architectures": "spacy.MaxoutWindowEncoder.v2",
            "width": WIDTH,
            "depth": 1,
            "window_size": 1,
            "maxout_pieces": 2,
        },
    }
    if listener:
        nlp.add_pipe("tok2vec", config={"model": model})
        model = {"@architectures": "spacy.Tok2VecListener.v1", "width": WIDTH}
    default = nlp.get_factory_meta(factory).default_config["model"]
    settings = {"min_action_freq": 1} if factory == "parser" else {}
    nlp.add_pipe(factory, config={"model": {**default, "tok2vec": model}, **settings})
    return nlp


def examples(nlp):
    for word in SEEN:
        label = LABELS[word]
        gold = {"tags": [label, "X"], "pos": [label, "X"], "entities": [f"U-{label}", "O"]}
        gold |= {"heads": [1, 1], "deps": [label, "ROOT"]}
        gold |= {"cats": {name: float(name == label) for name in ("NOUN", "VERB")}}
        yield Example.from_dict(nlp.make_doc(f"{word} ."), gold)


def train(nlp, steps=20, annotates=("morph_mdl",)):
    optimizer = nlp.initialize(lambda: examples(nlp))
    optimizer.learn_rate = 0.01
    batch = list(examples(nlp))
    for _ in range(steps):
        nlp.update(batch, sgd=optimizer, annotates=list(annotates))
    return nlp


def predictions(nlp, attribute="tag_"):
    docs = nlp.pipe(f"{word} ." for word in LABELS)
    return {doc[0].text: getattr(doc[0], attribute) for doc in docs}

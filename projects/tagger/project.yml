title: "A tagger with and without learned morphology"
description: >-
  Converts a Universal Dependencies treebank, learns a morphology from raw text or a word list,
  trains a plain tagger and one with MorphEmbed, and prints their accuracies side by side.

vars:
  # Use xx for a language that spaCy lacks.
  lang: "fi"
  # A folder with *train.conllu, *dev.conllu and *test.conllu, which may be compressed.
  treebank: "assets/treebank"
  # What the morphology is learned from: by default, the words of train and dev without their tags.
  text: "corpus/text.spacy"
  learner: "paradigm"
  # Or "collapse", which needs running text.
  collapse: "no-collapse"
  # Drawn from dev to train on. With 0, the whole train set is used, and needs more steps.
  sentences: 500
  steps: 150
  seed: 0

directories: ["assets", "corpus", "training"]

# Finnish-TDT (CC BY-SA 4.0), annotated by its Universal Dependencies contributors.
assets:
  - dest: "assets/treebank/train.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Finnish-TDT/r2.14/fi_tdt-ud-train.conllu"
  - dest: "assets/treebank/dev.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Finnish-TDT/r2.14/fi_tdt-ud-dev.conllu"
  - dest: "assets/treebank/test.conllu"
    url: "https://raw.githubusercontent.com/UniversalDependencies/UD_Finnish-TDT/r2.14/fi_tdt-ud-test.conllu"

workflows:
  all: [convert, learn, train-plain, train-morph, compare]

commands:
  - name: convert
    help: "Convert the treebank, and draw the training sentences"
    script:
      - >-
        python scripts/convert.py "${vars.treebank}" corpus
        --sentences ${vars.sentences} --seed ${vars.seed}
    deps: ["${vars.treebank}", "scripts/convert.py"]
    outputs: ["corpus"]

  - name: learn
    help: "Learn the morphology from raw text or a word list"
    script:
      - >-
        python -m spacy_morphmdl train "${vars.text}" -o training/morphology
        --lang ${vars.lang} --learner ${vars.learner} --${vars.collapse}
    deps: ["${vars.text}"]
    outputs: ["training/morphology"]

  - name: train-plain
    help: "Train a tagger on spaCy's own features"
    script:
      - >-
        python -m spacy train configs/plain.cfg -o training/plain
        --paths.train corpus/train.spacy --paths.dev corpus/dev.spacy
        --nlp.lang ${vars.lang} --system.seed ${vars.seed}
        --training.optimizer.learn_rate.total_steps ${vars.steps}
    deps: ["configs/plain.cfg", "corpus"]
    outputs: ["training/plain/model-best"]

  - name: train-morph
    help: "Train the same tagger with the morphology's features too"
    script:
      - >-
        python -m spacy train configs/morph.cfg -o training/morph
        --paths.train corpus/train.spacy --paths.dev corpus/dev.spacy
        --paths.morphology training/morphology
        --nlp.lang ${vars.lang} --system.seed ${vars.seed}
        --training.optimizer.learn_rate.total_steps ${vars.steps}
    deps: ["configs/morph.cfg", "corpus", "training/morphology"]
    outputs: ["training/morph/model-best"]

  - name: compare
    help: "Score both taggers on the test set, for all words and for unseen ones"
    script:
      - python scripts/compare.py training/plain/model-best training/morph/model-best corpus
    deps: ["training/plain/model-best", "training/morph/model-best", "corpus"]
    no_skip: true

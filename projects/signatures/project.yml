title: "Signatures from raw text"
description: >-
  Learns a morphology from a corpus, shows it, and packages it as a spaCy pipeline.
  The default corpus is Brown, which the `demo` extra of spacy-morphmdl installs.

# To change one: spacy project run train . --vars.corpus my.txt --vars.lang fi
vars:
  # A file or folder in any format that `morphmdl train` reads, or --demo for Brown.
  corpus: "--demo"
  lang: "en"
  learner: "paradigm"
  # The words that `inspect` analyses, one a line.
  sample: "sample.txt"
  name: "morphology"
  version: "0.1.0"

directories: ["training", "packages"]

workflows:
  all: [train, inspect, package]

commands:
  - name: train
    help: "Learn the morphology, and save a pipeline as training/model."
    script:
      - "python -m spacy_morphmdl train '${vars.corpus}' --output training/model --lang ${vars.lang} --learner ${vars.learner}"
    outputs: [training/model]
    # The default corpus has no path to list under deps, so spaCy could not tell that one changed.
    no_skip: true

  - name: inspect
    help: "Show the top signatures, and the stems and morphs of some sample words."
    script:
      - "python -m spacy_morphmdl signatures training/model --top 15"
      - "python -m spacy_morphmdl analyze training/model '${vars.sample}' --words"
    deps: [training/model]

  - name: package
    help: "Build a source package of the pipeline, for pip to install, under packages/."
    script:
      - "python -m spacy package training/model packages --name ${vars.name} --version ${vars.version} --force"
    deps: [training/model]

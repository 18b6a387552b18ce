title: Benchmarks of spacy-morphmdl
description: >-
  Runs the learners beside Snowball, Morfessor and Linguistica 5 on a folder of tasks, and writes
  tables of quality and speed to results/. The peers need the `bench` extra.
  docs/benchmarks.md describes the folder of tasks.

vars:
  # Holds KIND/LANG/gold.tsv and KIND/LANG/train.*. A relative path starts at this project.
  tasks: tasks
  # "all", or names with commas between: paradigm, goldsmith, recursive, sequential, directed, sed,
  # snowball, morfessor, linguistica, first-five, unchanged.
  systems: all
  # What `speed` times, on which text file ("brown" is the Brown corpus), in which language.
  speed_systems: all
  corpus: brown
  lang: en
  docs: ../../docs

directories: [cache, results]

workflows:
  all: [quality, languages, speed, search, stemming]
  refresh: [quality, languages, speed, search, stemming, publish]
  papers: [departures, goldsmith, coherence, collapse, morphs, directed, sed, g2p]

# No command lists outputs, so spaCy skips none. `quality` keeps a finer cache of its own.
commands:
  - name: quality
    help: Run the systems on the tasks, where their data or code has changed, and write the tables
    script:
      - python scripts/quality.py "${vars.tasks}" --systems "${vars.systems}"

  - name: languages
    help: Score stems in nine more languages, on data from the `bench` extra
    script:
      - python scripts/languages.py

  - name: ablation
    help: Take each stage and each kind of evidence out of the default learner, and vary its seed
    script:
      - python scripts/ablation.py "${vars.tasks}"

  - name: speed
    help: Time learning against Morfessor, and annotation against the tokenizer
    script:
      - python scripts/speed.py --corpus "${vars.corpus}" --lang ${vars.lang} --systems "${vars.speed_systems}"

  - name: search
    help: Score stems and index terms by BM25 on the search tasks
    script:
      - python scripts/search.py "${vars.tasks}"

  - name: stemming
    help: Time the Stemmer against PyStemmer, and its cold start against importing spaCy
    script:
      - python scripts/stemming.py

  - name: scale
    help: Measure time and memory at ten times the words, and the speed of counting
    script:
      - python scripts/scale.py

  - name: departures
    help: Score each paper's learner as its paper has it, beside our default for it
    script:
      - python scripts/departures.py "${vars.tasks}"

  - name: goldsmith
    help: Repeat Goldsmith's signatures of Tom Sawyer and his accuracy, and compare the pointer codes
    script:
      - python scripts/goldsmith.py "${vars.tasks}"

  - name: coherence
    help: Check coherence against the treebanks' tags, and repeat Belkin and Goldsmith's Figure 5
    script:
      - python scripts/coherence.py "${vars.tasks}"

  - name: collapse
    help: Repeat Hu et al.'s tables of signature collapse on the English treebank
    script:
      - python scripts/collapse.py "${vars.tasks}/treebanks/en"

  - name: morphs
    help: Repeat Creutz and Lagus's Table 2 on the treebanks
    script:
      - python scripts/morphs.py "${vars.tasks}"

  - name: directed
    help: Repeat Snover et al.'s stem relations on the commonest Polish and English words
    script:
      - python scripts/directed.py "${vars.tasks}"

  - name: sed
    help: Repeat Hu et al.'s templates on Swahili, and their Table 2 on Zulu
    script:
      - python scripts/sed.py "${vars.tasks}"

  - name: g2p
    help: Repeat Reddy and Goldsmith's Table 2 on CMUdict
    script:
      - python scripts/g2p.py

  - name: teaching
    help: Measure what a few labels teach, of lemmas and of morphs. spaCy's baseline is cached
    script:
      - python scripts/lemmas.py "${vars.tasks}" --picture "${vars.docs}/lemmas.svg"
      - python scripts/taught_morphs.py "${vars.tasks}"

  - name: publish
    help: Paste the tables of every project's results/ into the docs
    script:
      - python scripts/publish.py "${vars.docs}"

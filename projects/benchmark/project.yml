title: Benchmarks of spacy-morphmdl
description: >-
  Runs the learners beside Snowball, Morfessor and Linguistica 5 on a folder of tasks, and writes
  tables of quality, time and peak memory to results/. The peers need the `bench` extra.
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
  all: [quality, speed]
  refresh: [quality, speed, publish]

# No command lists outputs, so spaCy skips none. `quality` keeps a finer cache of its own.
commands:
  - name: quality
    help: Run the systems on the tasks, where their data or code has changed, and write the tables
    script:
      - python scripts/quality.py "${vars.tasks}" --systems "${vars.systems}"

  - name: speed
    help: Time learning against Morfessor, and annotation against the tokenizer
    script:
      - python scripts/speed.py --corpus "${vars.corpus}" --lang ${vars.lang} --systems "${vars.speed_systems}"

  - name: publish
    help: Paste the tables of results/ into the docs
    script:
      - python scripts/publish.py "${vars.docs}"

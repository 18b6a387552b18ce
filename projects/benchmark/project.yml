title: Benchmarks of spacy-morphmdl
description: >-
  Runs the learners beside Snowball, Morfessor and Linguistica 5 on a folder of tasks, and writes
  tables of quality and speed to results/. The peers need the `bench` extra.
  docs/benchmarks/data.md describes the folder of tasks.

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
  # Where the assets come from.
  ud: https://github.com/UniversalDependencies
  ud_release: r2.17
  counts: https://raw.githubusercontent.com/hermitdave/FrequencyWords/master/content/2018
  # A Git asset takes a branch or a tag, but no commit. These URLs end in the commit instead.
  parama: https://raw.githubusercontent.com/xuhongzhi/ParaMA/427ae97
  ukwabelana: https://raw.githubusercontent.com/NWU-MuST/bristol-mt-morphology/c8619e0
  morphagram: https://raw.githubusercontent.com/rnd2110/MorphAGram/f1fe95a
  generalizability: https://raw.githubusercontent.com/zoeyliu18/crosslinguistic_generalizability/30e69a4
  sigmorphon: https://raw.githubusercontent.com/sigmorphon/2021Task2/aeba4d8

directories: [assets/stems, assets/world, assets/counts, cache, results]

workflows:
  refit: [fit, quality]
  all: [quality, affixes, languages, speed, search, stemming]
  refresh: [quality, affixes, languages, ablation, speed, search, engines, compounds, stemming, answers, publish]
  searching: [search, engines, compounds, stemming, publish]
  papers: [departures, goldsmith, coherence, collapse, morphs, directed, sed, g2p]

# No command lists outputs, so spaCy skips none. `quality` keeps a finer cache of its own.
commands:
  - name: tasks
    help: Make the tasks that `fit` and `quality` need from what `spacy project assets` has fetched
    script:
      - python scripts/make_tasks.py assets "${vars.tasks}"

  - name: fit
    help: Fit every weight that ships in the package, and those that leave out each fold of languages
    script:
      - python scripts/fit.py "${vars.tasks}"

  - name: quality
    help: Run the systems on the tasks, where their data or code has changed, and write the tables
    script:
      - python scripts/quality.py "${vars.tasks}" --systems "${vars.systems}"

  - name: affixes
    help: Score the edges between stem and affix against gold cuts, and the demo's suffixes by tag
    script:
      - python scripts/affixes.py "${vars.tasks}"

  - name: languages
    help: Score stems in nine more languages, on data from the `bench` extra
    script:
      - python scripts/languages.py

  - name: ablation
    help: Run the default learner with one part taken out, or one setting changed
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

  - name: engines
    help: Score the exports against Snowball in Lucene, which needs liblucene8-java and a JDK
    script:
      - python scripts/engines.py "${vars.tasks}"

  - name: compounds
    help: Score the parts of compounds among the index terms, and count the simple words that are split
    script:
      - python scripts/compounds.py "${vars.tasks}"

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
    help: Measure what a few labels teach, of lemmas and of morphs. spaCy's scores are recorded
    script:
      - python scripts/lemmas.py "${vars.tasks}" --picture "${vars.docs}/benchmarks/lemmas.svg"
      - python scripts/taught_morphs.py "${vars.tasks}"

  - name: answers
    help: Measure what answers, lemma labels and a kept model do to the stems.
    script:
      - python scripts/answers.py "${vars.tasks}"

  - name: publish
    help: Paste the tables of every project's results/ into the docs
    script:
      - python scripts/publish.py "${vars.docs}"

# docs/benchmarks/data.md gives the credit and the licence of each source. Some are not for
# commercial use.
assets:
  - {dest: assets/stems/ar, git: {repo: "${vars.ud}/UD_Arabic-PUD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/el, git: {repo: "${vars.ud}/UD_Greek-GDT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/en, git: {repo: "${vars.ud}/UD_English-EWT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/fa, git: {repo: "${vars.ud}/UD_Persian-Seraji", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/fi, git: {repo: "${vars.ud}/UD_Finnish-TDT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/fr, git: {repo: "${vars.ud}/UD_French-GSD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/ga, git: {repo: "${vars.ud}/UD_Irish-IDT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/id, git: {repo: "${vars.ud}/UD_Indonesian-GSD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/ko, git: {repo: "${vars.ud}/UD_Korean-GSD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/pl, git: {repo: "${vars.ud}/UD_Polish-PDB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/se, git: {repo: "${vars.ud}/UD_North_Sami-Giella", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/ta, git: {repo: "${vars.ud}/UD_Tamil-TTB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/tr, git: {repo: "${vars.ud}/UD_Turkish-IMST", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/stems/wo, git: {repo: "${vars.ud}/UD_Wolof-WTB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ab, git: {repo: "${vars.ud}/UD_Abkhaz-AbNC", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/af, git: {repo: "${vars.ud}/UD_Afrikaans-AfriBooms", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/akk, git: {repo: "${vars.ud}/UD_Akkadian-RIAO", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/azz, git: {repo: "${vars.ud}/UD_Highland_Puebla_Nahuatl-ITML", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/be, git: {repo: "${vars.ud}/UD_Belarusian-HSE", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/br, git: {repo: "${vars.ud}/UD_Breton-KEB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/bxr, git: {repo: "${vars.ud}/UD_Buryat-BDT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/cop, git: {repo: "${vars.ud}/UD_Coptic-Scriptorium", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/es, git: {repo: "${vars.ud}/UD_Spanish-GSD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/fo, git: {repo: "${vars.ud}/UD_Faroese-OFT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/gub, git: {repo: "${vars.ud}/UD_Guajajara-TuDeT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/gv, git: {repo: "${vars.ud}/UD_Manx-Cadhan", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ha, git: {repo: "${vars.ud}/UD_Hausa-SouthernAutogramm", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/hi, git: {repo: "${vars.ud}/UD_Hindi-PUD", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/hsb, git: {repo: "${vars.ud}/UD_Upper_Sorbian-UFAL", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ht, git: {repo: "${vars.ud}/UD_Haitian_Creole-Adolphe", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/jv, git: {repo: "${vars.ud}/UD_Javanese-CSUI", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ka, git: {repo: "${vars.ud}/UD_Georgian-GNC", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/kmr, git: {repo: "${vars.ud}/UD_Northern_Kurdish-Kurmanji", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/lv, git: {repo: "${vars.ud}/UD_Latvian-LVTB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/mr, git: {repo: "${vars.ud}/UD_Marathi-UFAL", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/myv, git: {repo: "${vars.ud}/UD_Erzya-JR", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/nds, git: {repo: "${vars.ud}/UD_Low_Saxon-LSDC", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/nl, git: {repo: "${vars.ud}/UD_Dutch-Alpino", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/no, git: {repo: "${vars.ud}/UD_Norwegian-Bokmaal", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ota, git: {repo: "${vars.ud}/UD_Ottoman_Turkish-DUDU", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ps, git: {repo: "${vars.ud}/UD_Pashto-Sikaram", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/ro, git: {repo: "${vars.ud}/UD_Romanian-RRT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/sa, git: {repo: "${vars.ud}/UD_Sanskrit-Vedic", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/scn, git: {repo: "${vars.ud}/UD_Sicilian-STB", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/sl, git: {repo: "${vars.ud}/UD_Slovenian-SSJ", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/sv, git: {repo: "${vars.ud}/UD_Swedish-Talbanken", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/world/uz, git: {repo: "${vars.ud}/UD_Uzbek-UT", branch: "${vars.ud_release}", path: ""}}
  - {dest: assets/counts/ar.txt, url: "${vars.counts}/ar/ar_50k.txt"}
  - {dest: assets/counts/el.txt, url: "${vars.counts}/el/el_50k.txt"}
  - {dest: assets/counts/en.txt, url: "${vars.counts}/en/en_50k.txt"}
  - {dest: assets/counts/es.txt, url: "${vars.counts}/es/es_50k.txt"}
  - {dest: assets/counts/fa.txt, url: "${vars.counts}/fa/fa_50k.txt"}
  - {dest: assets/counts/fi.txt, url: "${vars.counts}/fi/fi_50k.txt"}
  - {dest: assets/counts/fr.txt, url: "${vars.counts}/fr/fr_50k.txt"}
  - {dest: assets/counts/id.txt, url: "${vars.counts}/id/id_50k.txt"}
  - {dest: assets/counts/ka.txt, url: "${vars.counts}/ka/ka_50k.txt"}
  - {dest: assets/counts/ko.txt, url: "${vars.counts}/ko/ko_50k.txt"}
  - {dest: assets/counts/lv.txt, url: "${vars.counts}/lv/lv_50k.txt"}
  - {dest: assets/counts/nl.txt, url: "${vars.counts}/nl/nl_50k.txt"}
  - {dest: assets/counts/no.txt, url: "${vars.counts}/no/no_50k.txt"}
  - {dest: assets/counts/pl.txt, url: "${vars.counts}/pl/pl_50k.txt"}
  - {dest: assets/counts/ro.txt, url: "${vars.counts}/ro/ro_50k.txt"}
  - {dest: assets/counts/sl.txt, url: "${vars.counts}/sl/sl_50k.txt"}
  - {dest: assets/counts/sv.txt, url: "${vars.counts}/sv/sv_50k.txt"}
  - {dest: assets/counts/ta.txt, url: "${vars.counts}/ta/ta_full.txt"}
  - {dest: assets/counts/tr.txt, url: "${vars.counts}/tr/tr_50k.txt"}
  - {dest: assets/boundaries/en/gold.txt, url: "${vars.parama}/data/mit/gold.eng.txt", checksum: "210a73f21195f75da98887222e09f482"}
  - {dest: assets/boundaries/fi/gold.txt, url: "${vars.parama}/data/mit/gold.fin.txt", checksum: "8255601d4e8f18070c2bc606f53f1ff3"}
  - {dest: assets/boundaries/id/trn.txt, url: "${vars.generalizability}/resources/supplement/seg/ind/trn", checksum: "c3ecb3e6574f784121c0dbec4d3bcd29"}
  - {dest: assets/boundaries/id/tst.txt, url: "${vars.generalizability}/resources/supplement/seg/ind/tst", checksum: "26c9d8adc61e69af2ff0c21c133014b9"}
  - {dest: assets/boundaries/ka/gold.txt, url: "${vars.morphagram}/data/georgian/data/georgian.dev.gold", checksum: "6d8c6194f5b6aa48f29c751adbd3673b"}
  - {dest: assets/boundaries/ka/words.txt, url: "${vars.morphagram}/data/georgian/data/georgian.traindev", checksum: "9fcb37ab459382a026a0399c9e6e000b"}
  - {dest: assets/boundaries/nah/gold.txt, url: "${vars.generalizability}/resources/nahuatl_tgt", checksum: "9f53ae8a9065e6ace44c4b5a9eb4ec47"}
  - {dest: assets/boundaries/tr/gold.txt, url: "${vars.parama}/data/mit/gold.tur.txt", checksum: "2730374e4afff39f9f4830aff295ec4d"}
  - {dest: assets/boundaries/zu/gold.txt, url: "${vars.ukwabelana}/2010.07.17.WordListSegmented.txt", checksum: "9c54f59a355ae8663a81d4ba27dedcd5"}
  - {dest: assets/boundaries/zu/text.txt, url: "${vars.ukwabelana}/2010.07.17.ZuluSentencesUntagged.txt", checksum: "5001f5a496ca3eeb8c834cbff9380e17"}
  - {dest: assets/paradigms/en/gold.txt, url: "${vars.sigmorphon}/data/test_langs/English.gold", checksum: "9ba530803046615126cc054db902e287"}
  - {dest: assets/paradigms/en/bible.txt, url: "${vars.sigmorphon}/data/test_langs/English.bible.txt", checksum: "5237258fce2cc700e430cd4e2400fd18"}
  - {dest: assets/paradigms/es/gold.txt, url: "${vars.sigmorphon}/data/test_langs/Spanish.gold", checksum: "38a487feb7ceb05c45ee2b5fd8304dd8"}
  - {dest: assets/paradigms/es/bible.txt, url: "${vars.sigmorphon}/data/test_langs/Spanish.bible.txt", checksum: "da5c12c37a246fbc9615834062bfa76b"}
  - {dest: assets/paradigms/kn/gold.txt, url: "${vars.sigmorphon}/data/test_langs/Kannada.gold", checksum: "3997237f45b6114c665d289d15d36b03"}
  - {dest: assets/paradigms/kn/bible.txt, url: "${vars.sigmorphon}/data/test_langs/Kannada.bible.txt", checksum: "26ae59b58dd1db76ea0dec9ef917e1b9"}
  - {dest: assets/paradigms/tr/gold.txt, url: "${vars.sigmorphon}/data/test_langs/Turkish.gold", checksum: "1aca74b538b7e3a81f8824631a57b00f"}
  - {dest: assets/paradigms/tr/bible.txt, url: "${vars.sigmorphon}/data/test_langs/Turkish.bible.txt", checksum: "53d233832a65da031ab4a0cf5ce2906a"}

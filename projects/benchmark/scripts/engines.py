"""Score the exports in Lucene, under the manual's analyzer and Lucene's own BM25."""

import re
import tempfile
from pathlib import Path

import lucene
import numpy as np
from common import markdown_table, run_script, write_result
from search import Search, load_searches, mean_rank, rank_rows, train

from spacy_morphmdl import Morphology
from spacy_morphmdl.search.dictionaries import ENGINES, dictionary
from spacy_morphmdl.search.hunspell import write_hunspell

SYSTEMS = ("Unchanged", "Snowball", "Word list", "Word list and rules")
_SNOWBALL = '<filter class="solr.SnowballPorterFilterFactory" language="{}"/>'.format
# Lucene 8.7 lacks Snowball's Indonesian, so its own filter for the language stands in.
SNOWBALL = {
    "ar": _SNOWBALL("Arabic"),
    "de": _SNOWBALL("German"),
    "en": _SNOWBALL("English"),
    "fi": _SNOWBALL("Finnish"),
    "id": '<filter class="solr.IndonesianStemFilterFactory"/>',
    "ru": _SNOWBALL("Russian"),
    "tr": _SNOWBALL("Turkish"),
}
_LIST = re.compile(r"<filter[^>]*StemmerOverride[^>]*>")
_RULES = re.compile(r"<filter[^>]*HunspellStem[^>]*>")


def main(tasks: Path) -> None:
    """Run TASKS/search/LANG, with its passages as the vocabulary of the exports."""
    lucene.class_path()
    ranks = {lang: run_task(search, train(counts)) for lang, search, counts in load_searches(tasks)}
    write_result("engines", markdown_table(["Task", *SYSTEMS], rank_rows(ranks, SYSTEMS)))


def run_task(search: Search, morphology: Morphology) -> dict[str, float]:
    stems = dictionary(morphology, search.passages)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "stems.txt").write_text("\n".join(ENGINES["solr"](stems)), "utf-8")
        write_hunspell(morphology, stems, folder / "stems")
        chains = analyzers(morphology.lang)
        return {system: rank_in_lucene(search, folder, chains[system]) for system in chains}


def analyzers(lang: str) -> dict[str, str]:
    """The manual's analyzer, and the same with other steps in place of its last two."""
    whole = lucene.solr_recipe()
    if lang == "tr":
        whole = whole.replace("solr.LowerCase", "solr.TurkishLowerCase")
    listed = _RULES.sub("", whole)
    chains = {"Unchanged": _LIST.sub("", listed), "Word list": listed, "Word list and rules": whole}
    if lang in SNOWBALL:
        chains["Snowball"] = _LIST.sub(SNOWBALL[lang], listed)
    return chains


def rank_in_lucene(search: Search, folder: Path, analyzer: str) -> float:
    scores = np.zeros((len(search.questions), len(search.passages)))
    for row, hits in zip(scores, lucene.find(folder, analyzer, search.passages, search.questions)):
        row[[*hits]] = [*hits.values()]
    return mean_rank(scores, search)


if __name__ == "__main__":
    run_script(main)

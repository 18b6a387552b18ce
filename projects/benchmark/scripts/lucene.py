"""Searches in Lucene, by an analyzer of Solr's. It needs Debian's liblucene8-java and a JDK."""

import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from common import PROJECT

from spacy_morphmdl.errors import MorphError

MANUAL = PROJECT.parents[1] / "docs" / "engines.md"
JARS = Path("/usr/share/java")
# A run is too brief to repay the optimizing compiler, which would triple its time.
JAVA = ("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")


def solr_recipe() -> str:
    """The analyzer that the manual prints."""
    return re.findall(r"```xml\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[0]


def class_path() -> str:
    jars = [[*JARS.glob(f"lucene-{part}-8*.jar")] for part in ("core", "analyzers-common")]
    if not (all(jars) and shutil.which("javac")):
        raise MorphError("Lucene 8 is missing. Run: apt install liblucene8-java default-jdk")
    return os.pathsep.join(str(max(found)) for found in jars)


def find(
    folder: Path, analyzer: str, texts: Iterable[str], queries: Iterable[str], every: bool = False
) -> list[dict[int, float]]:
    """Each query's best texts, with their scores. `every`: a text needs all of the query's words.

    The analyzer's files are in `folder`.
    """
    (folder / "analyzer.xml").write_text(analyzer, "utf-8")
    for name, lines in {"texts": texts, "queries": queries}.items():
        (folder / f"{name}.txt").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    program = Path(__file__).with_name("Search.java")
    command = [*JAVA, "-cp", class_path(), program, folder, "MUST" if every else "SHOULD"]
    return [dict(json.loads(line)) for line in subprocess.check_output(command).splitlines()]

"""The exports in the engines themselves. Needs Debian's postgresql, liblucene8-java and a JDK."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from spacy_morphmdl.search.dictionaries import ENGINES, dictionary
from tests.search.languages import LANGUAGES, morphology_of

pytestmark = pytest.mark.engines

HERE = Path(__file__).parent
FAMILIES = [forms.split() for _, _, forms in LANGUAGES.values()]
TEXTS = [form for family in FAMILIES for form in family]
# Each form finds those of its own family, and no others.
EXPECTED = [[*map(TEXTS.index, family)] for family in FAMILIES for _ in family]


def export(engine, path):
    stems = {}
    for lang, (_, text, _) in LANGUAGES.items():
        stems |= dictionary(morphology_of(lang), [text])
    path.write_text("".join(f"{line}\n" for line in ENGINES[engine](stems)), "utf-8")


def newest(folder, pattern):
    found = sorted(Path(folder).glob(pattern))
    assert found, f"There is no {folder}/{pattern}. Install the packages that .ci/run names."
    return found[-1]


@pytest.mark.parametrize("engine", ["elasticsearch", "solr"])
def test_lucene_finds_each_form_by_the_others(engine, tmp_path):
    export(engine, tmp_path / "stems.txt")
    (tmp_path / "texts.txt").write_text("\n".join(TEXTS), "utf-8")
    jars = [newest("/usr/share/java", f"lucene-{part}-8*.jar") for part in ("core", "*-common")]
    command = ["java", "-cp", os.pathsep.join(map(str, jars)), HERE / "Find.java", engine, tmp_path]
    assert [*map(json.loads, subprocess.check_output(command).splitlines())] == EXPECTED


@pytest.fixture
def postgres():
    """A server with no port, and its own copy of the folder that dictionaries must be in."""
    installed = newest("/usr/lib/postgresql", "*/bin/postgres").parents[1]
    share = Path("/usr/share/postgresql", installed.name)
    # PostgreSQL refuses to run as root, and pytest's folders are closed to others.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        # It finds its other folders by their place beside its own.
        home, own_share = (root / path.relative_to("/") for path in (installed, share))
        shutil.copytree(installed / "bin", home / "bin")
        (home / "lib").symlink_to(installed / "lib")
        shutil.copytree(share, own_share, ignore=shutil.ignore_patterns("man"), symlinks=True)
        if user:
            shutil.chown(root, user)

        def run(program, *arguments, stdin=""):
            command = [home / "bin" / program, *arguments]
            return subprocess.check_output(
                command, input=stdin, encoding="utf-8", user=user, cwd=root, env={}
            )

        def query(sql):
            return run("psql", "-XqAt", "-vON_ERROR_STOP=1", "-h", root, "postgres", stdin=sql)

        run("initdb", "-D", "data", "--no-sync", "--encoding=UTF8", "--locale=C.UTF-8", "-Atrust")
        run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", f"-k {root} -h ''")
        try:
            yield own_share, query
        finally:
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate")


def test_postgres_finds_each_form_by_the_others_with_the_manuals_sql(postgres):
    share, query = postgres
    export("postgres", share / "tsearch_data" / "stems.syn")
    manual = (HERE.parents[1] / "docs" / "search.md").read_text("utf-8")
    query(*re.findall(r"```sql\n(.*?)```", manual, re.DOTALL))
    rows = ", ".join(f"({number}, '{text}')" for number, text in enumerate(TEXTS))
    found = query(f"""
        CREATE TABLE texts (number, text) AS VALUES {rows};
        CREATE INDEX ON texts USING gin (to_tsvector('stemmed', text));
        SELECT json_agg(hit.number ORDER BY hit.number) FROM texts asked JOIN texts hit
          ON to_tsvector('stemmed', hit.text) @@ plainto_tsquery('stemmed', asked.text)
          GROUP BY asked.number ORDER BY asked.number;
    """)
    assert [*map(json.loads, found.splitlines())] == EXPECTED

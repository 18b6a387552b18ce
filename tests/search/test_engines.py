"""The manual's recipes in the engines themselves. .ci/run names the packages that this needs."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest

from spacy_morphmdl.search.dictionaries import ENGINES, dictionary
from spacy_morphmdl.search.hunspell import write_hunspell
from spacy_morphmdl.search.letters import letter_lines
from tests.search.languages import (
    LANGUAGES,
    RESPELLED,
    families_of,
    planted_case,
    respelled,
    trained,
)

pytestmark = pytest.mark.engines

MANUAL = (Path(__file__).parents[2] / "docs" / "engines.md").read_text("utf-8")
CASES = [*LANGUAGES, "planted"]
# With the table of letters. The first three need it, and it must do the others no harm.
RESPELLED_CASES = [*RESPELLED, "ar", "el", "ru", "tr", "uk"]


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)


SOLR, SOLR_LETTERS = blocks("xml")
ELASTIC, ELASTIC_LETTERS = blocks("json")
POSTGRES, POSTGRES_SEARCH, POSTGRES_LETTERS = blocks("sql")


def piped(start):
    """The manual's shell command that begins so."""
    return re.search(rf"[$|] ({start} .*)", MANUAL)[1]


@cache
def case(name):
    """A morphology, its word list, and families of forms."""
    if name == "planted":
        morphology, families = planted_case()
        return morphology, dictionary(morphology), families
    if name in RESPELLED:
        return respelled(name), dictionary(respelled(name)), families_of(name)
    morphology = trained(name)
    return morphology, dictionary(morphology, [LANGUAGES[name][1]]), families_of(name)


def export(name, engine, folder):
    morphology, stems, families = case(name)
    files = {"stems": ENGINES[engine](stems), "letters": letter_lines(morphology, stems, engine)}
    for file, lines in files.items():
        (folder / f"{file}.txt").write_text("".join(f"{line}\n" for line in lines), "utf-8")
    for old in folder.glob("stems.[ad]*"):
        old.unlink()
    write_hunspell(morphology, stems, folder / "stems")
    return families


def forms_of(families):
    return [form for family in families for form in family]


def own_families(families):
    """Each form finds those of its own family, and no others."""
    return [family for family in families for _ in family]


@pytest.fixture
def lucene(script, tmp_path):
    def found(analyzer, families):
        forms = forms_of(families)
        hits = script("lucene").find(tmp_path, analyzer, forms, forms, every=True)
        return [[forms[number] for number in sorted(each)] for each in hits]

    return found


@pytest.mark.parametrize("name", CASES)
def test_solrs_analyzer_finds_each_form_by_the_others(name, lucene, tmp_path):
    families = export(name, "solr", tmp_path)
    assert lucene(SOLR, families) == own_families(families)


@pytest.mark.parametrize("name", RESPELLED_CASES)
def test_solr_takes_the_table_of_letters(name, lucene, tmp_path):
    families = export(name, "solr", tmp_path)
    analyzer = SOLR.replace("<analyzer>", f"<analyzer>{SOLR_LETTERS}")
    assert lucene(analyzer, families) == own_families(families)


def test_lucene_takes_two_suffixes_off_and_keeps_each_rule_to_its_stems(lucene, tmp_path):
    export("planted", "solr", tmp_path)
    families = planted_case(chained=True)[1]
    assert lucene(SOLR, families) == own_families(families)


def test_solr_reads_files_in_pieces(lucene, tmp_path):
    families = export("planted", "solr", tmp_path)
    analyzer = SOLR
    for command in re.findall(r"\$ (split .*)", MANUAL):
        subprocess.run(command.replace("900k", "2k"), shell=True, check=True, cwd=tmp_path)
    for whole, pattern in {"stems.txt": "stems-??", "stems.dic": "stems-??.dic"}.items():
        pieces = sorted(path.name for path in tmp_path.glob(pattern))
        assert len(pieces) > 1
        analyzer = analyzer.replace(whole, ",".join(pieces))
    assert lucene(analyzer, families) == own_families(families)


def as_solr(settings):
    """The Lucene filters behind Elasticsearch's settings."""
    analysis = settings["settings"]["analysis"]
    analyzer = analysis["analyzer"]["stemmed"]

    def step(kind, name):
        own = dict(analysis[kind].get(name, {"type": name}))
        own["class"] = own.pop("type").replace("_", "").replace("hunspell", "hunspellStem")
        if "rules_path" in own:
            own["dictionary"] = Path(own.pop("rules_path")).name
        if "mappings_path" in own:
            own["mapping"] = Path(own.pop("mappings_path")).name
        if locale := own.pop("locale", None):
            own |= {"dictionary": f"{locale}.dic", "affix": f"{locale}.aff"}
            own["longestOnly"] = json.dumps(own.pop("longest_only"))
        return " ".join(f"{key}={quoteattr(value)}" for key, value in own.items())

    steps = [
        *(f"<charFilter {step('char_filter', name)}/>" for name in analyzer["char_filter"]),
        f"<tokenizer class={quoteattr(analyzer['tokenizer'])}/>",
        *(f"<filter {step('filter', name)}/>" for name in analyzer["filter"]),
    ]
    return f"<analyzer>{''.join(steps)}</analyzer>"


@pytest.mark.parametrize(
    ("name", "older"),
    [("ar", False), ("fr", False), ("tr", False), ("letters", False), ("planted", True)],
)
def test_elasticsearchs_analyzer_finds_each_form_by_the_others(name, older, lucene, tmp_path):
    families, path = (
        export(name, "solr" if older else "elasticsearch", tmp_path),
        tmp_path / "stems.txt",
    )
    if older:
        subprocess.run(piped("sed"), shell=True, check=True, cwd=tmp_path, input=path.read_bytes())
    rules = [line.split(" => ") for line in path.read_text("utf-8").splitlines()]
    pairs = [(key, stem) for keys, stem in rules for key in (keys.split(", "), [keys])[older]]
    assert sorted(pairs) == sorted(case(name)[1].items())
    path.write_text("".join(f"{key}\t{stem}\n" for key, stem in pairs), "utf-8")
    settings = json.loads(ELASTIC)
    if name in RESPELLED:
        analysis, path = settings["settings"]["analysis"], tmp_path / "letters.txt"
        analysis["char_filter"] |= json.loads(ELASTIC_LETTERS)
        analysis["analyzer"]["stemmed"]["char_filter"].insert(0, "letters")
        path.write_text(re.sub("(.+) => (.*)", r'"\1" => "\2"', path.read_text("utf-8")), "utf-8")
    assert lucene(as_solr(settings), families) == own_families(families)


ITALIAN = re.search(r"\| Italian .*?`(.*?)`", MANUAL)[1]
ITALIAN_FAMILIES = [["acqua", "dell'acqua", "l’acqua"], ["oro", "dell'oro"]]


def test_lucene_takes_the_pattern_for_longer_articles(lucene, tmp_path):
    export("fr", "solr", tmp_path)
    analyzer = re.sub(r'"\(\?iU\).*"', lambda _: f'"(?U){ITALIAN}"', SOLR)
    assert lucene(analyzer, ITALIAN_FAMILIES) == own_families(ITALIAN_FAMILIES)


# Hunspell 1.7.1 can miss the conversion of a letter that also begins a longer one, such as е and е́.
@pytest.mark.parametrize("name", [*CASES, "compatibility", "accents"])
def test_the_hunspell_program_gives_each_listed_word_its_stem(name, tmp_path):
    export(name, "solr", tmp_path)
    stems = case(name)[1]
    run = subprocess.run(
        ["hunspell", "-s", "-i", "utf-8", "-d", tmp_path / "stems"],
        input="\n".join(stems),
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "LC_ALL": "C.UTF-8"},
    )
    assert (run.returncode, run.stderr) == (0, "")
    found = [lines.split()[1::2] for lines in run.stdout.strip().split("\n\n")]
    assert [key for key, own in zip(stems, found, strict=True) if stems[key] not in own] == []


# For each kind of collation: the first release whose text search uses it, and initdb's options.
LOCALES = {
    "libc": (13, []),
    "icu": (18, ["--locale-provider=icu", "--icu-locale=und"]),
    "builtin": (18, ["--locale-provider=builtin", "--builtin-locale=PG_UNICODE_FAST"]),
}


@pytest.fixture(scope="module", params=LOCALES)
def postgres(request):
    """A server with no port, and its own copy of the folder that dictionaries must be in."""
    installed = max(Path("/usr/lib/postgresql").glob("*/bin/postgres")).parents[1]
    share = Path("/usr/share/postgresql", installed.name)
    release, locale = LOCALES[request.param]
    if int(installed.name) < release:
        pytest.skip(f"needs PostgreSQL {release}")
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

        run("initdb", "-Ddata", "--no-sync", "-EUTF8", "--locale=C.UTF-8", "-Atrust", *locale)
        run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", f"-k {root} -h ''")
        try:
            yield own_share / "tsearch_data", query
        finally:
            run("pg_ctl", "stop", "-D", "data", "-m", "immediate")


def found_in_postgres(postgres, name, families=None, changed=lambda sql: sql, letters=False):
    """What the manual's query finds for each form, under the manual's settings."""
    folder, query = postgres
    families = families or case(name)[2]
    export(name, "postgres", folder)
    for exported, wanted in {"txt": "syn", "dic": "dict", "aff": "affix"}.items():
        shutil.copyfile(folder / f"stems.{exported}", folder / f"stems.{wanted}")
    shutil.copyfile(folder / "letters.txt", folder / "letters.rules")
    settings, (index, select, _) = changed(POSTGRES), POSTGRES_SEARCH.split(";")
    if letters:
        settings += POSTGRES_LETTERS
        index, select = (
            re.sub(r"plain(\(.*?\))", r"plain(respelled\1)", x) for x in (index, select)
        )
    forms = ["'{}'".format(form.replace("'", "''")) for form in forms_of(families)]
    selects = [select.replace("'İngiltere''de'", form) + "; SELECT '-';" for form in forms]
    found = query(f"""
        BEGIN; CREATE EXTENSION unaccent; {settings}
        CREATE TABLE documents (body) AS VALUES ({"), (".join(forms)});
        {index}; {"".join(selects)} ROLLBACK;
    """)
    return [lines.split() for lines in found.split("-\n")[:-1]]


@pytest.mark.parametrize("name", CASES)
def test_postgres_finds_each_form_by_the_others(name, postgres):
    assert found_in_postgres(postgres, name) == own_families(case(name)[2])


@pytest.mark.parametrize("name", RESPELLED_CASES)
def test_postgres_takes_the_table_of_letters(name, postgres):
    assert found_in_postgres(postgres, name, letters=True) == own_families(case(name)[2])


@pytest.mark.parametrize(
    ("chain", "families"),
    [
        ("unaccent, stems, rules, simple", [["fenêtre", "fenêtres", "fenetre"]]),
        (re.search("`WITH (.*?)`", MANUAL)[1], [["fenêtre", "fenêtres"], ["Zoé", "Zoe"]]),
    ],
)
def test_postgres_finds_them_with_unaccent(chain, families, postgres):
    def changed(sql):
        return sql.replace("stems, rules, simple", chain)

    assert found_in_postgres(postgres, "fr", families, changed) == own_families(families)


def test_postgres_takes_the_pattern_for_longer_articles(postgres):
    def changed(sql):
        return re.sub(r"(?<=')\\y\(.*\\w\*", lambda _: ITALIAN.replace("'", "''"), sql)

    found = found_in_postgres(postgres, "fr", ITALIAN_FAMILIES, changed)
    assert found == own_families(ITALIAN_FAMILIES)

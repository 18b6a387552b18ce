"""The manual's recipe on a throwaway node of the OpenSearch that is on PATH, if there is one.

JAVA_HOME or OPENSEARCH_JAVA_HOME must name a Java that it runs on.
"""

import http.client
import json
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from tests.search.test_engines import (
    CASES,
    ELASTIC,
    ELASTIC_LETTERS,
    RESPELLED_CASES,
    case,
    export,
    forms_of,
    own_families,
)

PROGRAM = shutil.which("opensearch")
pytestmark = [
    pytest.mark.engines,
    pytest.mark.skipif(not PROGRAM, reason="OpenSearch is not on PATH. .ci/run installs it."),
]

# The node takes free ports on loopback, writes them to a file, and looks for no other node.
SETTINGS = """
network.host: 127.0.0.1
http.port: 0
transport.port: 0
node.portsfile: true
discovery.type: single-node
cluster.routing.allocation.disk.threshold_enabled: false
"""
SECONDS_TO_WAIT = 300


class Node:
    def __init__(self, config, port):
        self.config, self.port = config, port

    def ask(self, method, path, *bodies):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=SECONDS_TO_WAIT)
        lines = "".join(json.dumps(body) + "\n" for body in bodies)
        try:
            connection.request(method, path, lines, {"Content-Type": "application/json"})
            response = connection.getresponse()
            answer = json.load(response)
        finally:
            connection.close()
        assert response.status < 300 and not answer.get("errors"), answer
        return answer


@pytest.fixture(scope="module")
def node():
    # OpenSearch refuses to run as root, and pytest's folders are closed to others.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        make_home(root, user)
        env = {key: value for key, value in os.environ.items() if key.endswith("JAVA_HOME")}
        # A short run is over before the optimizing compiler pays off.
        env["OPENSEARCH_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
        env |= {"PATH": os.defpath, "OPENSEARCH_TMPDIR": name}
        with (root / "output").open("w") as output:
            process = subprocess.Popen(
                root / "bin" / "opensearch", env=env, user=user, stdout=output, stderr=output
            )
        try:
            node = Node(root / "config", port_of(process, root))
            node.ask("GET", "/_cluster/health?wait_for_status=green")
            yield node
        finally:
            process.kill()
            process.wait()


def make_home(root, user):
    """The installed program, with settings, data and logs of its own, and no plugins."""
    installed = Path(PROGRAM).resolve().parents[1]
    for folder in ("config", "logs", "plugins"):
        (root / folder).mkdir()
    for folder in ("bin", "agent", "lib", "modules"):
        shutil.copytree(installed / folder, root / folder)
    for file in ("config/jvm.options", "config/log4j2.properties"):
        shutil.copyfile(installed / file, root / file)
    (root / "config" / "opensearch.yml").write_text(SETTINGS)
    for path in [root, *root.rglob("*")] if user else []:
        shutil.chown(path, user)


def port_of(process, root):
    ports, deadline = root / "logs" / "http.ports", time.monotonic() + SECONDS_TO_WAIT
    while not ports.exists():
        if process.poll() is not None or time.monotonic() > deadline:
            pytest.fail(f"OpenSearch did not start:\n{(root / 'output').read_text()[-3000:]}")
        time.sleep(0.2)
    return int(ports.read_text().split()[0].rpartition(":")[2])


def found(node, name, index, locale, families, letters=False):
    """What each form finds, in a new index with the exports of one case."""
    analysis, hunspell = node.config / "analysis", node.config / "hunspell" / locale
    for folder in (analysis, hunspell):
        folder.mkdir(parents=True, exist_ok=True)
    export(name, "elasticsearch", analysis)
    for file in ("stems.aff", "stems.dic"):
        shutil.copyfile(analysis / file, hunspell / file)
    recipe = json.loads(ELASTIC)
    steps = recipe["settings"]["analysis"]
    if letters:
        steps["char_filter"] |= json.loads(ELASTIC_LETTERS)
        steps["analyzer"]["stemmed"]["char_filter"].insert(0, "letters")
    filters = steps["filter"]
    filters["rules"]["locale"] = locale
    if name == "tr":
        filters["lowercase"] = {"type": "lowercase", "language": "turkish"}
    body = {"type": "text", "analyzer": "stemmed"}
    node.ask("PUT", f"/{index}", {**recipe, "mappings": {"properties": {"body": body}}})
    forms = forms_of(families)
    rows = [x for at, form in enumerate(forms) for x in ({"index": {"_id": at}}, {"body": form})]
    node.ask("POST", f"/{index}/_bulk?refresh=true", *rows)

    def hits(form):
        query = {"query": {"match": {"body": form}}, "size": len(forms)}
        return node.ask("POST", f"/{index}/_search", query)["hits"]["hits"]

    return [[forms[at] for at in sorted(int(x["_id"]) for x in hits(form))] for form in forms]


@pytest.mark.parametrize("name", CASES)
def test_opensearch_finds_each_form_by_the_others(name, node):
    families = case(name)[2]
    assert found(node, name, name, name, families) == own_families(families)


@pytest.mark.parametrize("name", RESPELLED_CASES)
def test_opensearch_takes_the_table_of_letters(name, node):
    families, index = case(name)[2], f"{name}-respelled"
    assert found(node, name, index, index, families, letters=True) == own_families(families)


def test_new_rules_need_a_folder_of_a_new_name(node):
    families = case("planted")[2]
    found(node, "fr", "first", "stems", case("fr")[2])
    assert found(node, "planted", "stale", "stems", families) != own_families(families)
    assert found(node, "planted", "fresh", "stems2", families) == own_families(families)

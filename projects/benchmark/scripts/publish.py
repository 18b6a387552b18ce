"""Paste the tables of every project's results/ into the pages that show them."""

import re
from pathlib import Path

from common import PROJECT, run_script

from spacy_morphmdl.errors import MorphError
from spacy_morphmdl.saving import write_bytes

_SLOT = re.compile(r"(<!-- (results/[\w-]+\.md) -->\n).*?(<!-- end -->)", re.DOTALL)


def main(docs: Path) -> None:
    """Fill what lies between <!-- results/NAME.md --> and <!-- end -->, in DOCS and its README."""
    if not docs.is_dir():
        raise MorphError(f"{docs} is not a folder. Give the folder that holds the pages.")
    for page in [*docs.resolve().parent.glob("README.md"), *sorted(docs.rglob("*.md"))]:
        old = page.read_text("utf-8")
        if (new := _SLOT.sub(_fill, old)) != old:
            write_bytes(page, new.encode())
            print(f"Updated {page}")


def _fill(slot: re.Match[str]) -> str:
    opening, name, closing = slot.groups()
    tables = sorted(PROJECT.parent.glob(f"*/{name}"))
    if not tables:
        return slot[0]
    return f"{opening}\n{tables[0].read_text('utf-8').strip()}\n\n{closing}"


if __name__ == "__main__":
    run_script(main)

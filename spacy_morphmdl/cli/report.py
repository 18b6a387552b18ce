"""`morphmdl report`: a model as one page."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..files.opening import readable
from ..progress import logger
from .app import app
from .models import ModelArgument, load_pipeline


@app.command()
def report(
    model: ModelArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE.html", help="The page to write.")
    ],
) -> None:
    """Write a model as one HTML page that works offline."""
    from ..report.page import holds_report, render_page
    from ..saving import check_file_output, write_bytes

    check_file_output(output, holds_report, "is not a report")
    nlp = load_pipeline(model)
    component: Any = nlp.get_pipe("morph_mdl")
    name = readable(model.resolve().name)
    page = render_page(component.morphology, name, component.fingerprint, nlp.tokenizer)
    write_bytes(output, page)
    logger.info(f"Wrote {output} ({len(page) / 1e6:.1f} MB). Open it in a browser.")

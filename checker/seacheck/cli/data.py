"""`seacheck data`: what a file of results or a record holds."""

import json
from pathlib import Path

import click


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
@click.option(
    "--filter", "pattern", metavar="NAME", help="Only names with this in them; * is any text."
)
@click.option("--sheet", help="The sheet of a workbook.")
@click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark, if in doubt.")
def data(
    file: Path, form: str, pattern: str | None, sheet: str | None, decimal: str | None
) -> None:
    """List the channels of FILE with their units and statistics."""
    from seacheck.data.files import open_data
    from seacheck.data.summary import as_text, summarise

    summary = summarise(open_data(file, sheet=sheet, decimal=decimal), pattern)
    click.echo(
        json.dumps(summary, indent=2, allow_nan=False) if form == "json" else as_text(summary)
    )

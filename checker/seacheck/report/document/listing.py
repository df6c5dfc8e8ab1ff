"""Results side by side: the table whose bars are the chart of utilisation."""

from collections.abc import Sequence

from seacheck.labels import Text
from seacheck.report import phrases
from seacheck.report.document.context import Context
from seacheck.report.document.model import Bar, Column, Grid, Rich, Row, Scale
from seacheck.run.results import Result

_NARROWEST, _WIDEST = 1.2, 2.0
"""The range of the chart's full width, in utilisation. A longer bar runs to the edge."""


def results_grid(
    context: Context, heading: Text, entries: Sequence[tuple[Result, Row]], caption: str = ""
) -> Grid:
    """Each entry's row has one cell, which names it; the result's own are added here."""
    name, verdict = context.columns(heading, phrases.VERDICT, short=[phrases.VERDICT])
    ratios = [result.utilisation for result, _ in entries if result.utilisation is not None]
    width = min(max(_NARROWEST, *ratios, 0), _WIDEST)
    numbers = [Column(context.say(one), "number") for one in phrases.NUMBER_HEADINGS]
    between = [*numbers, Column(Scale(round(1 / width, 3)), "bar")] if ratios else []
    rows = [
        Row(
            [*row.cells, *(_numbers(one, width) if ratios else ()), context.badge(one.status)],
            row.remarks,
            row.anchor,
        )
        for one, row in entries
    ]
    return Grid([name, *between, verdict], rows, caption)


def _numbers(result: Result, width: float) -> list[Rich]:
    bar: Rich = ""
    if result.utilisation is not None:
        length = min(result.utilisation / width, 1)
        bar = Bar(result.status, round(length, 3), round(1 / width, 3))
    return [*phrases.number_texts(result), bar]

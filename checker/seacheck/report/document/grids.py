"""Tables of values, cut so that each piece fits the width of a page."""

from collections.abc import Iterator

from seacheck.labels import Symbol, Text
from seacheck.report.columns import width_of
from seacheck.report.document.context import Context
from seacheck.report.document.model import (
    Block,
    Column,
    Grid,
    Paragraph,
    Rich,
    Row,
    Span,
    joined,
    lines,
    text_of,
)
from seacheck.report.document.typeset import formula
from seacheck.report.tables import cell_text
from seacheck.rule.outputs import Table
from seacheck.units.registry import unit_for

_MOST_CELLS = {True: 10_000, False: 1000}
"""By whether a verdict rests on the table."""
_ROWS_OF_A_LONGER = 20
_PAGE, _NARROWEST, _WIDEST, _GAP = 112, 9, 30, 3
"""Widths in characters."""
_CUT = Text(
    "The first {shown} of {count} rows. seacheck check --tables writes them all.",
    "全 {count} 行のうち先頭の {shown} 行を示す。全行は seacheck check --tables で出力できる。",
)
_EMPTY = Text("{title}: none.", "{title}：該当なし。")
_CONTINUED = Text(" (further columns)", "（列の続き）")


def table_blocks(context: Context, table: Table, judged: bool) -> Iterator[Block]:
    if not len(table):
        yield Paragraph(context.say(_EMPTY, title=table.title), "small")
        return
    whole = len(table) * len(table.headings) <= _MOST_CELLS[judged]
    shown = len(table) if whole else _ROWS_OF_A_LONGER
    cells = [list(map(cell_text, row, table.headings)) for row in table.rows(shown)]
    filled = [at for at in range(len(table.headings)) if not at or any(row[at] for row in cells)]
    columns = [_column(context, table.headings[at]) for at in filled]
    rows = [Row([row[at] for at in filled]) for row in cells]
    yield from fitted(context, Grid(columns, rows, context.say(table.title)))
    if shown < len(table):
        yield Paragraph(context.say(_CUT, shown=shown, count=len(table)), "small")


def value_heading(label: Rich, symbol: Rich, unit: str) -> Rich:
    return lines(label, joined([symbol, unit and Span("muted", f"[{unit}]")], " "))


def symbol_of(symbol: Symbol | None) -> Rich:
    """Nothing where the symbol only spells out the name."""
    spelt = symbol and len(symbol.name) > 3 and symbol.symbol == symbol.name.replace("_", " ")
    return formula(symbol.symbol) if symbol and symbol.symbol and not spelt else ""


def fitted(context: Context, grid: Grid) -> Iterator[Grid]:
    """The table in as few pieces of like width as fit. Each repeats the first column."""
    widths = [_width(grid, at) for at in range(len(grid.columns))]
    room = _PAGE - widths[0]
    share = sum(widths[1:]) / max(-(-sum(widths[1:]) // room), 1)
    pieces, used = [[0]], 0
    for at, width in enumerate(widths[1:], 1):
        if used >= share or used + width > room:
            pieces, used = [*pieces, [0]], 0
        pieces[-1].append(at)
        used += width
    for piece in pieces:
        yield Grid(
            [grid.columns[at] for at in piece],
            [Row([row.cells[at] for at in piece]) for row in grid.rows],
            grid.caption if piece is pieces[0] else [grid.caption, context.say(_CONTINUED)],
        )


def _width(grid: Grid, at: int) -> int:
    longest = max(width_of(text_of(row.cells[at])) for row in grid.rows)
    return min(max(longest, _NARROWEST), _WIDEST) + _GAP


def _column(context: Context, heading: Symbol) -> Column:
    label = context.say(heading.label)
    if heading.unit is None:
        return Column(label)
    return Column(value_heading(label, symbol_of(heading), unit_for(heading.unit).text), "number")

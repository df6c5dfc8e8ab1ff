"""A result's inputs as they were given, with defaults and overrides marked."""

import re
from collections.abc import Container, Iterator, Sequence

from seacheck.labels import Text
from seacheck.report import phrases
from seacheck.report.document.context import Context
from seacheck.report.document.grids import fitted, symbol_of, value_heading, without_blank_columns
from seacheck.report.document.model import Column, Grid, Rich, Row, Span, lines
from seacheck.report.document.typeset import prose
from seacheck.run.results import Input, Result

_SYMBOL = Text("Symbol", "記号")
_HEADINGS = (
    Text("Input", "項目"),
    _SYMBOL,
    Text("As given", "入力値"),
    Text("Key in the spec", "仕様書のキー"),
)
_NUMBER = Text("No.", "番号")
_ROWS_OF = Text("Rows of {key}", "{key} の各行")
_IN_A_LIST = re.compile(r"(?P<list>.+?)\.(?P<number>[0-9]+)\.(?P<key>.+)")


def input_grids(context: Context, result: Result, symbols: Container[str]) -> Iterator[Grid]:
    """One table of the single values, and one for each list of rows."""
    overridden = {override.symbol.symbol for override in result.overrides}
    lists: dict[str, dict[str, dict[str, Input]]] = {}
    rows = []
    for one in result.inputs:
        if item := _IN_A_LIST.fullmatch(one.name):
            lists.setdefault(item["list"], {}).setdefault(item["number"], {})[item["key"]] = one
            continue
        symbol = one.quantity.symbol if one.quantity else None
        value = input_value(context, one)
        if symbol and symbol.symbol in overridden:
            value = [value, " ", Span("mark", context.say(phrases.KIND["override"]))]
        label = prose(context.say(one.label), symbols)
        rows.append(Row([label, symbol_of(symbol), value, Span("code", one.name)]))
    if rows:
        yield without_blank_columns(Grid(context.columns(*_HEADINGS, short=[_SYMBOL]), rows))
    for name, items in lists.items():
        yield from fitted(context, _list_grid(context, name, list(items.values())))


def input_value(context: Context, one: Input) -> Rich:
    if one.kind == "default":
        return [one.text, " ", Span("mark", context.say(phrases.KIND["default"]))]
    if one.quantity and one.kind != "typed" and one.text != str(one.quantity):
        return lines(str(one.quantity), Span("muted", one.text))
    return one.text


def input_column(context: Context, one: Input, key: str) -> Column:
    symbol = symbol_of(one.quantity.symbol if one.quantity else None) or Span("code", key)
    is_number = one.quantity and one.kind != "data"
    return Column(value_heading(context.say(one.label), symbol), "number" if is_number else "text")


def _list_grid(context: Context, name: str, items: Sequence[dict[str, Input]]) -> Grid:
    keys = {key: one for item in items for key, one in item.items()}
    columns = [input_column(context, one, key) for key, one in keys.items()]
    rows = [
        Row([str(number), *(input_value(context, item[k]) if k in item else "–" for k in keys)])
        for number, item in enumerate(items, 1)
    ]
    first = Column(context.say(_NUMBER), "short")
    return Grid([first, *columns], rows, context.say(_ROWS_OF, key=name))

"""Where the header, the time and the numbers lie in a history or a record of text or xlsx."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

from seacheck.data import dates, grid, headers, workbook
from seacheck.data.body import Body
from seacheck.data.grid import Line
from seacheck.data.headers import Column
from seacheck.data.text import decode, fold, read_bytes
from seacheck.errors import InputError
from seacheck.units.spellings import readings

_HEAD_SIZES = 2**14, 2**18, 2**22
_MOST_LINES = 1000  # of free text above the header
_SECONDS = {"ms": 1e-3, "s": 1.0, "minute": 60.0, "h": 3600.0, "day": 86400.0}
_TIME = re.compile(
    r"(?:(?:elapsed|sim|simulation)[ _]?)?(?:time|t|zeit|tid|tijd|temps|tiempo|時間|時刻|経過時間)"
    r"(?:(?:[ _/,]+(?:in )?|(?=\())(?P<unit>\S+|\(.*\)))?"
)
_DATE = re.compile(r"date|datum|dato|(?:date|valid)[ _/-]?time|time[ _]?stamp|日付|日時|年月日?時?")
_DATE_PARTS = (
    ("year", "yyyy", "yy", "yr", "年"),
    ("month", "mm", "mon", "月"),
    ("day", "dd", "日"),
    ("hour", "hh", "hr", "時"),
    ("minute", "mm", "min", "mn", "分"),
    ("second", "ss", "sec", "秒"),
)


@dataclass(frozen=True)
class Layout:
    preamble: Sequence[Line]
    header: Line
    qualifiers: Sequence[Line]  # further header rows, other than units
    columns: Sequence[Column]
    time: Sequence[int]  # one column; or date and clock; or year, month, day ...
    body: Body

    @property
    def is_dated(self) -> bool:
        return len(self.time) > 1 or dates.is_date(self.body.sample[0].cells[self.time[0]])

    @property
    def is_even(self) -> bool:
        """Whether the first row has a cell for each column and no more."""
        cells = self.body.sample[0].cells
        return len(cells) >= self.body.width and not any(cells[self.body.width :])

    def seconds_per_unit(self) -> float:
        column = self.columns[self.time[0]]
        named = _TIME.fullmatch(fold(column.name))
        unit = column.unit or (named and named["unit"]) or "s"
        if seconds := _seconds(unit):
            return seconds
        cause = f'the time is in "{unit}", which is not a unit of time'
        fix = 'write the header as "time [s]", or with ms, min, h or day'
        raise InputError(cause, fix, self.body.path, self.header.number)


def of_sheet(path: Path, sheet: str | None, decimal: str | None) -> Layout:
    if layout := _find(workbook.read_sheet(path, sheet), None, decimal, path):
        return layout
    raise _unknown(path)


def of_text(path: Path, decimal: str | None) -> Layout:
    for size in _HEAD_SIZES:
        raw = read_bytes(path, size)
        text = decode(raw, path, whole=len(raw) < size)
        if len(raw) == size:
            text = text[: text.rfind("\n") + 1]
        if layout := _try_separators(text, decimal, path):
            return layout
        if len(raw) < size or text.count("\n") > _MOST_LINES:
            break
    raise _unknown(path)


def _unknown(path: Path) -> InputError:
    cause = "the file is of no known format: it has no column of time or dates with rows below it"
    fix = 'a history needs a header such as "time [s],tension [kN]" and a row for each step'
    return InputError(cause, fix, path)


def _try_separators(text: str, decimal: str | None, path: Path) -> Layout | None:
    uneven = None
    for separator in sorted(grid.separators(text), key=lambda one: one == grid.GAPS):
        rows = grid.first_rows(text, separator, path, _MOST_LINES)
        layout = _find(rows, separator, decimal, path)
        if layout and layout.is_even:
            if separator == grid.GAPS and not layout.is_dated:  # a minus sign may fill a gap
                return replace(layout, body=replace(layout.body, separator=grid.SPACES))
            return layout
        uneven = uneven or layout
    return uneven


def _find(
    rows: list[Line], separator: str | None, decimal: str | None, path: Path
) -> Layout | None:
    """The header is the last row that names a time before the first row that holds one."""
    spaced = separator in (grid.SPACES, grid.GAPS)
    at, time = 0, list[int]()
    for index, row in enumerate(rows[:_MOST_LINES]):
        if not time and index and row.filled > 1 and dates.is_date(row.cells[0]):
            at, time = _header_above(rows, index), [0]  # dates need no name
        if time and time[-1] < len(row.cells) and _holds_time(row.cells[time[0]]):
            layout = _assemble(rows, at, index, time, Body(path, separator, 0, 0, (), decimal))
            if layout.is_even or 2 * sum(map(headers.is_numeric, row.cells)) >= row.filled:
                return layout
            time = []
        elif found := _time_columns(headers.uncommented(row, spaced), rows[index + 1 : index + 3]):
            if not (time and index == at + 1 and _is_units(row.cells, time, rows[index + 1 :])):
                at, time = index, found
    return None


def _header_above(rows: list[Line], index: int) -> int:
    units = index > 1 and headers.is_units_row(rows[index - 1].cells, rows[index : index + 20])
    return index - 1 - units


def _holds_time(cell: str) -> bool:
    return headers.is_numeric(cell) or dates.is_date(cell) or dates.is_clock(cell)


def _time_columns(row: Line, below: Sequence[Line]) -> list[int]:
    """The columns that give the time, if this row is a header."""
    if row.filled < 2 or _holds_time(row.cells[0]):
        return []
    columns = [headers.column(cell) for cell in row.cells[:8]]
    names = [fold(column.name) for column in columns]
    for first in range(len(names) - 2):
        fits = [name in part for name, part in zip(names[first:], _DATE_PARTS, strict=False)]
        if (count := [*fits, False].index(False)) >= 3:
            return list(range(first, first + count))
    stems = [name.partition("(")[0].strip() for name in names]
    date = next((i for i, stem in enumerate(stems) if _DATE.fullmatch(stem)), None)
    time = next((i for i, name in enumerate(names) if _names_time(name, columns[i], i)), None)
    if date is not None:
        after = [line.cells[date + 1] for line in below if date + 1 < len(line.cells)]
        hours = stems[date + 1 : date + 2] in ([name] for name in _DATE_PARTS[3])
        if hours or (time == date + 1 and any(map(dates.is_clock, after))):
            return [date, date + 1]
    if time is None and date is None:
        units = [columns[0].unit, *(line.cells[0] for line in below[:1])]
        return [0] if any(_seconds(unit or "") for unit in units) else []
    found = time if time is not None else date or 0
    return [] if found and any(map(headers.is_numeric, row.cells)) else [found]


def _names_time(name: str, column: Column, index: int) -> bool:
    if (named := _TIME.fullmatch(name)) is None:
        return False
    if named["unit"] and not named["unit"].startswith("(") and not _seconds(named["unit"]):
        return False
    if re.match(r"t\b|t_", name):  # T is also a tension or a period
        return index == 0 and (column.unit is None or _seconds(column.unit) is not None)
    return True


def _seconds(unit: str) -> float | None:
    try:
        [(name, power)] = readings(headers.bare_unit(unit.lstrip("# ")) or "")[0]
    except ValueError:
        return None
    return _SECONDS.get(name) if power == 1 else None


def _is_units(cells: Sequence[str], time: Sequence[int], below: Sequence[Line]) -> bool:
    timed = time[0] < len(cells) and _seconds(cells[time[0]]) is not None
    return timed or headers.is_units_row(cells, below[:20])


def _assemble(rows: list[Line], at: int, first: int, time: list[int], body: Body) -> Layout:
    """The layout with its header in row `at`, and its first time in row `first`."""
    spaced = body.separator in (grid.SPACES, grid.GAPS)
    header, units, qualifiers = headers.uncommented(rows[at], spaced), None, []
    for index in range(at + 1, first):
        row = headers.uncommented(rows[index], spaced)
        if any(headers.is_numeric(c) or fold(c).startswith(("nan", "*")) for c in row.cells):
            first = index  # a row of data with a bad time, which is refused when it is read
            break
        if units is None and _is_units(row.cells, time, rows[first : first + 20]):
            units = row
        elif not row.cells[0]:
            qualifiers.append(row)
    if units and spaced and len(units.cells) != len(header.cells):
        if all(map(headers.is_numeric, rows[first].cells)) and len(rows[first].cells) == len(
            header.cells
        ):
            cause = f"there are {len(units.cells)} units for {len(header.cells)} channels"
            raise InputError(cause, 'give each a unit, or "(-)"', body.path, units.number)
    columns = headers.columns(header, units, body.path)
    while len(columns) > time[-1] + 1 and not columns[-1].header:
        columns.pop()
    sample = [Line(n, cells) for n, cells in rows[first:]]
    sample[0] = Line(
        sample[0].number, sample[0].cells + [""] * (time[-1] + 1 - len(sample[0].cells))
    )
    body = replace(body, start=sample[0].number, width=len(columns), sample=sample)
    return Layout(rows[:at], header, qualifiers, columns, time, body)


def qualified(layout: Layout) -> list[Column]:
    """The columns, each with what further header rows say of it added to its name."""
    if not layout.qualifiers:
        return list(layout.columns)
    more = zip_longest(*(row.cells for row in layout.qualifiers), fillvalue="")
    joined = []
    for column, words in zip(layout.columns, [*more] + [()] * len(layout.columns), strict=False):
        longer = headers.column(" ".join(filter(None, (column.name, *words))))
        joined.append(Column(column.header, longer.name, column.unit or longer.unit))
    return joined

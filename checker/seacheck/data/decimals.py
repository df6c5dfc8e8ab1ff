"""Which mark a table uses for decimals, judged from its own cells."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from seacheck.data.grid import Line
from seacheck.errors import InputError

# A number, perhaps with a unit. Dates, versions and file names tell nothing.
_MARKED = re.compile(
    r"[-+−]?(\d{1,3}(?:[ '’]\d{3})+[.,]\d+|\d*[.,][\d.,]*\d)([eEdD][-+]?\d+)?(?: ?%| [^\W\d].*)?"
)
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_READINGS = {
    ".": re.compile(r"[\d '’]*\.\d+|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"),
    ",": re.compile(r"[\d '’]*,\d+|[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?"),
}


class _Cell(NamedTuple):
    line: int
    column: int
    text: str


def settle(
    rows: Iterable[Line], separator: str | None, given: str | None, path: Path
) -> str | None:
    """The decimal mark that the cells or the separator settle, else `given`."""
    sure, unsure = _evidence(rows)
    if unsure:
        # A cell such as 1,200 follows its own column before the others, which may hold labels.
        doubted = {cell.column for cell in unsure}
        sure = {key: cell for key, cell in sure.items() if cell.column in doubted} or sure
    marks = {mark: cell for (mark, _), cell in sure.items()}
    if len(marks) == 2 and unsure:
        raise _contradiction(unsure[0], marks, path)
    if len(marks) == 2:
        return None  # every cell has one reading, each its own
    if marks:
        return next(iter(marks))
    return _by_separator(separator, given, unsure, path)


def proven(rows: Iterable[Line]) -> str | None:
    """The decimal mark, if these rows prove one and only one."""
    marks = {mark for mark, _ in _evidence(rows)[0]}
    return marks.pop() if len(marks) == 1 else None


def _evidence(rows: Iterable[Line]) -> tuple[dict[tuple[str, int], _Cell], list[_Cell]]:
    """For each column and mark, the first cell that proves it and the first that is open."""
    sure: dict[tuple[str, int], _Cell] = {}
    unsure: dict[tuple[str, int], _Cell] = {}
    for line, cells in rows:
        for column, text in enumerate(cells):
            plain = text if text.isascii() else unicodedata.normalize("NFKC", text)
            if "," not in plain and "." not in plain:
                continue
            if len(plain) > 100 or not (number := _MARKED.fullmatch(plain)):
                continue
            if not number[2] and (either := _EITHER.fullmatch(number[1])):
                unsure.setdefault((either[1], column), _Cell(line, column, text))
                continue
            for mark, reading in _READINGS.items():
                if (mark, column) in sure or (number[2] and mark not in number[1]):
                    continue
                if reading.fullmatch(number[1]):
                    sure[mark, column] = _Cell(line, column, text)
    return sure, list(unsure.values())


def _by_separator(
    separator: str | None, given: str | None, unsure: Sequence[_Cell], path: Path
) -> str | None:
    dotted = [cell for cell in unsure if "," not in unicodedata.normalize("NFKC", cell.text)]
    if separator == ",":
        return "." if dotted else given or "."
    if separator == ";" and given is None:
        if dotted:
            cause = f'in a table with semicolons, "{dotted[0].text}" may be thousands or decimals'
            fix = 'state the decimal mark, with decimal = "." or "," in the spec'
            raise InputError(cause, fix, path, dotted[0].line)
        return ","
    return given


def _contradiction(cell: _Cell, marks: dict[str, _Cell], path: Path) -> InputError:
    point, comma = marks["."], marks[","]
    cause = (
        f'"{cell.text}" may be thousands or decimals, since "{point.text}" on line {point.line} '
        f'goes with a decimal point and "{comma.text}" on line {comma.line} with a decimal comma'
    )
    return InputError(cause, "use one decimal mark throughout", path, cell.line)

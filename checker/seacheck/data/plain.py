"""The fast way through a large block of plain numbers, in whole-array steps.

It finds where every field ends, which proves each row whole, and converts only the columns asked
for. It gives the numbers that `cells.to_floats` gives, or None for a file that needs more care.
"""

import re
from collections.abc import Iterator, Sequence
from io import BufferedReader
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from seacheck.data.base import Floats
from seacheck.data.cells import to_floats
from seacheck.data.grid import SPACES
from seacheck.data.text import GZIP_MARK, reading

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Places = NDArray[np.intp]

_BLOCK = 2**19  # small enough for the processor's cache
_WIDEST = 64  # of a field with its padding; also the margin before a block
_NEWLINE, _RETURN, _BLANK, _PLUS, _MINUS, _ZERO = b"\n\r +-0"
_SHAPE = re.compile(rb"(?:[.,](\d*))?(?:[eEdD][-+](\d{1,3}))?$")
_EXACT = 22  # the highest power of ten that a double holds exactly
_TIMES = np.array([float(10 ** max(power, 0)) for power in range(-_EXACT, _EXACT + 1)])
_OVER = _TIMES[::-1].copy()


class _NotPlain(Exception):
    """The file is for the careful reader, which also finds the words for any fault."""


def read_plain(
    path: Path, start: int, separator: str, width: int, columns: Sequence[int], decimal: str
) -> list[Floats] | None:
    """`columns` of the rows of `width` fields that fill the file from line `start` on."""
    try:
        with reading(path), path.open("rb") as file:
            _skip_header(file, start)
            blocks = [_fields(*block, separator, width, columns) for block in _blocks(file)]
        if not blocks:
            return None
        return [_convert(_join(pieces), decimal) for pieces in zip(*blocks, strict=True)]
    except _NotPlain:
        return None


def _skip_header(file: BufferedReader, start: int) -> None:
    if file.peek(2).startswith(GZIP_MARK):
        raise _NotPlain
    for _ in range(start - 1):
        line = file.readline(_BLOCK)
        if b"\r" in line.rstrip(b"\r\n") or not line.endswith(b"\n"):
            raise _NotPlain


def _blocks(file: BufferedReader) -> Iterator[tuple[Bytes, int]]:
    """Whole lines behind a margin, and the length of the first. Each overwrites the last."""
    buffer = bytearray(_WIDEST + _BLOCK)
    while size := file.readinto(memoryview(buffer)[_WIDEST:]):
        filled = _WIDEST + size
        if size < _BLOCK:  # the last block, which may close with blank lines
            last = len(buffer[:filled].rstrip())
            if last == _WIDEST:
                return
            end = buffer.find(b"\n", last, filled) + 1
        else:
            end = buffer.rfind(b"\n") + 1
        if not end or any(buffer.find(odd, _WIDEST, end) >= 0 for odd in (b'"', b"\0")):
            raise _NotPlain
        yield np.frombuffer(buffer, np.uint8, end), buffer.index(b"\n") + 1 - _WIDEST
        file.seek(end - filled, 1)


def _fields(
    block: Bytes, length: int, separator: str, width: int, columns: Sequence[int]
) -> list[Bytes]:
    """For each column, its fields aligned to the right: one row per character place."""
    text = block[_WIDEST:]
    newlines = text == _NEWLINE
    rows = np.count_nonzero(newlines)
    if separator == SPACES:
        blank = block[_WIDEST - 1 :] <= _BLANK
        stops = blank[1:] > blank[:-1]
    else:
        stops = text == ord(separator)
        stops |= newlines
    aligned = rows * length == len(text) and newlines[length - 1 :: length].all()
    if aligned and np.array_equal(stops[length:], stops[:-length]):
        ends = np.flatnonzero(stops[:length])
        if len(ends) != width:
            raise _NotPlain
        return _aligned_fields(text.reshape(rows, length), ends, columns)
    ends = np.flatnonzero(stops)
    if len(ends) != rows * width:
        raise _NotPlain
    return _shifting_fields(block, length, ends.reshape(rows, width), columns)


def _aligned_fields(lines: Bytes, ends: Places, columns: Sequence[int]) -> list[Bytes]:
    fields = []
    for column in columns:
        start, end = ends[column - 1] + 1 if column else 0, ends[column]
        if end > start and (lines[:, end - 1] == _RETURN).all():
            end -= 1
        if not 0 < end - start <= _WIDEST:
            raise _NotPlain
        fields.append(lines[:, start:end].T.copy())
    return fields


def _shifting_fields(
    block: Bytes, length: int, ends: Places, columns: Sequence[int]
) -> list[Bytes]:
    text = block[_WIDEST:]
    line_ends = ends[:, -1] + (length - 1 - ends[0, -1])
    if not (
        line_ends[0] >= ends[0, -1]
        and line_ends[-1] == len(text) - 1
        and (ends[1:, 0] > line_ends[:-1]).all()
        and (text[line_ends] == _NEWLINE).all()
    ):
        raise _NotPlain
    wanted = np.array(columns)
    last, before = ends.T[wanted], ends.T[wanted - 1]
    before[wanted == 0] = np.append(-1, line_ends[:-1])
    if text[ends[0, -1] - 1] == _RETURN:
        last -= text[last - 1] == _RETURN
    sizes = last - before - 1
    if not 0 < (size := int(sizes.max())) <= _WIDEST:
        raise _NotPlain
    # Every run of `size` bytes as one item, so that a field is fetched in a single move.
    runs = np.ndarray(len(text), f"V{size}", block, _WIDEST - size, (1,))
    fields = runs[last].view(np.uint8).reshape(*last.shape, size).transpose(0, 2, 1).copy()
    for place in range(size - max(int(sizes.min()), 0)):
        fields[:, place] *= sizes >= size - place  # zero counts as blank
    return list(fields)


def _join(pieces: Sequence[Bytes]) -> Bytes:
    size = max(map(len, pieces))
    padded = [p if len(p) == size else np.pad(p, ((size - len(p), 0), (0, 0))) for p in pieces]
    return np.concatenate(padded, axis=1)


def _convert(fields: Bytes, decimal: str) -> Floats:
    values, done = _convert_like_last(fields, decimal)
    if not done.all():
        others = np.full((len(done) - np.count_nonzero(done), len(fields) + 1), _NEWLINE, np.uint8)
        others[:, :-1] = fields[:, ~done].T
        if not (raw := others.tobytes().replace(b"\0", b" ")).isascii():
            raise _NotPlain
        values[~done] = to_floats([*map(str.strip, raw.decode().split("\n")[:-1])], decimal)
    return values


def _convert_like_last(fields: Bytes, decimal: str) -> tuple[Floats, Flags]:
    """Values, and which hold: those with the point and the exponent where the last field has them.

    A whole number below 2^53, times or over an exact power of ten, is rounded once and so rightly.
    """
    shape = _SHAPE.search(fields[:, -1].tobytes())
    assert shape is not None  # it matches at the end, if nowhere else
    digits = fields - np.uint8(_ZERO)
    is_digit = digits < 10
    point, fraction = shape.start(), slice(*shape.span(1))
    done, negative = _check_whole_part(fields[:point], is_digit[:point])
    if shape[1] is not None:
        done &= (fields[point] == ord(decimal)) & is_digit[fraction].all(axis=0)
    if not shape[1]:
        done &= is_digit[:point].any(axis=0)
    values = _number([*digits[:point] * is_digit[:point], *digits[fraction]], len(done))
    power = np.full(len(done), _EXACT - len(shape[1] or b""))
    if shape[2]:
        at = shape.start(2)
        letter, sign = fields[at - 2] | 0x20, fields[at - 1]
        done &= (letter == ord("e")) | (letter == ord("d"))
        done &= ((sign == _PLUS) | (sign == _MINUS)) & is_digit[at:].all(axis=0)
        # "+" and "-" lie either side of the comma in ASCII.
        power += (_number([*digits[at:]], len(done)) * (ord(",") - sign.view(np.int8))).astype(int)
    done &= (values < 2**53) & (power >= 0) & (power <= 2 * _EXACT)
    values *= _TIMES.take(power, mode="clip")
    values /= _OVER.take(power, mode="clip")
    values *= 1 - 2 * negative.view(np.int8)
    return values, done


def _check_whole_part(fields: Bytes, is_digit: Flags) -> tuple[Flags, Flags]:
    """Which fields are blanks, then perhaps a sign, then digits; and which are negative."""
    blank, minus = (fields == _BLANK) | (fields == 0), fields == _MINUS
    known = (blank | minus | is_digit | (fields == _PLUS)).all(axis=0)
    return known & (blank[:-1] | is_digit[1:]).all(axis=0), np.asarray(minus.any(axis=0))


def _number(digits: Sequence[Bytes], count: int) -> Floats:
    total = np.zeros(count, np.uint32 if len(digits) < 10 else np.float64)
    for digit in digits:
        total *= 10
        total += digit
    return total.astype(np.float64, copy=False)

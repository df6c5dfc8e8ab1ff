"""Paths and globs as a spec writes them, on any system."""

import os
import re
import unicodedata
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path
from typing import NoReturn

from seacheck.errors import InputError, suggest


def find_file(written: str, folder: Path) -> Path:
    """The one file that `written` names."""
    found = find_files(written, folder)
    if len(found) > 1:
        names = f"{found[0].name}, {found[1].name}" + (" ..." if found[2:] else "")
        raise InputError(f'"{written}" fits {len(found)} files ({names})', "name one file")
    return found[0]


def find_files(written: str, folder: Path) -> list[Path]:
    """The files that a path or a glob names, from `folder`, with run2 before run10."""
    pattern = Path(written.strip().replace("\\", "/"))
    if _is_file(folder / pattern):
        return [folder / pattern]
    start = Path(pattern.anchor) if pattern.anchor else folder
    parts = pattern.parts[1:] if pattern.anchor else pattern.parts
    places = [start]
    for part in (*parts, "*") if parts[-1:] == ("**",) else parts:
        places = list(dict.fromkeys(found for place in places for found in _step(place, part)))
    for place in places:
        if os.path.islink(place) and not os.path.exists(place):  # noqa: PTH110, PTH114
            raise InputError(f'"{place.name}" is a link to a file that is gone', "restore the file")
    if files := sorted(filter(_is_file, places), key=_natural):
        return files
    raise _nothing_found(written, folder / pattern)


def _step(place: Path, part: str) -> Iterator[Path]:
    """What one part of a pattern names inside `place`."""
    if part == "**":
        yield from folders_below(place)
        return
    if os.path.lexists(place / part):
        yield place / part
        return
    part = _composed(part)
    names = {name: _composed(name) for name in _names(place)}
    # Brackets are part of the name before they are a set of characters.
    for pattern in (part.replace("[", "[[]"), part):
        fitting = [name for name, composed in names.items() if fnmatchcase(composed, pattern)]
        # As in a shell, hidden files are not matched; nor are Excel's lock files.
        if fitting := [n for n in fitting if n[0] == part[0] or not n.startswith((".", "~$"))]:
            yield from (place / name for name in fitting)
            return


def folders_below(top: Path) -> Iterator[Path]:
    """`top` and all folders below it. Links are followed, each folder once."""
    seen = set()
    walk = os.walk(top, onerror=_unreadable, followlinks=True)
    for folder, inner, _ in walk if os.path.isdir(top) else ():  # noqa: PTH112
        if (real := os.path.realpath(folder)) in seen:
            inner.clear()
            continue
        seen.add(real)
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        yield Path(folder)


def _unreadable(error: OSError) -> NoReturn:
    raise InputError(f'the folder "{error.filename}" cannot be read', "check its permissions")


def _names(folder: Path) -> list[str]:
    try:
        return [path.name for path in folder.iterdir()]
    except PermissionError as error:
        _unreadable(error)
    except (OSError, ValueError):
        return []


def _is_file(path: Path) -> bool:
    return os.path.isfile(path)  # noqa: PTH113 (unlike Path.is_file, it never raises)


def _composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)


def _natural(path: Path) -> tuple[list[str | int], str]:
    pieces = re.split(r"([0-9]+)", path.as_posix().casefold())
    return [int(piece) if i % 2 else piece for i, piece in enumerate(pieces)], path.as_posix()


def _nothing_found(written: str, path: Path) -> InputError:
    fix = "paths start from the folder of the file that names them"
    if os.path.isdir(path):  # noqa: PTH112
        fix = 'it is a folder: name its files, as in "runs/*.outb"'
    elif names := sorted(_names(path.parent)):
        nearest = suggest(path.name, names) if len(names) < 5000 else ""
        fix = nearest if nearest.startswith("did") else fix
    return InputError(f'no file matches "{written}"', fix)

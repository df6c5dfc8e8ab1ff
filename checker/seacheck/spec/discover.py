"""Find the specs among files and folders."""

import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from seacheck.errors import InputError
from seacheck.spec.document import Document, read_document
from seacheck.spec.load import load_spec

_SUFFIXES = (".toml", ".json")
_SPEC_KEYS = {"format", "codes", "include", "define", "check", "checks"}
_REPORT_KEYS = {"format", "status", "checks", "errors"}


def find_documents(paths: Sequence[Path], errors: list[InputError]) -> list[Document]:
    """Each spec once. In a folder, a file that another spec includes is judged only there."""
    documents: dict[Path, Document] = {}
    for path in paths:
        found = _in_folder(path, errors) if path.is_dir() else _read(path, errors)
        for document in found:
            documents.setdefault((document.path or path).resolve(), document)
    return list(documents.values())


def is_saved_report(data: object) -> bool:
    return isinstance(data, dict) and data.keys() >= _REPORT_KEYS


def _read(path: Path, errors: list[InputError]) -> list[Document]:
    try:
        if not path.exists():
            raise InputError("there is no such file or folder", "check the path", path)
        return [read_document(path)]
    except InputError as error:
        errors.append(error)
        return []


def _in_folder(folder: Path, errors: list[InputError]) -> list[Document]:
    known_errors = len(errors)
    documents = [
        document
        for path in _candidates(folder, errors)
        if not _is_other_json(path)
        for document in _read(path, errors)
        if _SPEC_KEYS & {key.lower() for key in document.data}
    ]
    if not documents and len(errors) == known_errors:
        errors.append(InputError("0 checks ran: there is no spec here", "check the path", folder))
    files = {document: list(load_spec(document).files) for document in documents}
    reach = {own: set(others) for own, *others in files.values()}
    # Files that include each other stay, so that their cycle is reported.
    included = {one for own in reach for one in reach[own] if own not in reach.get(one, ())}
    return [document for document in documents if files[document][0] not in included]


def _candidates(folder: Path, errors: list[InputError]) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        errors.append(
            InputError(f"{error.strerror}", "check its permissions", Path(error.filename))
        )

    for parent, folders, files in os.walk(folder, onerror=unreadable):
        folders[:] = sorted(name for name in folders if _may_hold_specs(Path(parent, name)))
        for name in sorted(files):
            if name.lower().endswith(_SUFFIXES) and not name.startswith("."):
                yield Path(parent, name)


def _may_hold_specs(folder: Path) -> bool:
    hidden = folder.name.startswith(".") or folder.name == "node_modules"
    return not hidden and not (folder / "pyvenv.cfg").exists()


def _is_other_json(path: Path) -> bool:
    """A saved report, of any size, or JSON that is no object. What does not parse may be a spec."""
    if path.suffix.lower() != ".json" or not path.is_file():
        return False
    try:
        data = json.loads(path.read_bytes())
    except (ValueError, RecursionError, OSError):
        return False
    return not isinstance(data, dict) or is_saved_report(data) or not _SPEC_KEYS & data.keys()

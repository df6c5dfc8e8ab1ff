"""The line of every key in TOML or JSON text that has already parsed."""

import re
import tomllib
from dataclasses import dataclass

Keys = tuple[str, ...]

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|"(?:\\.|[^"\\])*+"|'''
    r"""'''.*?'{3,5}|'[^']*'|\#[^\n]*|[\n\[\]{}=:,.]|[^\s\[\]{}=:,.\#"']+""",
    re.DOTALL,
)


@dataclass
class _Open:
    """An inline table, or a list with the index that it has reached."""

    keys: Keys
    index: int | None


class _Scanner:
    def __init__(self, is_json: bool) -> None:
        self.lines: dict[Keys, int] = {}
        self.line = 1
        self.is_json = is_json
        self.table: Keys = ()
        self.last_index: dict[Keys, int] = {}
        self.open: list[_Open] = []
        self.key: list[str] = []
        self.brackets = 0
        # Whose value is being read; None while a key is.
        self.target: Keys | None = () if is_json else None

    def feed(self, token: str) -> None:
        if token == "\n":
            if not self.open and not self.is_json:
                self.target = None
        elif token[0] == "#":
            pass
        elif token == "}" or (token == "]" and self.open):
            self.target = self.open.pop().keys
        elif self.target is None:
            self._in_key(token)
        else:
            self._in_value(token, self.target)
        self.line += token.count("\n")

    def _in_key(self, token: str) -> None:
        if token == "[":
            self.brackets += 1
        elif token == "]":
            if self.brackets:
                self._open_table()
        elif token in ("=", ":"):
            self.target = self.open[-1].keys if self.open else self.table
            for part in self.key:
                self.target = self._mark((*self.target, part))
            self.key = []
        elif token not in (".", ","):
            self.key.append(_unquoted(token))

    def _open_table(self) -> None:
        keys: Keys = ()
        for depth, part in enumerate(self.key, 1):
            keys = self._mark((*keys, part))
            if self.brackets == 2 and depth == len(self.key):
                self.last_index[keys] = self.last_index.get(keys, -1) + 1
            if keys in self.last_index:
                keys = self._mark((*keys, str(self.last_index[keys])))
        self.table, self.key, self.brackets = keys, [], 0

    def _in_value(self, token: str, target: Keys) -> None:
        if token == ",":
            inner = self.open[-1]
            if inner.index is not None:
                inner.index += 1
            self.target = None if inner.index is None else (*inner.keys, str(inner.index))
            return
        self._mark(target)
        if token in ("{", "["):
            self.open.append(_Open(target, 0 if token == "[" else None))
            self.target = (*target, "0") if token == "[" else None

    def _mark(self, keys: Keys) -> Keys:
        self.lines.setdefault(keys, self.line)
        return keys


def key_lines(text: str, is_json: bool) -> dict[Keys, int]:
    """Lines from 1, by the keys that lead to each value; a list's keys are "0", "1" and so on."""
    scanner = _Scanner(is_json)
    for token in _TOKEN.findall(text):
        scanner.feed(token)
    return scanner.lines


def _unquoted(token: str) -> str:
    if token[0] == '"' and "\\" in token:
        try:
            return str(tomllib.loads(f"key = {token}")["key"])
        except tomllib.TOMLDecodeError:
            return token
    return token[1:-1] if token[0] in "\"'" else token

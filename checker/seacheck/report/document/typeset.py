"""Set formulas with italics, subscripts and exponents."""

import re
from collections.abc import Container
from functools import lru_cache

from seacheck.report.document.model import Rich, Span

_LETTER = "A-Za-zΑ-Ωα-ω"
_INDEX = rf"[{_LETTER}0-9]+(?:[,.][{_LETTER}0-9]+)*"
_SYMBOL = rf"(?P<base>[{_LETTER}]+)(?P<primes>['′*]*)(?:_(?P<index>{_INDEX}))?"
_POWER = rf"\^(?:\((?P<bracketed>[^()]*)\)|(?P<bare>[{_LETTER}0-9.]+(?:_{_INDEX})?)(?![\w(.-]))"
_IN_FORMULAS = re.compile(rf"{_POWER}|(?<![0-9.]){_SYMBOL}")
_IN_NUMBERS = re.compile(_POWER)
_IN_PROSE = re.compile(rf'(?<![{_LETTER}0-9_/"@.-])[{_LETTER}]+_{_INDEX}(?![_/"-])')


@lru_cache(maxsize=4096)
def formula(text: str) -> Rich:
    """A symbol, or a formula in symbols, as a rule's author wrote it."""
    return Span("math", _set(text, _IN_FORMULAS))


def arithmetic(text: str) -> Rich:
    """A formula with the numbers put in, whose letters are units."""
    return Span("math", _set(text, _IN_NUMBERS))


def prose(text: str, symbols: Container[str]) -> Rich:
    """A rule's sentence, in which only the symbols of its sheet get subscripts."""
    parts: list[Rich] = []
    end = 0
    for match in _IN_PROSE.finditer(text):
        if match[0] in symbols:
            parts += [text[end : match.start()], formula(match[0])]
            end = match.end()
    return [*parts, text[end:]] if parts else text


def _set(text: str, pattern: re.Pattern[str]) -> Rich:
    parts: list[Rich] = []
    end = 0
    for match in pattern.finditer(text):
        parts.append(text[end : match.start()])
        if power := match["bracketed"] or match["bare"]:
            parts.append(Span("sup", _set(power.replace(" / ", "/"), pattern)))
        else:
            parts += _symbol(match)
        end = match.end()
    return [part for part in (*parts, text[end:]) if part]


def _symbol(match: re.Match[str]) -> list[Rich]:
    base, index = match["base"], match["index"]
    is_variable = (len(base.lstrip("Δ")) == 1 or index) and base not in ("Γ", "Δ", "Σ", "Φ", "π")
    letters = Span("var", base) if is_variable else base
    return [letters, match["primes"].replace("'", "′"), Span("sub", index) if index else ""]

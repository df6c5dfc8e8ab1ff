"""Run the examples, and set each published figure beside ours."""

from collections.abc import Iterator
from contextlib import chdir
from decimal import Decimal
from functools import cache
from pathlib import Path

import seacheck
from seacheck.units.numbers import format_number
from seacheck.units.registry import unit_for
from verification import fatigue, loads, metocean, mooring, platforms
from verification.published import Published

SUBJECTS = {
    "Moorings": mooring,
    "Fatigue": fatigue,
    "Waves and wind": metocean,
    "Load cases": loads,
    "Fixed platforms": platforms,
}
HEAD = """\
# Verification

Every figure below is computed by running seacheck, mostly on the examples in `specs/`. Ours
rounds to the printed figure unless a remark says why not, and the tests hold it to that. The
tests also compare the numerical methods with closed forms and with independent libraries.
"""


def verification_page(specs: Path) -> str:
    lines = [HEAD]
    with chdir(specs):
        for subject, module in SUBJECTS.items():
            lines += [f"## {subject}", ""]
            for source in dict.fromkeys(figure.source for figure in module.FIGURES):
                lines += _table(source, [one for one in module.FIGURES if one.source == source])
    return "\n".join(lines)


def _table(source: str, figures: list[Published]) -> Iterator[str]:
    yield from (f"### {source}", "", "| Figure | Published | Ours | Remark |", "|---|--:|--:|---|")
    remarks = list(dict.fromkeys(figure.remark for figure in figures if figure.remark))
    for figure in figures:
        mark = f"({remarks.index(figure.remark) + 1})" if figure.remark else ""
        yield f"| {figure.what} | {figure.printed} | {_ours(figure)} | {mark} |"
    yield ""
    yield from (f"{number}. {remark}" for number, remark in enumerate(remarks, 1))
    yield from [""] if remarks else ()


def _ours(figure: Published) -> str:
    """To one more digit than is printed. Raises if it does not agree as the figure says."""
    number, _, unit = figure.printed.partition(" ")
    result = _result(figure)
    if figure.value == "utilisation":
        ours = result.utilisation / unit_for(unit).factor
    else:
        value = result.values[figure.value]
        ours = value.value / unit_for(unit, value.dimension).factor
    _, digits, exponent = Decimal(number).as_tuple()
    allowed = abs(float(number)) * figure.tolerance if figure.tolerance else 10.0**exponent / 2
    if abs(ours - float(number)) > allowed * (1 + 1e-9) or (figure.tolerance and not figure.remark):
        raise ValueError(f"{figure.source}, {figure.what}: ours is {ours}, not {figure.printed}")
    return f"{format_number(ours, max(len(digits) + 1, 3))} {unit}".rstrip()


def _result(figure: Published) -> seacheck.Result:
    if isinstance(figure.check, str):
        spec, _, id = figure.check.partition(":")
        return _report(spec)[id]
    return seacheck.check({"check": [{**figure.check, "id": "figure"}]})["figure"]


_report = cache(seacheck.check)

"""What a rule leaves on its sheet: steps, comparisons, tables and the data of figures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from seacheck.labels import Symbol, Text
from seacheck.rule.codes import Source
from seacheck.rule.formula import in_numbers, in_symbols
from seacheck.units.quantity import Quantity

StepKind = Literal[
    "typed", "default", "reference", "data", "constant", "factor", "override", "formula", "method"
]


class Step(NamedTuple):
    """One line of a calculation."""

    symbol: Symbol
    kind: StepKind
    quantity: Quantity
    """The result, in the unit to show."""
    expression: Quantity | None = None
    method: Text | None = None
    source: Source | None = None

    @property
    def is_input(self) -> bool:
        return self.kind in ("typed", "default", "reference", "data")

    @property
    def formula(self) -> str | None:
        return None if self.expression is None else in_symbols(self.expression)

    @property
    def substituted(self) -> str | None:
        return None if self.expression is None else in_numbers(self.expression)


class Comparison(NamedTuple):
    """Demand against capacity, both in one unit."""

    demand: Quantity
    capacity: Quantity
    utilisation: float


class Condition(NamedTuple):
    """A requirement that has no ratio. Among cases, the largest `excess` governs."""

    holds: bool
    statement: Text
    excess: float


class Override(NamedTuple):
    """A factor of the code that the user replaced."""

    symbol: Symbol
    code_value: float
    user_value: float
    unsafe: bool


class Governing(NamedTuple):
    """Where in the data the governing value lies."""

    file: Path | None = None
    case: str | None = None
    time: float | None = None
    dated: bool = False
    """Whether `time` counts seconds since 1970, not seconds of a simulation."""


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Columns of SI values, or of text where the heading has no unit. None or NaN is a blank."""

    name: str
    title: Text
    headings: tuple[Symbol, ...]
    columns: tuple[Sequence[Any], ...]

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def column(self, name: str) -> Sequence[Any]:
        return self.columns[[heading.name for heading in self.headings].index(name)]

    def rows(self, most: int | None = None) -> list[tuple[str | float | None, ...]]:
        """Plain Python values, with None for each blank."""
        return list(zip(*(plain(column[:most]) for column in self.columns), strict=True))


@dataclass(frozen=True, slots=True)
class Axis:
    """`unit` is the unit to draw in. With `categories`, values count them from 0."""

    label: Text
    unit: str = ""
    log: bool = False
    categories: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    """SI values. A "contour" or "field" has `z[row of y][column of x]`, as plain numbers."""

    label: Text
    x: Sequence[float] | Any
    y: Sequence[float] | Any
    style: Literal["line", "limit", "points", "marker", "bars", "contour", "field"] = "line"
    z: Sequence[Sequence[float]] | Any = None


@dataclass(frozen=True, slots=True, eq=False)
class Figure:
    name: str
    title: Text
    x: Axis
    y: Axis
    series: Sequence[Series]
    equal_scales: bool = False


def values_of(steps: Sequence[Step]) -> dict[str, Quantity]:
    """Each step's result by its name. Of inputs that share a name, none is given."""
    given: dict[str, Quantity | None] = {}
    worked_out = {}
    for step in steps:
        name = step.symbol.name
        if step.is_input:
            given[name] = None if name in given else step.quantity
        elif name != "utilisation":
            worked_out[name] = step.quantity
    return {name: one for name, one in given.items() if one} | worked_out


def plain(values: Any) -> Any:
    """Arrays as nested lists, with None for whatever is not finite."""
    if isinstance(values, np.ndarray | np.generic):
        if values.dtype.kind in "biuU" or (values.dtype.kind == "f" and np.isfinite(values).all()):
            return values.tolist()
        values = values.tolist()
    if isinstance(values, float):
        return values if math.isfinite(values) else None
    return [plain(value) for value in values] if isinstance(values, list | tuple) else values

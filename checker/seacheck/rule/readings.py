"""What a rule asks of result files, and what it gets back."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from seacheck.data.base import Floats as Floats
from seacheck.units.dimensions import Dimension

if TYPE_CHECKING:
    from seacheck.rule.rows import Row
    from seacheck.rule.sources import Runs

Summary = Mapping[str, Any]
"""Named numbers, strings and numeric arrays."""
Summarise = Callable[..., Summary]


class Term(NamedTuple):
    channel: str | int
    unit: str | None = None
    factors: tuple[tuple[float, Dimension], ...] = ()
    """Each reading of the factor's unit: the SI value, and the dimension."""


class Signal(NamedTuple):
    """A channel, or a sum of channels, to be read in SI units."""

    terms: tuple[Term, ...]
    dimension: Dimension | None = None


@dataclass(frozen=True)
class Reading:
    """`summarise(time, signals, *options)` for each file of `runs`.

    It runs in a worker, so it must be a plain function of a module; `options` are numbers, strings
    and tuples. Its result is cached, so it depends on nothing else.
    """

    runs: "Runs"
    signals: Mapping[str, Signal]
    summarise: Summarise
    options: tuple[Any, ...] = ()

    def __post_init__(self) -> None:
        """Summaries are told apart by the function's name and the options' text."""
        if not inspect.isfunction(self.summarise) or "<" in self.summarise.__qualname__:
            raise TypeError("summarise must be defined by def, at the top level of a module")
        if not _is_plain(self.options):
            raise TypeError("options must be numbers, strings and tuples")


def _is_plain(value: object) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_plain, value))
    return value is None or isinstance(value, str | int | float)


class Run(NamedTuple):
    """One file of a case."""

    file: Path
    seed: str | None
    duration: float
    """Its last time less its first, after skip."""
    load: Callable[[], Summary]
    """Fetches the summary, which is kept on disk so that a campaign need not fit in memory."""


class Case(NamedTuple):
    name: str
    runs: Sequence[Run]
    probability: float | None
    """1 with `files`; else from the table of runs, if that has it."""
    events_per_year: float | None
    row: "Row"
    """Its first row in the table of runs, with every column."""


class Record(NamedTuple):
    """A metocean record, sorted and merged. Each signal is in SI units, with NaN for a gap."""

    time: Floats
    values: Mapping[str, Floats]
    units: Mapping[str, str]
    """The unit in which the files give each signal."""
    dated: bool
    """Whether times are seconds since 1970. If not, they come from a single history."""


class Survey(NamedTuple):
    """Whether a file is a usable run. Files that hold the same samples share a `digest`."""

    row: "Row"
    file: str
    problem: str | None
    duration: float = 0.0
    digest: str = ""


class Reader(Protocol):
    """The engine's side of reading."""

    def read(self, readings: Sequence[Reading]) -> list[list[Case]]: ...
    def record(self, runs: "Runs", signals: Mapping[str, Signal]) -> Record: ...
    def survey(self, runs: "Runs") -> list[Survey]: ...

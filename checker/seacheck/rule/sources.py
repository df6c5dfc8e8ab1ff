"""Data sources: how a spec names files and channels."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from seacheck.errors import InputError
from seacheck.rule.fields import AnyQuantity, ChannelName, Name, PathText, Time
from seacheck.rule.inputs import Inputs, field
from seacheck.rule.readings import Reading, Signal, Term
from seacheck.rule.rows import RawRows
from seacheck.units.registry import unit_for

Take = Literal["max", "min", "abs-max", "mean", "mean-of-max", "mpm"]


def listed(raw: Any) -> Any:
    return raw if isinstance(raw, list) else [raw]


def _known_unit(raw: Any) -> Any:
    if isinstance(raw, str):
        unit_for(raw)
    return raw


def _terms(raw: Any) -> Any:
    if isinstance(raw, dict):
        return [{"channel": channel, "factor": factor} for channel, factor in raw.items()]
    return raw


UnitText = Annotated[str, BeforeValidator(_known_unit)]
Paths = Annotated[list[PathText], BeforeValidator(listed, json_schema_input_type=list[str] | str)]


class Runs(Inputs):
    """Result files, grouped into cases."""

    files: Paths | None = field(
        "Files", "ファイル", default=None, help="A path, a glob or a list: the seeds of one case."
    )
    runs: RawRows = field(
        "Table of runs",
        "解析ケースの表",
        default=None,
        help="Instead of files. Columns: file and, as needed, case, seed, probability.",
    )
    file_pattern: PathText | None = field(
        "Pattern of file names",
        "ファイル名のパターン",
        default=None,
        help='Stands in for a file column in runs, such as "runs/{case}_s{seed}.outb".',
    )
    where: dict[str, Annotated[list[Name], BeforeValidator(listed, Any)]] | None = field(
        "Rows to use",
        "使用する行",
        default=None,
        help='Keeps the rows of runs that match, such as { dlc = ["1.2", "6.4"] }.',
    )
    sheet: Name | None = field("Sheet of a workbook", "シート", default=None)
    skip: Time | None = field(
        "Start-up time dropped from each file", "除外する助走時間", default=None, at_least=0
    )
    duration: Time | None = field(
        "Least length of each file after skip", "必要な解析時間", default=None, above=0
    )

    @model_validator(mode="after")
    def _one_way_to_the_files(self) -> Self:
        if (self.files is None) == (self.runs is None):
            raise InputError("a data source needs either files or runs", "give one of them")
        if self.files == []:
            raise InputError("the list of files is empty", "name at least one", key="files")
        for key in ("file_pattern", "where"):
            if self.runs is None and getattr(self, key) is not None:
                raise InputError("this applies to a table of runs", "give runs", key=key)
        return self

    def reading(self) -> Reading | None:
        """What the rule will ask of these files, where the source alone settles that.

        A check that waits for another's result then still has its files read with the rest.
        """
        return None


class Summand(Inputs):
    """One channel of a sum."""

    channel: ChannelName = field("Channel", "チャンネル")
    factor: AnyQuantity = field("Result per unit of the channel", "係数")
    unit: UnitText | None = field("The channel's unit, where the file states none", default=None)


Summands = Annotated[
    list[Summand],
    BeforeValidator(_terms, json_schema_input_type=list[Summand] | dict[str, str | float]),
]


class History(Runs):
    """One channel, or a sum of channels, through time in each file."""

    channel: ChannelName | None = field(
        "Channel", "チャンネル", default=None, help="Its name in any letter case, or its number."
    )
    sum: Summands | None = field(
        "Sum of channels",
        "チャンネルの和",
        default=None,
        help="Instead of channel: a list of { channel, factor }, or a table of channel = factor.",
    )
    unit: UnitText | None = field(
        "The channel's unit, where the file states none", "チャンネルの単位", default=None
    )

    @model_validator(mode="after")
    def _one_signal(self) -> Self:
        if (self.channel is None) == (not self.sum):
            raise InputError("a data source needs either channel or sum", "give one of them")
        return self

    def signal(self, like: str | None = None) -> Signal:
        """The channel or sum, which must have the dimension of the unit `like`."""
        if self.channel is not None:
            return channel(self.channel, like, unit=self.unit)
        terms = tuple(_term(summand, self.unit) for summand in self.sum or ())
        return Signal(terms, None if like is None else unit_for(like).dimension)


class Statistic(History):
    """One value from result files."""

    take: Take = field(
        "The value to take",
        "統計量",
        help="mean-of-max and mpm (mean less 0.45 deviations of the maxima) work over seeds.",
    )


def channel(name: str | int, like: str | None = None, *, unit: str | None = None) -> Signal:
    """One channel, of the dimension of the unit `like`. `unit` serves where a file states none."""
    return Signal((Term(name, unit),), None if like is None else unit_for(like).dimension)


def _term(summand: Summand, unit: str | None) -> Term:
    factor = summand.factor
    number = factor.value / factor.unit.factor
    factors = tuple((number * one.factor, one.dimension) for one in factor.unit.readings())
    return Term(summand.channel, summand.unit or unit, factors)

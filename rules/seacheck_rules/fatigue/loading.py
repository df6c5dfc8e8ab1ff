"""The four ways to describe a fatigue loading, and the storm tail."""

from typing import Annotated, Self

from pydantic import AfterValidator, model_validator

from seacheck.rule import (
    AnyQuantity,
    InputError,
    Inputs,
    Peak,
    Quantity,
    Ratio,
    Rows,
    Stress,
    Time,
    field,
    quantity,
)
from seacheck_rules.refusals import exactly_one

from .histories import StressHistories, TensionHistories


def is_tension(load: Quantity) -> bool:
    return load.dimension != quantity("1 MPa").dimension


def range_symbol(load: Quantity) -> str:
    return "ΔT" if is_tension(load) else "Δσ"


def needed_life(life: Quantity | None, purpose: str) -> Quantity:
    if life is None:
        raise InputError(
            f"the design life is needed with {purpose}", 'add design_life, such as "20 year"'
        )
    return life


def _stress_or_tension(load: Quantity) -> Quantity:
    force = quantity("1 kN").dimension
    is_force = any(unit.dimension == force for unit in load.unit.readings())
    return load.read_as(force if is_force else quantity("1 MPa").dimension)


Load = Annotated[AnyQuantity, AfterValidator(_stress_or_tension)]


class Block(Inputs):
    """Cycles of one size."""

    range: Load | None = field("Range, peak to valley", "変動範囲", default=None, at_least=0)
    amplitude: Load | None = field(
        "Amplitude", "片振幅", default=None, at_least=0, help="Instead of range; it is doubled."
    )
    count: Ratio = field("Cycles in the design life", "設計寿命中の発生回数", at_least=0)

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        exactly_one(self, "range", "amplitude")
        return self

    @property
    def size(self) -> Quantity:
        """The range, however it was given."""
        if self.amplitude:
            return 2 * self.amplitude
        assert self.range
        return self.range


class Weibull(Inputs):
    """A long-term Weibull distribution of ranges."""

    shape: Ratio = field("Weibull shape", "ワイブル形状パラメータ", symbol="h", at_least=0.05)
    range: Load = field(
        "Range exceeded once",
        "最大応力振幅（範囲）",
        symbol="Δ_0",
        above=0,
        help="Once in the cycles, or once in the return period if that is given.",
    )
    cycles: Ratio = field("Cycles in the design life", "応力振幅総数", symbol="N", above=1)
    return_period: Time | None = field(
        "Return period", "再現期間", symbol="T_0", default=None, above=0
    )


class Storm(Inputs):
    """A range that storms bring once in a return period."""

    range: Annotated[Load, Peak] | None = field(
        "Storm range", "極値時の応力振幅（範囲）", default=None, above=0
    )
    peak_stress: Annotated[Stress, Peak] | None = field(
        "Largest stress of the ultimate analysis",
        "終局強度解析の最大応力",
        default=None,
        above=0,
        help="Instead of range; it is doubled.",
    )
    return_period: Time = field("Return period", "再現期間", above=0)

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        exactly_one(self, "range", "peak_stress")
        return self


class Tail(Storm):
    """The storm through which a Weibull distribution is laid over the counted cycles."""

    also: Rows[Storm] | None = field(
        "Lesser storms",
        "再現期間の短い極値",
        default=None,
        help="Such as the 1-, 10- and 30-year ranges; the distribution stays at or above them.",
    )


class StressLoading(Inputs):
    """Exactly one description of the loading."""

    damage: Ratio | None = field(
        "Cumulative damage",
        "累積疲労被害度",
        symbol="D_c",
        default=None,
        at_least=0,
        help="Miner's sum over the design life, computed elsewhere and without any safety factor.",
    )
    cycles: Rows[Block] | None = field(
        "Counted cycles",
        "応力振幅の発生頻度",
        default=None,
        help="Rows of range and count over the design life, inline or in a file.",
    )
    weibull: Weibull | None = field("Weibull distribution of ranges", "ワイブル分布", default=None)
    stress: StressHistories | None = field("Stress histories", "応力の時刻歴", default=None)
    tail: Tail | None = field(
        "Storm tail",
        "極値波浪条件の考慮",
        default=None,
        help="With cycles or histories. The larger of the counted and the tail's damage governs.",
    )

    @property
    def histories(self) -> StressHistories | TensionHistories | None:
        return self.stress

    @property
    def in_tension(self) -> bool:
        if self.weibull:
            return is_tension(self.weibull.range)
        if self.cycles:
            return is_tension(self.cycles[0].size)
        return isinstance(self.histories, TensionHistories)

    @model_validator(mode="after")
    def _one_loading(self) -> Self:
        ways = ("damage", "cycles", "weibull", "stress", "tension")
        exactly_one(self, *(way for way in ways if way in type(self).model_fields))
        if self.tail and not (self.cycles or self.histories):
            raise InputError(
                "a tail is fitted to counted cycles, and there are none",
                "give cycles or histories, or remove the tail",
                key="tail",
            )
        return self


class LineLoading(StressLoading):
    """The loading of a mooring line, whose ranges may be stresses or tensions."""

    tension: TensionHistories | None = field("Tension histories", "張力の時刻歴", default=None)

    @property
    def histories(self) -> StressHistories | TensionHistories | None:
        return self.stress or self.tension

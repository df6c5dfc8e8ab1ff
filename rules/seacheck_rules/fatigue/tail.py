"""The storm tail: the Weibull distribution through a storm's range that covers what was counted."""

from seacheck.methods.miner import MinerSum
from seacheck.methods.weibull_tail import binding_point
from seacheck.rule import InputError, Quantity, Sheet, Symbol, Text, from_si, ln, maximum
from seacheck_rules.codes import guidebook

from .detail import Detail
from .loading import Storm, Tail, as_range, needed_life
from .weibull import EXTREME, Distribution, distribution, extreme_cycles

TOTAL = Symbol("total_cycles", "N", "All cycles in the design life", "応力振幅総数", "")
POINT_RANGE = Symbol("binding_range", "S_b", "Range that binds the fit", "形状を決める範囲", "MPa")
POINT_COUNT = Symbol("binding_count", "n_b", "Cycles at or above it", "その範囲以上の回数", "")
SHAPE = Symbol("tail_shape", "h", "Weibull shape", "ワイブル形状パラメータ", "")

BINDING = Text(
    "the counted range that needs the largest shape, leaving out the smallest range and those "
    "that together do under 1% of the damage",
    "最小の範囲と、被害度の合計が 1% 未満の小さな範囲を除き、最大の形状パラメータを要する範囲",
)


def tail_distribution(
    sheet: Sheet, tail: Tail, miner: MinerSum, detail: Detail, life: Quantity | None
) -> Distribution:
    """The shape is the least that keeps the curve at or above every counted point and storm."""
    life = needed_life(life, "a return period")
    extreme = sheet.step(EXTREME, _storm_range(tail, "0", detail, "tail"))
    total = sheet.computed(TOTAL, sum(miner.cycles), Text("Σ n_i, as counted", "計数した Σ n_i"))
    if total <= 0:
        raise InputError("no cycle was counted, so no tail can be fitted", "check the loading")
    n0 = extreme_cycles(sheet, total, tail.return_period, life, "tail.return_period")

    points = [
        *_counted_point(sheet, miner, detail, extreme, n0),
        *(_storm_point(sheet, tail, at, detail, life, extreme, total) for at in _storms(tail)),
    ]
    bounds = [ln(ln(total / count) / ln(n0)) / ln(size / extreme) for size, count in points]
    if not any(bound > 0 for bound in bounds):
        raise InputError(
            "no counted range sets the shape of the tail",
            "it needs two or more ranges, and a larger one that is more frequent than the storm",
            key="tail",
        )
    least = maximum(*bounds) if len(bounds) > 1 else bounds[0]
    shape = sheet.step(SHAPE, least, guidebook("5.4.2 3)" if detail.curve.a_d else "5.3.2 6)"))
    return distribution(sheet, total, shape, extreme, n0)


def _storms(tail: Tail) -> range:
    return range(len(tail.also or ()))


def _storm_range(storm: Storm, suffix: str, detail: Detail, key: str) -> Quantity:
    if storm.range:
        return detail.stress(as_range(storm.range, suffix), f"{key}.range")
    assert storm.peak_stress
    label = ("Largest stress of the ultimate analysis", "終局強度解析の最大応力")
    peak = storm.peak_stress.named(Symbol(f"peak_stress_{suffix}", f"σ_{suffix}", *label))
    return detail.stress(2 * peak, key)


def _counted_point(
    sheet: Sheet, miner: MinerSum, detail: Detail, extreme: Quantity, n0: Quantity
) -> list[tuple[Quantity, Quantity]]:
    ranges, counts = miner.spectrum()
    largest = from_si(ranges.max(), "MPa")
    # Twice a peak, or a tension over an area, may round to just above an equal counted range.
    if largest >= extreme * (1 - 1e-12):
        raise InputError(
            f"a counted stress range of {largest} is not below the storm's {extreme}",
            "give the storm's full range, or peak_stress to have it doubled",
            key="tail",
        )
    damages = counts * detail.curve.line.damage_per_cycle(ranges)
    point = binding_point(ranges, counts, damages, extreme.value, n0.value)
    if point is None:
        return []
    size = sheet.computed(POINT_RANGE, point[0], BINDING)
    return [(size, sheet.computed(POINT_COUNT, point[1], Text("as counted", "計数値")))]


def _storm_point(
    sheet: Sheet,
    tail: Tail,
    at: int,
    detail: Detail,
    life: Quantity,
    extreme: Quantity,
    total: Quantity,
) -> tuple[Quantity, Quantity]:
    assert tail.also
    storm, s, key = tail.also[at], f"s{at + 1}", f"tail.also.{at}"
    period = storm.return_period.named(Symbol(f"period_{s}", f"T_{s}", "Return period", "再現期間"))
    size = sheet.step(
        Symbol(f"storm_range_{s}", f"S_{s}", "Stress range of a storm", "極値時の応力範囲", "MPa"),
        _storm_range(storm, s, detail, key),
    )
    count = sheet.step(
        Symbol(f"storm_count_{s}", f"n_{s}", "Times in the design life", "設計寿命中の回数", ""),
        life / period,
    )
    if size >= extreme or period >= tail.return_period:
        raise InputError(
            "this storm is not both smaller and more frequent than the tail's own",
            "give the rarest storm as the tail, and the lesser ones in also",
            key=key,
        )
    if count >= total:
        raise InputError("this storm comes more often than all cycles", "check it", key=key)
    return size, count

"""From any loading to the cumulative damage, and from that to the verdict."""

from collections.abc import Mapping

from seacheck.rule import InputError, Quantity, Sheet, Source, Symbol, Text, maximum

from .counted import counted_damage
from .detail import Detail
from .exceedance import show_exceedance, tabulate_exceedance
from .loading import StressLoading
from .tail import tail_distribution
from .weibull import given_distribution, weibull_damage

DAMAGE = Symbol("damage", "D_c", "Cumulative damage", "累積疲労被害度", "")
COUNTED_DAMAGE = Symbol(
    "counted_damage", "D_n", "Damage of the counted cycles", "長期分布による累積疲労被害度", ""
)
TAIL_DAMAGE = Symbol(
    "tail_damage", "D_w", "Damage with the storm tail", "ワイブル分布による累積疲労被害度", ""
)
DESIGN_DAMAGE = Symbol("design_damage", "D_D", "Design damage", "設計累積疲労被害度", "")
FATIGUE_LIFE = Symbol("fatigue_life", "L_f", "Fatigue life, with the factor", "疲労寿命", "year")

IN_STRESS = Text(
    "The loading is given in stress, so the diameter does not bear on it.",
    "荷重は応力で与えられているため、径は影響しない。",
)
GIVEN = Text(
    "The damage was computed elsewhere and is taken as given; no S-N curve is applied here.",
    "累積疲労被害度は別途算定された値であり、ここでは S-N 線図を適用していない。",
)


def given_damage(sheet: Sheet, damage: Quantity, idle: Mapping[str, Quantity | None]) -> Quantity:
    """`idle` are the inputs that act on ranges, which a given damage no longer has."""
    for key, value in idle.items():
        if value is not None:
            raise InputError(
                "this cannot be applied to a damage that is already summed",
                "remove it, or give the loading as cycles, weibull or histories",
                key=key,
            )
    sheet.note(GIVEN)
    sheet.given(damage)
    return damage


def computed_damage(
    sheet: Sheet, given: StressLoading, detail: Detail, life: Quantity | None
) -> Quantity:
    if detail.area and not given.in_tension:
        sheet.note(IN_STRESS)
    if given.weibull:
        ranges = given_distribution(sheet, given.weibull, detail, life)
        show_exceedance(sheet, detail.curve, None, ranges)
        return weibull_damage(sheet, ranges, detail, DAMAGE)
    symbol = COUNTED_DAMAGE if given.tail else DAMAGE
    counted, miner = counted_damage(sheet, given, detail, life, symbol)
    if given.histories:
        tabulate_exceedance(sheet, miner)
    if given.tail is None:
        show_exceedance(sheet, detail.curve, miner, None)
        return counted
    ranges = tail_distribution(sheet, given.tail, miner, detail, life)
    show_exceedance(sheet, detail.curve, miner, ranges)
    with_tail = weibull_damage(sheet, ranges, detail, TAIL_DAMAGE)
    return sheet.step(DAMAGE, maximum(counted, with_tail))


def judge(
    sheet: Sheet, damage: Quantity, factor: Quantity, life: Quantity | None, source: Source
) -> None:
    design_damage = sheet.step(DESIGN_DAMAGE, factor * damage, source)
    if life and design_damage > 0:
        sheet.step(FATIGUE_LIFE, life / design_damage)
    sheet.compare(design_damage, 1)

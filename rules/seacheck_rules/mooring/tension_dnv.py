"""Line tension by DNV's partial factors on the mean and the dynamic part."""

from typing import NamedTuple

from seacheck.rule import Force, InputError, Ratio, Sheet, Symbol, Text, Whole, field, rule
from seacheck_rules.codes import DNV_OS_E301, DNV_ST_0119
from seacheck_rules.mooring.line import breaking_load
from seacheck_rules.mooring.tension import EXAMPLE, TITLE, LineInputs, refuse_one_year_storm
from seacheck_rules.notes import ONE_SOURCE


class Factors(NamedTuple):
    mean: float
    dynamic: float
    clause: str | None = None
    one_source: bool = False


LIMIT_STATES = {"intact": "ULS", "one-line-broken-50-year": "ALS"}
# By code, limit state and consequence class.
FACTORS = {
    (DNV_OS_E301, "ULS", 1): Factors(1.10, 1.50, "Table D1"),
    (DNV_OS_E301, "ULS", 2): Factors(1.40, 2.10, "Table D1"),
    (DNV_OS_E301, "ALS", 1): Factors(1.00, 1.10, "Table D2"),
    (DNV_OS_E301, "ALS", 2): Factors(1.00, 1.25, "Table D2"),
    (DNV_ST_0119, "ULS", 1): Factors(1.30, 1.75),
    (DNV_ST_0119, "ULS", 2): Factors(1.50, 2.20, one_source=True),
    (DNV_ST_0119, "ALS", 1): Factors(1.00, 1.10, one_source=True),
    (DNV_ST_0119, "ALS", 2): Factors(1.00, 1.25, one_source=True),
}
STRENGTH_SHARE = 0.95

MEAN_FACTOR = Symbol("mean_factor", "γ_mean", "Factor on the mean", "平均張力の係数", "")
DYNAMIC_FACTOR = Symbol(
    "dynamic_factor", "γ_dyn", "Factor on the dynamic part", "変動張力の係数", ""
)
DYNAMIC = Symbol("dynamic_tension", "T_dyn", "Dynamic tension", "変動張力", "kN")
DESIGN = Symbol("design_tension", "T_d", "Design tension", "設計張力", "kN")
STRENGTH = Symbol("characteristic_strength", "S_C", "Characteristic strength", "特性強度", "kN")

_PARTIAL_FACTORS = Text("The partial factors", "部分安全率")
_FURTHER_CLAUSES = Text(
    "Not applied, and to be verified against the standard: D202 (one factor of 1.3 in class 1 "
    "where the mean exceeds 2/3 of the dynamic part) and D203 (factors × 1.2 for a single-point "
    "system without redundancy). Each is known from one public source only.",
    "D202（クラス 1 で平均張力が変動張力の 2/3 を超える場合の係数 1.3）および "
    "D203（冗長性のない一点係留での係数 1.2 倍）は適用していない。"
    "いずれも公開資料 1 件のみに基づくため、規準の原文で確認すること。",
)
_D202_WOULD_FAIL = Text(
    "D202, which one public source reports, would put 1.3 on the whole tension and fail this "
    "line; verify it against the standard.",
    "公開資料 1 件が示す D202 に従い全張力に 1.3 を乗じると不合格となる。"
    "規準の原文で確認すること。",
)


class DnvInputs(LineInputs):
    mean_tension: Force = field(
        "Mean tension in the same case", "平均張力", symbol="T_mean", at_least=0
    )
    consequence_class: Whole = field(
        "Consequence class, 1 or 2", "重要度クラス", at_least=1, at_most=2
    )
    mean_factor: Ratio | None = field(
        "Factor on the mean, in place of the code's",
        "平均張力の係数の指定値",
        default=None,
        above=0,
    )
    dynamic_factor: Ratio | None = field(
        "Factor on the dynamic part, in place of the code's",
        "変動張力の係数の指定値",
        default=None,
        above=0,
    )


@rule(
    "mooring.line-tension",
    TITLE,
    source=[DNV_OS_E301.cite(), DNV_ST_0119.cite()],
    example=EXAMPLE.replace("8244", "7000") + 'mean_tension = "2000 kN"\nconsequence_class = 1',
)
def dnv_line_tension(given: DnvInputs, sheet: Sheet) -> None:
    """The factored mean and dynamic tensions are together at most 0.95 of the net breaking load.

    `intact` is the ULS and `one-line-broken-50-year` the ALS, both under dynamic analysis. Take
    both tensions from one table of runs, and each case is judged with its own mean.
    """
    _refuse_unfit(given, sheet)
    limit_state = LIMIT_STATES[given.condition]
    factors = FACTORS[sheet.code, limit_state, given.consequence_class]
    source = sheet.code.cite(factors.clause)
    sheet.cite(source)

    strength = sheet.step(
        STRENGTH, STRENGTH_SHARE * sheet.once(breaking_load, given.line), sheet.code.cite()
    )
    on_mean = sheet.factor(MEAN_FACTOR, factors.mean, source, given.mean_factor)
    on_dynamic = sheet.factor(DYNAMIC_FACTOR, factors.dynamic, source, given.dynamic_factor)
    dynamic = sheet.step(DYNAMIC, given.tension - given.mean_tension)
    design = sheet.step(DESIGN, on_mean * given.mean_tension + on_dynamic * dynamic)
    sheet.compare(design, strength)
    sheet.history(given.tension)

    if factors.one_source:
        sheet.warn(ONE_SOURCE.format(figures=_PARTIAL_FACTORS))
    if sheet.code is DNV_OS_E301 and limit_state == "ULS":
        sheet.note(_FURTHER_CLAUSES)
        if given.consequence_class == 1 and design <= strength < 1.3 * given.tension:
            sheet.warn(_D202_WOULD_FAIL)


def _refuse_unfit(given: DnvInputs, sheet: Sheet) -> None:
    refuse_one_year_storm(given, sheet)
    if given.condition not in LIMIT_STATES:
        raise InputError(
            f"seacheck has no factors of {sheet.code.id} for the transient",
            f"use {' or '.join(LIMIT_STATES)}, or another code",
            key="condition",
        )
    origin = given.mean_tension.origin
    if origin and origin.take not in (None, "mean"):
        cause = f'take = "{origin.take}" does not give a mean'
        raise InputError(cause, 'write take = "mean"', key="mean_tension")
    if given.mean_tension.value > given.tension.value * (1 + 1e-12):
        cause = f"the mean, {given.mean_tension}, is above the largest tension, {given.tension}"
        raise InputError(cause, "take both from the same case", key="mean_tension")

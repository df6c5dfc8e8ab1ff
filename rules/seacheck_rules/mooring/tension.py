"""Line tension under the codes that have one safety factor: ClassNK and API."""

from typing import Annotated, Literal

from seacheck.rule import (
    Force,
    InputError,
    Inputs,
    Peak,
    Ratio,
    Sheet,
    Source,
    Symbol,
    Text,
    field,
    rule,
)
from seacheck_rules.codes import API_RP_2SK, nk
from seacheck_rules.mooring.line import Line, breaking_load
from seacheck_rules.notes import ONE_SOURCE

Condition = Literal["intact", "one-line-broken-1-year", "one-line-broken-50-year", "transient"]

NK_FACTORS = {
    "intact": (1.67, nk("Table 5.4-3")),
    "one-line-broken-1-year": (1.25, nk("Table 5.4-3")),
    "transient": (1.05, nk("Table 5.4-3")),
    "one-line-broken-50-year": (1.00, nk("Table 5.4-8")),
}
API_FACTORS = {
    "intact": {"dynamic": 1.67, "quasi-static": 2.00},
    "one-line-broken-50-year": {"dynamic": 1.25, "quasi-static": 1.43},
    "transient": {"dynamic": 1.05, "quasi-static": 1.18},
}

TITLE = Text("Mooring line tension", "係留索の張力")
SAFETY_FACTOR = Symbol("safety_factor", "F", "Safety factor", "安全率", "")
ALLOWABLE = Symbol("allowable_tension", "T_a", "Allowable tension", "許容張力", "kN")
EXAMPLE = """
condition = "intact"
tension = "8244 kN"
line.grade = "R4"
line.kind = "studless"
line.diameter = "132 mm"
line.corrosion_rate = "0.4 mm/year"
line.design_life = "20 year"
"""

_DYNAMIC_CHAIN = Text(
    "ClassNK gives these factors for chain under dynamic analysis.",
    "この安全率は、チェーンの動的解析に対するものである。",
)
_FOR_REFERENCE = Text(
    "The guidebook judges a broken line in the 50-year storm for reference only.",
    "再現期間 50 年の単一索破断状態は、ガイドブックでは参考扱いである。",
)
_TRANSIENT_EDITION = Text(
    "It is uncertain which edition has the transient factors; verify them against the standard.",
    "過渡状態の安全率がどの版のものかは不確かであり、規準の原文で確認すること。",
)


class LineInputs(Inputs):
    condition: Condition = field("Condition of the moorings", "係留状態")
    line: Line = field("The line: a chain, or a certified net strength", "係留索")
    tension: Annotated[Force, Peak] = field("Largest tension", "最大張力", symbol="T", at_least=0)


class FactorInputs(LineInputs):
    safety_factor: Ratio | None = field(
        "Safety factor in place of the code's", "安全率の指定値", symbol="F", default=None, above=0
    )


class ApiInputs(FactorInputs):
    analysis: Literal["dynamic", "quasi-static"] = field(
        "Kind of analysis", "解析手法", default="dynamic"
    )


@rule("mooring.line-tension", TITLE, source=nk("Table 5.4-3"), example=EXAMPLE)
def nk_line_tension(given: FactorInputs, sheet: Sheet) -> None:
    """The largest tension is at most the net breaking load over a safety factor.

    The factor is 1.67 intact, 1.25 with one line broken in the 1-year storm, 1.05 in the transient
    after a break in the 50-year storm, and 1.00 with one line broken in that storm.
    """
    factor, source = NK_FACTORS[given.condition]
    sheet.cite(source)
    sheet.note(_DYNAMIC_CHAIN)
    if given.condition == "one-line-broken-50-year":
        sheet.note(_FOR_REFERENCE)
    _against_allowable(given, sheet, factor, source)


@rule("mooring.line-tension", TITLE, source=API_RP_2SK.cite(), example=EXAMPLE)
def api_line_tension(given: ApiInputs, sheet: Sheet) -> None:
    """The largest tension is at most the net breaking load over a safety factor.

    Under dynamic and quasi-static analysis, the factor is 1.67 and 2.00 intact, 1.25 and 1.43 with
    one line broken in the design storm, and 1.05 and 1.18 in the transient.
    """
    refuse_one_year_storm(given, sheet)
    if given.condition == "transient":
        sheet.warn(_TRANSIENT_EDITION)
        if given.analysis == "quasi-static":
            sheet.warn(ONE_SOURCE.format(figures=SAFETY_FACTOR.label))
    factor = API_FACTORS[given.condition][given.analysis]
    _against_allowable(given, sheet, factor, API_RP_2SK.cite())


def _against_allowable(given: FactorInputs, sheet: Sheet, factor: float, source: Source) -> None:
    strength = sheet.once(breaking_load, given.line)
    safety_factor = sheet.factor(SAFETY_FACTOR, factor, source, given.safety_factor)
    allowable = sheet.step(ALLOWABLE, strength / safety_factor)
    sheet.compare(given.tension, allowable)
    sheet.history(given.tension, allowable)


def refuse_one_year_storm(given: LineInputs, sheet: Sheet) -> None:
    if given.condition == "one-line-broken-1-year":
        raise InputError(
            f"{sheet.code.id} breaks a line in the design storm, not in the 1-year storm",
            'use "one-line-broken-50-year", with the tension of that case',
            key="condition",
        )

"""The holding capacity of an anchor."""

from typing import Annotated, Literal

from seacheck.rule import Force, Inputs, Peak, Ratio, Sheet, Symbol, Text, field, rule
from seacheck_rules.codes import nk
from seacheck_rules.mooring.tension import SAFETY_FACTOR

# By direction: the factor intact, the factor with one line broken, and their source.
FACTORS = {
    "horizontal": (1.5, 1.0, nk("Table 5.4-11")),
    "vertical": (1.2, 1.0, nk("Table 5.4-12")),
}
REQUIRED = Symbol("required_holding", "H_req", "Required holding capacity", "必要保持力")


class HoldingInputs(Inputs):
    condition: Literal["intact", "one-line-broken-1-year", "one-line-broken-50-year"] = field(
        "Condition of the moorings", "係留状態"
    )
    direction: Literal["horizontal", "vertical"] = field(
        "Direction of the load",
        "荷重の方向",
        default="horizontal",
        help="Vertical is for taut lines.",
    )
    load: Annotated[Force, Peak] = field(
        "Largest load at the anchor", "アンカー点最大荷重", symbol="P", at_least=0
    )
    holding_capacity: Force = field("Holding capacity", "アンカー保持力", symbol="H", above=0)
    safety_factor: Ratio | None = field(
        "Safety factor in place of the code's", "安全率の指定値", symbol="F", default=None, above=0
    )


@rule(
    "mooring.anchor-holding",
    Text("Anchor holding capacity", "アンカーの保持力"),
    source=nk("Tables 5.4-11 and 5.4-12"),
    example="""
        condition = "intact"
        load = "7810 kN"
        holding_capacity = "1200 tf"
    """,
)
def anchor_holding(given: HoldingInputs, sheet: Sheet) -> None:
    """The largest load at the anchor, times a safety factor, is at most its holding capacity.

    The factor is 1.5 horizontally and 1.2 vertically when intact, and 1.0 with one line broken.
    """
    intact, broken, source = FACTORS[given.direction]
    sheet.cite(source)
    code_factor = intact if given.condition == "intact" else broken
    factor = sheet.factor(SAFETY_FACTOR, code_factor, source, given.safety_factor)
    required = sheet.step(REQUIRED, factor * given.load)
    sheet.compare(required, given.holding_capacity)
    sheet.history(given.load, given.holding_capacity / factor)

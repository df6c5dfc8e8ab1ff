"""The least design life."""

from seacheck.rule import Inputs, Sheet, Symbol, Text, Time, field, quantity, rule
from seacheck_rules.codes import guidebook

SOURCE = guidebook("5.1 1)")
LEAST_LIFE = Symbol("least_life", "L_min", "Least design life", "設計寿命の下限", "year")


class LifeInputs(Inputs):
    design_life: Time = field("Design life", "設計寿命", symbol="L", above=0)


@rule(
    "structure.design-life",
    Text("Design life", "設計寿命"),
    source=SOURCE,
    example='design_life = "25 year"',
)
def design_life(given: LifeInputs, sheet: Sheet) -> None:
    """The floater is designed for at least 20 years, as the turbine is."""
    sheet.compare(sheet.factor(LEAST_LIFE, quantity("20 year"), SOURCE), given.design_life)

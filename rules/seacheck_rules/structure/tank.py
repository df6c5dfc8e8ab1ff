"""The coupled analysis against a tank test, by Froude scaling."""

from typing import Self

from pydantic import model_validator

from seacheck.rule import (
    AnyQuantity,
    InputError,
    Inputs,
    Quantity,
    Ratio,
    Sheet,
    Symbol,
    Text,
    common_dimension,
    field,
    rule,
)
from seacheck_rules.codes import guidebook

SOURCE = guidebook("4.4.1")
LENGTH = Symbol("length_exponent", "L", "Power of length in the unit", "長さの次元", "")
MASS = Symbol("mass_exponent", "M", "Power of mass in the unit", "質量の次元", "")
TIME = Symbol("time_exponent", "T", "Power of time in the unit", "時間の次元", "")
EXPONENT = Symbol("scale_exponent", "n", "Exponent of the scale", "縮尺の指数", "")
FULL_SCALE = Symbol("full_scale", "x_full", "Measured value at full scale", "計測値の実機換算値")

_NOT_THE_ROTOR = Text(
    "Froude scaling keeps no Reynolds number, so it does not hold for an operating rotor.",
    "フルード則ではレイノルズ数が一致しないため、発電時の風車には相似則が成り立たない。",
)


class TankInputs(Inputs):
    scale: Ratio = field(
        "Full size over model size", "縮尺の逆数", symbol="λ", help="50 for 1:50.", at_least=1
    )
    measured: AnyQuantity = field("Measured value, at model scale", "模型の計測値", symbol="x_m")
    analysed: AnyQuantity = field("Analysed value, at full scale", "実機の解析値", symbol="x_a")
    density_ratio: Ratio = field(
        "Density of the sea over that of the tank's water",
        "海水と水槽水の密度比",
        symbol="r",
        default=1.025,
        at_least=0.9,
        below=2,
    )

    @model_validator(mode="after")
    def _comparable(self) -> Self:
        measured, analysed = common_dimension(self.measured, self.analysed)
        vars(self).update(measured=measured, analysed=analysed)
        if measured.dimension.temperature or measured.dimension.current:
            cause = f"Froude scaling does not apply to {measured}"
            raise InputError(cause, "compare a load or a motion", key="measured")
        if measured.value == 0:
            cause = "a measurement of zero validates nothing"
            raise InputError(cause, "check the value or the channel", key="measured")
        if measured.value * analysed.value < 0:
            cause = f"{measured} and {analysed} differ in sign"
            raise InputError(cause, "give both in one sign convention", key="analysed")
        return self


@rule(
    "tank.validation",
    Text("Analysis against the tank test", "水槽試験による連成解析の検証"),
    source=SOURCE,
    example="""
        scale = 50
        measured = "60 N"
        analysed = "8244 kN"
    """,
)
def tank_validation(given: TankInputs, sheet: Sheet) -> None:
    """The analysis is on the safe side: it gives at least the measured value, at full scale.

    By Froude scaling, a quantity in m^L kg^M s^T grows by scale^(L + 3M + T/2) and by
    density_ratio^M. The value is `full_scale`. Magnitudes are compared, the larger being the safer.
    """
    powers = zip((LENGTH, MASS, TIME), given.measured.dimension, strict=False)
    length, mass, time = (Quantity(power).named(symbol) for symbol, power in powers)
    exponent = sheet.step(EXPONENT, length + 3 * mass + time / 2)
    scaled = given.measured * given.scale**exponent * given.density_ratio**mass
    full_scale = sheet.step(FULL_SCALE, scaled.shown_in(given.analysed.unit), SOURCE)
    if full_scale > 0:
        sheet.compare(full_scale, given.analysed)
    else:
        sheet.compare(abs(full_scale), abs(given.analysed))
    sheet.note(_NOT_THE_ROTOR)

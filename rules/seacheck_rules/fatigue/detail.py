"""The detail under fatigue: its S-N curve on the sheet, and how a load becomes stress there."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from seacheck.rule import InputError, Operand, Quantity, Sheet, Symbol, Text, maximum
from seacheck_rules.codes import DNV_RP_C203

from .curve import Curve
from .loading import is_tension

A_D = Symbol("a_d", "a_D", "Intercept of the S-N curve", "S-N 線図の切片", "")
KNEE_CYCLES = Symbol("knee_cycles", "N_k", "Cycles at the knee", "折れ点の回数", "")
KNEE_RANGE = Symbol("knee_range", "S_k", "Stress range at the knee", "折れ点の応力範囲", "MPa")
EXPONENT = Symbol("thickness_exponent", "k", "Thickness exponent", "板厚指数", "")
REFERENCE = Symbol("reference_thickness", "t_ref", "Reference thickness", "基準板厚", "mm")
STRESS_FACTOR = Symbol("stress_factor", "K", "Factor on the ranges", "応力範囲の割増係数", "")
SLOPE = Text("Slope of the S-N curve", "S-N 線図の傾き")
INTERCEPT = Text("Intercept of the S-N curve", "S-N 線図の切片")
CONSTANT = Text("Constant of the S-N curve", "S-N 線図の定数")
SIDES = (Text(", from the knee up", "（折れ点以上）"), Text(", below the knee", "（折れ点未満）"))

CONVENTION = Text(
    "{curve}: N = a / Sᵐ, with the stress range S in MPa and no cut-off.",
    "{curve}：N = a / Sᵐ（S は応力範囲、単位 MPa）。打切り限界は設けない。",
)
NO_THICKNESS = Text(
    "No thickness is given, so the plate is taken to be at most {reference} thick.",
    "板厚の指定がないため、板厚は {reference} 以下とした。",
)
LOW_SCF = Text(
    "The stress concentration factor is below 1, which lowers every range.",
    "応力集中係数が 1 未満であり、すべての応力範囲が低減されている。",
)


class SlopeTerms(NamedTuple):
    m: Quantity
    a: Quantity


@dataclass(frozen=True)
class Detail:
    """`area` turns a tension into stress; `factor` multiplies every stress range."""

    curve: Curve
    slopes: list[SlopeTerms]
    knee: Quantity | None
    area: Quantity | None = None
    factor: Quantity | None = None

    def stress(self, load: Quantity, key: str) -> Quantity:
        """The stress range that enters the curve. `key` is the input that the load comes from."""
        if is_tension(load):
            if self.area is None:
                raise InputError(
                    "this is a tension, but the check has no cross-section to make it a stress",
                    "give it in MPa; a chain or a rope needs its diameter",
                    key=key,
                )
            load = load / self.area
        return self.factor * load if self.factor else load

    def symbol(self, at: int, name: str, symbol: str, label: Text, unit: str = "") -> Symbol:
        return _per_slope(self.curve, at, name, symbol, label, unit)


def write_curve(sheet: Sheet, curve: Curve, area: Quantity | None = None) -> Detail:
    sheet.note(CONVENTION.format(curve=curve.title))
    if curve.caveat:
        sheet.warn(curve.caveat)
    slopes = []
    for at, slope in enumerate(curve.line.slopes):
        m = _constant(sheet, curve, _per_slope(curve, at, "m", "m", SLOPE), slope.m)
        if curve.a_d:
            a = _constant(sheet, curve, A_D, curve.a_d)
        else:
            log_a = _per_slope(curve, at, "log_a", "log a", INTERCEPT)
            a = 10 ** _constant(sheet, curve, log_a, slope.log_a)
            a = sheet.step(_per_slope(curve, at, "a", "a", CONSTANT), a)
        slopes.append(SlopeTerms(m, a))
    knee = None
    if curve.line.lower:
        (m, a), cycles = slopes[0], _constant(sheet, curve, KNEE_CYCLES, curve.line.knee_cycles)
        knee = sheet.step(KNEE_RANGE, ((a / cycles) ** (1 / m)).with_unit("MPa"))
    return Detail(curve, slopes, knee, area)


def magnify(
    sheet: Sheet, detail: Detail, scf: Quantity | None, thickness: Quantity | None = None
) -> Detail:
    """Add stress concentration and the thickness effect. They act before a slope is chosen."""
    curve, effect = detail.curve, detail.curve.thickness_effect
    if scf and scf < 1:
        sheet.warn(LOW_SCF)
    if thickness is None:
        if effect and effect.exponent:
            sheet.note(NO_THICKNESS.format(reference=effect.reference))
        sheet.given(scf)
        return replace(detail, factor=scf)
    if effect is None:
        raise InputError(
            "the curve has no thickness effect, so the thickness would be ignored",
            "give the curve a thickness_exponent and a reference_thickness",
            key="thickness",
        )
    t_ref = _constant(sheet, curve, REFERENCE, effect.reference)
    k = _constant(sheet, curve, EXPONENT, effect.exponent)
    size_effect = (maximum(thickness, t_ref) / t_ref) ** k
    factor = scf * size_effect if scf else size_effect
    return replace(detail, factor=sheet.step(STRESS_FACTOR, factor, DNV_RP_C203.cite("Eq. 2.4.3")))


def _constant(sheet: Sheet, curve: Curve, symbol: Symbol, value: Operand) -> Quantity:
    if curve.source:
        return sheet.factor(symbol, value, curve.source)
    return sheet.computed(
        symbol, value, Text("of the user's own curve", "利用者が指定した曲線の値")
    )


def _per_slope(
    curve: Curve, at: int, name: str, symbol: str, label: Text, unit: str = ""
) -> Symbol:
    """The symbol as it is on a curve of one slope; else numbered, with its side of the knee."""
    if curve.line.lower is None:
        return Symbol(name, symbol, label.en, label.ja, unit)
    number, side = at + 1, SIDES[at]
    numbered = f"{symbol}{number}" if "_" in symbol else f"{symbol}_{number}"
    return Symbol(f"{name}_{number}", numbered, label.en + side.en, label.ja + side.ja, unit)

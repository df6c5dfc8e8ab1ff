"""The site's loads on the turbine against those of its type certificate."""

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

DESIGN_LOAD = Symbol("design_load", "S_d", "Factored load at the site", "サイトの設計荷重")

_OWN_ASSESSMENT = Text(
    "The type certificate does not cover this load: the parts that carry it need their own "
    "assessment.",
    "型式認証の設計荷重を上回るため、影響を受ける部品の健全性を個別に検証する必要がある。",
)
_ONE_SIDED = Text(
    'take = "{take}" looks in one direction only; judge the other too, or take "abs-max".',
    'take = "{take}" は一方向のみを見る。逆方向も照査するか、"abs-max" を用いること。',
)


def refuse_dead_channel(load: Quantity, key: str) -> None:
    if load.origin and load.origin.zero_in:
        raise InputError(
            "the channel is zero throughout, so it holds no load",
            "check the channel's name, and that the model computes it",
            load.origin.zero_in,
            key=key,
        )


class EnvelopeInputs(Inputs):
    site_load: AnyQuantity = field(
        "Load from the coupled analysis", "連成解析による荷重", symbol="S", help="Not factored."
    )
    certified_load: AnyQuantity = field(
        "Design load of the type certificate", "型式認証の設計荷重", symbol="S_cert"
    )
    load_factor: Ratio = field(
        "Partial load factor",
        "荷重の部分安全率",
        symbol="γ_f",
        help="It has no default: the certified load is a factored one.",
        at_least=1,
    )

    @model_validator(mode="after")
    def _comparable(self) -> Self:
        site, certified = common_dimension(self.site_load, self.certified_load)
        vars(self).update(site_load=site, certified_load=certified)
        refuse_dead_channel(site, "site_load")
        take = site.origin.take if site.origin else None
        if take == "mean":
            raise InputError('take = "mean" gives no extreme', "take abs-max", key="site_load")
        # If the signs differ, this is a mild case among others, and its magnitude errs high.
        outward = -1 if take == "min" else 1
        if take and outward * site.value < 0 < site.value * certified.value:
            cause = f'take = "{take}" gives {site}, the side of the load nearer to zero'
            raise InputError(cause, "take abs-max", key="site_load")
        return self


@rule(
    "turbine.load-envelope",
    Text("Turbine loads against the type certificate", "風車荷重と型式認証荷重の比較"),
    source=guidebook("5.2"),
    example="""
        site_load = "124 MN*m"
        certified_load = "174 MN*m"
        load_factor = 1.35
    """,
)
def load_envelope(given: EnvelopeInputs, sheet: Sheet) -> None:
    """The factored load at the site is at most the design load of the turbine's type certificate.

    Magnitudes are compared. A fail does not condemn the part: it needs its own assessment.
    """
    site, certified = given.site_load, abs(given.certified_load)
    design = sheet.step(DESIGN_LOAD, (given.load_factor * abs(site)).shown_in(certified.unit))
    sheet.compare(design, certified)
    sheet.history(site, certified / given.load_factor)
    if design > certified:
        sheet.warn(_OWN_ASSESSMENT)
    if site.origin and site.origin.take not in (None, "abs-max"):
        sheet.warn(_ONE_SIDED.format(take=site.origin.take))

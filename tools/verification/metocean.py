"""Nagao's worked example, and the guidebook's range of periods."""

from verification.published import Published

SITE = "nagao-site.toml"
EXAMPLE = "Nagao (2011), sections 4.2 and 4.3: the worked example"
TABLE_3 = "Nagao (2011), Table 3: the effect of the waves"
SIMPLIFIED = f"{SITE}:nagao/simplified"
SHARES = {"3:1": (104.03, 0.16), "1:1": (69.35, 0.32), "1:3": (34.68, 0.48)}
WAVE = {"distribution": "weibull", "shape": 2.0, "scale": "3.645 m", "at": "1 m", "exponent": 1}
WIND = {
    "distribution": "weibull",
    "shape": 1.4,
    "scale": "11.85 m/s",
    "location": "8.105 m/s",
    "at": "1 m/s",
    "exponent": 2,
}


def combination(share: str, **inputs: object) -> dict[str, object]:
    wave, wind = SHARES[share]
    actions = {"wave": WAVE | {"effect": f"{wave} kN"}, "wind": WIND | {"effect": f"{wind} kN"}}
    return {"rule": "actions.combination", **actions, **inputs}


FIGURES = [
    Published(
        EXAMPLE,
        "R of Eq. 10",
        "1.024",
        SIMPLIFIED,
        "correlation_ratio",
        0.002,
        "Eq. 10 with the printed coefficients gives 1.025.",
    ),
    Published(
        EXAMPLE,
        "Normal correlation",
        "0.741",
        SIMPLIFIED,
        "normal_correlation",
        0.002,
        "Follows from R.",
    ),
    Published(EXAMPLE, "E_Z", "3.80", SIMPLIFIED, "summed_score"),
    Published(EXAMPLE, "Probability", "0.971", SIMPLIFIED, "probability"),
    Published(
        EXAMPLE,
        "Sum of the 50-year effects",
        "1000 kN",
        f"{SITE}:50-with-50",
        "total_effect",
        0.001,
        "The paper's constants are rounded.",
    ),
    *(
        Published(
            TABLE_3,
            f"Simplified, wave:wind {share}, correlation {rho}",
            f"{printed} kN",
            combination(share, code="nagao-2011", method="simplified", correlation=rho),
            "wave_effect",
            *((0.005, "The paper's last digit is one lower.") if printed in (668, 222) else ()),
        )
        for rho, row in {0.724: (714, 476, 238), 0.4: (668, 446, 222), 0.1: (627, 418, 209)}.items()
        for share, printed in zip(SHARES, row, strict=True)
    ),
    *(
        Published(
            TABLE_3,
            f"DNV, wave:wind {share}",
            f"{printed} kN",
            combination(share, code="dnv-os-j101-2007"),
            "wave_effect",
        )
        for share, printed in zip(SHARES, (750, 321, 160), strict=True)
    ),
    Published(
        "NEDO guidebook, section 5.4: range of the wave period",
        "Longest significant period at Hs 5.42 m",
        "10.2 s",
        {
            "rule": "waves.period-range",
            "code": "nk-2012",
            "hs": "5.42 m",
            "period": "9 s",
            "period_kind": "significant",
        },
        "upper_period",
        0.01,
        "The guidebook rounds periods up.",
    ),
]

"""The guidebook's load cases."""

from verification.published import Published

PERIODS = "NEDO guidebook, Tables 5.4-4 to 5.4-7: the load cases of the moorings"
INFERRED = "The guidebook does not say how it gets its periods; our rule fits all that it prints."


def _storm(hs: str) -> dict[str, object]:
    parked = {"wind_speed": "48.5 m/s", "hs": hs, "hs_1_year": "5.42 m"}
    return {"rule": "mooring.campaign", "code": "nedo-guidebook", "step": 1, "parked": parked}


FIGURES = [
    *(
        Published(
            PERIODS,
            f"{which.capitalize()} period at Hs {hs}",
            printed,
            _storm(hs),
            f"{which}_period",
            remark=INFERRED if printed == "7.9 s" else "",
        )
        for hs, which, printed in (
            ("5.42 m", "shortest", "7.9 s"),
            ("5.42 m", "middle", "9.0 s"),
            ("5.42 m", "longest", "10.2 s"),
            ("8.0 m", "shortest", "9.6 s"),
            ("8.88 m", "shortest", "10.1 s"),
            ("8.88 m", "middle", "11.6 s"),
            ("9.02 m", "shortest", "10.2 s"),
            ("9.28 m", "shortest", "10.3 s"),
            ("9.8 m", "shortest", "10.6 s"),
        )
    ),
    Published(
        PERIODS, "1-year wind speed", "38.8 m/s", "barge/barge.toml:dlc", "wind_speed_1_year"
    ),
]

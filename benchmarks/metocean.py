"""Time the simulation of sea states against the drawing of its random numbers.

Usage: python benchmarks/metocean.py
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

import seacheck

HOURS_PER_YEAR = 8766
FUKUSHIMA = {
    "model": {
        "fetch": "143 km",
        "swell_hs": "1.29 m",
        "swell_hs_std": "0.40 m",
        "swell_ts": "8.26 s",
        "swell_ts_std": "0.98 s",
        "wind_hs_cov": 0.27,
        "wind_ts_cov": 0.14,
        "wind_ts_factor": 1.07,
        "correlation_slope": "0.051 s/m",
        "correlation_offset": 0.346,
    },
    "swell": {"chi": 33.0, "low": "1.29 m", "high": "8.93 m", "gamma": 0.6},
    "wind": {"shape": 2, "scale": "8 m/s"},
}


def draw(years: int) -> None:
    """One Weibull and two normal variables for each hour, straight from NumPy."""
    rng = np.random.default_rng(1)
    rng.weibull(2.0, years * HOURS_PER_YEAR)
    rng.standard_normal((2, years * HOURS_PER_YEAR))


def simulate(years: int) -> None:
    """The whole check: validation, draws, correction, tables and figure data."""
    check = {"id": "sea", "rule": "metocean.simulate", "code": "ishihara-2023", **FUKUSHIMA}
    check |= {"duration": f"{years} year", "step": "1 hour", "seed": 1}
    report = seacheck.check({"format": 1, "check": [check]})
    if report.exit_code:
        raise SystemExit(f"The simulation did not run: {report.errors}")


def cpu_seconds(work: Callable[[], None], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    drawing = cpu_seconds(partial(draw, 30))
    short, long = (cpu_seconds(partial(simulate, years)) for years in (30, 300))
    print(f"random numbers, 30 years {drawing:7.3f} s")
    print(f"simulation, 30 years     {short:7.3f} s  {short / drawing:4.1f} x drawing (aim: 20)")
    print(f"simulation, 300 years    {long:7.3f} s  {long / short:4.1f} x 30 years (aim: 10)")


if __name__ == "__main__":
    main()

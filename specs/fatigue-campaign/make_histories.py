"""Write the synthetic histories that campaign.toml judges. No simulator or real design is behind
them: each load is a random sea with a lag, and a slow drift on top.

python make_histories.py
"""

import gzip
from pathlib import Path

import numpy as np

TIME = np.arange(0, 660.5, 0.5)  # s; the spec skips the first 60
SEAS = {"calm": (1.0, 6.5), "moderate": (2.5, 8.0), "rough": (5.0, 10.0)}  # Hs in m, Tp in s
CHANNELS = {  # the mean; the response to a metre of wave, and its lag in rad; to a metre of drift
    "FairTen1 [kN]": (1400, 55, 0.3, 25),
    "FairTen2 [kN]": (1100, 42, 2.4, -12),
    "FairTen3 [kN]": (1100, 36, 3.6, -12),
    "TowerMy [MN*m]": (38, 10, 1.2, 1),
    "HullMy [MN*m]": (12, 23, 0.0, 0),
    "Pressure [kPa]": (60, 9, 0.6, 0),
}


def sea_loads(hs, tp, rng):
    frequency = np.sort(rng.uniform(0.5, 3.0, 300)) / tp
    energy = frequency**-5 * np.exp(-1.25 * (frequency * tp) ** -4)
    amplitude = hs / 4 * np.sqrt(2 * energy / energy.sum())
    phase = 2 * np.pi * (np.outer(TIME, frequency) + rng.random(len(frequency)))
    drift = 0.4 * hs * np.sin(2 * np.pi * (TIME / 95 + rng.random()))
    return [
        mean + per_wave * np.cos(phase - lag) @ amplitude + per_drift * drift
        for mean, per_wave, lag, per_drift in CHANNELS.values()
    ]


def stop_loads(rng):
    """The rotor stops at 100 s in a calm sea, and the floater swings back."""
    since = np.maximum(TIME - 100, 0)
    swing = np.exp(-since / 70) * np.cos(2 * np.pi * since / 30) - 1
    loads = zip(sea_loads(*SEAS["calm"], rng), CHANNELS.values(), strict=True)
    return [load + 20 * per_drift * swing for load, (*_, per_drift) in loads]


def write(path, loads):
    rows = [",".join(f"{value:.1f}" for value in row) for row in zip(TIME, *loads, strict=True)]
    text = "\n".join([",".join(["time [s]", *CHANNELS]), *rows, ""])
    path.write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    folder = Path(__file__).with_name("synthetic")
    folder.mkdir(exist_ok=True)
    rng = np.random.default_rng(1)
    for name, sea in SEAS.items():
        for seed in (1, 2):
            write(folder / f"{name}-{seed}.csv.gz", sea_loads(*sea, rng))
    write(folder / "stop-1.csv.gz", stop_loads(rng))

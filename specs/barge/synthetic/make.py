"""Write the synthetic result files of this folder: `python make.py`.

They are random numbers, one sample every 150 s, and no simulation of anything. Only the largest
tension of each line is scaled to a chosen value, so that the mooring campaign takes the guidebook's
course: 7500, 7464, 7455, 6338 and 8244 kN are its figures, and all others are made up.
"""

import random
from pathlib import Path

TIMES = range(0, 3601, 150)
STORM = "DLC6.1_Dwind150_Dwave160_V48.5_Hs9.8_T10.6"
LINES = ("ML1", "ML2", "ML3", "ML4")
STEP_1 = {
    "DLC6.1_D150deg_V48.5_Hs9.28_T10.3": (7500, 6900, 6200, 1100),
    "DLC6.1_D180deg_V48.5_Hs9.8_T10.6": (7460, 7464, 7455, 1200),
    "DLC6.1_D300deg_V48.5_Hs8.88_T11.6": (900, 950, 1000, 6338),
}
STORM_PEAKS = (8244, 7300, 6500, 1150)
# Each other channel's mean and half range.
CHANNELS = {
    "Fx [kN]": (600, 900),
    "Fy [kN]": (0, 400),
    "Fz [kN]": (-4200, 600),
    "Mx [kN*m]": (0, 18000),
    "My [kN*m]": (25000, 45000),
    "Mz [kN*m]": (0, 2500),
    "PSide [kPa]": (60, 45),
    "PBottom [kPa]": (75, 30),
    "PInside [kPa]": (55, 25),
    "Sx [MPa]": (60, 90),
    "Sy [MPa]": (-10, 40),
    "Txy [MPa]": (0, 45),
}


def write_run(path, peaks, channels):
    draw = random.Random(path.name).uniform
    columns = {"Time [s]": list(TIMES)}
    for line, peak in zip(LINES, peaks, strict=True):
        shape = [draw(0.1, 1) for _ in TIMES]
        columns[f"{line} [kN]"] = [peak * value / max(shape) for value in shape]
    for name, (mean, half) in channels.items():
        columns[name] = [mean + draw(-half, half) for _ in TIMES]
    rows = (",".join(str(round(v)) for v in row) for row in zip(*columns.values(), strict=True))
    write(path, ["# Synthetic: made by make.py, not simulated", ",".join(columns), *rows])


def write(path, lines):
    path.write_text("\n".join(lines) + "\n", encoding="ascii")


def main(folder):
    step_1, storm = [], []
    for number, (case, peaks) in enumerate(STEP_1.items(), 1):
        write_run(folder / f"aligned_{number}.csv", peaks, {})
        step_1.append(f"{case},1,aligned_{number}.csv")
    for seed in range(1, 7):
        peaks = [peak * (1 - 0.02 * (seed - 1)) for peak in STORM_PEAKS]
        write_run(folder / f"storm_s{seed}.csv", peaks, CHANNELS)
        storm.append(f"{STORM},{seed},storm_s{seed}.csv")
    write(folder / "storm-runs.csv", ["case,seed,file", *storm])
    write(folder / "intact-runs.csv", ["case,seed,file", *step_1, *storm])


if __name__ == "__main__":
    main(Path(__file__).parent)

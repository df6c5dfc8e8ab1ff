"""Whole-process time for a small spec and for 10,000 rows, against starting the libraries alone.

Run: python benchmarks/specs.py
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BASELINE = "import numpy, pydantic, pint; pint.UnitRegistry()"
HEAD = """\
codes = ["nk-2012"]
[define.chain]
grade = "R4"
kind = "studless"
diameter = "132 mm"
corrosion_rate = "0.4 mm/year"
design_life = "20 year"
"""
CHECK = """\
[[check]]
id = "{id}"
rule = "mooring.line-tension"
condition = "intact"
line = "@chain"
{input}
"""


def write_specs(folder: Path, rows: int) -> dict[str, Path]:
    tensions = [(f"ML{n}", 1000 + n * 7000 / rows) for n in range(rows)]
    table = "".join(f"{id},{tension:.2f}\n" for id, tension in tensions)
    (folder / "rows.csv").write_text(f"id,tension [kN]\n{table}")
    inline = "".join(f'{{ id = "{id}", tension = "{t:.2f} kN" }},\n' for id, t in tensions)
    bodies = {
        "20 checks": "".join(
            CHECK.format(id=id, input=f'tension = "{t:.2f} kN"') for id, t in tensions[:20]
        ),
        f"{rows} rows, CSV": CHECK.format(id="T", input='each = "rows.csv"'),
        f"{rows} rows, inline": CHECK.format(id="T", input=f"each = [\n{inline}]"),
    }
    specs = {name: folder / f"{number}.toml" for number, name in enumerate(bodies)}
    for name, body in bodies.items():
        specs[name].write_text(HEAD + body)
    return specs


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *command], check=True, stdout=subprocess.PIPE)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000)
    parser.add_argument("--repeats", type=int, default=7)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands = {"libraries alone": ["-c", BASELINE]}
        for name, spec in write_specs(Path(folder), options.rows).items():
            for output in ("text", "json"):
                commands[f"{name}, {output}"] = [
                    "-m",
                    "seacheck",
                    "check",
                    str(spec),
                    "--format",
                    output,
                ]
        rounds = [list(map(seconds, commands.values())) for _ in range(options.repeats)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, spent in zip(commands, best, strict=True):
        print(f"{name:28} {spent:6.2f} s {spent / best[0]:6.2f} x")


if __name__ == "__main__":
    main()

"""Time `seacheck check` on a synthetic fatigue campaign of nine lines, as a whole process.

python benchmarks/fatigue_campaign.py peers                  150 text runs, 1 GB
python benchmarks/fatigue_campaign.py scale --form text      1,334 runs against 133, 9 GB
python benchmarks/fatigue_campaign.py scale --form binary    the same, 1.6 GB

The files go in a temporary folder (set TMPDIR to move it) and are deleted afterwards.
"""

import argparse
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil

from synthetic_campaign import BYTES_PER_VALUE, write_runs, write_spec

# pCrunch rounds to 256 levels, bins the ranges and closes the residue, so it agrees only roughly.
PEERS = {  # name: target ratio, tolerance on the damage
    "qats": (3, 1e-9),
    "pcrunch": (10, 0.05),
    "pcrunch-bare": (None, 0.05),
}


class Run(NamedTuple):
    seconds: float
    peak_mb: float  # of the largest single process
    damages: np.ndarray


def watch_memory(process, peaks, finished):
    while not finished.wait(0.1):
        with contextlib.suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peaks.append(max(member.memory_info().rss for member in family))


def timed(command, damages_in):
    peaks, finished = [0], threading.Event()
    start = time.perf_counter()
    process = psutil.Popen([sys.executable, *map(str, command)], stdout=subprocess.PIPE)
    threading.Thread(target=watch_memory, args=(process, peaks, finished), daemon=True).start()
    output, _ = process.communicate()
    seconds = time.perf_counter() - start
    finished.set()
    if process.returncode:
        raise SystemExit(f"{command[:3]} ended with status {process.returncode}")
    return Run(seconds, max(peaks) / 1e6, np.array(damages_in(json.loads(output))))


def seacheck(spec, *options):
    return timed(
        ["-m", "seacheck", "check", spec, "--format", "json", *options],
        lambda report: [check["values"]["damage"]["value"] for check in report["checks"]],
    )


def peer(name, paths):
    return timed([Path(__file__).with_name("fatigue_peers.py"), name, *paths], list)


def against_peers(paths):
    spec = write_spec(paths)
    ours, alone = seacheck(spec, "--no-cache"), seacheck(spec, "--no-cache", "--jobs", "1")
    np.testing.assert_array_equal(ours.damages, alone.damages)
    print(f"seacheck: {ours.seconds:.2f} s on {os.cpu_count()} cores, {alone.seconds:.2f} s on one")
    for name, (target, tolerance) in PEERS.items():
        theirs = peer(name, paths)
        np.testing.assert_allclose(theirs.damages, ours.damages, rtol=tolerance)
        print(
            f"{name}, one core: {theirs.seconds:.2f} s;"
            f" seacheck is {theirs.seconds / ours.seconds:.1f} times as fast"
            f" (target {target or 'none'}; {theirs.seconds / alone.seconds:.1f} on one core);"
            f" damages agree within {np.max(np.abs(theirs.damages / ours.damages - 1)):.1e}"
        )


def at_scale(paths):
    tenth = paths[: len(paths) // 10]
    spec = write_spec(paths)
    small, large = seacheck(write_spec(tenth), "--no-cache"), seacheck(spec, "--no-cache")
    for files, run in ((tenth, small), (paths, large)):
        print(
            f"{len(files)} runs: {run.seconds:.2f} s, {run.peak_mb:.0f} MB in the largest process"
        )
    print(f"{large.seconds / small.seconds:.1f} times as long (targets: 10 at most, under 500 MB)")

    first = seacheck(spec)
    again = seacheck(spec, "--set", "define.chain.diameter=120 mm")
    np.testing.assert_array_equal(first.damages, large.damages)
    # Stress goes as 1 / d^2 on the net diameter, and damage as its cube.
    np.testing.assert_allclose(again.damages, first.damages * (124 / 112) ** 6, rtol=1e-9)
    print(
        f"filling the cache: {first.seconds:.2f} s; after a change of diameter:"
        f" {again.seconds:.2f} s, {again.peak_mb:.0f} MB:"
        f" {first.seconds / again.seconds:.1f} times as fast (target 10 for text)"
    )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("work", choices=["peers", "scale"])
    parser.add_argument("--runs", type=int, help="150 for peers and 1,334 for scale unless given")
    parser.add_argument("--rows", type=int, default=12_000)
    parser.add_argument("--form", choices=BYTES_PER_VALUE, default="text", help="for scale")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["SEACHECK_CACHE_DIR"] = str(folder / "cache")
        if options.work == "peers":
            against_peers(write_runs(folder, options.runs or 150, options.rows, "text"))
        else:
            at_scale(write_runs(folder, options.runs or 1334, options.rows, options.form))


if __name__ == "__main__":
    main()

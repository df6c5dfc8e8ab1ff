"""The periodic state of Watanabe's frame against stepping in time, and its cost by number of legs.

    OMP_NUM_THREADS=1 python benchmarks/platforms_frame.py

The stepping is the tests' reference: the same modes, the paper's step of 0.05 s, the water's
motion worked out once for a period, and a stop when a period repeats to 0.1 %. Both methods start
from modes that are already found.
"""

import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from methods.frame_references import step_until_settled, watanabe_frame
from seacheck.methods.frame_response import periodic_response
from seacheck.methods.stokes import StokesWave

HEIGHT, DRAG, DAMPING = 4.0, 0.7, 0.02


def timed(work, *arguments, repeats=1):
    """The result, and the least processor time."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work(*arguments)
        times.append(time.process_time() - start)
    return result, min(times)


def solve(frame, period):
    return periodic_response(frame, StokesWave(HEIGHT, period, frame.depth), DRAG, DAMPING)


def main():
    for span, period in (100.0, 8.0), (150.0, 10.0), (225.0, 12.0):
        ours, fast = timed(solve, watanabe_frame(span), period, repeats=5)
        same = ours.modes, ours.modes_used, HEIGHT, period, DRAG, DAMPING
        (peaks, periods), slow = timed(
            step_until_settled, *same, round(period / 0.05), 1e-3, repeats=3
        )
        print(
            f"{span:.0f} m, {period:.0f} s: periodic {fast * 1e3:.0f} ms, {periods} periods of "
            f"stepping {slow * 1e3:.0f} ms, {slow / fast:.0f} times as long; peaks differ by "
            f"{peaks[0] / ours.peaks[0] - 1:+.2%} and {peaks[1] / ours.peaks[1] - 1:+.2%}"
        )
    for legs in 6, 20, 60:
        frame = watanabe_frame(legs=legs)
        _, first = timed(solve, frame, 10.0)
        response, again = timed(solve, frame, 10.0)
        print(
            f"{legs} legs, {response.modes_used} of {len(response.modes.periods)} modes: "
            f"{first:.2f} s, then {again:.2f} s for each further wave"
        )


if __name__ == "__main__":
    main()

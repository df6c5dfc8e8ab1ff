"""Time rainflow counting against pyLife's compiled counter, and show that it is linear.

python benchmarks/fatigue_counting.py
"""

import argparse
import time
import timeit

import numpy as np
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from seacheck.methods import rainflow
from synthetic_campaign import sea


def pylife(series):
    """The faster of pyLife's two counters, with the recorder that records least."""
    return FourPointDetector(recorder=LoopValueRecorder()).process(series)


def seconds(count, series):
    """The least processor time of several tries."""
    return min(timeit.repeat(lambda: count(series), timer=time.process_time, number=1, repeat=7))


def assert_same_cycles(series):
    ranges, _, counts = rainflow(series)
    detector = pylife(series)
    full = np.abs(detector.recorder.values_from - detector.recorder.values_to)
    half = np.abs(np.diff(detector.residuals))
    halves = np.repeat(ranges, (2 * counts).astype(int))
    np.testing.assert_array_equal(np.sort(halves), np.sort(np.concatenate([full, full, half])))


def zigzag(samples):
    """Shrinks, then grows: only one cycle closes at a time, which defeats vectorised passes."""
    steps = np.arange(samples)
    return (-1.0) ** steps * (1 + np.abs(steps - samples // 2))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=4_000_000)
    samples = parser.parse_args().samples
    rng = np.random.default_rng(1)

    for name, series in {"noise": rng.normal(size=samples), "sea": sea(rng, samples)[0]}.items():
        assert_same_cycles(series)
        ours, theirs = seconds(rainflow, series), seconds(pylife, series)
        print(
            f"{name}: seacheck {samples / ours / 1e6:.0f}, pyLife {samples / theirs / 1e6:.0f}"
            f" million samples/s: {theirs / ours:.1f} times as fast (target 2)"
        )

    assert_same_cycles(zigzag(samples))
    short, long = (seconds(rainflow, zigzag(size)) for size in (samples // 10, samples))
    print(
        f"zigzag: {short:.3f} s for {samples // 10:,} samples, {long:.3f} s for {samples:,}:"
        f" {long / short:.1f} times as long (linear is 10)"
    )


if __name__ == "__main__":
    main()

"""Miner's sum over any number of cycles, in memory that does not grow with them."""

import numpy as np
from numpy.typing import NDArray

from .sn_curve import MPA, SNCurve

__all__ = ["MinerSum"]

Floats = NDArray[np.float64]

# The stress ranges at which exceedance is reported: 20 to a decade, from 1 kPa to 10 GPa.
_LEVELS = 10.0 ** (np.arange(60, 201) / 20)


class MinerSum:
    """Adds up ranges of a load that gives `scale` Pa of stress on `curve` per SI unit.

    `cycles` and `equivalent_ranges` have one entry per slope, the upper first. The damage is exact;
    only the exceedance is on a grid. With `keep`, every range is held for `spectrum`.
    """

    def __init__(self, curve: SNCurve, scale: float, keep: bool = False) -> None:
        self.scale = scale
        self._slopes = curve.slopes
        self._knee = curve.knee_range
        self.cycles = [0.0 for _ in self._slopes]
        self._damages = [0.0 for _ in self._slopes]
        self._between_levels = np.zeros(len(_LEVELS) + 1)
        self._kept: list[tuple[Floats, Floats]] | None = [] if keep else None

    def add(self, ranges: Floats, counts: Floats, repeats: float = 1.0) -> float:
        """Add cycles, in ascending order of range, so many times over. Returns their damage."""
        stresses, counts = ranges * self.scale, counts * repeats
        knee = int(stresses.searchsorted(self._knee))
        added = 0.0
        for at, slope in enumerate(self._slopes):
            part = slice(knee) if at else slice(knee, None)
            damage = float((counts[part] * slope.damage_per_cycle(stresses[part])).sum())
            self.cycles[at] += float(counts[part].sum())
            self._damages[at] += damage
            added += damage
        bins = _LEVELS.searchsorted(stresses, "right")
        self._between_levels += np.bincount(bins, counts, len(self._between_levels))
        if self._kept is not None:
            self._kept.append((stresses, counts))
        return added

    @property
    def equivalent_ranges(self) -> list[float]:
        """(Σ n S^m / Σ n)^(1/m) on each slope, in units of the load; 0 where it has no cycles."""
        return [
            (damage * 10**slope.log_a / cycles) ** (1 / slope.m) * MPA / self.scale if cycles else 0
            for slope, damage, cycles in zip(self._slopes, self._damages, self.cycles, strict=True)
        ]

    def exceedance(self) -> tuple[Floats, Floats]:
        """Stress ranges over the three highest decades reached, and the cycles at or above each."""
        at_or_above = np.cumsum(self._between_levels[::-1])[::-1][1:]
        reached = np.flatnonzero(at_or_above)[-61:]
        return _LEVELS[reached], at_or_above[reached]

    def spectrum(self) -> tuple[Floats, Floats]:
        """Every stress range that was kept and occurs, with its count."""
        stresses, counts = np.concatenate([np.empty((2, 0)), *(self._kept or ())], axis=1)
        return stresses[counts > 0], counts[counts > 0]

"""The statistics of a file's channels, as plain data and as a table of text."""

import unicodedata
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from seacheck.data.base import Channel, DataFile, Floats
from seacheck.data.text import fold
from seacheck.errors import InputError, suggest

Summary = dict[str, Any]


def summarise(file: DataFile, pattern: str | None = None) -> Summary:
    """Statistics in the file's own units, over the samples that are numbers."""
    channels = _matching(file, pattern)
    readings = [(group, file.read(group)) for group in file.groups(channels)]
    described = {
        channel: _describe(channel, values)
        for group, samples in readings
        for channel, values in zip(group, samples.values, strict=True)
    }
    time = max((samples.time for _, samples in readings), key=len)
    return {
        "kind": file.kind,
        "rows": len(time),
        **_span(time, file.is_record),
        "channels": [described[channel] for channel in channels],
    }


def _matching(file: DataFile, pattern: str | None) -> list[Channel]:
    if pattern is None:
        return list(file.channels)
    glob = f"*{fold(pattern).replace('[', '[[]')}*"
    found = [c for c in file.channels if fnmatchcase(fold(f"{c.name} {c.description}"), glob)]
    if not found:
        fix = suggest(pattern, [channel.name for channel in file.channels])
        raise InputError(f'no channel has "{pattern}" in its name', fix, file.path)
    return found


def _span(time: Floats, dated: bool) -> Summary:
    ordered = np.sort(time)
    with np.errstate(over="ignore"):
        steps = np.diff(ordered)
    forward = steps[(steps > 0) & np.isfinite(steps)]
    step = float(np.quantile(forward, 0.5, method="lower")) if len(forward) else None
    gaps = forward[forward / 1.5 > step] if step else forward
    start, end = (
        str(np.datetime64(round(moment), "s")) if dated else float(moment)
        for moment in (ordered[0], ordered[-1])
    )
    return {
        "start": start,
        "end": end,
        "step": step,
        "gaps": len(gaps),
        "longest_gap": float(gaps.max(initial=0)),
        "repeated_times": int(np.count_nonzero(steps == 0)),
    }


def _describe(channel: Channel, values: Floats) -> Summary:
    valid = values[~np.isnan(values)]
    figures: list[float | None] = [None] * 3
    if len(valid) and not channel.is_invalid:
        low, high = float(valid.min()), float(valid.max())
        with np.errstate(over="ignore"):  # a diverged run may come near the largest double
            figures = [low, high, float(np.clip((valid / len(valid)).sum(), low, high))]
    return {
        "number": channel.number,
        "name": channel.name,
        "unit": channel.unit,
        **dict(zip(("min", "max", "mean"), figures, strict=True)),
        "missing": len(values) - len(valid),
        "description": channel.description,
    }


def as_text(summary: Summary) -> str:
    start, end = (_cell(summary[key]) for key in ("start", "end"))
    unit = "" if isinstance(summary["end"], str) else " s"
    facts = [f"{summary['kind']}: {summary['rows']} rows from {start} to {end}{unit}"]
    if summary["step"]:
        facts.append(f"step {_duration(summary['step'])}")
    if summary["gaps"]:
        facts.append(f"gaps: {summary['gaps']} (longest {_duration(summary['longest_gap'])})")
    if summary["repeated_times"]:
        facts.append(f"repeated times: {summary['repeated_times']}")
    keys = ["number", "name", "unit", "min", "max", "mean"]
    keys += [key for key in ("missing", "description") if any(c[key] for c in summary["channels"])]
    rows = [keys, *([_cell(channel[key]) for key in keys] for channel in summary["channels"])]
    return "\n".join([", ".join(facts), "", *_aligned(rows)])


def _duration(seconds: float) -> str:
    size, unit = (86400, "d") if seconds >= 86400 else (3600, "h") if seconds >= 3600 else (1, "s")
    return f"{seconds / size:.4g} {unit}"


def _cell(value: object) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)
    return "".join(char if char.isprintable() else " " for char in text)


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = []
        for key, cell, width in zip(rows[0], row, widths, strict=True):
            padding = " " * (width - _width(cell))
            cells.append(
                cell + padding if key in ("name", "unit", "description") else padding + cell
            )
        lines.append("  ".join(cells).rstrip())
    return lines


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in text)

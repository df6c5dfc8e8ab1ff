"""Count the histories of a campaign, and weigh each case by its share of the design life."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from seacheck.methods import rainflow
from seacheck.methods.miner import MinerSum
from seacheck.rule import (
    Case,
    Floats,
    History,
    InputError,
    Quantity,
    Reading,
    Sheet,
    Summary,
    Symbol,
    Text,
    field,
)
from seacheck_rules.codes import guidebook

LEAST_PROBABILITY, MOST_PROBABILITY = 0.99, 1.01

PROBABILITY_SUM = Symbol("probability_sum", "Σp", "Sum of the probabilities", "発生確率の合計", "")
CASE = Symbol("case", "case", "Case", "ケース")
FILES = Symbol("files", "files", "Files", "ファイル数", "")
DURATION = Symbol("duration", "t", "Duration of the files", "解析時間の合計", "s")
PROBABILITY = Symbol("probability", "p", "Probability", "発生確率", "")
EVENTS = Symbol("count_per_year", "e", "Events a year", "年間発生回数", "")
REPEATS = Symbol("repeats", "R", "Repeats in the design life", "設計寿命中の繰返し数", "")
COUNTED = Symbol("cycles", "n", "Cycles in the files", "解析時間中の発生回数", "")
CASE_DAMAGE = Symbol("damage", "D_i", "Damage", "疲労被害度", "")
SHARE = Symbol("share", "D_i/D", "Share of the damage", "寄与率", "%")

COUNTING = Text(
    "Ranges are counted by rainflow (ASTM E1049) in each file, with no bins and no filter; "
    "the residue counts as half cycles.",
    "応力振幅（範囲）はファイルごとにレインフロー法（ASTM E1049）で計数した。"
    "階級分けやフィルタは行わず、残差は半サイクルとした。",
)
BY_PROBABILITY = Text(
    "The files of a case repeat R = p × L / t times in the design life L, t being their duration.",
    "各ケースの時刻歴は設計寿命 L の間に R = p × L / t 回繰り返す（t は解析時間の合計）。",
)
BY_EVENTS = Text(
    "Each file of an event is one occurrence: they repeat R = e × L / (files × 1 year) times.",
    "事象ケースは 1 ファイルを 1 回の発生とし、R = e × L /（ファイル数 × 1 年）回繰り返す。",
)
REMAINDERS = {
    "ignore": Text(
        "The probabilities sum to {total:.6g}; the rest of the life is taken to do no damage.",
        "発生確率の合計は {total:.6g} であり、残りの期間の疲労被害度は 0 とした。",
    ),
    "scale": Text(
        "The probabilities sum to {total:.6g}; each is divided by that, so that they sum to 1.",
        "発生確率の合計は {total:.6g} であり、合計が 1 となるよう各確率をこの値で除した。",
    ),
}
FLAT = Text(
    "The channel is flat, and does no damage, in {count} of {files} files (such as {file}).",
    "{files} ファイル中 {count} ファイル（{file} など）で値が一定であり、疲労被害度は 0 である。",
)


def count_cycles(time: Floats, signals: Mapping[str, Floats]) -> Summary:
    """A file's distinct ranges in ascending order, over their counts."""
    load = signals["load"]
    ranges, _, counts = rainflow(load)
    distinct, position = np.unique(ranges, return_inverse=True)
    cycles = np.array([distinct, np.bincount(position, counts)], float)
    return {"cycles": cycles, "zero": not len(ranges) and not load[0]}


class StressHistories(History):
    """Stress through time in each file of a campaign."""

    load_unit: ClassVar[str] = "MPa"

    remainder: Literal["ignore", "scale"] | None = field(
        "What to do if the probabilities sum to under 1",
        "発生確率の不足分の扱い",
        default=None,
        help="ignore: the rest of the life does no damage. scale: raise them to a sum of 1.",
    )

    def reading(self) -> Reading:
        return Reading(self, {"load": self.signal(self.load_unit)}, count_cycles)


class TensionHistories(StressHistories):
    """Tension through time in each file of a campaign."""

    load_unit: ClassVar[str] = "kN"


class Counted(NamedTuple):
    """One file, once it is in Miner's sum."""

    damage: float
    cycles: float
    largest: float
    is_zero: bool
    file: Path


def add_histories(sheet: Sheet, source: StressHistories, life: Quantity, miner: MinerSum) -> None:
    """Add every case to Miner's sum, and write the table of cases, the most damaging first."""
    (cases,) = sheet.read(source.reading())
    sheet.given(life)
    sheet.note(COUNTING)
    probabilities = _probabilities(sheet, source, cases)
    repeats = [_repeats(sheet, *pair, life) for pair in zip(cases, probabilities, strict=True)]
    counted = [_count(*pair, miner) for pair in zip(cases, repeats, strict=True)]
    _look_for_dead_channels(sheet, source, [one for files in counted for one in files])

    damages = [math.fsum(one.damage for one in files) for files in counted]
    total = math.fsum(damages)
    largest = Symbol("largest_range", "Δ_max", "Largest range", "最大範囲", source.load_unit)
    columns: dict[Symbol, Sequence[object]] = {
        CASE: [case.name or "all files" for case in cases],
        PROBABILITY: probabilities,
        EVENTS: [case.events_per_year for case in cases],
        FILES: [len(case.runs) for case in cases],
        DURATION: [_duration(case) for case in cases],
        REPEATS: repeats,
        COUNTED: [sum(one.cycles for one in files) for files in counted],
        largest: [max(one.largest for one in files) for files in counted],
        CASE_DAMAGE: damages,
        SHARE: [damage / total if total else 0.0 for damage in damages],
    }
    order = sorted(range(len(cases)), key=lambda at: -damages[at])
    sheet.table(
        "cases",
        Text("Damage by case", "ケース別の疲労被害度"),
        {
            heading: [column[at] for at in order]
            for heading, column in columns.items()
            if any(cell is not None for cell in column)
        },
    )
    worst = max(counted[order[0]], key=lambda one: one.damage)
    sheet.governed_by(worst.file, cases[order[0]].name or None)


def _probabilities(
    sheet: Sheet, source: StressHistories, cases: Sequence[Case]
) -> list[float | None]:
    """Each case's share of the life, once the remainder is dealt with; None for an event."""
    key = _key(source)
    for case in cases:
        if (case.probability is None) == (case.events_per_year is None):
            raise InputError(
                f'the case "{case.name}" needs either a probability or a count_per_year',
                "give each row of the runs exactly one; or name the seeds of one case in files",
                case.row.file,
                case.row.line,
                f"{key}.runs",
            )
    total = round(math.fsum(case.probability or 0 for case in cases), 12)
    if total > MOST_PROBABILITY:
        raise InputError(
            f"the probabilities of the cases sum to {total:.6g}, which is more than 1",
            "correct them; the seeds of one case must share a name in a column case",
            key=f"{key}.runs",
        )
    if total < LEAST_PROBABILITY and not source.remainder:
        raise InputError(
            f"the probabilities of the cases sum to {total:.6g}, which leaves part of the life out",
            'add the missing cases; or say remainder = "ignore" (the rest does no damage) or '
            '"scale" (raise them to a sum of 1)',
            key=f"{key}.runs",
        )
    if total == 0 and (source.remainder == "scale" or not any(c.events_per_year for c in cases)):
        raise InputError("no case has a probability above 0", "give them", key=f"{key}.runs")
    if source.runs is not None:
        method = Text("sum over the cases", "全ケースの合計")
        sheet.computed(PROBABILITY_SUM, total, method, guidebook("Eq. 5.4-3"))
    if total < 1 and source.remainder:
        sheet.note(REMAINDERS[source.remainder].format(total=total))
    divisor = min(total, 1) if source.remainder == "scale" else 1
    return [None if case.probability is None else case.probability / divisor for case in cases]


def _repeats(sheet: Sheet, case: Case, probability: float | None, life: Quantity) -> float:
    """How many times the case's files, end to end, are lived through."""
    if probability is None:
        sheet.note(BY_EVENTS)
        return (case.events_per_year or 0) * life.number_in("year").value / len(case.runs)
    sheet.note(BY_PROBABILITY)
    return probability * life.value / _duration(case)


def _duration(case: Case) -> float:
    return sum(run.duration for run in case.runs)


def _count(case: Case, repeats: float, miner: MinerSum) -> list[Counted]:
    counted = []
    for run in case.runs:
        summary = run.load()
        ranges, counts = summary["cycles"]
        damage = miner.add(ranges, counts, repeats)
        largest = float(ranges[-1]) if len(ranges) else 0.0
        counted.append(Counted(damage, float(counts.sum()), largest, summary["zero"], run.file))
    return counted


def _look_for_dead_channels(sheet: Sheet, source: StressHistories, files: list[Counted]) -> None:
    if isinstance(source, TensionHistories) and all(one.is_zero for one in files):
        raise InputError(
            "the tension is zero throughout, so the channel holds no load",
            "check the channel's name, and that the model computes it",
            key="tension",
        )
    if flat := [one.file.name for one in files if not one.cycles]:
        sheet.warn(FLAT.format(count=len(flat), files=len(files), file=flat[0]))


def _key(source: StressHistories) -> str:
    return "tension" if isinstance(source, TensionHistories) else "stress"

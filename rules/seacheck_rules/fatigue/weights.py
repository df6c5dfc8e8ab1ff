"""How often each case of a campaign is lived through in the design life."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from seacheck.rule import Case, InputError, Quantity, Sheet, Symbol, Text
from seacheck_rules.codes import guidebook

from .histories import StressHistories

LEAST_PROBABILITY, MOST_PROBABILITY = 0.99, 1.01

PROBABILITY_SUM = Symbol("probability_sum", "Σp", "Sum of the probabilities", "発生確率の合計", "")

BY_PROBABILITY = Text(
    "The files of a case repeat R = p × L / T times in the design life L, T being their duration.",
    "各ケースの時刻歴は設計寿命 L の間に R = p × L / T 回繰り返す（T は解析時間の合計）。",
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


class Weight(NamedTuple):
    """The case's files last `duration` end to end, and are lived through `repeats` times."""

    probability: float | None
    duration: float
    repeats: float


def weigh(
    sheet: Sheet, source: StressHistories, cases: Sequence[Case], life: Quantity
) -> list[Weight]:
    divisor = _divisor(sheet, source, _probability_sum(source, cases))
    sheet.given(life)
    years = life.number_in("year").value

    def weight(case: Case) -> Weight:
        duration = sum(run.duration for run in case.runs)
        if case.probability is None:
            return Weight(None, duration, (case.events_per_year or 0) * years / len(case.runs))
        probability = case.probability / divisor
        return Weight(probability, duration, probability * life.value / duration)

    if any(case.probability is not None for case in cases):
        sheet.note(BY_PROBABILITY)
    if any(case.probability is None for case in cases):
        sheet.note(BY_EVENTS)
    return [weight(case) for case in cases]


def _probability_sum(source: StressHistories, cases: Sequence[Case]) -> float:
    key = f"{source.key}.runs"
    for case in cases:
        if (case.probability is None) == (case.events_per_year is None):
            raise InputError(
                f'the case "{case.name}" needs a probability or a count_per_year, and only one',
                "give it in the table of runs; the seeds of a single case can go in files",
                case.row.file,
                case.row.line,
                key,
            )
    total = round(math.fsum(case.probability or 0 for case in cases), 12)
    if total > MOST_PROBABILITY:
        raise InputError(
            f"the probabilities of the cases sum to {total:.6g}, which is more than 1",
            "correct them; the seeds of one case must share a name in a column case",
            key=key,
        )
    if total < LEAST_PROBABILITY and not source.remainder:
        raise InputError(
            f"the probabilities of the cases sum to {total:.6g}, which leaves part of the life out",
            'add the missing cases; or say remainder = "ignore" (the rest does no damage) or '
            '"scale" (raise them to a sum of 1)',
            key=key,
        )
    has_events = any(case.events_per_year for case in cases)
    if total == 0 and (source.remainder == "scale" or not has_events):
        raise InputError("no case has a probability above 0", "give them", key=key)
    return total


def _divisor(sheet: Sheet, source: StressHistories, total: float) -> float:
    if source.runs is not None:
        method = Text("sum over the cases", "全ケースの合計")
        sheet.computed(PROBABILITY_SUM, total, method, guidebook("Eq. 5.4-3"))
    if total >= 1 or not source.remainder:
        return 1
    say = sheet.warn if total < LEAST_PROBABILITY else sheet.note
    say(REMAINDERS[source.remainder].format(total=total))
    return total if source.remainder == "scale" else 1

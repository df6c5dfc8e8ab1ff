"""`mooring.campaign`: the four steps of section 5.4.1 2), each as a table for the simulator."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from seacheck.rule import InputError, Sheet, Symbol, Text, rule
from seacheck_rules.codes import guidebook
from seacheck_rules.loads.campaign_cases import (
    Storm,
    aligned_cases,
    misaligned_cases,
    one_year_storm,
    storm_like,
    storms_of,
)
from seacheck_rules.loads.campaign_inputs import DURATION, SEEDS, CampaignInputs
from seacheck_rules.loads.campaign_results import Peak, largest_by, read_peaks
from seacheck_rules.loads.run_table import COLUMNS, LoadCase, write_cases
from seacheck_rules.loads.storms import show_periods

DIRECTIONS = (
    Symbol("first_direction", "θ_1", "Direction of largest tension", "張力最大の方向", "deg"),
    Symbol(
        "second_direction", "θ_2", "Direction of the next largest", "張力が 2 番目の方向", "deg"
    ),
)
LINE = Symbol("line", "line", "Line", "係留索")
TENSION = Symbol("tension", "T", "Largest tension", "最大張力", "kN")
TIME = Symbol("time", "t", "Time", "時刻", "s")

_FROM_PEAK = Text("{line}, {tension:.0f} kN in {case}", "{line}、{tension:.0f} kN（{case}）")
_CURRENTS = Text(
    "The wind-driven current follows the wind, and the sub-surface current the waves.",
    "吹送流は風向と、水中流は波向と同一方向とする。",
)
_NO_CURRENT = Text(
    "No current is given for DLC {dlc}, so its cases have none.",
    "DLC {dlc} は流速の指定がなく、流れを含まない。",
)
_LEFT_OUT = Text(
    "{key} is not given, so DLC {dlc} is left out.", "{key} の指定がなく、DLC {dlc} を含まない。"
)
_LESS_THAN_ASKED = Text(
    "The guidebook runs 6 seeds of 3600 s; these cases have fewer or shorter runs.",
    "ガイドブックは 3600 s、6 シードとしているが、これより少ないか短い。",
)
_INCOMPLETE = Text(
    "The results may miss the worst case: {found} of the {count} cases of step {step} have all "
    "their seeds.",
    "Step {step} の {count} ケースのうち全シードの結果があるのは {found} ケースであり、"
    "最も厳しいケースを見落とすおそれがある。",
)
_SAME_SEEDS = Text(
    "Each run repeats a run of {case}, with its seeds, and {line} breaks at its peak in that run.",
    "各解析は {case} と同じシードを用い、{line} はその解析で張力が最大となる時刻に破断する。",
)
_UNTIMED = Text(
    "Seeds {seeds} have no break time, since the results lack their intact runs of {case}.",
    "シード {seeds} は {case} の非損傷時の結果がないため、破断時刻が定まらない。",
)


@rule(
    "mooring.campaign",
    Text("Load cases for the moorings", "係留解析の荷重ケース"),
    source=guidebook("5.4.1 2)"),
    example="""
        step = 1
        operating = { wind_speeds = ["12.8 m/s", "25 m/s"], hs = "5.42 m" }
        parked = { wind_speed = "48.5 m/s", hs = "9.8 m", hs_1_year = "5.42 m" }
    """,
)
def campaign(given: CampaignInputs, sheet: Sheet) -> None:
    """Writes one step of the guidebook's mooring analysis as the table `cases`, a row to a run.

    1. Intact, with wind and waves aligned, every 30 degrees: DLC 1.6 and 6.1, three periods each.
    2. Intact, in the two directions of largest tension in step 1, turning first the waves and then
       the wind by up to 30 degrees either way, in steps of 10. These are cases of DLC 6.1, and also
       of DLC 1.6 where that governed the direction.
    3. The directions of step 2 in the 1-year and the 50-year storm, with one line broken: the most
       loaded in that direction of step 1, and then the second.
    4. The worst case of steps 1 and 2, in which its second most loaded line breaks at its own peak.

    The values are `case_count` and `run_count`. From step 2 on, the table `peaks` shows the results
    that the cases follow from.
    """
    sheet.cite(guidebook(f"5.4.1 2)({given.step})"))
    if given.step == 1:
        cases = aligned_cases(given)
    else:
        assert given.results is not None
        later_step = {2: _misaligned, 3: _one_line_broken, 4: _transient}[given.step]
        cases = later_step(given, sheet, read_peaks(sheet, given.results))
    # The two directions may be neighbours, and then share cases.
    distinct = {(case.name, *case.seeds): case for case in cases}.values()
    cases = [case._replace(cells=case.cells | {"step": str(given.step)}) for case in distinct]
    sheet.headline(*write_cases(sheet, cases))
    _explain(given, sheet, cases)


def _misaligned(given: CampaignInputs, sheet: Sheet, peaks: list[Peak]) -> list[LoadCase]:
    return _step_2_cases(given, [ranked[0] for ranked in _two_directions(given, sheet, peaks)])


def _step_2_cases(given: CampaignInputs, worst: Sequence[Peak]) -> list[LoadCase]:
    parked = storms_of(given)[-1]
    return [
        case
        for peak in worst
        for storm in (parked, storm_like(given, peak.dlc, peak.sea.wind_speed))
        for case in misaligned_cases(given, storm, peak.sea.wind_direction)
    ]


def _one_line_broken(given: CampaignInputs, sheet: Sheet, peaks: list[Peak]) -> list[LoadCase]:
    directions = _two_directions(given, sheet, peaks)
    storms: dict[str, Storm] = {"1-year": one_year_storm(given), "50-year": storms_of(given)[-1]}
    return [
        _with_break(case, "broken", peak.line, f"one-line-broken-{return_period}")
        for return_period, storm in storms.items()
        for ranked in directions
        for peak in ranked[:2]
        for case in misaligned_cases(given, storm, peak.sea.wind_direction)
    ]


def _transient(given: CampaignInputs, sheet: Sheet, peaks: list[Peak]) -> list[LoadCase]:
    _warn_if_incomplete(sheet, given, peaks, aligned_cases(given), 1)
    step_2 = _step_2_cases(given, largest_by(_aligned(peaks), "direction")[:2])
    _warn_if_incomplete(sheet, given, peaks, step_2, 2)
    worst = max(peaks, key=lambda peak: peak.tension)
    in_case = [peak for peak in peaks if peak.case == worst.case]
    ranked = largest_by(in_case, "line")
    _peaks_table(sheet, ranked)
    sheet.governed_by(worst.file, worst.case, worst.time)
    line = ranked[1].line
    sheet.note(_SAME_SEEDS.format(case=worst.case, line=line))
    intact = storm_like(given, worst.dlc, worst.sea.wind_speed).case(given, worst.sea, True)
    times: dict[int, float | None] = {peak.seed: peak.time for peak in in_case if peak.line == line}
    # Seeds not yet run intact keep their rows, or loads.coverage would not ask for them.
    unrun = [seed for seed in intact.seeds if seed not in times][: max(given.seeds - len(times), 0)]
    if unrun:
        sheet.warn(_UNTIMED.format(seeds=", ".join(map(str, unrun)), case=worst.case))
    return [
        _with_break(intact._replace(seeds=[seed]), "breaking", line, "transient", time)
        for seed, time in (times | dict.fromkeys(unrun)).items()
    ]


def _with_break(
    case: LoadCase, word: str, line: str, condition: str, time: float | None = None
) -> LoadCase:
    """The guidebook's name, which has no DLC here, and then the line."""
    label = re.sub(r"[^\w.-]", "-", line)
    cells = case.cells | {"condition": condition, "broken_line": line, "break_time": time}
    return case._replace(name=f"{case.sea.name(True)}_{word}-{label}", cells=cells)


def _aligned(peaks: list[Peak]) -> Iterator[Peak]:
    return (peak for peak in peaks if peak.sea.wind_direction == peak.sea.wave_direction)


def _two_directions(given: CampaignInputs, sheet: Sheet, peaks: list[Peak]) -> list[list[Peak]]:
    """In each of the two worst directions of step 1, the lines from the most loaded down."""
    aligned = list(_aligned(peaks))
    worst = largest_by(aligned, "direction")[:2]
    if len(worst) < 2:
        cause = "the results have aligned wind and waves in fewer than two directions"
        raise InputError(cause, "give the runs of step 1", key="results.runs")
    _warn_if_incomplete(sheet, given, aligned, aligned_cases(given), 1)
    ranked = []
    for symbol, peak in zip(DIRECTIONS, worst, strict=True):
        direction = peak.sea.wind_direction
        found = _FROM_PEAK.format(line=peak.line, tension=peak.tension / 1e3, case=peak.case)
        sheet.computed(symbol, direction, found)
        ranked.append(largest_by((p for p in aligned if p.sea.wind_direction == direction), "line"))
    _peaks_table(sheet, [peak for lines in ranked for peak in lines])
    return ranked


def _warn_if_incomplete(
    sheet: Sheet, given: CampaignInputs, peaks: list[Peak], cases: list[LoadCase], step: int
) -> None:
    runs = Counter(sea for sea, _ in {(peak.sea, peak.seed) for peak in peaks})
    wanted = {case.sea for case in cases}
    found = sum(runs[sea] >= given.seeds for sea in wanted)
    if found < len(wanted):
        sheet.warn(_INCOMPLETE.format(found=found, count=len(wanted), step=step))


def _peaks_table(sheet: Sheet, peaks: Sequence[Peak]) -> None:
    columns = {
        COLUMNS["case"]: [peak.case for peak in peaks],
        COLUMNS["seed"]: [peak.seed for peak in peaks],
        LINE: [peak.line for peak in peaks],
        TENSION: [peak.tension for peak in peaks],
        TIME: [peak.time for peak in peaks],
    }
    sheet.table("peaks", Text("Tensions that set the cases", "ケース設定の根拠とした張力"), columns)


def _explain(given: CampaignInputs, sheet: Sheet, cases: Sequence[LoadCase]) -> None:
    if given.step < 4:
        show_periods(sheet, (case.sea for case in cases))
        storms_of(given)[-1].heights.explain(sheet)
    sheet.note(_CURRENTS)
    for dlc, key in (("1.6", "operating"), ("6.1", "parked")):
        own = [case.cells for case in cases if case.cells["dlc"] == dlc]
        if own and not any(one["wind_current"] or one["subsurface_current"] for one in own):
            sheet.warn(_NO_CURRENT.format(dlc=dlc))
        if given.step == 1 and not own:
            sheet.warn(_LEFT_OUT.format(key=key, dlc=dlc))
    if given.seeds < SEEDS or given.duration.value < DURATION:
        sheet.warn(_LESS_THAN_ASKED)

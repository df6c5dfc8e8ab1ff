"""Miner's sum of counted cycles, from a table or from histories."""

from functools import reduce
from operator import add
from typing import NamedTuple

import numpy as np

from seacheck.methods.miner import MinerSum
from seacheck.rule import InputError, Quantity, Rows, Sheet, Symbol, Text, from_si
from seacheck_rules.codes import guidebook

from .detail import Detail
from .histories import add_histories
from .loading import Block, StressLoading, is_tension, needed_life, range_symbol

CYCLES = Text("Cycles in the design life", "設計寿命中の発生回数")
EQUIVALENT = Text("Equivalent range", "等価範囲")
COUNT = Symbol("count", "n_i", CYCLES.en, CYCLES.ja, "")
STRESS_RANGE = Symbol("stress_range", "S_i", "Stress range on the curve", "応力範囲", "MPa")
ENDURANCE = Symbol("cycles_to_failure", "N_i", "Cycles to failure", "破壊までの回数", "")
BLOCK_DAMAGE = Symbol("damage", "n_i/N_i", "Damage", "疲労被害度", "")

DOUBLED = Text(
    "Amplitudes were given; each is doubled to make a range.",
    "片振幅で与えられた値は 2 倍して範囲とした。",
)


class Counting(NamedTuple):
    damage: Quantity
    miner: MinerSum


def counted_damage(
    sheet: Sheet, given: StressLoading, detail: Detail, life: Quantity | None, symbol: Symbol
) -> Counting:
    """D = Σ n_i / N_i, written slope by slope as one range that does the same damage."""
    if given.histories:
        unit, table = given.histories.load_unit, "cases"
    else:
        unit, table = _unit_of(given.cycles or Rows()), "cycles"
    scale = detail.stress(from_si(1, unit), "cycles" if given.cycles else "tension").value
    miner = MinerSum(detail.curve.line, scale, keep=given.tail is not None)
    if given.histories:
        add_histories(sheet, given.histories, needed_life(life, "histories"), miner)
    else:
        _add_blocks(sheet, given.cycles or Rows(), detail, miner, unit)

    sheet.given(detail.area)
    summed = Text("Σ n_i, from the table of {table}", "Σ n_i（表 {table} より）").format(
        table=table
    )
    averaged = Text("(Σ n_i × range_i^m / Σ n_i)^(1/m)", "(Σ n_i × 範囲_i^m / Σ n_i)^(1/m)")
    terms = []
    for at, (m, a) in enumerate(detail.slopes):
        n = sheet.computed(detail.symbol(at, "cycle_count", "n", CYCLES), miner.cycles[at], summed)
        size = from_si(miner.equivalent_ranges[at], unit)
        name = detail.symbol(at, "equivalent_range", f"{range_symbol(size)}_eq", EQUIVALENT, unit)
        equivalent = sheet.computed(name, size, averaged)
        terms.append(n * detail.stress(equivalent, table).number_in("MPa") ** m / a)
    source = guidebook("Eq. 5.4-4" if detail.curve.a_d else "Eq. 5.3-2")
    return Counting(sheet.step(symbol, reduce(add, terms), source), miner)


def _unit_of(blocks: Rows[Block]) -> str:
    kinds = {is_tension(block.size) for block in blocks}
    if len(kinds) > 1:
        raise InputError("the rows mix stress and tension", "give them all as one", key="cycles")
    return "kN" if kinds.pop() else "MPa"


def _add_blocks(
    sheet: Sheet, blocks: Rows[Block], detail: Detail, miner: MinerSum, unit: str
) -> None:
    if any(block.amplitude for block in blocks):
        sheet.note(DOUBLED)
    ranges, counts = np.array([(block.size.value, block.count.value) for block in blocks]).T
    order = np.argsort(ranges)
    miner.add(ranges[order], counts[order])
    stresses = ranges * miner.scale
    per_cycle = detail.curve.line.damage_per_cycle(stresses)
    endurances = np.divide(1, per_cycle, out=np.full(len(ranges), np.nan), where=per_cycle > 0)
    given_range = Symbol("range", f"{range_symbol(blocks[0].size)}_i", "Range", "変動範囲", unit)
    sheet.table(
        "cycles",
        Text("Damage by range", "範囲別の疲労被害度"),
        {
            given_range: ranges,
            COUNT: counts,
            STRESS_RANGE: stresses,
            ENDURANCE: endurances,
            BLOCK_DAMAGE: counts * per_cycle,
        },
    )

"""The synthetic campaign's damages as a user of QATS or pCrunch would compute them, as JSON.

fatigue_campaign.py runs this as a process of its own: fatigue_peers.py PEER FILE...
"""

import json
import math
import sys

import numpy as np

from synthetic_campaign import LINES, NAMES

LIFE = 20 * 365.25 * 86_400  # s
MPA_PER_KN = 1000 / (2 * math.pi * 124**2 / 4)  # 132 mm chain after 8 mm of corrosion
A_D, M = 6.0e10, 3  # studless chain


def qats_rates(path):
    from qats.fatigue.rainflow import count_cycles
    from qats.fatigue.sn import SNCurve, minersum

    curve = SNCurve("studless", m1=M, a1=A_D)
    columns = [0, *(NAMES.index(line) for line in LINES)]
    time, *tensions = np.loadtxt(path, skiprows=8, usecols=columns, unpack=True)
    for tension in tensions:
        ranges, _, counts = count_cycles(tension * MPA_PER_KN, endpoints=True).T
        yield minersum(ranges, counts, curve) / (time[-1] - time[0])


def pcrunch_chain():
    from pCrunch import FatigueParams

    return FatigueParams(load2stress=MPA_PER_KN, slope=M, Sc=1.0, Nc=A_D)


def pcrunch_rates(path):
    """pCrunch's own batch step, which also takes statistics of every channel."""
    from pCrunch import Crunch, read

    batch = Crunch(fatigue_channels=dict.fromkeys(LINES, pcrunch_chain()))
    output = read(path)
    *_, damages = batch.process_single(output)
    return [damages[line] / output.elapsed_time for line in LINES]


def pcrunch_bare_rates(path):
    """The least that pCrunch can be made to do: its reader class and its damage function."""
    from pCrunch import OpenFASTAscii

    chain, output = pcrunch_chain(), OpenFASTAscii(path)
    return [chain.compute_damage(output[line]) / output.elapsed_time for line in LINES]


PEERS = {"qats": qats_rates, "pcrunch": pcrunch_rates, "pcrunch-bare": pcrunch_bare_rates}

if __name__ == "__main__":
    peer, *paths = sys.argv[1:]
    rates = [list(PEERS[peer](path)) for path in paths]
    print(json.dumps((LIFE * np.mean(rates, axis=0)).tolist()))

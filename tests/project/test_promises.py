"""What a release offers, later releases keep. These lists may only grow."""

import json

import seacheck
from seacheck.rule.catalogue import load_catalogue
from support import ROOT, cli

FORMAT_1 = ROOT / "tests" / "project" / "format_1"
RULE_API = """
PI Acceleration Angle AnyQuantity Area Axis Case ChannelName Code Figure File Floats Force
ForcePerLength Frequency History InputError Inputs Length Mass MassPerLength Measure Moment Name
Operand PathText Peak Quantity Ratio Reading Record Requirement ResultTable Rows Run Runs Series
Sheet Signal Source Speed Stress Summary Survey Symbol Table Text Time Whole channel
common_dimension constant cos exp field from_si function gravity ln log10 maximum minimum quantity
rule sin sqrt tanh
"""
RULE_IDS = """
actions.combination deck.height evidence fatigue.damage limit loads.cases loads.coverage
metocean.joint-model metocean.normal-sea-state metocean.return-value metocean.simulate
metocean.storm-correlation metocean.wind-at-height mooring.anchor-holding mooring.anchor-uplift
mooring.campaign mooring.chain-fatigue mooring.line-tension platform.comfort structure.design-life
structure.section-forces structure.stress tank.validation turbine.load-envelope
waves.amplification waves.morison-range waves.period-conversion waves.period-range
"""


def test_public_names_stay():
    assert set(RULE_API.split()) <= set(seacheck.rule.__all__)
    assert set(RULE_IDS.split()) <= load_catalogue().offers.keys()
    assert all(hasattr(seacheck, name) for name in ("check", "Report", "Result", "Problem"))


def test_a_spec_and_a_report_of_format_1_open_and_agree():
    done = cli("diff", FORMAT_1 / "report.json", FORMAT_1 / "spec.toml", "--format", "json")
    found = json.loads(done.stdout)
    assert (done.exit_code, found["changes"], found["unchanged"]) == (0, [], 3)

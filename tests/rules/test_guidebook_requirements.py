import runpy

import pytest

import seacheck
from load_checks import BARGE, cases_check
from seacheck_rules.codes import GUIDEBOOK, NK_2012
from support import CHAIN

LINE = {"id": "it", "rule": "mooring.line-tension", "line": CHAIN, "tension": "1 kN"}


def addressed(*checks):
    """The state of each of the guidebook's requirements that the checks address."""
    report = seacheck.check({"codes": ["nedo-guidebook", "nk-2012"], "check": list(checks)})
    assert not report.errors
    found = (one for one in report.specs[0].requirements if one.code is GUIDEBOOK)
    return {one.requirement.id: one.state for one in found if one.state != "not-addressed"}


def evidence(source):
    document = str(BARGE / "evidence.md")
    return {"id": "it", "rule": "evidence", "requirement": "r", "document": document} | {
        "source": source
    }


@pytest.mark.parametrize("code", [GUIDEBOOK, NK_2012])
def test_requirements_have_their_own_ids_and_japanese(code):
    assert len({one.id for one in code.requirements}) == len(code.requirements)
    assert all(one.title.ja for one in code.requirements)


def test_citing_a_requirement_addresses_no_other():
    for one in GUIDEBOOK.requirements:
        source = f"NEDO guidebook {one.clause}, {one.id}"
        assert addressed(evidence(source)) == {one.id: "documented"}


def test_each_mooring_condition_stands_apart():
    assert addressed(LINE | {"condition": "transient"}) == {"tension-transient-lines": "computed"}
    assert addressed(LINE | {"condition": "intact", "code": "api-rp-2sk-2005"}) == {}


def test_some_load_cases_are_not_all():
    check = {"id": "it", "rule": "loads.cases"}
    assert addressed(check | cases_check(["1.1", "1.2"])) == {}
    assert addressed(check | cases_check()).keys() == {"ultimate-dlc-table", "fatigue-dlc-table"}
    runs = {"id": "runs", "rule": "loads.coverage", "cases": "@it.cases", "file_pattern": "{case}"}
    fatigue = cases_check(["1.2", "2.4", "3.1", "4.1", "6.4", "7.2"])
    assert addressed(check | fatigue, runs).keys() == {"fatigue-dlc-table", "fatigue-dlc-runs"}
    assert addressed(check | fatigue, runs | {"dlc": "1.2"}).keys() == {"fatigue-dlc-table"}


def test_the_barge_covers_chapters_4_and_5_and_claims_no_runs():
    report = seacheck.check(BARGE / "barge.toml")
    assert report.exit_code == 0
    states = {one.requirement.id: one.state for one in report.specs[0].requirements}
    assert [id for id, state in states.items() if state == "not-addressed"] == [
        "rest-of-the-guidelines"
    ]
    assert {state for id, state in states.items() if id.endswith("-runs")} == {"documented"}


def test_the_barges_synthetic_files_are_what_their_script_makes(tmp_path):
    folder = BARGE / "synthetic"
    runpy.run_path(str(folder / "make.py"))["main"](tmp_path)
    made, kept = ({f.name: f.read_text() for f in one.glob("*.csv")} for one in (tmp_path, folder))
    assert made == kept


def test_the_tank_test_of_the_worst_cases_is_asked_in_4_1_1():
    clauses = {one.id: one.clause for one in GUIDEBOOK.requirements}
    assert (clauses["tank-worst-cases"], clauses["tank-safe-side"]) == ("4.1.1", "4.4.1")

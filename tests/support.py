"""Short ways to judge a check and to run the command line."""

from pathlib import Path

from click.testing import CliRunner

import seacheck
from seacheck.cli import main

ROOT = Path(__file__).parent.parent
CHAIN = {
    "grade": "R4",
    "kind": "studless",
    "diameter": "132 mm",
    "corrosion_rate": "0.4 mm/year",
    "design_life": "20 year",
}
SPEC_HEAD = """\
format = 1
codes = ["nk-2012"]

[define.chain]
grade = "R4"
kind = "studless"
diameter = "132 mm"
corrosion_rate = "0.4 mm/year"
design_life = "20 year"
"""


def judge(rule, code=None, **inputs):
    """The result of one check. An input of None is left out."""
    check = {"id": "it", "rule": rule, "code": code, **inputs}
    return seacheck.check({"check": [{k: v for k, v in check.items() if v is not None}]})["it"]


def values(result):
    """A sound result's values, as SI floats."""
    assert not result.errors, result.errors
    return {name: quantity.value for name, quantity in result.values.items()}


def refusal(result):
    """All the messages of a result or a report that must be an error."""
    assert result.status == "error"
    return "\n".join(problem.message for problem in result.errors)


def line_check(id="ML1", tension='"8244 kN"', more=""):
    """TOML for an intact line of SPEC_HEAD's chain, which allows 8597.6 kN."""
    lines = [f'\n[[check]]\nid = "{id}"\nrule = "mooring.line-tension"\ncondition = "intact"']
    lines += ['line = "@chain"', tension and f"tension = {tension}", more]
    return "\n".join(filter(None, lines)) + "\n"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def cli(*arguments):
    """The command's result, with `exit_code`, `stdout` and `stderr`."""
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)

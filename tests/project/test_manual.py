"""The examples in the README and the manual are run, from a folder that holds a copy of specs/."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import seacheck
from support import ROOT, cli, write

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("docs/ja/*.md")]
BLOCK = re.compile(r"^```(\w+)\n(?:# (\S+\.\w+)\n)?(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if BLOCK.search(page.read_text("utf-8"))],
    ids=lambda page: page.name,
)
def test_examples_run_as_shown(tmp_path, monkeypatch, page):
    shutil.copytree(ROOT / "specs", tmp_path, dirs_exist_ok=True)
    shutil.copytree(ROOT / "specs", tmp_path / "specs")
    monkeypatch.chdir(tmp_path)
    names, rules = {}, []
    for language, title, text in BLOCK.findall(page.read_text("utf-8")):
        if title:
            file = write(tmp_path / title, text)
            rules += [file] if language == "python" else []
        elif language == "python":
            exec(text, names)
        elif language == "toml" and "[[check]]" in text:
            assert seacheck.check(write(tmp_path / "example.toml", text), rules=rules).errors == []
        elif language == "console":
            run_session(text)


def run_session(text):
    """Each command prints what follows it, where a line "..." stands for any lines."""
    for step in re.split(r"^\$ ", text.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, _, shown = step.partition("\n")
        command, _, target = command.partition(" > ")
        program, *arguments = shlex.split(command)
        if program != "seacheck":
            continue
        done = cli(*arguments)
        assert done.exit_code in (0, 1) or shown, done.output
        if target:
            write(Path(target), done.stdout)
        lines = (
            r"(?:.*\n)*" if one == "..." else re.escape(one) + r"\n" for one in shown.splitlines()
        )
        assert not shown.strip() or re.fullmatch("".join(lines), done.output), (
            f"{command}\n{done.output}"
        )


def test_the_manual_builds_with_no_broken_link(tmp_path):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", tmp_path]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr

"""Runs the examples of the manual: `pycon` blocks as doctests, and `console` blocks in a shell."""

import ast
import doctest
import os
import re
import shutil
import subprocess
import sysconfig
from importlib.util import find_spec
from pathlib import Path

import pytest

import proportio as pp

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def pages_with(kind):
    found = {
        page.name: re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)
        for page in PAGES
    }
    return [pytest.param(blocks, id=name) for name, blocks in found.items() if blocks]


@pytest.mark.parametrize("blocks", pages_with("pycon"))
def test_python_examples(blocks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = [block for block in blocks if "pp.automata" not in block or find_spec("pynini")]
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "page", None, 0)
    assert doctest.DocTestRunner(optionflags=LOOSELY).run(examples).failed == 0


@pytest.mark.parametrize("blocks", pages_with("console"))
def test_shell_examples(blocks, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for example in "".join(blocks).split("$ ")[1:]:
        command, _, expected = example.partition("\n")
        done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
        shown = done.stdout + done.stderr
        assert doctest.OutputChecker().check_output(expected, shown, LOOSELY), shown


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_each_public_name_exists_is_typed_and_is_in_the_reference():
    stub = ast.parse(Path(pp.__file__).with_suffix(".pyi").read_text())
    typed = {
        alias.name for node in stub.body if isinstance(node, ast.ImportFrom) for alias in node.names
    }
    assert typed == {*pp.__all__, "automata"}
    reference = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in pp.__all__:
        assert getattr(pp, name).__name__ == name
        assert f"`{name}" in reference

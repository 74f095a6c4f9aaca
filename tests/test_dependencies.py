"""The command line, led through each run-time dependency.

.ci/run repeats these tests with the lowest allowed versions, where nothing else is installed.
"""

import os
import subprocess
import sys
import tomllib
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from typer.main import get_command
from typer.testing import CliRunner

from proportio.cli.app import app

COMMAND = [sys.executable, "-m", "proportio"]
VERBS = [("walk", "walked"), ("talk", "talked"), ("jump", "jumped")]


def run(*arguments, text="", status=0, env=None):
    done = subprocess.run(
        [*COMMAND, *arguments], input=text, capture_output=True, encoding="utf-8", env=env
    )
    assert done.returncode == status, done.stderr
    return done.stdout + done.stderr


@pytest.fixture
def verbs(tmp_path):
    path = tmp_path / "verbs.tsv"
    path.write_text("".join(f"{lemma}\t{form}\tV;PST\n" for lemma, form in VERBS))
    return path


def test_each_dependency_has_a_lowest_version():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    assert all(">=" in requirement for requirement in project["dependencies"])


def test_typer_parses_and_explains():
    assert run("--version").startswith("proportio ")
    assert "undoable" in run("solve", "reader", "unreadable", "doer")
    assert "--top" in run("analyze", "--top", "0", status=2)
    for name in get_command(app).commands:
        assert "Usage" in CliRunner().invoke(app, [name, "--help"]).output


def test_rich_draws_on_a_terminal(verbs):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    arguments = ["analyze", "glorped", "--explain", "--lexicon", verbs]
    subprocess.run([*COMMAND, *arguments], stdout=terminal, check=True)
    os.close(terminal)
    shown = b""
    with os.fdopen(screen, "rb") as file, suppress(OSError):  # how Linux ends a terminal's output
        while block := file.read1():
            shown += block
    assert b"V;PST" in shown
    assert b"\t" not in shown


def test_openpyxl_reads_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [("lemma", "V;PST"), *VERBS]:
        book.active.append(row)
    book.save(tmp_path / "verbs.xlsx")
    assert "glorped" in run("inflect", "glorp", "V;PST", "--lexicon", tmp_path / "verbs.xlsx")


def test_charset_normalizer_tells_a_code_page(tmp_path):
    words = ["собака", "кошка", "дерево", "человек", "работа", "время", "страна", "история"]
    (tmp_path / "nouns").write_text("".join(f"{w}\t{w}\tN;SG\n" for w in words), "cp1251")
    assert "собака\tсобака\tN;SG" in run("export", tmp_path / "nouns")


def test_numpy_ranks_pronunciations(tmp_path):
    words = ["bad", "dab", "bid", "did", "dad", "bib"]
    (tmp_path / "words").write_text("".join(f"{word}\t{' '.join(word)}\n" for word in words))
    assert "d i b" in run("pronounce", "dib", "--lexicon", tmp_path / "words")


def test_platformdirs_finds_the_cache(tmp_path):
    chosen = ("PROPORTIO_CACHE", "XDG_CACHE_HOME")
    env = {name: value for name, value in os.environ.items() if name not in chosen}
    assert "mouse" in run("analyze", "mice", env=env | {"HOME": str(tmp_path)})
    assert sys.platform == "win32" or list(tmp_path.rglob("proportio/*.ppo"))


def test_regex_finds_the_words_of_a_text(verbs):
    assert "jump" in run("lemmatize", "--lexicon", verbs, text="“Walked, jumped…”").replace(
        "jumped", ""
    )

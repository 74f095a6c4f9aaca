import json
import subprocess
import sys

import pytest

import proportio as pp
from proportio.errors import LexiconWarning
from proportio.formats.inspection import describe
from proportio.formats.reading import Options

TABLE = "Form;Lemma;Freq;Tags\ncafés;café;3;N;PL\nthés;thé;;N;PL\n-;eau;;N;DU\nthé;thé;1;N;SG\n"


def inspect(*arguments):
    command = [sys.executable, "-m", "proportio", "inspect", *arguments]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def test_a_table_is_described(write):
    path = write(TABLE.encode("cp1252"))
    with pytest.warns(LexiconWarning, match="cp1252"):
        facts = describe(path, Options())
    assert facts == {
        "file": str(path),
        "kind": "morphology",
        "format": "csv",
        "encoding": "cp1252",
        "columns": {"lemma": 2, "form": 1, "tags": 4, "count": 3},
        "header": ["Form", "Lemma", "Freq", "Tags"],
        "entries": 3,
        "lemmas": 2,
        "forms": 3,
        "cells": {"N;PL": 2, "N;SG": 1},
        "defective": 1,
        "counted": 2,
        "examples": [("café", "cafés", "N;PL"), ("thé", "thé", "N;SG"), ("thé", "thés", "N;PL")],
        "parts": [],
        "warnings": [f"{path}: read as cp1252; if it is not, give --encoding"],
    }


def test_the_command_prints_a_fact_a_line(write):
    lines = inspect(write(TABLE)).splitlines()
    assert "columns\tlemma=2 (Lemma), form=1 (Form), tags=4 (Tags), count=3 (Freq)" in lines
    assert {"cells\t2\tN;PL N;SG", "example\tcafé\tcafés\tN;PL"} <= set(lines)


def test_each_file_gets_an_object(write, tmp_path):
    pp.Derivation([("cat", "(N cat)")]).save(tmp_path / "compiled")
    output = inspect("--json", write("dad 0.5 d a d\n"), tmp_path / "compiled")
    dictionary, compiled = map(json.loads, output.splitlines())
    assert (dictionary["format"], dictionary["phones"]) == ("kaldi", {"d": 2, "a": 1})
    assert (compiled["format"], compiled["kind"], compiled["words"]) == (
        "compiled",
        "derivation",
        1,
    )

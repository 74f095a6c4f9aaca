import json
import os
import subprocess
import sys

import pytest
from typer.main import get_command

import proportio as pp
from proportio.cli.app import app
from tests.languages import SUFFIXING, lexicon, stems

PROPORTIO = [sys.executable, "-m", "proportio"]


def run(*arguments, given="", **environment):
    given = given.encode() if isinstance(given, str) else given
    command = [*PROPORTIO, *map(str, arguments)]
    done = subprocess.run(
        command, input=given, capture_output=True, env=os.environ | environment, timeout=120
    )
    assert b"Traceback" not in done.stderr
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def objects(*arguments, given=""):
    status, out, _ = run(*arguments, "--json", given=given)
    assert status == 0
    return [json.loads(line) for line in out.splitlines()]


@pytest.fixture(scope="module")
def verbs(tmp_path_factory):
    path = tmp_path_factory.mktemp("lexicon") / "verbs.tsv"
    pp.Morphology(lexicon(stems(40), SUFFIXING)).export(path)
    return path


def test_no_summary_is_cut_off():
    assert "...\n" not in run("--help", COLUMNS="80")[1].partition("Commands:")[2]


def test_each_command_has_an_example():
    for name, command in get_command(app).commands.items():
        assert f"proportio {name}" in command.help.partition("Example: ")[2]
    assert run("--version")[1] == f"proportio {pp.__version__}\n"
    assert "_PROPORTIO_COMPLETE" in run(_PROPORTIO_COMPLETE="source_bash")[1]


@pytest.mark.parametrize(
    ("structure", "terms", "solution"),
    [
        ("words", ["cafe\u0301", "cafés", "the\u0301"], "thés"),
        ("tokens", ["a cat", "two cat", "a dog"], "two dog"),
        ("sentences", ["a cat", "two cats", "a dog"], "two dogs"),
        ("sets", ["V;1;SG", "V;1;PL", "V;2;SG"], "2,PL,V"),
        ("multisets", ["a", "a,a", "a,b"], "a,a,b"),
        ("numbers", ["0.1", "-0.2", "3"], "2.7"),
        ("ratios", ["3", "1", "2"], "2/3"),
        ("records", ['{"n": 1}', '{"n": 2}', '{"n": 5}'], '{"n": 6}'),
        ("trees", ["(N a)", "(P (N a) s)", "(N b)"], "(P (N b) s)"),
        ("graded", ["Stuhl", "Stühle", "Tisch"], "Tische"),
    ],
)
def test_solve(structure, terms, solution):
    assert run("solve", "--structure", structure, *terms)[:2] == (0, solution + "\n")


def test_exit_statuses(verbs):
    assert run("check", "wolf", "wolves", "leaf", "leaves")[0] == 0
    assert run("check", "wolf", "wolves", "leaf", "leafs")[0] == 1
    assert run("solve", "a", "b", "c", "--json")[:2] == (
        1,
        '{"input": ["a", "b", "c"], "results": []}\n',
    )
    for arguments, message in [
        (["solve", "a", "b"], "Missing"),
        (["solve", "a" * 1000, "a", "a"], "limit"),
        (["solve", "-s", "numbers", "1", "x", "2"], "y, 'x', does not fit numbers"),
        (["analyze", "x", "--lexicon", "absent.tsv"], "absent.tsv"),
        (["pronounce", "x", "--lexicon", verbs], "pronunciation"),
        (["build", verbs, "--output", verbs], "also an input"),
    ]:
        status, _, error = run(*arguments)
        assert (status, message in error) == (2, True), arguments


def test_every_line_gets_an_answer_or_a_failure():
    lines = [b"went", b"", b" ", b"s", "🙂".encode(), b"a\x1b[2J", b"x" * 300, b"null", b"=1+1"]
    found = objects("analyze", given=b"\n".join(lines))
    assert [bool(each["results"]) for each in found] == [
        True,
        False,
        False,
        True,
        True,
        False,
        False,
        True,
        True,
    ]
    assert all(each["results"] or each["error"] for each in found)
    assert found[0] == {
        "input": "went",
        "results": [{"lemma": "go", "tags": "V;PST", "score": 1, "known": True}],
    }
    status, out, _ = run("analyze", "--top", 1, given=b"\n".join(lines), LC_ALL="C")
    assert (status, out.count("\n"), "\x1b" in out) == (0, len(lines), False)
    assert out.splitlines()[-1].startswith("'=1+1\t'=1+1\t")


@pytest.mark.parametrize("odd", ["walks", "=cats", " dogs\t", "cafe\u0301s", "a\u200bs", "", "\a"])
def test_the_quick_rows_of_a_pipe_are_the_usual_ones(verbs, odd):
    given = f"glorpux\n{odd}\nglorpar\n"
    quick, usual = (
        run("analyze", "-l", verbs, *more, given=given)[1] for more in ([], ["--explain"])
    )
    assert quick.startswith("glorpux\tglorp\t")
    assert [row.split("\t")[:5] for row in quick.splitlines()] == [
        row.split("\t")[:5] for row in usual.splitlines()
    ]


def test_evidence_holds():
    (found,) = objects("analyze", "unfriended", "--explain")
    for reason in found["results"][0]["evidence"]:
        assert pp.explain(*reason["proportion"]).degree == reason["degree"]


def test_output_is_the_same_for_any_threads_and_hash_seed(verbs):
    given = "\n".join(stem + "ux" for stem in stems(700, seed=3))
    first = run("analyze", "-l", verbs, "--top", 3, given=given, PYTHONHASHSEED="1")
    assert first == run(
        "analyze", "-l", verbs, "--top", 3, "--threads", 3, given=given, PYTHONHASHSEED="2"
    )


def test_a_pipe_gets_each_answer_at_once_and_may_close_early():
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*PROPORTIO, "analyze"], bufsize=0, **pipes) as process:
        process.stdin.write(b"went\n")
        assert process.stdout.readline().startswith(b"went\tgo\t")
        process.stdout.close()
        process.stdin.write(b"mice\n")
        process.wait(timeout=60)
        assert process.stderr.read() == b""


def test_inflect_and_complete(verbs):
    good, bad = objects("inflect", "-l", verbs, given="glorp\tPST;V\nglorp\n")
    assert (good["results"][0]["form"], bad["results"]) == ("glorpux", [])
    assert "no tag 'PTS'" in run("inflect", "glorp", "V;PTS", "-l", verbs)[2]
    table = "glorp\t\tV;FUT\nglorp\tglarpar\tV;PRS\n"
    assert run("complete", "-", "-l", verbs, given=table)[1].endswith(
        "ovy\tV;FUT\nglorp\tglarpar\tV;PRS\n"
    )


def test_conllu_gets_its_lemmas_and_nothing_else():
    text = "# sent\r\n1\tMice\t{}\tNOUN\t_\t_\t0\troot\t_\t_\r\n"
    text += "2\tran\tkept\tVERB\t_\t_\t1\tdep\t_\t_\r\n\r\n"
    for options in (["--conllu", "-"], []):
        assert run("analyze", *options, given=text.format("_"))[1] == text.format("mouse")


def test_build_and_export(verbs, tmp_path):
    assert run("build", verbs, "--output", tmp_path / "built")[0] == 0
    assert run("export", tmp_path / "built")[1] == verbs.read_text()
    assert run("analyze", "glorpar", "-l", tmp_path / "built") == run(
        "analyze", "glorpar", "-l", verbs
    )


def test_decompose_and_pronounce(tmp_path):
    trees = "read\t(V(read))\nreader\t(N(V(read))(N|V.(er)))\nteach\t(V(teach))\n"
    found = objects("decompose", "teacher", "--explain", "-l", "-", given=trees)
    assert found[0]["results"][0]["tree"] == "(N(V(teach))(N|V.(er)))"
    sounds = "bat\tb a t\ntab\tt a b\nat\ta t\n"
    best = objects("pronounce", "b2b", "--explain", "-l", "-", given=sounds)[0]["results"][0]
    assert (best["phones"], best["unseen"]) == ("b b", ["2"])


def test_audit_evaluate_and_a_page(verbs, tmp_path):
    rows = verbs.read_text() + "glorp\tglorpvoy\tV;FUT\n"
    (suspect,) = objects("audit", "-l", "-", "--html", tmp_path / "page.html", given=rows)
    assert (suspect["entry"], suspect["suggestion"]) == (["glorp", "glorpvoy", "V;FUT"], "glorpovy")
    assert "glorpovy" in (tmp_path / "page.html").read_text()
    (report,) = objects("evaluate", "-l", verbs, "--runs", 2)
    assert report["overall"]["micro_recall"] > 0.9
    assert run("evaluate", verbs, "--runs", 2, "--task", "inflection")[1].startswith("group\tmatch")


def test_search_and_clusters():
    words = "walk\nwalked\ntalk\ntalked\njump\njumped\nhunt\n"
    assert {"hunt", "walk", "walked", "hunted"} in [
        set(p["proportion"]) for p in objects("search", "hunted", "-l", "-", given=words)
    ]
    assert objects("clusters", "-", given=words)[0]["pairs"][0] == ["jump", "jumped"]


def test_counts_and_variants(tmp_path):
    (tmp_path / "verbs.tsv").write_text("be\tart\tV;PRS\nbe\tis\tV;PRS\ngo\twent\tV;PST\n")
    (tmp_path / "counts.txt").write_text("is 90\nart 2\n")
    files = tmp_path / "verbs.tsv", "--frequencies", tmp_path / "counts.txt"
    assert run("build", *files, "-o", tmp_path / "verbs.ppo")[0] == 0
    assert "be\tis\tV;PRS\t90\n" in run("export", tmp_path / "verbs.ppo", "--counts")[1]
    table = run("paradigm", "be", "-l", tmp_path / "verbs.ppo", "--variants", "--scores")[1]
    assert table.startswith("be\tis\tV;PRS\t1.0\tknown\nbe\tart\tV;PRS\t1.0\tknown\n")


def test_a_sentence_is_pointed_to_lemmatize(verbs):
    assert "lemmatize" in run("analyze", "The geese flew south.", "-l", verbs)[2]
    assert not run("analyze", "points of view", "-l", verbs)[2]

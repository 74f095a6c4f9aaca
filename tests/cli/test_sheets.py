from pathlib import Path

import pytest

import proportio as pp
from tests.cli.test_commands import objects, run

EXAMPLE = Path(__file__).parents[2] / "examples" / "fieldwork.csv"
TABLE = "Infinitive,English,1sg present,1sg past\nbita,eat,nibita,nibitile\nkasa,go,nikasa,\n"


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "verbs.csv").write_text(TABLE)
    return path


def test_the_package_ships_the_example():
    assert (Path(pp.__file__).parent / "data" / "example.csv").read_bytes() == EXAMPLE.read_bytes()


def test_complete_keeps_its_columns_and_keys_and_says_what_it_did():
    status, out, said = run("complete", given=TABLE)
    assert (status, out.splitlines()[-1]) == (0, "kasa\tnikasile\t1sg past")
    assert "lemmas under 'Infinitive'; no forms under 'English'" in said
    assert "1 guess from the table\n" in said
    known, *_, guess = objects("complete", given=TABLE)
    assert known == {
        "input": "bita\tnibita\t1sg present",
        "results": [{"form": "nibita", "score": 1.0, "known": True}],
    }
    assert (guess["input"], guess["results"][0]["known"]) == ("kasa\t\t1sg past", False)


def test_the_input_is_replaced_only_as_the_output(table):
    assert run("complete", table, "--html", table)[0] == 2
    assert run("complete", "--lexicon", table, "--output", table, given=TABLE)[0] == 2
    assert table.read_text() == TABLE
    table.write_text(TABLE.replace("nikasa,", "nikasa,nikasune [guess 0.50]"))
    status, out, said = run("complete", table, "--output", table)
    assert (status, out) == (0, "")
    assert "D3 (nikasune is now nikasile)" in said
    assert table.read_text().startswith(TABLE[:-1] + "nikasile [guess 0.")


def test_columns_go_to_the_file_that_they_fit(table, tmp_path):
    (lexicon := tmp_path / "lexicon.tsv").write_text("kasa\tnizile\t1sg past\n")
    out = run("complete", table, "-l", lexicon, "--columns", "lemma=1,1sg past")[1]
    assert out == "bita\tnibitile\t1sg past\nkasa\tnizile\t1sg past\n"


def test_a_table_with_no_forms_is_not_filled_from_english():
    _, out, said = run("complete", given="lemma,V;PST\nsoma,\n")
    assert out == "soma\t\tV;PST\n"
    assert "no forms to learn from" in said


def test_the_page_is_a_table_in_which_markup_is_text(tmp_path):
    run(
        "complete",
        "--html",
        tmp_path / "page.html",
        given=EXAMPLE.read_text().replace("eat", "<b>"),
    )
    page = (tmp_path / "page.html").read_text()
    assert all(part in page for part in ["<h1>", "Legend", "<thead>", "&lt;b&gt;", "0.99"])
    assert (page.count('<td class="guess"'), page.count('<td class="suspect"')) == (38, 1)
    assert "1.00" not in page


def test_audit_gives_addresses_and_says_when_it_finds_nothing(table):
    (suspect,) = objects("audit", EXAMPLE, "--top", 1)
    assert (suspect["address"], suspect["suggestion"]) == ("G8", "upikile")
    status, out, said = run("audit", table, "--min-score", 0.5)
    assert (status, out) == (0, "")
    assert "no suspect entries" in said


def test_classes_and_questions_as_json():
    found = objects("classes", EXAMPLE)
    assert [len(each["members"]) for each in found] == [11, 7, 6, 1, 1]
    assert (found[0]["principal_parts"], found[0]["undecided"]) == (["Past;1sg"], ["nuka"])
    questions = objects("elicit", EXAMPLE, "--top", 100)
    assert len({(q["lemma"], q["tags"]) for q in questions}) == len(questions) == 38
    assert all(q["form"] and 0 < q["score"] < 1 for q in questions)
    # One answer settles the whole past of a verb, so the next question is about another.
    assert {q["lemma"] for q in questions[:2]} == {"mola", "rebo"}

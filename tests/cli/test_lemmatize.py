import gzip

import conllu
import pytest

from tests.cli.test_commands import objects, run

TEXT = "Ann's geese weren't here.\nMice ran"
LEMMAS = ["Ann", "'s", "goose", "be", "not", "here", ".", "mouse", "run"]


def test_a_token_a_line_from_compressed_utf16(tmp_path):
    path = tmp_path / "text.gz"
    path.write_bytes(gzip.compress(TEXT.encode("utf-16")))
    status, out, _ = run("lemmatize", path)
    assert status == 0
    assert [line.split("\t")[1] for line in out.splitlines()] == LEMMAS


def test_json_has_the_offsets():
    tokens = objects("lemmatize", given=TEXT)
    assert [token["lemma"] for token in tokens] == LEMMAS
    assert all(TEXT[token["start"] : token["end"]] == token["form"] for token in tokens)


def test_conllu_is_written_and_filled_alike():
    written = run("lemmatize", "--conllu", given=TEXT)[1]
    first, second = conllu.parse(written)
    assert [token["lemma"] for token in [*first, *second]] == LEMMAS
    assert first.metadata["text"] == "Ann's geese weren't here."
    emptied = written.replace("\tgoose\t", "\t_\t").replace("\tmouse\t", "\t_\t")
    assert run("lemmatize", given=emptied)[1] == written


def test_a_lexicon_wins_over_the_language(tmp_path):
    path = tmp_path / "own.tsv"
    path.write_text("lemma\tform\ngander\tgeese\n")
    given = "geese ran"
    assert (
        run("lemmatize", "--text", "--language", "en", "-l", path, given=given)[1] == "gander run"
    )


def test_bytes_that_do_not_decode_are_reported():
    status, out, err = run("lemmatize", "--text", "--encoding", "utf-8", given=b"mice \xff ran")
    assert (status, out) == (0, "mouse \\udcff run")
    assert "do not decode" in err


@pytest.mark.parametrize(
    ("arguments", "given", "message"),
    [
        (["The mice ran"], "", "no file"),
        (["--json", "--text"], "", "choose one"),
        ([], bytes(range(9)) * 9, "not text"),
    ],
)
def test_bad_input(arguments, given, message):
    status, _, err = run("lemmatize", *arguments, given=given)
    assert status == 2
    assert message in err

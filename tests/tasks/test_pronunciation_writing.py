"""The round trip: a dictionary and some words give entries in that dictionary's format."""

import gzip
import subprocess
import sys

import pytest

import proportio as pp

CMUDICT = ";;; mine\nCAT  K AE1 T\nCATS  K AE1 T S\nDOT  D AA1 T\nDOT(1)  D AO1 T\n"
PLAIN = "cat k a t\ncats k a t s\ndot d o t\n"


def written(tmp_path, content, words, **options):
    """What is written for `words`, and the failures."""
    source, target = tmp_path / "old", tmp_path / "new"
    source.write_bytes(content.encode() if isinstance(content, str) else content)
    model = pp.Pronunciation.from_file(source, encoding=options.get("encoding"))
    failures = model.write_dictionary(target, words, like=source, **options)
    return target.read_bytes(), failures


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (CMUDICT, "CAT-DOT  K AE1 T D AA1 T\nCAT-DOT(1)  K AE1 T D AO1 T\n"),
        (
            "cat K AE1 T\ndot D AA1 T # a remark\ndot(2) D AO1 T\n",
            "cat-dot K AE1 T D AA1 T\ncat-dot(2) K AE1 T D AO1 T\n",
        ),
        ("cat k a t\ndot d O t\ndot d o t\n", "cat-dot k a t d O t\ncat-dot k a t d o t\n"),
        (
            "cat 1.0\tk a t\ndot 1.0\td o t\ndot 0.25\td O t\n",
            "cat-dot 1.0\tk a t d o t\ncat-dot 0.25\tk a t d O t\n",
        ),
        (
            "cat 1.0 k a t\ndot 0.8 d o t\ndot 0.2 d O t\n",
            "cat-dot 0.8 k a t d o t\ncat-dot 0.2 k a t d O t\n",
        ),
        (
            "cat\t0.99\t0.1\t1.2\t0.9\tk a t\ndot\t0.99\t0.2\t1.0\t1.1\td o t\n"
            "dot\t0.33\t0.6\t0.7\t1.0\td ɔ t\n",
            "cat-dot\t0.99\t0.2\t1.0\t1.0\tk a t d o t\n"
            "cat-dot\t0.33\t0.2\t1.0\t1.0\tk a t d ɔ t\n",
        ),
        ("cat\tk æ t\r\ndot\td ɒ t", "cat-dot\tk æ t d ɒ t\r\n"),
        ("cat\tk\ta\tt\ndot\td\to\tt\nat\ta\tt\n", "cat-dot\tk\ta\tt\td\to\tt\n"),
        ("cat\t/kæt/\ndot\t/dɑt/, /dɒt/\n", "cat-dot\t/kætdɑt/, /kætdɒt/\n"),
        ("note,phones,word\npet,k a t,cat\n,d o t,dot\n", ",k a t d o t,cat-dot\n"),
    ],
)
def test_new_entries_are_written_as_the_old_ones_are(tmp_path, content, expected):
    words = ["Cat", "cat-dot", "dot", "Cat-dot"]
    missing, failures = written(tmp_path, content, words, top=2)
    header = content.partition("\n")[0] + "\n" if "word" in content else ""
    assert (missing.decode(), failures) == (header + expected, {})

    whole, _ = written(tmp_path, content, words, top=2, extend=True)
    assert whole.decode() == content + ("" if content.endswith("\n") else "\r\n") + expected
    again = pp.Pronunciation.from_file(tmp_path / "new")
    assert all(answer.known for answer in again.pronounce("cat-dot"))
    assert written(tmp_path, whole, words)[0].decode() == header


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig", "cp1252"])
def test_the_encoding_is_kept(tmp_path, encoding):
    content = PLAIN + "café k a f e\n"
    whole, _ = written(
        tmp_path, content.encode(encoding), ["cafés"], extend=True, encoding=encoding
    )
    assert whole == (content + "cafés k a f e s\n").encode(encoding)


def test_a_dictionary_that_is_cut_inside_a_character_is_not_extended(tmp_path):
    cut = tmp_path / "cut.dict"
    cut.write_bytes("cat K AE1 T\ncats K AE1 T S # plural".encode("utf-16")[:-1])
    with pytest.raises(pp.LexiconError, match="ends inside a character"):
        pp.Pronunciation.from_file(cut).write_dictionary(cut, ["tack"], like=cut, extend=True)


def test_a_text_gives_its_words_once_and_without_punctuation(tmp_path):
    missing, _ = written(tmp_path, PLAIN, "“Dots!” Cats, dots and… do\u00adts? Cät.", top=1)
    assert [line.split()[0] for line in missing.decode().splitlines()] == ["dots", "cät"]


def test_case_follows_the_words_and_not_the_special_entries(tmp_path):
    assert written(tmp_path, "!SIL sil\n" + PLAIN, ["Dots"])[0] == b"dots d o t s\n"
    assert written(tmp_path, "<unk> spn\n" + PLAIN.upper(), ["Dots"])[0] == b"DOTS D O T S\n"
    assert written(tmp_path, "Tod t o d\n" + PLAIN, ["Dots"])[0] == b"Dots d o t s\n"


def test_failures_are_listed_apart(tmp_path):
    words = ["42", "dots", "cat2", "жук", "dot(2)", "", "x" * 300]
    missing, failures = written(tmp_path, PLAIN, words)
    assert missing == b"dots d o t s\n"
    assert list(failures) == ["42", "cat2", "жук", "dot(2)", "x" * 300]
    assert failures["cat2"] == "no entry has 2"
    assert written(tmp_path, PLAIN, ["dots"], min_score=1)[1].keys() == {"dots"}
    assert written(tmp_path, PLAIN.encode(), ["cät"], encoding="ascii")[1].keys() == {"cät"}


def test_phrases_stay_whole_only_where_the_dictionary_has_some(tmp_path):
    assert written(tmp_path, PLAIN, ["cat dots"])[0] == b"dots d o t s\n"
    phrases = "cat\tk a t\ndot\td o t\ndot cat\td o t k a t\n"
    assert written(tmp_path, phrases, ["cat dot"])[0] == b"cat dot\tk a t d o t\n"


def test_a_dictionary_is_extended_in_place_but_never_lost(tmp_path):
    path = tmp_path / "my.dict.gz"
    path.write_bytes(gzip.compress(PLAIN.encode()))
    model = pp.Pronunciation.from_file(path)
    with pytest.raises(pp.InputError, match="would lose the dictionary"):
        model.write_dictionary(path, ["dots"], like=path)
    model.write_dictionary(path, ["dots"], like=path, extend=True)
    assert gzip.decompress(path.read_bytes()).decode() == PLAIN + "dots d o t s\n"


def test_a_lexicon_without_a_file_gives_tsv(tmp_path):
    model = pp.Pronunciation([line.split(" ", 1) for line in PLAIN.splitlines()])
    model.write_dictionary(tmp_path / "new", ["cat", "dots"])
    assert (tmp_path / "new").read_text() == "dots\td o t s\n"


def run(tmp_path, *arguments, given=""):
    (tmp_path / "my.dict").write_text(PLAIN)
    command = [sys.executable, "-m", "proportio", "pronounce", "-l", "my.dict", *arguments]
    return subprocess.run(command, input=given, cwd=tmp_path, capture_output=True, text=True)


def test_the_command_line(tmp_path):
    piped = run(tmp_path, "--missing", given="cat\ndots\n42\n")
    assert (piped.returncode, piped.stdout) == (0, "dots d o t s\n")
    assert "42" in piped.stderr

    (tmp_path / "text").write_text("Dots, 42 cats.")
    run(tmp_path, "--text", "text", "--extend", "--output", "new", "--failures", "failed")
    assert (tmp_path / "new").read_text() == PLAIN + "dots d o t s\n"
    assert (tmp_path / "failed").read_text().startswith("42\t")


@pytest.mark.parametrize(
    "arguments", [["--ipa"], ["--missing", "--json"], ["--failures", "my.dict"]]
)
def test_options_that_do_not_go_together_are_refused(tmp_path, arguments):
    assert run(tmp_path, "dots", *arguments).returncode == 2
    assert (tmp_path / "my.dict").read_text() == PLAIN


@pytest.mark.parametrize(
    "words", ["cat <UNK> cat’s dots, [NOISE]", ["<UNK> 0", "cat's 1", "dots 2"]]
)
def test_what_a_dictionary_has_in_another_guise_is_not_added(tmp_path, words):
    lines = ["<UNK> spn", "[NOISE] nsn", "cat k a t", "cats k a t s", "cat's k a t s", "dot d o t"]
    (like := tmp_path / "lexicon.txt").write_text("\n".join(lines) + "\n")
    assert not pp.Pronunciation.from_file(like).write_dictionary(tmp_path / "new", words, like=like)
    assert (tmp_path / "new").read_text() == "dots d o t s\n"

import pytest

from proportio.errors import LexiconError
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options
from proportio.formats.standards import ipa

READ = [("read", "R EH1 D"), ("read", "R IY1 D")]


@pytest.mark.parametrize(
    "text",
    [
        "read R EH1 D # past, participle\nread(2) R IY1 D\n",
        ";;; A notice; all rights, too\n" * 300 + "read  R EH1 D\nread(1)  R IY1 D\n",
        "read\tR EH1 D\nread(2)\tR IY1 D\n",
    ],
    ids=["current", "old", "tabs"],
)
def test_variants_and_comments(read, text):
    assert read(text) == READ


def test_punctuation_is_a_word(read):
    entries = read("#sharp SH AA1 R P\n;semi S EH1 M IY0\n")
    assert [word for word, _ in entries] == ["#sharp", ";semi"]


def test_any_phones_may_follow_a_space(read):
    assert read("chat ʃ a\n", kind="pronunciation") == [("chat", "ʃ a")]


def test_a_word_without_phones_is_named(read):
    with pytest.raises(LexiconError, match="line 3: the word 'b' has no phones"):
        read("a AH0\na(2) EY1\nb # none\n")


def test_the_comments_of_version_0_6(read):
    assert read("## Date: 1998\n##\n" * 150 + "READ  R EH1 D\n") == [("READ", "R EH1 D")]


@pytest.mark.parametrize("kind", [None, "pronunciation"])
@pytest.mark.parametrize(
    ("text", "format", "counts"),
    [
        ("dax\t0.99\t0.14\t1.0\t1.0\td a k s\ndeux\t0.5\t0.1\t1\t1\t2 d\n", "mfa", [0.99, 0.5]),
        ("dax\td a k s\ndeux\t0.5\t0.1\t1.0\t1.0\t2 d\n", "mfa", [1, 0.5]),
        ("dax 0.2  0.4  1.2  0.8 d\ta\tk\ts\ndeux\t2\td\n", "mfa", [0.2, 1]),
        ("dax 1.0\td a k s\ndeux 2e-05\t2 d\n", "kaldi", [1, 2e-05]),
        ("dax 1 d a k s\ndeux 1 2 d\n", "kaldi", [1, 1]),
        ("dax d a k s\ndeux 2 d\n", "kaldi", [0, 0]),
        ("word phones\ndax d a k s\ndeux 2 d\n", "kaldi", [0, 0]),
        ("dax\td\ta\tk\ts\ndeux\t2\td\n", "kaldi", [0, 0]),
        ("dax\td a k s\ndeux\t2 d\n", "tsv", [0, 0]),
    ],
)
def test_probabilities_are_counts_and_not_phones(write, text, format, counts, kind):
    seen = []
    entries = read_lexicon([write(text)], Options(kind=kind), seen).entries
    assert list(entries) == [("dax", "d a k s"), ("deux", "2 d")]
    assert [entry.frequency for entry in entries.counted()] == counts
    assert seen[0].format == format


def test_probabilities_may_first_come_late(read):
    text = "".join(f"a{n}\tAH0 N\n" for n in range(500)) + "dax\t0.9\t0.1\t1.0\t1.0\tD AE1 K S\n"
    assert read(text)[-1] == ("dax", "D AE1 K S")


def test_a_rare_number_may_end_a_phrase(read):
    text = "web 2.0\tw ɛ b t uː\n" + "".join(f"a{n}\tə n\n" for n in range(20))
    assert read(text)[-1] == ("web 2.0", "w ɛ b t uː")


@pytest.mark.parametrize(
    "text",
    [
        "dax\t/dæks/\nwug\t/wʌɡ/, /wʊɡ/\n",
        "dax\t[d æ k s]\nwug\t[w ʌ ɡ] [w ʊ ɡ]\n",
        "dax\tdæks\nwug\twʌɡ, wʊɡ\n",
        '"dax"\t"/dæks/"\n"wug"\t"/wʌɡ/, /wʊɡ/"\n',
        "dax /dæks/\nwug /wʌɡ/\nwug /wʊɡ/\n",
        'dax,/dæks/\nwug,"/wʌɡ/, /wʊɡ/"\n',
        "IPA\tWord\tgloss\n/dæks/\tdax\tx\n/wʌɡ/, /wʊɡ/\twug\ty\n",
    ],
)
def test_transcriptions_are_cut_into_phones(read, text):
    assert read(text) == [("dax", "d æ k s"), ("wug", "w ʊ ɡ"), ("wug", "w ʌ ɡ")]


@pytest.mark.parametrize(
    ("transcription", "phones"),
    [
        ("ˈt͡ʃʰɑ̃ː.n̩", "ˈt͡ʃʰ ɑ̃ː n̩"),
        ("²sn'ɵdːar", "² s n 'ɵ dː a r"),
        ("ma˥˩ ⁿda˧", "m a ˥˩ ⁿd a ˧"),
        ("le‿z(ə)ˌa", "l e z ə ˌa"),
    ],
)
def test_marks_stay_with_their_letter(transcription, phones):
    assert ipa.cut(transcription) == phones.split()


def test_a_dictionary_is_no_morphology(read):
    with pytest.raises(LexiconError, match="holds a pronunciation lexicon"):
        read("dax\t0.99\t0.14\t1.0\t1.0\tD AE1 K S\n", kind="morphology")


def test_a_line_may_start_with_any_amount_of_space(read):
    assert read("a AH0\n" + " " * 5000 + "be B IY1\n") == [("a", "AH0"), ("be", "B IY1")]


def test_tabs_part_the_phones_even_if_many_words_have_one(read):
    assert read("a\tah\ni\tay\nthis\tdh\tih\ts\n")[-1] == ("this", "dh ih s")


def test_phones_after_probabilities_may_be_syllables(read):
    assert read("中国\t0.9\t0.1\t1.0\t1.0\tzhong1 guo2\n") == [("中国", "zhong1 guo2")]

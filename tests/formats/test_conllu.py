import io

import pytest

from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.standards.conllu import fill_lemmas
from proportio.formats.standards.ud import pos_names

SENTENCE = """\
# text = Cafés don't  _
1\tCafés\t{}\tNOUN\tNNS\tCase=Nom|Number=Plur\t0\troot\t_\tSpaceAfter=No
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
2\tdo\t{}\tAUX\t_\t_\t1\taux\t_\t_
3\tn't\tnot\tPART\t_\tPolarity=Neg\t1\tadvmod\t_\t_
3.1\tgo\t_\tVERB\t_\t_\t_\t_\t1:conj\t_
4\t_\t_\tPUNCT\t_\t_\t1\tpunct\t_\t_

"""
FULL, BARE = SENTENCE.format("café", "do"), SENTENCE.format("_", "_")


def filled(data, lemmas):
    pieces = fill_lemmas(io.BytesIO(data), lambda words: [lemmas.get(word) for word in words])
    return b"".join(pieces)


def test_words_become_entries(read):
    assert read(FULL) == [
        ("_", "_", "PUNCT"),
        ("café", "Cafés", "NOUN;Case=Nom;Number=Plur"),
        ("do", "do", "AUX"),
        ("not", "n't", "PART;Polarity=Neg"),
    ]


def test_words_with_no_lemma_are_counted(read):
    with pytest.warns(LexiconWarning, match=r"no lemma \(2\)"):
        assert len(read(BARE)) == 2


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_filling_changes_only_the_missing_lemmas(encoding, end):
    lemmas = {("Cafés", "NOUN"): "café", ("do", "AUX"): "do", ("n't", "PART"): "wrong"}
    bare, full = (text.replace("\n", end).rstrip().encode(encoding) for text in (BARE, FULL))
    assert filled(bare, lemmas) == full


def test_stray_bytes_and_words_with_no_answer_stay():
    data = BARE.encode() + b"# \xff\n"
    assert filled(data, {}) == data


def test_a_broken_line_is_named(read):
    data = (FULL + "5\tshort\n").encode()
    with pytest.raises(LexiconError, match="line 9: expected the 10 columns"):
        read(data)
    with pytest.raises(LexiconError, match="line 9: expected the 10 columns"):
        filled(data, {})


def test_parts_of_speech_go_by_either_name():
    assert pos_names("VERB") == ("VERB", "V")
    assert pos_names("X") == pos_names("_") == ()

import io
import subprocess
import sys

import pytest

from proportio.errors import LexiconError, LexiconWarning
from proportio.formats.standards.conllu import fill_lemmas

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
    def lemmatize(sentences):
        return [lemmas.get(word[:2]) for sentence in sentences for word in sentence]

    return b"".join(fill_lemmas(io.BytesIO(data), lemmatize))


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


def test_sentences_come_whole_and_in_order():
    asked = []

    def lemmatize(sentences):
        asked.extend(sentences)
        return [None] * sum(map(len, sentences))

    data = (BARE * 2000).encode()  # several blocks
    assert b"".join(fill_lemmas(io.BytesIO(data), lemmatize)) == data
    words = [("Cafés", "NOUN", "Case=Nom|Number=Plur"), ("do", "AUX", "_")]
    assert asked == [[*words, ("n't", "PART", "Polarity=Neg"), ("_", "PUNCT", "_")]] * 2000


TYPOS = """\
1\twugs\t{}\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_
2\tbl\t{}\tNOUN\t_\t_\t1\tconj\t_\t_
3\ticks\t_\tX\t_\t_\t2\tgoeswith\t_\t_
4\tdxa\t{}\tVERB\t_\tTypo=Yes\t1\tconj\t_\tCorrectForm=dax|SpaceAfter=No
"""


@pytest.mark.filterwarnings("error")
def test_fragments_and_misspellings_give_no_entries(read):
    assert read(TYPOS.format("wug", "blick", "dax")) == [("wug", "wugs", "NOUN;Number=Plur")]


def test_they_get_the_lemma_of_what_was_meant():
    lemmas = {("blicks", "NOUN"): "blick", ("icks", "X"): "wrong", ("dax", "VERB"): "dax"}
    assert filled(TYPOS.format(*"___").encode(), lemmas).decode() == TYPOS.format(
        "_", "blick", "dax"
    )


@pytest.mark.parametrize(
    "text",
    [
        "# global.columns = ID FORM UPOS LEMMA X:Y\n1\t#wugs\tNOUN\t{}\t*\n",
        "# global.columns = FORM UPOS LEMMA\r\n# a comment\r\n#wugs\tNOUN\t{}\r\n",
    ],
)
def test_columns_may_be_declared(read, text):
    assert read(text.format("wug")) == [("wug", "#wugs", "NOUN")]
    assert filled(text.format("_").encode(), {("#wugs", "NOUN"): "wug"}).decode() == text.format(
        "wug"
    )


def test_a_treebank_without_its_words_is_refused(read):
    blanked = "1\t_\t_\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
    with pytest.raises(LexiconError, match="the treebank has no words"):
        read(blanked)
    with pytest.raises(LexiconError, match="the treebank has no words"):
        filled(blanked.encode(), {})
    assert read(blanked + FULL) == read(FULL)


def test_joined_files_may_differ_in_their_columns():
    text = "# global.columns = FORM LEMMA\nas\t{0}\n\n# global.columns = LEMMA FORM\n{0}\tas\n"
    assert filled(text.format("_").encode(), {("as", "_"): "a"}).decode() == text.format("a")


def lemmas_given(write, words, *options):
    rows = (
        f"{n}\t{form}\t_\t{upos}\t_\t{feats}\t_\t_\t_\t_\n"
        for n, (form, upos, feats) in enumerate(words, 1)
    )
    command = [
        sys.executable,
        "-m",
        "proportio",
        "analyze",
        "--conllu",
        write("".join(rows), "text"),
    ]
    output = subprocess.run([*command, *options], capture_output=True, check=True, text=True).stdout
    return [line.split("\t")[2] for line in output.splitlines()]


def test_the_features_steer_the_lemma(write):
    past, infinitive = "Tense=Past", "VerbForm=Inf"
    words = [(form, "VERB", feats) for form in ("saw", "lay") for feats in (past, infinitive)]
    assert lemmas_given(write, words) == ["see", "saw", "lie", "lay"]


def test_the_parts_of_speech_of_paralex_steer_it_too(write):
    forms = write("lexeme,cell,orth_form,POS\nwuga,pl,wugas,noun\nwugar,prs.2.sg,wugas,verb\n")
    words = [("wugas", "NOUN", "_"), ("wugas", "VERB", "_")]
    assert lemmas_given(write, words, "--lexicon", forms) == ["wuga", "wugar"]

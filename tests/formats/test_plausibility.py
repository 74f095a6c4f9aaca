from itertools import product

import pytest

from proportio.errors import LexiconError, LexiconWarning

pytestmark = pytest.mark.filterwarnings("error")

STEMS = ["".join(letters) for letters in product("bdk", "ai", "lmn", "ai")]
GLOSSES = ["".join(letters) for letters in product("stv", "eou", "rs", ["ter", "some"])]


def rows(pattern):
    return "".join(
        pattern.format(stem=stem, phones=" ".join(stem), gloss=gloss, n=7 * n) + "\n"
        for n, (stem, gloss) in enumerate(zip(STEMS, GLOSSES, strict=True))
    )


@pytest.mark.parametrize(
    ("pattern", "kind", "message"),
    [
        ("{stem}\t{gloss}\tN;SG", None, "forms share nothing with their lemmas.*--columns"),
        ("{stem}\t{n}\tN;SG", None, "forms are numbers"),
        ("{stem}\t{stem}s\tID{n}", None, "tags hardly ever repeat"),
        ("{stem}s\t{stem}\tN;PL\n{stem}\t{stem}\tN;SG", None, "more lemmas.*form,lemma,tags"),
        ("{stem}\t{stem}", "pronunciation", "a single phone.*--format ipa-dict"),
        ("{stem}\t{gloss} {gloss}s", None, "phones look like words"),
        ("{stem}\t{n} 4 12", None, "phones are numbers"),
        ("{stem}\t{phones} 0.5", None, "0.5 stands among the phones"),
        ("{stem}\t(N {gloss})", None, "share nothing with the leaves"),
    ],
)
def test_what_seems_misread_is_reported(read, pattern, kind, message):
    with pytest.warns(LexiconWarning, match=f"lexicon: .*{message}"):
        assert len(read(rows(pattern), kind=kind)) >= len(STEMS)


def test_numbers_for_phones_are_refused_unless_the_columns_were_chosen(read):
    with pytest.raises(LexiconError, match=r"phones are numbers, as in \('dila', '126'\)"):
        read(rows("{stem}\t{n}"), kind="pronunciation")
    with pytest.warns(LexiconWarning, match="phones are numbers"):
        read(rows("{stem}\t{n}"), columns="word,phones")


def test_the_advice_settles_it(read):
    assert ("bala", "b a l a") in read(rows("{stem}\t{stem}"), format="ipa-dict")
    swapped = rows("{stem}s\t{stem}\tN;PL\n{stem}\t{stem}\tN;SG")
    assert ("bala", "balas", "N;PL") in read(swapped, columns="form,lemma,tags")


@pytest.mark.parametrize(
    "text",
    [
        rows("lexeme{n}\t{stem}\tSG\nlexeme{n}\t{stem}s\tPL"),
        rows("be\tbe{stem}\tCELL{n}"),
        rows("{stem}\t{stem}s\t_"),
        "go\twent\tV;PST\nbe\twas\tV;PST\ngood\tbetter\tADJ;CMPR\n",
        "하다\t했어요\tV;PST\n"
        + "".join(f"{c}다\t{chr(ord(c) + 4)}\tV;PTCP\n" for c in "가나다라마바사아"),
    ],
    ids=["labels", "one paradigm", "no tags", "suppletion", "syllables"],
)
def test_unusual_lexicons_pass(read, text):
    assert len(read(text)) == text.count("\n")

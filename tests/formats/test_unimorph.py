import pytest

import proportio as pp
from proportio.errors import LexiconError

DERIVATIONS = "wug\twuggish\tN:ADJ\t-ish\nwuggish\tunwuggish\tADJ:ADJ\tun-\n"


def test_derivations_become_trees(read):
    assert read(DERIVATIONS) == [
        ("unwuggish", "(A (A|.A un) (A (N wug) (A|N. ish)))"),
        ("wug", "(N wug)"),
        ("wuggish", "(A (N wug) (A|N. ish))"),
    ]


def test_derivations_are_no_inflections(read):
    with pytest.raises(LexiconError, match="holds a derivation lexicon"):
        read(DERIVATIONS, kind="morphology")


def test_an_affix_without_a_hyphen_goes_by_its_place(read):
    assert ("redax", "(V (V|.U re) (U dax))") in read(DERIVATIONS + "dax\tredax\t:V\tre\n")


def test_a_bad_derivation_is_named(read):
    with pytest.raises(LexiconError, match="line 3: expected a base"):
        read(DERIVATIONS + "dax\tdaxer\tV:N\n")


@pytest.mark.parametrize("ends", [("\twug|s", "\t-"), ("", "")])
def test_bars_part_the_tags_of_segmented_forms(read, ends):
    assert read("wug\twugs\tN|PL{}\ndax\tdaxes\tV|PRS;3;SG{}\n".format(*ends)) == [
        ("dax", "daxes", "V;PRS;3;SG"),
        ("wug", "wugs", "N;PL"),
    ]


def test_other_bars_stay(read):
    assert read("wug\twugs\tN;NOM|ACC\n") == [("wug", "wugs", "N;NOM|ACC")]


@pytest.mark.parametrize("separator", "\t,;")
@pytest.mark.parametrize("inner", ";,")
def test_nested_tags_stay_whole(write, separator, inner):
    forms = {"wugamu": "V;NOM(1 SG);ACC(3 PL)", "wugimo": "V;NOM(1 PL);ACC(3 SG)"}
    rows = [("wug", form, tags.replace(" ", inner)) for form, tags in forms.items()]
    model = pp.Morphology.from_file(write("".join(separator.join(row) + "\n" for row in rows)))
    assert list(model.entries()) == rows
    [form] = model.inflect("wug", "V;ACC(SG,3);NOM(PL;1)")
    assert (form.form, form.known) == ("wugimo", True)


def test_the_part_of_speech_may_come_last(write):
    text = "".join(f"{w}\t{w}s\tPL;N\n{w}\t{w}\tSG;N\n" for w in ("wug", "dax", "fep"))
    paradigm = pp.Morphology.from_file(write(text)).paradigm("blick")
    assert {tags: form.form for tags, form in paradigm.items()} == {
        "SG;N": "blick",
        "PL;N": "blicks",
    }

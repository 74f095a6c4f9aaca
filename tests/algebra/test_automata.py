from itertools import islice

import pytest
from hypothesis import given, settings, strategies as st

import proportio as pp

pynini = pytest.importorskip("pynini")
automata = pp.automata

short = st.text("abé", max_size=6)


def test_subwords_shuffle_and_complement():
    assert set(automata.words(automata.subwords("aba"))) == {"", "a", "b", "ab", "aa", "ba", "aba"}
    assert list(automata.words(automata.shuffle("ab", "c"))) == ["abc", "acb", "cab"]
    assert set(automata.words(automata.complement("derivative", "ive"))) == {
        "derativ",
        "dervati",
        "derivat",
    }
    assert list(automata.words(automata.complement("ab", "ba"))) == []


def test_regular_languages():
    star = pynini.accep("ab", token_type="utf8").closure()
    assert list(islice(automata.words(automata.complement(star, "a")), 3)) == ["b", "abb", "bab"]
    with pytest.raises(pp.InputError, match="infinitely many"):
        automata.solution_set("", star, "c").count()


@given(st.sets(st.text("aéЖ語😀", max_size=4), min_size=1), st.sampled_from(["byte", "utf8"]))
def test_an_acceptor_is_read_as_the_words_it_was_made_from(language, token_type):
    fst = pynini.union(*(pynini.accep(word, token_type=token_type) for word in sorted(language)))
    assert set(automata.words(fst)) == language


def test_an_acceptor_over_bytes_is_decoded_or_refused():
    assert list(islice(automata.words(pynini.accep("é").closure()), 3)) == ["", "é", "éé"]
    assert automata.solution_set("thé", "thés", pynini.accep("café")).best() == "cafés"
    assert list(automata.words("Ã©")) == ["Ã©"]
    with pytest.raises(pp.TermError, match="utf8"):
        automata.acceptor(pynini.accep("café") | pynini.accep("thé", token_type="utf8"))


@settings(max_examples=150)
@given(short, short, short)
def test_the_transducer_agrees_with_the_native_solver(x, y, z):
    found, native = automata.solution_set(x, y, z), list(pp.solutions(x, y, z))
    assert found.count() == len(native)
    assert set(found) == {p.t for p in native}
    assert all(found.degree(p.t) == p.degree for p in native[:: 1 + len(native) // 10])
    assert found.best() in [p.t for p in native if p.degree == native[0].degree] or not native


def test_a_large_set_is_counted_and_drawn_without_being_listed():
    found = automata.solution_set("répression", "répressionnaire", "réaction")
    assert found.count() == 12291
    assert "réactionnaire" in found
    assert "réaction" not in found
    assert '[label="é"]' in found.dot()


@pytest.mark.parametrize("power", [0, 1, 2])
def test_the_extension_agrees_with_the_lazy_one(power):
    language = ["a", "ab"]
    assert set(automata.words(automata.extension(language, power))) == set(
        pp.extension(language, power=power)
    )

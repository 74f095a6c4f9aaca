import pytest
from hypothesis import given, strategies as st

from proportio._core.text import Memory, are_strings

# The same bytes may be one wide symbol or two narrow ones.
forms = st.lists(st.text("aA\x01\u0161\U00010161\udc80", max_size=3), max_size=200)


def lemma_of(form):
    return None if "A" in form else form[:-1]


@given(st.lists(forms, max_size=4))
def test_each_form_is_decided_once(batches):
    memory, asked = Memory(), []

    def decide(new):
        asked.extend(new)
        return list(map(lemma_of, new))

    for batch in batches:
        lemmas = list(map(lemma_of, batch))
        open_places = [place for place, lemma in enumerate(lemmas) if not lemma]
        assert memory.recall(batch, decide) == (lemmas, open_places)
    assert asked == list(dict.fromkeys(form for batch in batches for form in batch))
    assert len(memory) == len(asked)


def test_a_failed_decision_is_asked_for_again():
    memory = Memory()
    with pytest.raises(ZeroDivisionError):
        memory.recall(["cats"], lambda new: 1 / 0)
    assert memory.recall(["cats"], lambda new: ["cat"]) == (["cat"], [])


def test_it_may_be_used_while_it_waits_for_a_decision():
    memory, others = Memory(), ["cats", *map(str, range(1000))]

    def decide(new):  # as another thread would
        assert memory.recall(others, list) == (others, [])
        return new

    assert memory.recall(["dogs", "cats"], decide) == (["dogs", "cats"], [])


def test_only_plain_strings_are_taken():
    class Name(str):
        pass

    assert are_strings(["a", ""])
    assert not are_strings(["a", Name("b")])
    with pytest.raises(TypeError):
        Memory().recall([("a",)], list)

import pytest

import proportio as pp


def test_a_ready_language_looks_up_and_guesses():
    model = pp.Morphology.language("id-ID")  # a small table
    table = {form: lemma for lemma, form, _ in model.entries()}
    assert table["membaca"] == "baca"
    assert "pisangnya" not in table
    assert list(model.lemmatize_batch(["Membaca", "pisangnya"])) == ["baca", "pisang"]


@pytest.mark.parametrize("code", ["xx", "../de", ""])
def test_an_unknown_code_lists_the_known_ones(code):
    with pytest.raises(pp.InputError, match=r"the codes are: .* de .* en .* hr "):
        pp.Morphology.language(code)


def test_the_users_entries_win():
    own = [("data", "datas", "N;PL"), ("wa", "was", "N;PL"), ("person", "persons", "N;PL")]
    model = pp.Morphology.language("en", lexicon=pp.Morphology(own))
    assert list(model.lemmatize_batch(["was", "were"])) == ["wa", "be"]
    assert model.analyze("was")[0].lemma == "wa"
    assert model.inflect("person", "N;PL")[0].form == "persons"
    assert model.inflect("be", "V;PST")[0].form == "was"

"""The built-in English puts the usual answer first."""

import pytest


@pytest.mark.parametrize(
    "pairs",
    [
        "his:his This:this during:during its:its them:they could:could n't:not",
        "does:do doses:dose installed:install things:thing news:news selfies:selfie worse:bad",
    ],
)
def test_the_first_lemma(english, pairs):
    expected = dict(pair.split(":") for pair in pairs.split())
    assert {form: english.analyze(form)[0].lemma for form in expected} == expected


@pytest.mark.parametrize(
    ("tags", "pairs"),
    [
        ("V;PST", "fly:flew bend:bent cost:cost be:was can:could light:lit"),
        ("N;PL", "half:halves deer:deer criterion:criteria bus:buses person:people ox:oxen"),
        ("V;V.PTCP;PST", "run:run come:come"),
        ("V;PRS;1;SG", "be:am walk:walk"),
        ("V;PST;PL", "be:were go:went"),
    ],
)
def test_the_first_form(english, tags, pairs):
    expected = dict(pair.split(":") for pair in pairs.split())
    assert {lemma: english.inflect(lemma, tags)[0].form for lemma in expected} == expected


def test_a_clitic_is_not_offered_as_a_form(english):
    assert [found.form for found in english.inflect("have", "V;PRS;3;SG")] == ["has"]

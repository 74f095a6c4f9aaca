"""Trying a word, on a table or on a lexicon."""

from functools import cache
from itertools import islice
from unicodedata import normalize

from proportio.algebra.words import Words
from proportio.display.cards import Quoted
from proportio.formats.fields import clean_word
from proportio.learning.evidence import Evidence
from proportio.tasks.answer import factors_as_text
from proportio.tasks.derivation import Derivation
from proportio.tasks.morphology import Morphology
from proportio.tasks.morphology.answers import Inflection
from proportio.tasks.pronunciation import Pronunciation
from proportio.tasks.sheet import Sheet
from proportio.workbench import views
from proportio.workbench.answers import Json, answer, proportion

_SOLUTIONS = 3
_ANALYSES = 8


def analyses_in_table(sheet: Sheet, form: str) -> list[Json]:
    guesser = sheet._guesser()
    models = [guesser.model] if guesser.entries else []
    models += [guesser.lexicon] if guesser.lexicon else []
    found = [model.analyze(form) for model in models]
    best = max(found, key=lambda analyses: analyses[0].score if analyses else 0, default=[])
    answers = [answer(analysis) for analysis in best[:_ANALYSES]]
    views.link(answers, sheet)
    return answers


def paradigm_in_table(sheet: Sheet, lemma: str) -> list[Json]:
    """The row that `lemma` has, or would get."""
    lemma = clean_word(lemma, "lemma")
    if own := sheet.cells(sheet.addresses(lemma)):
        forms = [
            (c.tags, c.candidates[0] if c.state == "guess" else _listed(" / ".join(c.forms)))
            for c in own
            if c.forms
        ]
    else:
        cells = list(dict.fromkeys(place.tags for _, place in sheet._places()))
        guesses = sheet._guesser().guess([(lemma, tags) for tags in cells], 1)
        forms = [(tags, found[0]) for tags, found in zip(cells, guesses, strict=True) if found]
    answers = [answer(form, tags) for tags, form in forms]
    views.link(answers, sheet)
    return answers


def analyses(lexicon: Morphology, form: str) -> list[Json]:
    return [answer(found) for found in lexicon.analyze(form)[:_ANALYSES]]


def paradigm(lexicon: Morphology, lemma: str) -> list[Json]:
    return [answer(found, tags) for tags, found in lexicon.paradigm(lemma).items()]


def decompositions(word: str) -> list[Json]:
    return [answer(found) for found in _derivation().decompose(word)]


def pronunciations(word: str) -> list[Json]:
    return [answer(found) for found in _pronunciation().pronounce(word)]


def solutions(x: str, y: str, z: str) -> list[Json]:
    """The first few of those that have the least degree."""
    terms = [normalize("NFC", term) for term in (x, y, z)]
    found = list(islice(Words().solutions(*terms), _SOLUTIONS))
    return [
        {"word": each.t, "degree": each.degree, **proportion(Quoted(factors_as_text(each)))}
        for each in found
        if each.degree == found[0].degree
    ]


def _listed(form: str) -> Inflection:
    return Inflection(form, 1.0, True, Evidence(tuple))


@cache
def _derivation() -> Derivation:
    return Derivation.english()


@cache
def _pronunciation() -> Pronunciation:
    return Pronunciation.english()


@cache
def english() -> Morphology:
    return Morphology.english()

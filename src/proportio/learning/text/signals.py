"""Describes the candidate lemmas of a word to the ranker."""

import math
from collections import Counter
from dataclasses import fields
from operator import attrgetter
from typing import NamedTuple

from proportio.learning.morphology.store import Store
from proportio.learning.orthography import is_shouted
from proportio.learning.text.candidates import JOINTS, Support, Supports
from proportio.learning.text.habits import Habits
from proportio.learning.text.tagging import fit, shares, shares_class
from proportio.learning.text.word import Found, Known, shared_start


class _OfWord(NamedTuple):
    is_corpus: bool
    log_family_size: float
    inflected_names: float
    inflected_words: float
    opens: bool
    before_capital: bool
    after_capital: bool
    capitalized: bool
    shouted: bool
    has_inner_capitals: bool
    has_digit: bool
    has_joint: bool
    length: int
    log_count: float
    log_count_in_lower_case: float
    tagged: bool
    has_features: bool
    is_name: bool
    is_noun: bool
    is_verb: bool
    is_adjective: bool
    best_analyzed: float
    best_backwards: float


class _OfLemma(NamedTuple):
    share_of_form: float
    share_of_lower_case: float
    fit_of_entry: float
    is_form: bool
    is_form_but_for_case: bool
    has_capitals: bool
    letters_dropped: int
    letters_added: int
    keeps_first_letter: bool
    lemma_length: int
    keeps_joint: bool
    lemma_known: bool
    log_count_of_lemma: float
    log_forms_of_lemma: float
    known_in_class: bool
    known_in_other_case: bool
    shared_with_relative: float
    log_analyzed: float
    log_analyzed_with_tags: float
    log_backwards: float


_ROUTES = tuple(field.name for field in fields(Support))
_by_route = attrgetter(*_ROUTES)

SIGNALS = (*_OfWord._fields, *_OfLemma._fields, *_ROUTES)

_LONG = 12
"""Lengths are cut off here."""

_LEAST = 1e-4
_RELATIVES = 50


def describe(
    found: Found, supports: Supports, store: Store, habits: Habits
) -> dict[str, list[float]]:
    """The `SIGNALS` of each candidate, spelt with the word's capitals and without."""
    form, tags = found.word[:2]
    shared = _of_word(found, supports, habits)
    exact, lowered = shares(found.exact, tags), shares(found.lowered, tags)
    in_lower_case = {lemma: store.orthography.lower(lemma) for lemma in [*exact, *lowered]}
    for plain in [*supports, *in_lower_case.values()]:
        in_lower_case |= {plain: plain, found.with_capitals(plain): plain}
    families = {lemma: store.counted(lemma) for lemma in in_lower_case}
    known_cases = Counter(in_lower_case[lemma] for lemma, family in families.items() if family)
    entries = found.exact + found.lowered

    def of_lemma(lemma: str, plain: str, support: Support) -> _OfLemma:
        family, kept = families[lemma], shared_start(plain, found.lower)
        fits = [fit(cell, tags) for own, cell, _ in entries if own == lemma] if tags else []
        nearest = _nearest_relative(family, form if lemma != plain else found.lower)
        return _OfLemma(
            share_of_form=exact.get(lemma, 0),
            share_of_lower_case=lowered.get(lemma, 0),
            fit_of_entry=max(fits, default=0),
            is_form=lemma == form,
            is_form_but_for_case=plain == found.lower,
            has_capitals=lemma != plain,
            letters_dropped=min(len(found.lower) - kept, _LONG),
            letters_added=min(len(plain) - kept, _LONG),
            keeps_first_letter=kept > 0,
            lemma_length=min(len(lemma), _LONG),
            keeps_joint=_has_joint(lemma),
            lemma_known=bool(family),
            log_count_of_lemma=_log_count(family, habits),
            log_forms_of_lemma=math.log1p(len(family)),
            known_in_class=bool(tags and any(shares_class(cell, tags) for _, cell, _ in family)),
            known_in_other_case=known_cases[plain] > bool(family),
            shared_with_relative=nearest / len(form),
            log_analyzed=math.log(_LEAST + max(support.analyzed, support.analyzed_with_capitals)),
            log_analyzed_with_tags=math.log(_LEAST + support.analyzed_with_tags),
            log_backwards=math.log(_LEAST + support.inflected_backwards),
        )

    described = {}
    for lemma, plain in in_lower_case.items():
        support = supports.get(plain) or Support()
        described[lemma] = [*shared, *of_lemma(lemma, plain, support), *_by_route(support)]
    return described


def _of_word(found: Found, supports: Supports, habits: Habits) -> _OfWord:
    form, tags, opens, before_capital, after_capital = found.word
    pos = tags.pos if tags else None
    return _OfWord(
        is_corpus=habits.is_corpus,
        log_family_size=math.log1p(habits.family_size),
        inflected_names=habits.inflected_names if form != found.lower else 0,
        inflected_words=habits.inflected_words,
        opens=opens,
        before_capital=before_capital,
        after_capital=after_capital,
        capitalized=form[0].isupper(),
        shouted=is_shouted(form),
        has_inner_capitals=form[1:] != found.lower[1:],
        has_digit=any(map(str.isdigit, form)),
        has_joint=_has_joint(form),
        length=min(len(form), _LONG),
        log_count=_log_count(found.exact, habits),
        log_count_in_lower_case=_log_count(found.lowered, habits),
        tagged=bool(tags),
        has_features=bool(tags and len(tags) > 1),
        is_name=pos == "PROPN",
        is_noun=pos == "N",
        is_verb=pos == "V",
        is_adjective=pos == "ADJ",
        best_analyzed=max(support.analyzed for support in supports.values()),
        best_backwards=max(support.inflected_backwards for support in supports.values()),
    )


def _nearest_relative(family: Known, form: str) -> int:
    return max((shared_start(own, form) for own, _, _ in family[:_RELATIVES]), default=0)


def _has_joint(word: str) -> bool:
    return not word.isalpha() and any(joint in word for joint in JOINTS)


def _log_count(entries: Known, habits: Habits) -> float:
    """Only the counts of a corpus are in the unit on which the ranker was fitted."""
    return math.log1p(sum(n for _, _, n in entries) if habits.is_corpus else bool(entries))

"""Small made-up lexicons whose every form follows from a rule, so that tests know the answers."""

import random
from itertools import product


def stems(count, seed=0, vowels="aeiou"):
    syllables = [c + v for c, v in product("ptkbdgmnsl", vowels)]
    words = [a + b + c for a, b, c in product(syllables, syllables, "ptkmnl")]
    return random.Random(seed).sample(words, count)


def table(lemma, rules):
    return [(lemma, rule(lemma), tags) for tags, rule in rules.items()]


def lexicon(lemmas, rules):
    return [row for lemma in lemmas for row in table(lemma, rules)]


SUFFIXING = {
    "V;NFIN": lambda w: w,
    "V;PRS": lambda w: w + "ar",
    "V;PST": lambda w: w + "ux",
    "V;PTCP": lambda w: w + "ux",
    "V;FUT": lambda w: w + "ovy",
}

PROCESSES = {
    "suffix": lambda w: w + "ux",
    "prefix": lambda w: "xo" + w,
    "circumfix": lambda w: "xe" + w + "r",
    "infix": lambda w: w[0] + "ux" + w[1:],
    "pattern": lambda w: w[0] + "y" + w[1:-1] + "w" + w[-1],
    "first syllable doubled": lambda w: w[:2] + w,
    "word doubled": lambda w: f"{w}-{w}",
    "several words": lambda w: f"has {w}er been",
}

"""Fits the ranker of lemmas in running text, on treebanks.

Each is read with a lexicon made from the rest of it, and with simplemma's table of its language.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import proportio as pp
from proportio.learning.text.signals import SIGNALS
from scripts.fitting import network, saving, treebanks
from scripts.fitting.treebanks import Sentence

Example = tuple[network.Array, network.Array]
"""The signals of a word's candidates, and which of them is right."""

SPLITS = (0.0, 0.25, 0.75), (0.75, 1.0, 0.75), (0.25, 0.35, 0.15)
"""Where the text to read starts and ends, and how much of the treebank makes the lexicon."""

FEWEST_SENTENCES = 500
READ_WITH_SIMPLEMMA = 16_000
KEPT_LEMMAS, KEPT_FORMS = 0.3, 0.03
MOST_REPEATS = 3


def training_texts(data: Path) -> Iterator[tuple[str, list[Sentence]]]:
    training = treebanks.parts(data, "train")
    for code, path in treebanks.parts(data, "dev").items():
        if code in training:
            yield code, treebanks.sentences(training[code])
        elif code != "en":  # the built-in English needs no ranker
            corpus = treebanks.sentences(path)
            yield code, corpus[: len(corpus) // 3]


def settings(code: str, corpus: list[Sentence]) -> Iterator[tuple[pp.Morphology, list[Sentence]]]:
    for split in SPLITS if len(corpus) >= FEWEST_SENTENCES else ():
        start, end, size = (round(share * len(corpus)) for share in split)
        yield treebanks.lexicon((corpus[end:] + corpus[:start])[:size]), corpus[start:end]
    try:
        ready = pp.Morphology.language(code)
    except pp.InputError:  # simplemma lacks the language
        return
    step = 1 + sum(map(len, corpus)) // READ_WITH_SIMPLEMMA
    yield ready, corpus[::step]
    yield thinned(ready, corpus[::2]), corpus[1 :: 2 * step]


def thinned(ready: pp.Morphology, corpus: list[Sentence]) -> pp.Morphology:
    """A small table, as many languages have: the words of `corpus`, and a sample of the rest."""
    seen = {token.form for sentence in corpus for token in sentence}
    draw = random.Random(0)
    return pp.Morphology(
        (lemma, form, tags)
        for lemma, form, tags in ready.entries()
        if form in seen or draw.random() < (KEPT_LEMMAS if form == lemma else KEPT_FORMS)
    )


def examples(model: pp.Morphology, text: list[Sentence]) -> Iterator[Example]:
    """The words that reach the ranker, bare, and some with their part of speech or all tags."""
    lemmatizer = model._lemmatizer()
    ranking = lemmatizer._chooser._judge
    ranking.choose = dict  # so that the candidates come out in place of the lemma
    for fields, sentences in (1, text), (2, text[::8]), (3, text[1::3]):
        found = lemmatizer.of_sentences([token[:fields] for token in s] for s in sentences)
        repeats = Counter()
        for token, candidates in zip((t for s in sentences for t in s), found, strict=True):
            repeats[token.form] += 1
            if isinstance(candidates, dict) and repeats[token.form] <= MOST_REPEATS:
                right = np.array([lemma == token.lemma for lemma in candidates], np.float32)
                yield np.array(list(candidates.values()), np.float32), right


def fit(found: list[Example]) -> network.Layers:
    signals, labels = map(np.concatenate, zip(*found, strict=True))
    sizes = np.array([len(right) for _, right in found])
    return network.fit(signals, sizes, network.exclusive(labels), widths=(32, 16, 1), epochs=8)


def refit(args: argparse.Namespace) -> None:
    found: list[Example] = []
    corpora = {code: text for code, text in training_texts(args.data) if code not in args.without}
    for code, corpus in corpora.items():
        for model, text in settings(code, corpus):
            found += examples(model, text)
        print(f"{code}: {len(found):,} words so far", file=sys.stderr)
    data = f"treebanks of {', '.join(corpora)}: the training part, or else a third of dev"
    saving.save("text", fit(found), SIGNALS, data, args)

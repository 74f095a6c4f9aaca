"""The words and phrases that LemmInflect lacks, from WordNet and SCOWL."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from scripts.english import sources
from scripts.english.sources import CELLS, Entry

COMMON_NAME = 1.5
"""How often in a million words a name must be met."""

MOSTLY_A_NAME = 18
"""How often in a million words it must be met, for each use of the word in WordNet's texts."""

COMMON_COMPOUND = 3
"""How often a compound that ends in its head must be met in WordNet's texts."""

LINKS = {"of", "in", "at", "on", "by", "up"}
"""A noun that has one of these as its second word has its head in front: "point of view"."""

FREE_PREFIXES = "un", "re", "non"
"""They attach to any word, so no list of their words could be whole; analogy answers for them."""

_SEPARATOR = re.compile(r"([ -])")


class Tables:
    """The forms of each lemma in each cell, in the order in which they were added."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries: dict[Entry, None] = {}
        self.forms: set[str] = set()
        self._cells: dict[tuple[str, str], list[str]] = defaultdict(list)
        self.add(entries)

    def add(self, entries: Iterable[Entry]) -> None:
        for entry in list(entries):
            if entry not in self.entries:
                lemma, form, cell = entry
                self.entries[entry] = None
                self.forms.add(form)
                self._cells[lemma, cell].append(form)

    def variants(self, lemma: str, cell: str) -> list[str]:
        return self._cells.get((lemma, cell), [])


def in_use(tables: Tables, spellings: set[str]) -> Iterator[Entry]:
    """The entries, less the variants that SCOWL rejects, such as "occured" and "areae"."""
    for entry in tables.entries:
        lemma, form, cell = entry
        if form in spellings or spellings.isdisjoint(tables.variants(lemma, cell)):
            yield entry


def irregular_plurals(tables: Tables, spellings: set[str]) -> Iterator[Entry]:
    """WordNet's, for words in use, and for all compounds that have their head in front."""
    for lemma, form in sources.wordnet_irregulars("noun"):
        singular, plural = _SEPARATOR.split(lemma), _SEPARATOR.split(form)
        if len(singular) == 1:
            wanted = lemma != form and form in spellings and lemma in spellings
        else:
            wanted = singular[1:] == plural[1:] and plural[0] in tables.variants(
                singular[0], "N;PL"
            )
        if wanted:
            yield from [(lemma, lemma, "N;SG"), (lemma, form, "N;PL")]


def regular_words(tables: Tables, spellings: set[str]) -> Iterator[Entry]:
    """Nouns and verbs that the tables lack, where SCOWL has each of their regular forms."""
    taken = {form for _, form, cell in tables.entries if cell == "V;V.PTCP;PRS"}
    for word in sorted(spellings):
        if "'" in word or len(word) < 3 or not (word.islower() or word.isupper()):
            continue
        with_s = _with_s(word)
        if with_s not in spellings or _is_prefixed(word, tables):
            continue
        for past, gerund in _with_ed_and_ing(word):
            if past in spellings and gerund in spellings and gerund not in taken:
                forms = word, past, past, gerund, with_s
                yield from zip([word] * 5, forms, CELLS["verb"], strict=True)
                break
        if f"{word}'s" in spellings and with_s not in tables.forms:
            yield from [(word, word, "N;SG"), (word, with_s, "N;PL")]


def uninflected_words(
    tables: Tables, spellings: set[str], frequencies: dict[str, float], lemmas: dict[str, set[str]]
) -> Iterator[Entry]:
    """Common names, and the words that would otherwise pass for inflected: "physics", "naked"."""
    for word in sorted(spellings - tables.forms):
        frequency = frequencies.get(word.lower(), 0)
        if word.istitle() and f"{word}'s" in spellings:
            if frequency >= COMMON_NAME and word.lower() not in spellings:
                yield word, word, "N;SG"
        elif word.islower() and frequency and word.endswith("s"):
            yield from (
                (word, word, CELLS[c][0]) for c in ("noun", "adj", "adv") if word in lemmas[c]
            )


def names_like_words(
    spellings: set[str], frequencies: dict[str, float], counts: Counter[tuple[str, str]]
) -> Iterator[tuple[Entry, float]]:
    """Names that are far commoner than the noun of the same letters, such as "John"."""
    closed = {form for _, form, _ in sources.listed()}
    for name in sorted(filter(str.istitle, spellings)):
        word = name.lower()
        uses = 1 + sum(counts[word, category] for category in CELLS)
        are_nouns = {f"{name}'s", f"{word}'s"} <= spellings and word not in closed
        if are_nouns and not word.endswith("s") and frequencies.get(word, 0) > MOSTLY_A_NAME * uses:
            yield (name, name, "N;SG"), frequencies[word]


def phrasal_verbs(
    tables: Tables, lemmas: dict[str, set[str]], counts: Counter[tuple[str, str]]
) -> Iterator[Entry]:
    """Those met in WordNet's texts, inflected as their verb is."""
    for phrase in sorted(lemmas["verb"]):
        verb, _, particle = phrase.partition(" ")
        is_particle = tables.variants(particle, "ADP") or tables.variants(particle, "ADV")
        if counts[phrase, "verb"] > 1 and is_particle and tables.variants(verb, "V;PRS;3;SG"):
            for cell in CELLS["verb"]:
                yield from ((phrase, f"{f} {particle}", cell) for f in tables.variants(verb, cell))


def compounds(
    tables: Tables, lemmas: dict[str, set[str]], counts: Counter[tuple[str, str]]
) -> Iterator[Entry]:
    """Nouns of several words, inflected as their head is."""
    for phrase in sorted(lemmas["noun"]):
        parts = _SEPARATOR.split(phrase)
        words = parts[::2]
        if len(words) == 1 or not phrase.islower() or tables.variants(phrase, "N;SG"):
            continue
        if len(words) > 2 and words[1] in LINKS and counts[phrase, "noun"]:
            head = 0
        elif (
            len(words) == 2 and counts[phrase, "noun"] >= COMMON_COMPOUND and words[1] not in LINKS
        ):
            head = 2
        else:
            continue
        for plural in tables.variants(parts[head], "N;PL")[:1]:
            yield phrase, phrase, "N;SG"
            yield phrase, "".join([*parts[:head], plural, *parts[head + 1 :]]), "N;PL"


def _is_prefixed(word: str, tables: Tables) -> bool:
    return any(word.startswith(p) and word[len(p) :] in tables.forms for p in FREE_PREFIXES)


def _with_s(word: str) -> str:
    if re.search(r"(s|x|z|ch|sh)$", word):
        return word + "es"
    return word[:-1] + "ies" if re.search(r"[^aeiou]y$", word) else word + "s"


def _with_ed_and_ing(word: str) -> list[tuple[str, str]]:
    """The ways in which a regular verb may spell its past and its present participle."""
    if word.endswith("e"):
        return [(word + "d", word[:-1] + "ing"), (word + "d", word + "ing")]
    if re.search(r"[^aeiou]y$", word):
        return [(word[:-1] + "ied", word + "ing")]
    return [(stem + "ed", stem + "ing") for stem in (word + word[-1], word)]

"""First answers on everyday words: python -m benchmarks.frequent DATA

Held-out words are mostly rare ones. Here each word counts as often as a treebank has it.
"""

import gzip
import warnings
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import wordfreq

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, percent, row

LEXICONS = {"fra": ("fr", "fr_sequoia.dev"), "deu": ("de", "de_gsd.dev")}
ENGLISH = "en_ewt.dev"
OPEN_CLASSES = "NOUN", "VERB", "AUX", "ADJ"
WORDS_LISTED = 50_000

Tokens = Counter[tuple[str, str, str, str]]
"""How often each form, lemma, UPOS and FEATS occur together."""


def tokens(data: Path, treebank: str) -> Tokens:
    with gzip.open(data / "text" / f"{treebank}.conllu.gz", "rt", encoding="utf-8") as file:
        lines = [line.split("\t") for line in file if line.partition("\t")[0].isdigit()]
    words = (cells for cells in lines if cells[1].isalpha() and "Typo" not in cells[5])
    return Counter((cells[1], cells[2], cells[3], cells[5]) for cells in words)


def share(outcomes: Iterable[tuple[bool, int]]) -> str:
    right: Counter[bool] = Counter()
    for is_right, count in outcomes:
        right[is_right] += count
    return percent(right[True] / right.total())


def lemmas(model: pp.Morphology, counts: Tokens) -> str:
    found = model.analyze_batch([form for form, *_ in counts], top=1)
    return share(
        (bool(best) and best[0].lemma.lower() == lemma.lower(), count)
        for ((_, lemma, _, _), count), best in zip(counts.items(), found, strict=True)
    )


def forms(model: pp.Morphology, counts: Tokens) -> str:
    queries = [(lemma, f"{pos}|{feats}".removesuffix("|_")) for _, lemma, pos, feats in counts]
    with warnings.catch_warnings(action="ignore", category=pp.LexiconWarning):
        found = list(model.inflect_batch(queries))
    return share(
        (bool(best) and best[0].form.lower() == form.lower(), count)
        for ((form, *_), count), best in zip(counts.items(), found, strict=True)
    )


def report(name: str, model: pp.Morphology, counts: Tokens) -> None:
    inflecting = Counter({key: n for key, n in counts.items() if key[2] in OPEN_CLASSES})
    row(name, f"{inflecting.total():,}", lemmas(model, inflecting), forms(model, inflecting))


def main() -> None:
    data = parser(__doc__).parse_args().data
    header("Lexicon", "Tokens", "Lemma right first", "Form right first")
    report("built-in English", pp.Morphology.english(), tokens(data, ENGLISH))
    for code, (language, treebank) in LEXICONS.items():
        path, counts = lexicon_path(data, code), tokens(data, treebank)
        common = wordfreq.top_n_list(language, WORDS_LISTED)
        frequencies = {word: wordfreq.word_frequency(word, language) * 1e9 for word in common}
        report(code, pp.Morphology.from_file(path), counts)
        report(
            f"{code}, with frequencies",
            pp.Morphology.from_file(path, frequencies=frequencies),
            counts,
        )


if __name__ == "__main__":
    main()

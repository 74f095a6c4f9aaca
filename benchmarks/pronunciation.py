"""Pronunciation beside Phonetisaurus: word error rate, training time and words a second.

Times are CPU seconds, those of child processes included. Phonetisaurus gets decomposed letters as
we do, and a stand-in for the space, which its format reserves.
"""

import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import NamedTuple, TypeVar
from unicodedata import normalize

import proportio as pp
from benchmarks import reporting
from scripts.fitting.dictionaries import ENGLISH, Entries, by_word, languages, read

T = TypeVar("T")


class Run(NamedTuple):
    phones: list[str]
    scores: list[float]
    training: float
    answering: float


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = sum(os.times()[:4])
    result = work()
    return result, max(sum(os.times()[:4]) - start, 0.01)


def run_proportio(train: Entries, words: list[str]) -> Run:
    model, reading = timed(lambda: pp.Pronunciation(train))
    _, learning = timed(lambda: model.pronounce(train[0][0]))  # the first query builds the index
    found, answering = timed(lambda: list(model.pronounce_batch(words, top=1)))
    phones = [answers[0].phones if answers else "" for answers in found]
    scores = [answers[0].score if answers else 0.0 for answers in found]
    return Run(phones, scores, reading + learning, answering)


def run_phonetisaurus(train: Entries, words: list[str]) -> Run:
    import phonetisaurus

    def letters(word: str) -> str:
        return normalize("NFD", word).lower().replace(" ", "·")

    environment = phonetisaurus.guess_environment()
    command = ["phonetisaurus-train", "--lexicon", "lexicon", "--seq2_del"]  # its wrapper's options
    with tempfile.TemporaryDirectory() as folder:
        lines = "".join(f"{letters(word)}\t{phones}\n" for word, phones in train)
        Path(folder, "lexicon").write_text(lines, encoding="utf-8")
        _, training = timed(
            lambda: subprocess.run(
                command, cwd=folder, env=environment, check=True, capture_output=True
            )
        )
        model = Path(folder, "train", "model.fst")
        found, answering = timed(lambda: dict(phonetisaurus.predict(map(letters, words), model)))
    return Run([" ".join(found.get(letters(word), [])) for word in words], [], training, answering)


def report_scores(scored: list[tuple[float, bool]]) -> None:
    reporting.header("Score", "Words", "Mean score", "Right", "Coverage from here", "Precision")
    for low, high in [(0.95, 2), (0.85, 0.95), (0.7, 0.85), (0.5, 0.7), (0, 0.5)]:
        if band := [pair for pair in scored if low <= pair[0] < high]:
            kept = [right for score, right in scored if score >= low]
            shares = [*map(mean, zip(*band, strict=True)), len(kept) / len(scored), mean(kept)]
            reporting.row(f"{low} to {min(high, 1)}", len(band), *map(reporting.percent, shares))


def main() -> None:
    parser = reporting.parser(__doc__)
    parser.add_argument("--languages", nargs="+", help=f"all 15 unless given; or {ENGLISH}")
    parser.add_argument("--part", choices=["dev", "test"], default="test")
    parser.add_argument("--alone", action="store_true", help="leave Phonetisaurus out")
    options = parser.parse_args()
    systems = [run_proportio] if options.alone else [run_proportio, run_phonetisaurus]

    table, scored = [], []
    columns = [
        f"{who}{what}" for who in ["", "Peer: "] for what in ["WER", "training s", "words/s"]
    ]
    reporting.header("Language", *columns[: 3 * len(systems)])
    for language in options.languages or languages(options.data):
        train = read(options.data, language, "train")
        listed = by_word(read(options.data, language, options.part))
        figures = []
        for system in systems:
            run = system(train, list(listed))
            right = [x in expected for x, expected in zip(run.phones, listed.values(), strict=True)]
            figures += [100 * (1 - mean(right)), run.training, len(right) / run.answering]
            scored += zip(run.scores, right, strict=False)  # the peer gives no probabilities
        table.append(figures)
        reporting.row(language, *(f"{figure:.1f}" for figure in figures))
    reporting.row("mean", *(f"{mean(column):.2f}" for column in zip(*table, strict=True)))
    print()
    report_scores(scored)


if __name__ == "__main__":
    main()

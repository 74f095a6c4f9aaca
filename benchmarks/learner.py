"""A Learner with no family, on invented phrases: python -m benchmarks.learner

A phrase is two or three words, and its translation is their translations in reverse order. The
rows are a sample of all such phrases. The first query also builds the index.
"""

import random
import time
from itertools import product
from statistics import median

import proportio as pp
from benchmarks.reporting import header, row

QUERIES = 10
SYLLABLES = list(map("".join, product("bdfgklmnprstvz", "aeiou")))


def phrases(rng: random.Random, length: int, vocabulary: int, count: int) -> list[tuple[str, ...]]:
    words = rng.sample(list(map("".join, product(SYLLABLES, repeat=2))), length * vocabulary)
    return rng.sample(list(product(*(words[n::length] for n in range(length)))), count)


def translation(phrase: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(word.upper() for word in reversed(phrase))


def main() -> None:
    header("Phrases", "Rows", "First query, s", "Later, median", f"Right, of {QUERIES}")
    for (length, vocabulary), size in product([(2, 150), (2, 600), (3, 60)], [2_000, 20_000]):
        drawn = phrases(random.Random(0), length, vocabulary, size + QUERIES)
        rows = [(" ".join(phrase), translation(phrase)) for phrase in drawn[QUERIES:]]
        learner = pp.Learner(rows, ["phrase", "translation"])
        times, right = [], 0
        for phrase in drawn[:QUERIES]:
            start = time.process_time()
            found = learner.predict({"phrase": " ".join(phrase)}, top=1)
            times.append(time.process_time() - start)
            right += [answer.values["translation"] for answer in found] == [translation(phrase)]
        name = f"{length} words, of {vocabulary} each"
        row(name, f"{size:,}", f"{times[0]:.2f}", f"{median(times[1:]):.3f}", right)


if __name__ == "__main__":
    main()

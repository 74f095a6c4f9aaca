"""Typos planted among the French verbs from a to c: python -m benchmarks.audit DATA"""

import random
import string

import proportio as pp
from benchmarks.reporting import header, lexicon_path, parser, row

TYPOS = 100


def mistype(word: str, rng: random.Random) -> str:
    """One letter changed, added or dropped."""
    while True:
        at, letter = rng.randrange(len(word)), rng.choice(string.ascii_lowercase)
        typo = word[:at] + rng.choice([letter, letter + word[at], ""]) + word[at + 1 :]
        if typo and typo != word:
            return typo


def main() -> None:
    args = parser(__doc__).parse_args()
    french = pp.Morphology.from_file(lexicon_path(args.data, "fra"))
    verbs = [e for e in french.entries() if e[0][0] in "abc" and e[2].startswith("V;")]
    header("Seed", "In the first 100", "In the first 300", "Of those, corrected")
    for seed in range(3):
        rng, rows, meant = random.Random(seed), list(verbs), {}
        for i in rng.sample(range(len(rows)), TYPOS):
            lemma, form, tags = rows[i]
            rows[i] = lemma, mistype(form, rng), tags
            meant[rows[i]] = form
        suspects = pp.Morphology(rows).audit(top=300)
        found = [suspect for suspect in suspects if suspect.entry in meant]
        early = sum(suspect.entry in meant for suspect in suspects[:100])
        row(seed, early, len(found), sum(s.suggestion == meant[s.entry] for s in found))


if __name__ == "__main__":
    main()

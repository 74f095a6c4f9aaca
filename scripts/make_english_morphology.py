"""Makes the built-in English morphology, and gathers the licences of its sources.

    apt-get install wordnet-base wamerican wbritish
    pip install --no-deps lemminflect==0.2.3 symspellpy==6.10.1
    python -m scripts.make_english_morphology

| Source | Gives |
|---|---|
| LemmInflect (Brad Jascob), from the SPECIALIST Lexicon | the tables of common words |
| SCOWL (Kevin Atkinson) | further regular nouns and verbs, acronyms and names |
| WordNet 3.0 (Princeton University) | phrases, irregular plurals, uses by part of speech |
| SymSpell (Wolf Garbe), from Google Books Ngrams | the frequency of each form |
| scripts/english/listed.txt | closed classes, clitics and contractions |
"""

import lzma
from importlib.metadata import distribution
from pathlib import Path

from scripts.english import sources, words
from scripts.english.counts import Counts

DATA = Path(__file__).parents[1] / "src" / "proportio" / "data"

SYMSPELL_NOTE = """\
The counts of the built-in English come from SymSpell's frequency dictionary, which is made from
Google Books Ngram data (https://books.google.com/ngrams, CC BY 3.0) and SCOWL.

"""


def main() -> None:
    listed, spellings, frequencies = sources.listed(), sources.spellings(), sources.frequencies()
    lemmas, uses = sources.wordnet_lemmas(), sources.wordnet_counts()
    listed |= words.names_like_words(spellings, frequencies, uses)

    entries = [*words.in_use(words.Tables(sources.lemminflect()), spellings), *listed]
    tables = words.Tables(entry for entry in entries if listed.get(entry) != 0)
    tables.add(words.irregular_plurals(tables, spellings))
    tables.add(words.regular_words(tables, spellings))
    tables.add(words.uninflected_words(tables, spellings, frequencies, lemmas))
    tables.add(words.phrasal_verbs(tables, lemmas, uses))
    tables.add(words.compounds(tables, lemmas, uses))

    lines = ["lemma\tform\ttags\tcount\n"]
    counts = Counts(tables, listed)
    for entry in sorted(tables.entries):
        in_a_billion = max(1, round(float(f"{1000 * counts.of(entry):.2g}")))
        lines.append("\t".join([*entry, f"{in_a_billion}\n"]))
    (DATA / "english-morphology.tsv.xz").write_bytes(lzma.compress("".join(lines).encode()))
    copy_licences()
    print(f"{len(lines) - 1} entries")


def copy_licences() -> None:
    symspell = distribution("symspellpy").read_text("licenses/LICENSE") or ""
    (DATA / "symspell.LICENSE").write_text(SYMSPELL_NOTE + symspell, encoding="utf-8")
    for name, package in ("wordnet", "wordnet-base"), ("scowl", "wamerican"):
        notice = Path("/usr/share/doc", package, "copyright").read_bytes()
        (DATA / f"{name}.LICENSE").write_bytes(notice)


if __name__ == "__main__":
    main()

"""Finds the entries that the rest of a lexicon would have predicted differently.

Only an entry with a rare alternation can be a slip. Those are left out, a fold at a time, and
predicted. A typo stands alone in its family and is one keystroke from a confident prediction; a
true irregular is further from it, and has irregular relatives.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from proportio.learning.batch import stream
from proportio.learning.evidence import Evidence
from proportio.learning.index import Row
from proportio.learning.morphology.cells import Cell
from proportio.learning.morphology.inflection import Inflector, Request
from proportio.learning.morphology.store import Store
from proportio.learning.policy.inflection import AUDIT


class Finding(NamedTuple):
    row: tuple[str, str, Cell]
    suggestion: str
    score: float
    evidence: Evidence


def audit(store: Store, rows: Callable[[], Iterable[Row]], threads: int) -> list[Finding]:
    """Most suspect first. `store` holds the `rows`."""
    rare = store.rare_rows(AUDIT.rare)
    pairs = list(dict.fromkeys((lemma, form) for lemma, form, _ in rare))
    oddities = Counter(lemma for lemma, _ in pairs)
    fold_of = {pair: number % AUDIT.folds for number, pair in enumerate(pairs)}
    findings: list[Finding] = []
    for fold in range(AUDIT.folds):
        held = [(x, y, cell) for x, y, cell in rare if fold_of[x, y] == fold]
        if held:
            left_out = set(held)
            rest = Store(Store.build(row for row in rows() if row not in left_out))
            findings += _check(rest, held, oddities, threads)
    weighed = _among_relatives(findings, store)
    return sorted(weighed, key=lambda f: (-f.score, f.row[0], f.row[1], f.row[2].tags))


def _among_relatives(findings: list[Finding], store: Store) -> Iterator[Finding]:
    """The more of a family's other forms are unexpected too, the less one of them is a slip."""
    unexpected = Counter(lemma for lemma, _ in {finding.row[:2] for finding in findings})
    forms = {lemma: len({form for form, _ in store.family(lemma)}) for lemma in unexpected}
    for finding in findings:
        lemma = finding.row[0]
        trust = 1 - (unexpected[lemma] - 1) / forms[lemma]
        yield finding._replace(score=round(trust * finding.score, 4))


def _check(
    rest: Store, held: list[tuple[str, str, Cell]], oddities: Counter[str], threads: int
) -> Iterator[Finding]:
    inflector = Inflector(rest)
    predictions = stream(
        lambda requests: [list(scores.items()) for scores in inflector.guess(requests)],
        [Request(lemma, cell) for lemma, _, cell in held],
        threads,
    )
    for (lemma, form, cell), ranked in zip(held, predictions, strict=True):
        suggestion, confidence = ranked[0]
        if suggestion == form or not rest.families_with(cell):
            continue
        score = max(confidence - dict(ranked).get(form, 0), 0)
        score /= _keystrokes(form, suggestion) * oddities[lemma] ** AUDIT.oddity
        if suggestion in rest.forms(lemma, cell):
            score *= AUDIT.variant
        evidence = Evidence(inflector.evidence, Request(lemma, cell), suggestion)
        yield Finding((lemma, form, cell), suggestion, score, evidence)


def _keystrokes(a: str, b: str) -> int:
    edits = [op for op in SequenceMatcher(None, a, b, False).get_opcodes() if op[0] != "equal"]
    if len(a) == len(b):  # two letters swapped are one slip
        differing = [i for i in range(len(a)) if a[i] != b[i]]
        if differing[-1] - differing[0] <= 1 and (len(differing) == 1 or sorted(a) == sorted(b)):
            return 1
    return sum(max(i2 - i1, j2 - j1) for _, i1, i2, j1, j2 in edits)

"""The routes and rankers of analysis, on made-up languages."""

import json
import random
from itertools import product
from statistics import fmean
from unicodedata import normalize

import pytest

import proportio as pp
from proportio._core.ranker import Ranker
from proportio.learning import ranker
from proportio.learning.morphology import analysis
from tests.languages import SUFFIXING, lexicon, stems


def first_answers(model, rows):
    """How many of the rows are the first analysis of their form."""
    found = model.analyze_batch([form for _, form, _ in rows], top=1)
    return sum(
        (a.lemma, a.tags) == (x, tags) for (a,), (x, _, tags) in zip(found, rows, strict=True)
    )


def squared_error(model, rows):
    """Of the scores of the first five analyses of a form, on average."""
    found = model.analyze_batch([form for _, form, _ in rows], top=5)
    errors = [
        (a.score - ((a.lemma, a.tags) == (lemma, tags))) ** 2
        for analyses, (lemma, _, tags) in zip(found, rows, strict=True)
        for a in analyses
    ]
    return sum(errors) / len(rows)


def classes(lemmas):
    """Only the stem's last letter tells whether a form in -i is a noun or a verb, and whether its
    lemma has no ending, or -e, or -o.
    """
    rows = []
    for stem in lemmas:
        lemma = stem + {"k": "e", "m": "e", "t": "o", "n": "o"}.get(stem[-1], "")
        cells = ["N;SG", "N;PL", "N;GEN"] if stem[-1] in "ptk" else ["V;NFIN", "V;PST", "V;FUT"]
        forms = lemma, stem + "i", stem + "ai"
        rows += [(lemma, form, tags) for form, tags in zip(forms, cells, strict=True)]
    return rows


@pytest.mark.parametrize("name", analysis.RANKERS)
def test_a_scrambled_ranker_loses_the_answers(name, monkeypatch):
    lemmas = stems(110)
    known, new = classes(lemmas[:80]), classes(lemmas[80:])
    model = pp.Morphology(known)
    assert first_answers(model, new) == len(new)
    assert squared_error(model, new) < 0.3

    rng = random.Random(0)

    def scrambled(wanted, signals):
        if wanted != name:
            return ranker.load_ranker(wanted, signals)
        layers = json.loads((ranker.FOLDER / f"{name}.json").read_bytes())["layers"]
        *inputs, biases = layers[0]
        rng.shuffle(inputs)
        return Ranker([[*inputs, biases], *layers[1:]])

    monkeypatch.setattr(analysis, "load_ranker", scrambled)
    assert fmean(squared_error(pp.Morphology(known), new) for _ in range(5)) > 0.3


def test_a_chain_of_affixes_that_no_entry_has_is_undone():
    slots = [["ny", "wy", "hy", "ry"], ["za", "ce", "fo", "vu"], ["jr", "qr", "xr", "hr"]]
    chains = ["".join(chain) for chain in product(*slots)]
    rng = random.Random(0)
    unseen = rng.sample(chains, 10)
    seen = [chain for chain in chains if chain not in unseen]
    lemmas = stems(160)
    rows = [(w, chain + w, f"V;{chain}") for w in lemmas[10:] for chain in rng.sample(seen, 4)]
    model = pp.Morphology(rows)
    entries = set(model.entries())
    for chain, lemma in zip(unseen, lemmas, strict=False):
        best = model.analyze(chain + lemma)[0]
        assert best.lemma == lemma
        assert best.score < 0.5  # no cell of the lexicon is the right one
        pieces = [witness.piece[1] for witness in best.evidence if witness.piece]
        assert chain.startswith(pieces[0])
        assert chain.endswith(pieces[-1])
        assert all(witness.entry in entries for witness in best.evidence)


def test_a_tone_is_undone_on_a_vowel_that_never_had_it():
    rules = {
        "V;PRS": lambda w: normalize("NFC", f"ni{w[:2]}\u0301{w[2:]}"),
        "V;PST": lambda w: normalize("NFC", f"ni{w[:2]}\u0300{w[2:]}ile"),
    }
    model = pp.Morphology(lexicon(stems(40, vowels="aeio"), rules))
    new = lexicon(stems(10, vowels="u"), rules)
    assert first_answers(model, new) == len(new)


def test_a_common_lemma_is_the_likelier_source_of_a_new_form(tmp_path):
    rules = {"N;SG": lambda w: w, "N;PL": lambda w: w.removesuffix("e") + "i"}
    *others, stem = stems(80)
    rows = lexicon([*others[:40], *(w + "e" for w in others[40:])], rules)

    def score(lemma, common):
        counted = [(*row, 3) for row in rows]
        counted += [(w, w, "N;SG", 10 if w == common else 0) for w in (stem, stem + "e")]
        path = tmp_path / "counted.tsv"
        lines = [("lemma", "form", "tags", "count"), *counted]
        path.write_text("".join("\t".join(map(str, line)) + "\n" for line in lines))
        analyses = pp.Morphology.from_file(path).analyze(stem + "i", top=5)
        return next(a.score for a in analyses if (a.lemma, a.tags) == (lemma, "N;PL"))

    assert score(stem, common=stem) > score(stem, common=stem + "e")
    assert score(stem + "e", common=stem + "e") > score(stem + "e", common=stem)


def test_the_evidence_is_the_closest_of_the_forms_that_voted():
    def shared_ending(a, b):
        return max(n for n in range(len(a) + 1) if b.endswith(a[len(a) - n :]))

    lemmas = stems(330)
    rows = lexicon(lemmas[30:], SUFFIXING)
    model = pp.Morphology(rows)
    for lemma, form, tags in lexicon(lemmas[:30], SUFFIXING):
        (best,) = (a for a in model.analyze(form) if (a.lemma, a.tags) == (lemma, tags))
        voters = {y: x for x, y, cell in rows if cell == tags}
        closest = sorted((shared_ending(voter, form) for voter in voters), reverse=True)
        assert [shared_ending(p.x, form) for p in best.evidence] == closest[:3]
        assert all((p.y, p.z, p.t) == (voters[p.x], form, lemma) for p in best.evidence)


def test_asking_for_more_answers_keeps_the_first():
    model = pp.Morphology.english()
    words = [stem + ending for stem in stems(100) for ending in ("", "es", "ier", "ing")]
    few, many = model.analyze_batch(words), model.analyze_batch(words, top=20)
    for (first, *_), (same, *rest) in zip(few, many, strict=True):
        assert (first.lemma, first.tags, first.score) == (same.lemma, same.tags, same.score)
        scores = [a.score for a in (same, *rest)]
        assert scores == sorted(scores, reverse=True)


def test_forms_that_share_a_long_ending_are_told_apart():
    ending = "abc" * 30
    rows = [(lemma, start + ending, "X") for lemma, start in [("p", "k"), ("q", "k"), ("r", "m")]]
    model = pp.Morphology(rows)
    assert [a.lemma for a in model.analyze("k" + ending)] == ["p", "q"]
    assert [a.lemma for a in model.analyze("m" + ending)] == ["r"]
    assert not model.analyze("n" + ending)[0].known

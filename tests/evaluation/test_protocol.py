import json
import random

import pytest

import proportio as pp
from proportio.evaluation.plot import plot_curves
from proportio.evaluation.questions import TASKS
from proportio.evaluation.splits import Splitter
from tests.languages import SUFFIXING, lexicon, stems

ROWS = lexicon(stems(60), SUFFIXING)


def test_a_held_out_form_loses_all_of_its_rows():
    split = Splitter(ROWS, TASKS["analysis"]).forms(30, random.Random(0))
    assert len(split.key) == 30
    assert not {form for _, form, _ in split.kept} & set(split.key)
    assert len(split.kept) + sum(map(len, split.key.values())) == len(ROWS)


def test_a_held_out_lexeme_loses_all_of_its_forms():
    split = Splitter(ROWS, TASKS["analysis"]).lexemes(30, random.Random(0))
    gone = {lemma for answers in split.key.values() for lemma, _ in answers}
    assert len(gone) == 8
    assert not gone & {lemma for lemma, _, _ in split.kept}


@pytest.mark.parametrize("task", ["analysis", "inflection"])
def test_a_regular_language_is_learned_and_the_report_repeats(task):
    shares = []
    options = {"task": task, "hold_out": "lexemes", "runs": 3, "size": 20}
    report = pp.evaluate(pp.Morphology(ROWS), progress=shares.append, **options)
    assert report.overall.micro_recall > 0.95
    assert report.summaries[0].queries == 60
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert report == pp.evaluate(pp.Morphology(ROWS[::-1]), threads=2, **options)
    assert json.loads(json.dumps(report.as_dict()))["curve"][-1]["coverage"] == 1


def test_the_model_keeps_its_method():
    model = pp.Morphology(ROWS, method="classic")
    assert pp.evaluate(model, hold_out="lexemes", runs=1, size=8).overall.answered == 0


def test_given_test_entries_and_their_mistakes():
    test = [("glorp", "glorpar", "V;PRS"), ("glorp", "glorpovy", "V;COND")]
    report = pp.evaluate(pp.Morphology(ROWS), test=test)
    recalls = {(s.group, s.match): s.mean.micro_recall for s in report.summaries}
    assert (recalls["V", "exact"], recalls["V", "lemma+pos"]) == (0.5, 1)
    (mistake,) = report.mistakes
    assert (mistake.expected, mistake.given) == (["glorp V;COND"], ["glorp V;FUT"])


def test_derivation_is_reported_by_kind_of_formation():
    simple = [(stem, f"(V {stem})") for stem in stems(30)]
    derived = [(f"{stem}er", f"(N {tree} (N|V. er))") for stem, tree in simple]
    report = pp.evaluate(pp.Derivation(simple + derived), runs=2)
    recalls = {summary.group: summary.mean.micro_recall for summary in report.summaries}
    assert set(recalls) == {"all", "affixed", "complex", "simple"}
    assert recalls["affixed"] > 0.9


def test_pronunciation():
    model = pp.Pronunciation([(stem, " ".join(stem.upper())) for stem in stems(100)])
    assert pp.evaluate(model, runs=1).overall.accuracy > 0.9


@pytest.mark.parametrize(
    ("options", "message"),
    [({"task": "derivation"}, "serves analysis and inflection"), ({"runs": 0}, "at least 1")],
)
def test_bad_options(options, message):
    with pytest.raises(pp.InputError, match=message):
        pp.evaluate(pp.Morphology(ROWS), **options)


def test_a_plot_is_the_same_on_every_run(tmp_path):
    curve = pp.evaluate(pp.Morphology(ROWS), runs=1).curve
    for name in ("a.svg", "b.svg"):
        plot_curves({"analysis": curve}, tmp_path / name)
    assert (tmp_path / "a.svg").read_text() == (tmp_path / "b.svg").read_text()
    assert "precision of the first answer" in (tmp_path / "a.svg").read_text()

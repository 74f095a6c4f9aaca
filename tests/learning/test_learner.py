import pickle
import random
from collections import Counter
from itertools import product

import pytest

import proportio as pp
from tests.languages import SUFFIXING, lexicon, stems

COLUMNS = ["lemma", "form", "tags"]
*KNOWN, NEW = stems(20)
ROWS = [(x, y, set(tags.split(";"))) for x, y, tags in lexicon(KNOWN, SUFFIXING)]


def test_any_columns_from_any_others():
    learner = pp.Learner([*ROWS, (NEW, NEW, {"V", "NFIN"})], COLUMNS, family="lemma")

    def best(**query):
        return learner.predict(query)[0].values

    assert best(form=NEW + "ar") == {"lemma": NEW, "tags": {"V", "PRS"}}
    assert best(lemma=NEW, tags={"V", "FUT"}) == {"form": NEW + "ovy"}
    assert best(lemma=NEW, form=NEW + "ar") == {"tags": {"V", "PRS"}}
    assert best(form=NEW + "ar", tags={"V", "PRS"}) == {"lemma": NEW}


def test_rows_of_a_morphology_get_its_index():
    learner = pp.Learner(ROWS, COLUMNS, family="lemma")
    assert learner.predict({"form": NEW + "ar"})[0].values["lemma"] == NEW
    assert pp.Learner(ROWS, COLUMNS, family="lemma", method="classic").predict({"form": NEW}) == []


def test_other_structures():
    rows = [
        {"phrase": ["one", "cat"], "meaning": {"animal": "cat", "count": 1}},
        {"phrase": ["two", "cat"], "meaning": {"animal": "cat", "count": 2}},
        {"phrase": ["one", "dog"], "meaning": {"animal": "dog", "count": 1}},
    ]
    learner = pickle.loads(pickle.dumps(pp.Learner(rows, ["phrase", "meaning"])))
    (found,) = learner.predict({"phrase": ["two", "dog"]})
    assert (found.values, found.known) == ({"meaning": {"animal": "dog", "count": 2}}, False)
    learner.add([(["two", "dog"], found.values["meaning"])])
    assert learner.predict({"meaning": found.values["meaning"]})[0].known


@pytest.mark.parametrize("seed", range(15))
def test_the_classic_search_counts_every_triple_of_the_definition(seed):
    rng = random.Random(seed)
    words = ["".join(letters) for n in (1, 2, 3) for letters in product("ab", repeat=n)]
    query, *inputs = rng.sample(words, 10)
    rows = [(word, rng.randint(0, 5), rng.randint(0, 1)) for word in inputs]
    votes = Counter(
        b[1] + c[1] - a[1]
        for a, b, c in product(rows, repeat=3)
        if a != b and a[2] == b[2] and (p := pp.explain(a[0], b[0], c[0], query)) and p.degree <= 3
    )
    learner = pp.Learner(rows, ["word", "value", "family"], family="family", method="classic")
    shares = Counter()
    for found in learner.predict({"word": query}, top=1000):
        shares[found.values["value"]] += found.score
    assert shares == pytest.approx({value: n / votes.total() for value, n in votes.items()})


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"from": "x"}, "no column is named 'from'"),
        ({}, "must give some"),
        (dict(zip(COLUMNS, ROWS[0], strict=True)), "leave some"),
        ("walked", "maps column names"),
        ({"form": 3}, "int"),
    ],
)
def test_bad_queries(query, message):
    learner = pp.Learner(ROWS, COLUMNS, family="lemma")
    with pytest.raises(pp.InputError, match=message):
        learner.predict(query)
    (failure,) = learner.predict_batch([query])
    assert message in str(failure.error)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([], {}, "at least one row"),
        ([ROWS[0], ("a", "b")], {}, "row 2"),
        (ROWS, {"family": "root"}, "no column is named 'root'"),
        (ROWS, {"method": "fast"}, "method must be"),
    ],
)
def test_bad_learners(rows, options, message):
    with pytest.raises(pp.InputError, match=message):
        pp.Learner(rows, COLUMNS, **options)

import pickle
import random
from collections import Counter
from itertools import product

import pytest

import proportio as pp
from proportio.learning.pronunciation.index import PronunciationIndex
from proportio.learning.shapes import index_for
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


INPUTS = {
    "words": lambda rng: "".join(rng.choices("abc", k=rng.randint(0, 4))),
    "tokens": lambda rng: tuple(rng.choices(["un", "deux", "trois"], k=rng.randint(1, 3))),
    "numbers": lambda rng: rng.randint(-20, 20),
    "halves": lambda rng: rng.choice([rng.randint(0, 9), rng.randint(0, 20) / 2]),
    "records": lambda rng: {"word": rng.choice(["a", "b", "ab", ""]), "n": rng.randint(0, 4)},
    "sets": lambda rng: frozenset(rng.sample(range(4), rng.randint(0, 3))),
}


@pytest.mark.parametrize("kind", INPUTS)
@pytest.mark.parametrize(("seed", "bound"), list(enumerate([3, 3, 3, 2, 4, 4])))
def test_without_families_every_triple_of_the_definition_votes(kind, seed, bound):
    rng = random.Random(seed)
    query = INPUTS[kind](rng)
    drawn = [(INPUTS[kind](rng), rng.randint(0, 50)) for _ in range(16)]
    rows = [row for n, row in enumerate(drawn) if row[0] != query and row not in drawn[:n]]
    votes = Counter(
        b[1] + c[1] - a[1]
        for a, b, c in product(rows, repeat=3)
        if a[0] != b[0] and (p := pp.explain(a[0], b[0], c[0], query)) and p.degree <= bound
    )
    learner = pp.Learner(rows, ["input", "value"], method=pp.Classic(max_degree=bound))
    found = learner.predict({"input": query}, top=1000)
    shares = {answer.values["value"]: answer.score for answer in found}
    assert shares == pytest.approx({value: n / votes.total() for value, n in votes.items()})


def test_without_families_the_work_follows_the_triples_that_fit(monkeypatch):
    nouns, adjectives = stems(80)[:40], stems(80)[40:]
    query, *rows = [(f"{a} {n}", (n.upper(), a.upper())) for a in adjectives for n in nouns]
    learner = pp.Learner(rows, ["phrase", "translation"])
    checked, explain = [], pp.Words.explain
    monkeypatch.setattr(pp.Words, "explain", lambda *args: checked.append(args) or explain(*args))
    assert learner.predict({"phrase": query[0]})[0].values == {"translation": query[1]}
    assert 0 < len(checked) < 10 * len(rows)


@pytest.mark.parametrize(
    "rows",
    [
        "red car=voiture rouge|blue car=voiture bleue|"
        "red house=maison rouge|blue house=maison bleue",
        "red car=车 红|blue car=车 蓝|red house=房 红|blue house=房 蓝",
        "walks=walk PRS|walked=walk PAST|talks=talk PRS|talked=talk PAST",
    ],
)
def test_tokens_that_are_not_phones_are_searched_as_words(rows):
    *rows, (query, expected) = [row.split("=") for row in rows.split("|")]
    learner = pp.Learner([(text, tuple(tokens.split())) for text, tokens in rows], ["from", "to"])
    assert [p.values["to"] for p in learner.predict({"from": query})] == [tuple(expected.split())]


@pytest.mark.parametrize(
    "rows",
    [
        "though=DH OW1|through=TH R UW1",
        "cat=K_B AE1_I T_E|chat=CH_B AE1_I T_E",
        "eaux=o|tchao=t͡ʃ aː o",
        "an ninh=ʔ aː n ˧˧ n ï ŋ̟ ˧˧",
        "中国=zhong1 guo2",
    ],
)
def test_phones_get_the_index_of_a_pronunciation(rows):
    split = [row.split("=") for row in rows.split("|")]
    rows = [(word, tuple(phones.split())) for word, phones in split]
    assert index_for([pp.Words()] * 2, rows, family_is_first=False) is PronunciationIndex


@pytest.mark.parametrize("family", ["lemma", None])
def test_evidence_is_never_circular_or_empty(family):
    learner = pp.Learner(
        [*ROWS[:24], (NEW, NEW, {"V", "NFIN"})], COLUMNS, family=family, method="classic"
    )
    for query in [{"form": NEW + "ar"}, {"lemma": NEW, "tags": {"V", "FUT"}}]:
        evidence = learner.predict(query)[0].evidence
        assert evidence
        assert all(p.x not in (p.y, p.z) and pp.holds(p.x, p.y, p.z, p.t) for p in evidence)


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

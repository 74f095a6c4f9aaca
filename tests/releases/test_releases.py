"""What a release offered still works, and what it stored still opens."""

import json
import pickle
from pathlib import Path

import pytest
import spacy

import proportio as pp
from tests.releases import interface
from tests.releases.record import ENTRIES

RELEASES = [path.parent for path in Path(__file__).parent.glob("*/names.json")]
BY_POSITION = "POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD"


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def things(release):
    return pickle.loads((release / "things.pickle").read_bytes())


def test_every_call_still_fits(release):
    now = interface.names()
    for name, old in json.loads((release / "names.json").read_text()).items():
        assert name in now
        if old is None:
            continue
        new = now[name]
        positional = [p[0] for p in old if p[1] in BY_POSITION]
        assert [p[0] for p in new if p[1] in BY_POSITION][: len(positional)] == positional, name
        before, after = ({p[0]: p[2] for p in each} for each in (old, new))
        assert before.keys() <= after.keys(), name
        for parameter, default in after.items():
            if parameter not in before:
                assert default is not None, (name, parameter)
            elif before[parameter] is not None:
                assert default == before[parameter], (name, parameter)


def test_every_flag_is_still_there(release):
    now = interface.commands()
    for name, old in json.loads((release / "commands.json").read_text()).items():
        assert set(old["flags"]) <= set(now[name]["flags"]), name
        assert old["arguments"] <= now[name]["arguments"], name


def check_answers(kind, model):
    assert list(model.entries()) == sorted(ENTRIES[kind])
    if kind == "morphology":
        assert (model.lemmatize("went"), model.lemmatize("called")) == ("go", "call")
    elif kind == "derivation":
        assert model.decompose("walker")[0].brackets == "(N (V walk) (N|V. er))"
    else:
        assert model.pronounce("dots")[0].phones == "d o t s"


@pytest.mark.parametrize("suffix", ["ppo", "tsv"])
@pytest.mark.parametrize("kind", ENTRIES)
def test_compiled_files_and_exports_open(release, kind, suffix):
    check_answers(kind, getattr(pp, kind.title()).from_file(release / f"{kind}.{suffix}"))


@pytest.mark.parametrize("kind", ENTRIES)
def test_pickled_tasks_load(things, kind):
    check_answers(kind, things[kind])


def test_pickled_learners_load(things):
    assert things["classic"].lemmatize("went") == "go"
    assert things["learner"].predict({"form": "called"})[0].values["lemma"] == "call"
    tree = things["tree learner"].predict({"word": "walker"})[0].values["tree"]
    assert tree == pp.Tree.parse("(N (V walk) (N|V. er))")
    assert isinstance(things["word list"], pp.WordList)


def test_pickled_structures_load(things):
    for structure in things["structures"]:
        fresh = type(structure)(*[pp.Words()] * isinstance(structure, pp.Sequences))
        assert structure == fresh


def test_pickled_answers_load(things):
    answers = things["answers"]
    assert answers["analysis"].lemma == answers["analysis"].evidence[0].t == "call"
    assert "call" in answers["analysis"]._repr_html_()
    assert answers["paradigm"]["PST;V"].form == "called"
    assert answers["decomposition"].tree == pp.Tree.parse("(N (V walk) (N|V. er))")
    assert (answers["transcription"].phones, answers["spelling"].word) == ("d o t s", "dots")
    assert isinstance(answers["failure"].error, pp.InputError)


def test_a_saved_pipeline_loads(release):
    nlp = spacy.load(release / "pipeline")
    assert [token.lemma_ for token in nlp("went called")] == ["go", "call"]

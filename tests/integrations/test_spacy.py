import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

import proportio as pp
from tests.languages import SUFFIXING, lexicon, stems


def pipeline(**config):
    nlp = spacy.blank("en")
    nlp.add_pipe("proportio_lemmatizer", config=config)  # found through the entry point
    return nlp


def lemmas(doc):
    return [token.lemma_ for token in doc]


@pytest.fixture(scope="module")
def english():
    return pipeline()


def test_it_sets_lemmas(english):
    assert lemmas(english("Mice  unfriended 42!")) == ["mouse", " ", "unfriend", "42", "!"]


def test_it_uses_the_part_of_speech(english):
    words = ["This", "leaves", "leaves", "Jobs"]
    doc = Doc(english.vocab, words, pos=["PRON", "VERB", "NOUN", "PROPN"])
    assert lemmas(english(doc)) == ["this", "leave", "leaf", "Jobs"]


def test_it_uses_fine_tags_and_features(english):
    doc = Doc(english.vocab, ["saw", "saw"], tags=["VBD", "VB"])
    assert lemmas(english(doc)) == ["see", "saw"]
    doc = Doc(english.vocab, ["found"] * 2, pos=["VERB"] * 2, morphs=["Tense=Past", "VerbForm=Inf"])
    assert lemmas(english(doc)) == ["find", "found"]


def test_it_is_scored(english):
    gold = {"words": ["geese", "went"], "lemmas": ["goose", "wend"]}
    example = Example.from_dict(english.make_doc("geese went"), gold)
    assert english.evaluate([example])["lemma_acc"] == 0.5


def test_a_language_under_a_lexicon(tmp_path):
    source = tmp_path / "lexicon.tsv"
    pp.Morphology([("gander", "geese", "N;PL")]).export(source)
    assert lemmas(pipeline(language="en", lexicon=str(source))("geese went")) == ["gander", "go"]


@pytest.mark.parametrize(("overwrite", "lemma"), [(False, "mine"), (True, "go")])
def test_earlier_lemmas(overwrite, lemma):
    nlp = pipeline(overwrite=overwrite)
    assert lemmas(nlp(Doc(nlp.vocab, ["went"], lemmas=["mine"]))) == [lemma]


def test_a_saved_pipeline_holds_its_lexicon(tmp_path):
    source = tmp_path / "lexicon.tsv"
    pp.Morphology(lexicon(stems(30), SUFFIXING)).export(source)
    nlp = pipeline(lexicon=str(source))
    nlp.to_disk(tmp_path / "pipeline")
    source.unlink()
    assert lemmas(spacy.load(tmp_path / "pipeline")("glorpovy")) == ["glorp"]
    assert lemmas(pipeline().from_bytes(nlp.to_bytes())("glorpovy")) == ["glorp"]


def test_several_processes(english):
    docs = english.pipe(["geese went"] * 8, n_process=2, batch_size=2)
    assert [lemmas(doc) for doc in docs] == [["goose", "go"]] * 8

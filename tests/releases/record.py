"""Records what the installed release offers and stores: python -m tests.releases.record FOLDER

Run it once for each release, and never write that folder again.
"""

import json
import pickle
import sys
from pathlib import Path

import spacy

import proportio as pp
from tests.releases import interface

VERBS = ["walk", "talk", "jump", "look", "kick", "pull"]
ENTRIES = {
    "morphology": [
        ("go", "went", "V;PST"),
        *((verb, verb, "V;NFIN") for verb in VERBS),
        *((verb, verb + "ed", "V;PST") for verb in VERBS),
    ],
    "derivation": [
        *((verb, f"(V {verb})") for verb in VERBS),
        *((verb + "er", f"(N (V {verb}) (N|V. er))") for verb in VERBS[1:]),
    ],
    "pronunciation": [("cat", "k a t"), ("cats", "k a t s"), ("dot", "d o t")],
}
TREES = [(word, pp.Tree.parse(tree)) for word, tree in ENTRIES["derivation"]]


def pickled():
    morphology = pp.Morphology(ENTRIES["morphology"])
    derivation = pp.Derivation(ENTRIES["derivation"])
    pronunciation = pp.Pronunciation(ENTRIES["pronunciation"])
    cells = [(lemma, form, set(tags.split(";"))) for lemma, form, tags in ENTRIES["morphology"]]
    return {
        "morphology": morphology,
        "derivation": derivation,
        "pronunciation": pronunciation,
        "classic": pp.Morphology(ENTRIES["morphology"], method=pp.Classic(families=5)),
        "learner": pp.Learner(cells, ["lemma", "form", "tags"], family="lemma"),
        "tree learner": pp.Learner(TREES, {"word": pp.Words(), "tree": pp.Trees()}),
        "word list": pp.WordList(["walk", "walked", "talk", "talked"]),
        "structures": [
            pp.Atoms(),
            pp.FeatureStructures(),
            pp.Graded(),
            pp.Languages(),
            pp.Lepage(),
            pp.LinearizedTrees(),
            pp.Multisets(),
            pp.Records(),
            pp.Reduplication(),
            pp.Sequences(pp.Words()),
            pp.Sets(),
            pp.Trees(),
            pp.Words(),
        ],
        "answers": {
            "analysis": morphology.analyze("called")[0],
            "paradigm": morphology.paradigm("call", "V"),
            "decomposition": derivation.decompose("walker")[0],
            "transcription": pronunciation.pronounce("dots")[0],
            "spelling": pronunciation.spell("d o t s")[0],
            "failure": next(morphology.analyze_batch([""])),
        },
    }


def main(folder):
    offered = {"names": interface.names(), "commands": interface.commands()}
    for name, items in offered.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in items.items())
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    things = pickled()
    (folder / "things.pickle").write_bytes(pickle.dumps(things))
    for kind in ENTRIES:
        things[kind].save(folder / f"{kind}.ppo")
        things[kind].export(folder / f"{kind}.tsv")
    nlp = spacy.blank("xx")
    nlp.add_pipe("proportio_lemmatizer", config={"lexicon": "morphology.ppo"}).from_bytes(
        (folder / "morphology.ppo").read_bytes()
    )
    nlp.to_disk(folder / "pipeline")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

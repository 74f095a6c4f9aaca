"""Formal analogy: reader : unreadable :: doer : undoable."""

from importlib import import_module
from typing import Any

from proportio.moved import forward_former_paths

__version__ = "0.1.0"

forward_former_paths()

# Each name is imported on first use, so that `import proportio` is instant.
# __init__.pyi lists the same names for type checkers.
_PUBLIC = {
    "algebra.api": ["solve", "solutions", "holds", "explain"],
    "algebra.proportion": ["Proportion"],
    "algebra.structure": ["Structure"],
    "algebra.words": ["Words"],
    "algebra.lepage": ["Lepage"],
    "algebra.codings": ["Coded"],
    "algebra.reduplication": ["Reduplication"],
    "algebra.graded": ["Graded"],
    "algebra.sequences": ["Sequences"],
    "algebra.groups": ["Group", "Multisets"],
    "algebra.lattices": ["Lattice", "Sets", "Languages"],
    "algebra.records": ["Atoms", "Records"],
    "algebra.features": ["FeatureStructures"],
    "algebra.semigroups": ["Semigroup", "SplitWords"],
    "algebra.constructions": ["rewrite", "extension", "holds_many", "solutions_many"],
    "algebra.trees.tree": ["Tree"],
    "algebra.trees.structure": ["Trees"],
    "algebra.trees.linearizations": ["LinearizedTrees"],
    "algebra.trees.factorizations": ["FactorizationAutomaton"],
    "learning.learner": ["Learner", "Prediction"],
    "learning.classic": ["Classic"],
    "learning.evidence": ["Witness"],
    "learning.wordlist": ["WordList"],
    "tasks.morphology": ["Morphology"],
    "tasks.morphology.answers": ["Analysis", "Inflection", "Paradigm", "Suspect"],
    "tasks.sheet": ["Sheet"],
    "tasks.spelling": ["Spelling"],
    "tasks.derivation": ["Derivation", "Decomposition"],
    "tasks.pronunciation": ["Pronunciation", "Transcription"],
    "evaluation.protocol": ["evaluate"],
    "errors": [
        "ProportioError",
        "InputError",
        "TermError",
        "LexiconError",
        "LexiconWarning",
        "LimitError",
        "BudgetError",
        "MissingExtraError",
    ],
}
_HOME = {name: module for module, names in _PUBLIC.items() for name in names}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> Any:
    if name == "automata":  # not in __all__, since it needs an extra
        return import_module("proportio.algebra.automata")
    if name not in _HOME:
        raise AttributeError(f"module 'proportio' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"proportio.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

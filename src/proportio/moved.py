"""The former paths of modules, which the pickles of earlier releases still name."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "proportio.algebra.factorizations": "proportio.algebra.trees.factorizations",
    "proportio.algebra.linearizations": "proportio.algebra.trees.linearizations",
    "proportio.algebra.tree": "proportio.algebra.trees.tree",
    "proportio.learning.paradigms": "proportio.learning.morphology",
    "proportio.learning.paradigms.cells": "proportio.learning.morphology.cells",
    "proportio.tasks.inflected": "proportio.tasks.morphology.answers",
    "proportio.tasks.tagged": "proportio.integrations.spacy",
}


class Forwarder:
    """An import hook that answers for a former path with the module that took its place."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def forward_former_paths() -> None:
    sys.meta_path.append(Forwarder())

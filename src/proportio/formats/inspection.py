"""How a file is understood: its format, its columns and what they turned out to hold."""

import warnings
from collections import Counter
from itertools import islice
from typing import Any

from proportio.errors import LexiconWarning
from proportio.formats.compiled.container import Contents
from proportio.formats.compiled.entries import Entries
from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options, Part, warn
from proportio.formats.streams.source import Source, name_of

_EXAMPLES = 5


def describe(source: Source, options: Options) -> dict[str, Any]:
    """Facts that JSON can hold. Warnings are among them, and are also given as usual."""
    seen: list[Contents | Part] = []
    caught: list[warnings.WarningMessage] = []
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            entries = read_lexicon([source], options, seen).entries
    finally:
        doubts = [str(each.message) for each in caught if each.category is LexiconWarning]
        for doubt in doubts:
            warn(doubt)
    layouts = list(map(_layout, seen))
    names = [piece.name for piece in seen if isinstance(piece, Part)]
    parts = [{"name": name, **layout} for name, layout in zip(names, layouts, strict=False)]
    return {
        "file": name_of(source),
        "kind": entries.kind,
        **layouts[0],
        **_content(entries),
        "parts": parts if names != [name_of(source)] else [],
        "warnings": doubts,
    }


def _layout(piece: Contents | Part) -> dict[str, Any]:
    if isinstance(piece, Contents):
        return {"format": "compiled", "encoding": None, "columns": {}, "header": []}
    return {
        "format": piece.format or "xlsx",  # only the tables of a workbook have none of their own
        "encoding": piece.encoding and piece.encoding(),
        "columns": {role: at + 1 for role, at in piece.columns.items()},
        "header": [str(name).strip() for name in piece.header],
    }


def _content(entries: Entries) -> dict[str, Any]:
    heads, forms = set(), set()
    uses: Counter[str] = Counter()
    size = 0
    for entry in entries:
        size += 1
        heads.add(entry[0])
        if entries.kind == "morphology":
            forms.add(entry[1])
            uses[entry[2]] += 1
        elif entries.kind == "pronunciation":
            uses.update(entry[1].split())
    facts: dict[str, Any] = {"entries": size}
    if entries.kind == "morphology":
        facts |= {"lemmas": len(heads), "forms": len(forms), "cells": dict(uses.most_common())}
        facts["defective"] = sum(1 for _ in entries.defective_cells())
    else:
        facts["words"] = len(heads)
    if entries.kind == "pronunciation":
        facts["phones"] = dict(uses.most_common())
    facts["counted"] = sum(bool(e.frequency) for e in entries.counted()) if entries.counts else 0
    step = max(1, size // _EXAMPLES)
    facts["examples"] = list(islice(entries, step // 2, step * _EXAMPLES, step))
    return facts

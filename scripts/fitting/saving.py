"""Writes a ranker's file: the names of its signals, its recipe and its weights."""

import argparse
import json
from collections.abc import Sequence

from scripts.fitting.network import Array, Layers


def save(
    name: str, layers: Layers, signals: Sequence[str], data: str, args: argparse.Namespace
) -> None:
    """`data` says in words what the ranker was fitted on. A name starts with that of its task."""
    if len(set(signals)) != len(signals) or len(signals) + 1 != len(layers[0]):
        raise ValueError(f"each input of {name} needs a name of its own")
    command = f"python -m scripts.fitting DATA --only {name.partition('-')[0]}"
    if args.without:
        command += f" --without {' '.join(args.without)}"
    head = json.dumps({"recipe": {"command": command, "data": data}, "signals": signals}, indent=1)
    weights = "],\n[".join(",\n".join(map(_line, layer)) for layer in layers)
    text = head.removesuffix("\n}") + f',\n "layers": [[{weights}]]\n}}\n'
    (args.output / f"{name}.json").write_text(text, encoding="ascii")


def _line(row: Array) -> str:
    return json.dumps([float(f"{weight:.4g}") for weight in row], separators=(",", ":"))

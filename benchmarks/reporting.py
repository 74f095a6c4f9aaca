"""What the benchmarks share: their data folder, and tables in Markdown."""

import argparse
from pathlib import Path

from proportio.evaluation.metrics import Metrics


def parser(description: str | None, languages: str = "") -> argparse.ArgumentParser:
    found = argparse.ArgumentParser(description=description)
    found.add_argument("data", type=Path, help="the data folder; see docs/benchmarks.md")
    if languages:
        found.add_argument("--languages", nargs="+", default=languages.split())
    return found


def lexicon_path(data: Path, language: str) -> Path:
    return next((data / "lexicons").glob(f"{language}.tsv*"))


def header(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def percent(share: float | None) -> str:
    return "-" if share is None else f"{100 * share:.1f}"


def recall_precision(metrics: Metrics) -> str:
    return f"{percent(metrics.micro_recall)} / {percent(metrics.micro_precision)}"

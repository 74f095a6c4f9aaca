"""Precision against coverage, drawn with Matplotlib."""

from collections.abc import Mapping, Sequence
from io import BytesIO
from pathlib import Path

from proportio.errors import InputError
from proportio.evaluation.metrics import Point
from proportio.extras import require
from proportio.formats.streams.atomic import write_atomically

# Without dates and random names, the same curve gives the same file.
_UNDATED = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def check_plot(path: Path) -> str:
    """The format of `path`. Call it before a long run, to fail early."""
    if (kind := path.suffix.lower().lstrip(".")) not in _UNDATED:
        raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
    require("matplotlib", extra="plot")
    return kind


def plot_curves(curves: Mapping[str, Sequence[Point]], path: Path) -> None:
    kind = check_plot(path)
    figure = require("matplotlib.figure", extra="plot").Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    for label, points in curves.items():
        coverage, precision = [p.coverage for p in points], [p.precision for p in points]
        axes.plot(coverage, precision, marker=".", markersize=3, label=label)
    axes.set(xlabel="share of queries answered", ylabel="precision of the first answer")
    axes.set_xlim(0, 1.02)
    axes.grid(alpha=0.3)
    axes.legend()
    image = BytesIO()
    with require("matplotlib", extra="plot").rc_context({"svg.hashsalt": "proportio"}):
        figure.savefig(image, format=kind, dpi=150, metadata=_UNDATED[kind])
    write_atomically(path, [image.getvalue()])

"""The options that commands share. Each group is a dataclass, which `with_groups` spreads out."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from typer import Argument, Option

from proportio.errors import InputError
from proportio.formats.names import FORMATS

if TYPE_CHECKING:
    from proportio.formats.reading import Options
    from proportio.learning.engine import Method

Lexicons = Annotated[
    list[str] | None,
    Option("--lexicon", "-l", metavar="FILE", help="A lexicon or compiled file; may be repeated."),
]
Queries = Annotated[list[str] | None, Argument(help="Without any, one a line is read.")]
Threads = Annotated[int, Option(min=1, max=256, metavar="N", help="Threads for a batch.")]
Top = Annotated[int | None, Option(min=1, metavar="N", help="List the N best.")]


@dataclass(frozen=True)
class Opening:
    format: Annotated[
        str | None, Option(metavar="NAME", help=f"If the content misleads: {', '.join(FORMATS)}.")
    ] = None
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="Of text that is not Unicode, as in cp1252.")
    ] = None
    columns: Annotated[
        str | None, Option(metavar="LIST", help="Where the fields are, as in form,lemma,tags.")
    ] = None
    skip_bad_rows: Annotated[
        bool, Option("--skip-bad-rows", help="Count bad rows instead of stopping.")
    ] = False

    def options(self, kind: str | None = None) -> "Options":
        from proportio.formats.reading import Options

        return Options(kind=kind, **{f.name: getattr(self, f.name) for f in fields(Opening)})

    def model(self, paths: list[str] | None, kind: str | None, method: "Method" = "indexed") -> Any:
        """The task of the given kind, or of the kind that the files hold."""
        from proportio.tasks.opening import open_task, task_class

        if paths:
            return open_task(paths, self.options(kind), method)
        built_in: Any = task_class(kind or "morphology")
        return built_in.english(method=method)


@dataclass(frozen=True)
class MorphologyOpening(Opening):
    frequencies: Annotated[
        str | None, Option(metavar="FILE", help="Words with counts, to put the usual answer first.")
    ] = None

    language: Annotated[
        str | None,
        Option(metavar="CODE", help="A ready lexicon, as in de; --lexicon wins over it."),
    ] = None

    def model(self, paths: list[str] | None, kind: str | None, method: "Method" = "indexed") -> Any:
        if not self.frequencies and self.language is None:
            return super().model(paths, kind, method)
        if kind not in (None, "morphology"):
            option = "--frequencies" if self.frequencies else "--language"
            raise InputError(f"{option} goes with a morphological lexicon, not with {kind}")
        if self.language is None:
            model = super().model(paths, "morphology", method)
        else:
            from proportio.cli.output import progress
            from proportio.tasks.morphology import Morphology
            from proportio.tasks.text.languages import ready_lexicon

            own = super().model(paths, "morphology", method) if paths else None
            with progress("Compiling the lexicon, once") as report:
                model = ready_lexicon(Morphology, self.language, own, method, report)
        if self.frequencies:
            model._count(self.frequencies, self.encoding, self.skip_bad_rows)
        return model


@dataclass(frozen=True)
class Learning:
    method: Annotated[
        Literal["indexed", "classic"], Option(help="classic is the papers' method.")
    ] = "indexed"
    families: Annotated[int, Option(min=1, metavar="N", help="classic: families sampled.")] = 150
    max_degree: Annotated[int, Option(min=1, metavar="N", help="classic: highest degree.")] = 3
    seed: Annotated[int, Option(metavar="N", help="Of all random draws.")] = 0

    def chosen(self) -> "Method":
        if self.method == "indexed":
            return "indexed"
        from proportio.learning.classic import Classic

        return Classic(families=self.families, max_degree=self.max_degree, seed=self.seed)


@dataclass(frozen=True)
class Choosing:
    top: Top = None
    min_score: Annotated[float, Option(min=0, max=1, metavar="P", help="Drop weaker answers.")] = (
        0.0
    )
    threads: Threads = 1


@dataclass(frozen=True)
class Showing:
    explain: Annotated[bool, Option("--explain", help="Show the evidence.")] = False
    json: Annotated[bool, Option("--json", help="One JSON object a line.")] = False
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Also write a self-contained page.")
    ] = None


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Turns each dataclass parameter of `command` into one option for each of its fields."""
    own = inspect.signature(command).parameters.values()
    groups: dict[str, Any] = {p.name: p.annotation for p in own if is_dataclass(p.annotation)}
    spread = [p for p in own if p.name not in groups] + [
        inspect.Parameter(
            f.name, inspect.Parameter.KEYWORD_ONLY, default=f.default, annotation=f.type
        )
        for group in groups.values()
        for f in fields(group)
    ]

    @wraps(command)
    def run(**given: Any) -> None:
        made = {n: g(**{f.name: given.pop(f.name) for f in fields(g)}) for n, g in groups.items()}
        command(**given, **made)

    run.__signature__ = inspect.Signature(spread)  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in spread}
    del run.__wrapped__
    return run

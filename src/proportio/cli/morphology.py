"""analyze, inflect and paradigm."""

import re
import sys
import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import starmap
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from proportio.cli.options import (
    Choosing,
    Learning,
    Lexicons,
    MorphologyOpening,
    Showing,
    with_groups,
)
from proportio.cli.output import Output
from proportio.cli.queries import Ask, result_data, run_queries, status
from proportio.display.cards import Card, Line
from proportio.errors import InputError

_SENTENCE = re.compile(r"(\S +){4}\S|\S +\S+[.!?。]\W*$")
"""Five words or more, or several that end in a full stop."""

_WORD = re.compile(r"\w{3}")
"""Sounds that are written apart, as in `g l o r p`, make no sentence."""

Pos = Annotated[str | None, Option(metavar="TAG", help="Only this part of speech, as in N.")]


@with_groups
def analyze(
    forms: Annotated[list[str] | None, Argument(help="Without any, one a line is read.")] = None,
    *,
    lexicon: Lexicons = None,
    pos: Pos = None,
    conllu: Annotated[
        str | None, Option(metavar="FILE", help="Print this file with its missing lemmas filled.")
    ] = None,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: MorphologyOpening,
) -> None:
    """Give the lemma and tags of word forms.

    Example: proportio analyze unfriended --explain
    """
    model = opening.model(lexicon, "morphology", learning.chosen())
    if conllu is None and not pos and showing == Showing():
        forms, conllu = _conllu_among(forms, lexicon)
    if conllu is None:
        ask, search = (
            _watching_for_sentences(partial(batch, pos=pos, **vars(choosing)))
            for batch in (model.analyze_batch, model._search_batch)
        )
        quick = search if learning.chosen() == "indexed" else None
        run_queries(ask, ("lemma", "tags"), forms, lexicon, opening, showing, search=quick)
        return
    if forms or pos or showing != Showing():
        raise InputError("--conllu takes no words, --pos or options for output")
    from proportio.formats.standards.conllu import fill_lemmas

    lemmatize = model._lemmatizer().of_sentences
    filled = fill_lemmas(conllu, lemmatize, encoding=opening.encoding)
    sys.stdout.buffer.writelines(filled)


def _watching_for_sentences(ask: Ask) -> Ask:
    def watched(lines: list[str]) -> Iterable[list[Any]]:
        spaced = (line for line in lines if " " in line and _WORD.search(line))
        if any(map(_SENTENCE.search, spaced)):
            advice = "analyze takes one word a line; for running text, use proportio lemmatize"
            warnings.warn(f"a query looks like a sentence. {advice}", stacklevel=1)
        return ask(lines)

    return watched


def _conllu_among(
    forms: list[str] | None, lexicon: list[str] | None
) -> tuple[list[str] | None, str | None]:
    """The words to analyse, or else the CoNLL-U that was given in their place."""
    if forms:
        named = len(forms) == 1 and forms[0].endswith(".conllu") and Path(forms[0]).is_file()
        return (None, forms[0]) if named else (forms, None)
    from proportio.formats.standards.conllu import recognizes

    peek = getattr(getattr(sys.stdin, "buffer", None), "peek", None)
    head = peek(1 << 12) if peek and "-" not in (lexicon or ()) else b""
    return None, "-" if recognizes(head.decode("utf-8-sig", "replace").split("\n")) else None


@with_groups
def inflect(
    lemma: Annotated[
        str | None,
        Argument(help="A lemma or a known form. Without it, word<TAB>tags lines are read."),
    ] = None,
    tags: Annotated[str | None, Argument(help="As in 'V;PST', VBD, 3SG.PRS or plural.")] = None,
    *,
    lexicon: Lexicons = None,
    choosing: Choosing,
    showing: Showing,
    learning: Learning,
    opening: MorphologyOpening,
) -> None:
    """Give the form of a lemma that has some tags.

    Example: proportio inflect glorp 'V;PST'
    """
    from proportio.formats.queries import split_query

    if lemma is not None and tags is None:
        raise InputError("give the tags too, as in 'V;PST'; paradigm shows a whole table")
    model = opening.model(lexicon, "morphology", learning.chosen())
    arguments = None if lemma is None else [f"{lemma}\t{tags}"]
    ask = partial(model.inflect_batch, **vars(choosing))
    run_queries(ask, ("form",), arguments, lexicon, opening, showing, split_query)


@with_groups
def paradigm(
    lemma: str,
    pos: Annotated[str | None, Argument(help="A part of speech, as in V.")] = None,
    *,
    lexicon: Lexicons = None,
    variants: Annotated[
        bool, Option("--variants", help="Every form of a cell, the usual one first.")
    ] = False,
    scores: Annotated[
        bool,
        Option("--scores", help="In a pipe, mark each form as known or guessed, with its score."),
    ] = False,
    showing: Showing,
    learning: Learning,
    opening: MorphologyOpening,
) -> None:
    """Give the whole table of a lemma.

    Example: proportio paradigm glorp V
    """
    table = opening.model(lexicon, "morphology", learning.chosen()).paradigm(lemma, pos)
    cells = {tags: table.variants(tags)[: None if variants else 1] for tags in table}
    forms = [(tags, form) for tags, found in cells.items() for form in found]

    def line(tags: str, form: Any) -> Line:
        shown: Line = form._line(showing.explain)
        return replace(shown, values=[tags, form.form])

    def row(tags: str, form: Any) -> list[str]:
        marks = [str(form.score), status(form)] if scores else []
        return [table.lemma, form.form, tags, *marks]

    def data(tags: str, found: list[Any]) -> dict[str, Any]:
        results = [result_data(form, showing.explain) for form in found]
        return {"input": f"{table.lemma}\t\t{tags}", "results": results}

    with Output(table.lemma, showing) as output:
        output.emit(
            lambda: Card(table.lemma, list(starmap(line, forms))),
            lambda: starmap(row, forms),
            lambda: list(starmap(data, cells.items())),
        )


COMMANDS = analyze, inflect, paradigm

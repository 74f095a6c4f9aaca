"""What is fuzzed, and what must hold of whatever is accepted."""

import csv
import gzip
import io
import json
import lzma
import math
import tempfile
import warnings
import zipfile
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from random import Random

import openpyxl
from openpyxl.comments import Comment

import proportio as pp
from fuzz import seeds
from fuzz.mutation import mutate_numbers, mutate_text, mutate_xml
from proportio.errors import LexiconWarning, ProportioError
from proportio.formats.compiled import container
from proportio.formats.compiled.entries import Entries
from proportio.formats.export import tsv_lines
from proportio.formats.fields import FIELDS
from proportio.formats.frequencies import read_frequencies
from proportio.formats.inspection import describe
from proportio.formats.lexicon import read_lexicon, read_words
from proportio.formats.queries import query_chunks, split_query
from proportio.formats.reading import FORMATS, Options
from proportio.formats.standards.conllu import Sentence, fill_lemmas
from proportio.formats.streams.text import Text
from proportio.tasks.opening import task_class

ENCODINGS = ["utf-8"] * 6 + ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp1251"]

QUERIES = {
    "morphology": [
        lambda model: model.analyze("Glorping", top=5) + model.analyze("walked"),
        lambda model: model.inflect("glorp", "V;PST", top=5) + model.inflect("sing", "V;PL"),
        lambda model: list(model.paradigm("wolf", "V").values()),
        lambda model: list(model.paradigm("ring", "V", known={"V;PST": "rang"}).values()),
        lambda model: model.analyze("xqzed", pos="V", top=5),
        lambda model: list(model.lemmatize_batch(["Walks", ("glorped", "VERB"), "zz"])),
        lambda model: model.audit(),
        lambda model: model.analyze("kùmile", top=5) + model.analyze("outsang"),
        lambda model: model.inflect("outsing", "V;PST") + model.inflect("kuma", "V;PRF"),
    ],
    "derivation": [
        lambda model: model.decompose("relooker", top=5) + model.decompose("walker"),
        lambda model: model.decompose("EU-walker", top=5) + model.decompose("RELOOKER"),
        lambda model: model.decompose("walkerlook", top=5) + model.decompose("zzz"),
        lambda model: model.spell("(N (V cook) (N|V. er))"),
        lambda model: model.spell("(N (N walk) (N (V cook) (N|V. er)))"),
    ],
    "pronunciation": [
        lambda model: model.pronounce("balloking2", top=5) + model.pronounce("walk"),
        lambda model: model.pronounce("walk-balloking", top=5) + model.pronounce("WLKs"),
        lambda model: model.pronounce("WalkTalk") + model.pronounce("wälk"),
        lambda model: model.spell("T A L L s", top=5),
    ],
}


def lexicons(texts: list[str], rng: Random) -> None:
    """Whatever is read can be exported, and reads back the same."""
    file = io.BytesIO(_file(rng.choice(texts), rng))
    options = Options(
        kind=rng.choice([None, None, *FIELDS]),
        format=rng.choice([*[None] * 20, *FORMATS]),
        encoding=rng.choice([*[None] * 20, "utf-16", "cp932"]),
        columns=rng.choice(
            [*[None] * 20, "form,-,lemma,tags", "word=form,phones=2", "form,lemma,count"]
        ),
        skip_bad_rows=rng.random() < 0.5,
    )
    if rng.random() < 0.1:
        read_words([file], options)
    elif rng.random() < 0.1:
        json.dumps(describe(file, options))
    else:
        _export(read_lexicon([file], options).entries)


def paralex(rng: Random) -> None:
    """A package with one damaged file is refused, or else can be exported."""
    damaged = rng.choice(list(seeds.PACKAGE))
    with tempfile.TemporaryDirectory() as folder:
        for name, text in seeds.PACKAGE.items():
            Path(folder, name).write_bytes(_file(text, rng) if name == damaged else text.encode())
        description = "b" if damaged in ("sounds.csv", "b.package.json") else "a"
        options = Options(kind=rng.choice([None, *FIELDS]), skip_bad_rows=rng.random() < 0.5)
        _export(read_lexicon([Path(folder, f"{description}.package.json")], options).entries)


def extension(rng: Random) -> None:
    """A dictionary that is extended keeps its entries."""
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "before"), Path(folder, "after")
        before.write_bytes(_file(rng.choice(seeds.DICTIONARIES), rng))
        model = pp.Pronunciation.from_file(before)
        words = ["dug", "wax is", "read", "?"]
        model.write_dictionary(after, words, like=before, extend=True, top=rng.choice([None, 2]))
        try:
            extended = read_lexicon([after], Options(kind="pronunciation")).entries
        except ProportioError as error:
            raise AssertionError("the extended dictionary does not read back") from error
    assert set(model.entries()) <= set(extended)


def sheets(rng: Random) -> None:
    _fill(_file(rng.choice(seeds.SHEETS), rng), rng.choice([".csv", ".csv", ".xlsx"]), rng)


def workbooks(rng: Random) -> None:
    members = dict(_workbook())
    name = rng.choice([*members, *[name for name in members if "sheet1" in name] * 5])
    members[name] = mutate_xml(members[name], rng)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    data = mutate_numbers(file.getvalue(), rng) if rng.random() < 0.1 else file.getvalue()
    _fill(data, rng.choice([".xlsx", ".xlsx", ".csv"]), rng)


def frequencies(rng: Random) -> None:
    """Every word is clean, and every count a number."""
    file = io.BytesIO(_file(rng.choice(seeds.FREQUENCIES), rng))
    counts = read_frequencies(file, Options(skip_bad_rows=rng.random() < 0.5))
    assert all(word == word.strip() != "" and 0 <= n < math.inf for word, n in counts.items())


def queries(rng: Random) -> None:
    """No line is lost, whether it is read as a query or as running text."""
    data = b"first\n" + mutate_text(rng.choice(seeds.TABLES).encode(), rng) + b"\nlast"
    pieces = Text(io.BytesIO(data), "utf-8", block=rng.choice([7, 1000])).pieces()
    assert "".join(pieces).encode(errors="surrogateescape") == data
    lines = [line for chunk in query_chunks(io.BytesIO(data), encoding="utf-8") for line in chunk]
    assert len(lines) == len(data.splitlines())
    for line in lines:
        with suppress(ProportioError):
            split_query(line if isinstance(line, str) else line.text)


def conllu(rng: Random) -> None:
    """With no lemma to give, not a byte changes."""
    text = rng.choice([seeds.CONLLU, seeds.CONLLU_PLUS])
    data = mutate_text(text.encode(rng.choice(ENCODINGS), "replace"), rng)

    def filled(lemma_of: Callable[[str], str | None]) -> bytes:
        def lemmatize(sentences: list[Sentence]) -> list[str | None]:
            return [lemma_of(form) for sentence in sentences for form, _, _ in sentence]

        return b"".join(fill_lemmas(io.BytesIO(data), lemmatize))

    assert filled(lambda form: None) == data
    filled(lambda form: form)
    _export(read_lexicon([io.BytesIO(data)], Options(format="conllu")).entries)


def brackets(rng: Random) -> None:
    """A tree reads back from its own brackets."""
    data = mutate_text(rng.choice(seeds.BRACKETS).encode(), rng)
    tree = pp.Tree.parse(data.decode(errors="replace"))
    try:
        assert pp.Tree.parse(str(tree)) == tree
    except ProportioError as error:
        raise AssertionError("the tree does not read back") from error


def compiled(rng: Random) -> None:
    """A changed compiled file is refused; changed entries under a good checksum are no crash."""
    kind = rng.choice(list(FIELDS))
    lexicon = _compiled(kind)
    image = b"".join(container.dump(lexicon))
    changed = rng.choice([mutate_text, mutate_numbers])(image, rng)
    with suppress(ProportioError):
        container.parse(changed, "image")
        assert changed == image
    packed = zlib.compress(mutate_text(zlib.decompress(lexicon.entries.packed), rng))
    _ask(container.Contents(Entries(kind, packed)))


def index(kind: str, rng: Random) -> None:
    """An index that is wrong under a good checksum may answer wrongly, but is no crash."""
    lexicon = _compiled(kind)
    name = rng.choice(sorted(lexicon.sections))
    data = bytes(lexicon.sections[name])
    mutate = mutate_text if data.isascii() or rng.random() < 0.05 else mutate_numbers
    # Each section is an allocation of its own, so that the sanitizer sees a read past its end.
    _ask(replace(lexicon, sections={**lexicon.sections, name: mutate(data, rng)}))


TARGETS: dict[str, Callable[[Random], None]] = {
    "tables": partial(lexicons, seeds.TABLES),
    "field-dictionaries": partial(lexicons, seeds.FIELD_DICTIONARIES),
    "dictionaries": partial(lexicons, seeds.DICTIONARIES),
    **{f.__name__: f for f in (extension, sheets, workbooks, paralex, frequencies)},
    **{f.__name__: f for f in (queries, conllu, brackets, compiled)},
    **{kind: partial(index, kind) for kind in FIELDS},
}


def run(target: str, case: int) -> None:
    with suppress(ProportioError), warnings.catch_warnings():
        warnings.simplefilter("ignore", LexiconWarning)
        TARGETS[target](Random(case))


def _file(text: str, rng: Random) -> bytes:
    data = mutate_text(text.encode(rng.choice(ENCODINGS), "replace"), rng)
    if rng.random() < 0.05:
        data = gzip.compress(data, mtime=0) if rng.random() < 0.5 else lzma.compress(data, preset=0)
        data = mutate_text(data, rng) if rng.random() < 0.5 else data
    return data


def _export(entries: Entries) -> None:
    exported = io.BytesIO("".join(tsv_lines(entries)).encode())
    try:
        again = read_lexicon([exported], Options(kind=entries.kind)).entries
    except ProportioError as error:
        raise AssertionError("the export does not read back") from error
    assert list(again) == list(entries)


def _fill(data: bytes, suffix: str, rng: Random) -> None:
    """A table that could be filled opens again, and no guess has become a fact."""
    skip = rng.random() < 0.5
    with tempfile.TemporaryDirectory() as folder:
        before, after = Path(folder, "table"), Path(folder, f"filled{suffix}")
        before.write_bytes(data)
        # With a lexicon, no time goes into asking whether the table is English.
        cells = pp.Sheet.open(before, lexicon=_small_model(), skip_bad_rows=skip).save(after)
        guessed = {(cell.lemma, cell.tags) for cell in cells if cell.state == "guess"}
        known = {(cell.lemma, cell.tags) for cell in cells if cell.state != "guess"}
        entries = read_lexicon([after], Options(kind="morphology", skip_bad_rows=skip)).entries
    assert not {(lemma, tags) for lemma, _, tags in entries} & guessed - known


@cache
def _small_model() -> pp.Morphology:
    return pp.Morphology([("tema", "temile", "V;PST")])


@cache
def _workbook() -> dict[str, bytes]:
    """The members of a workbook with merged cells, a formula, a comment and a hidden sheet."""
    book = openpyxl.Workbook()
    for row in csv.reader(seeds.SHEETS[0].splitlines()):
        book.active.append(row)
    book.active.merge_cells("C2:D2")
    book.active["C6"] = '="ni"&A6'
    book.active["A5"].comment = Comment("checked", "MK")
    book.create_sheet("Old").sheet_state = "hidden"
    book.save(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:  # the properties hold the time of day
        return {name: archive.read(name) for name in archive.namelist() if "docProps" not in name}


@cache
def _compiled(kind: str) -> container.Contents:
    return task_class(kind)(seeds.ROWS[kind])._compile()


def _ask(lexicon: container.Contents) -> None:
    kind = lexicon.entries.kind
    model = task_class(kind)._of(lexicon, "indexed")
    for query in QUERIES[kind]:
        with suppress(ProportioError):
            for answer in query(model)[:1]:
                list(getattr(answer, "evidence", ()))

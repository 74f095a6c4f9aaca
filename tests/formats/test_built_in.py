from itertools import islice
from pathlib import Path

import pytest

import proportio as pp
from proportio.formats.built_in import built_in_entries
from proportio.formats.tables.rows import entries_of

SOURCES = sorted((Path(pp.__file__).parent / "data").glob("english-*.tsv.xz"))


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_the_built_in_lexicons_are_as_clean_as_checking_would_make_them(source):
    kind = source.name.removeprefix("english-").partition(".")[0]
    sample = list(islice(built_in_entries(source, kind), 0, None, 7))
    assert list(entries_of(sample, kind)) == sample

import io

import pytest

import proportio as pp


@pytest.fixture
def sheet_of():
    def sheet_of(table, **options):
        data = table.encode() if isinstance(table, str) else table
        return pp.Sheet.open(io.BytesIO(data), **options)

    return sheet_of


@pytest.fixture
def filled(sheet_of, tmp_path):
    """The bytes that a table is saved as. Filling them again must change nothing."""

    def filled(table, name="filled", **options):
        sheet = table if isinstance(table, pp.Sheet) else sheet_of(table, **options)
        sheet.save(path := tmp_path / name)
        data = path.read_bytes()
        pp.Sheet.open(path, **options).save(path)
        assert path.read_bytes() == data
        return data

    return filled

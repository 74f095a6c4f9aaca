import pytest

from proportio.formats.lexicon import read_lexicon
from proportio.formats.reading import Options


@pytest.fixture
def write(tmp_path):
    """Puts text or bytes in a file whose name says nothing of its format."""

    def write(content, name="lexicon"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(write):
    """The entries in text or bytes."""

    def read(content, **options):
        return list(read_lexicon([write(content)], Options(**options)).entries)

    return read

"""Built-in lexicons, compiled on first use and kept in the user's cache folder."""

import os
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from proportio import __version__
from proportio.errors import InputError
from proportio.formats.compiled import container
from proportio.formats.compiled.container import Contents
from proportio.formats.streams.atomic import write_atomically


def cached(source: Path, index_version: int, build: Callable[[], Contents]) -> Contents:
    """What `build` makes of `source`. A cache that is damaged or unusable only costs time."""
    try:
        path = _folder() / _name(source, index_version)
    except RuntimeError:  # the user has no home
        return build()
    with suppress(OSError, ValueError), path.open("rb") as file:
        return container.load(file, str(path))
    lexicon = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, container.dump(lexicon))
    return lexicon


def _name(source: Path, index_version: int) -> str:
    """A name that changes with everything that the compiled file depends on."""
    stem = source.name.partition(".")[0]
    content = zlib.crc32(source.read_bytes())
    return f"{stem}-{content:08x}-{__version__}-{container.VERSION}-{index_version}.ppo"


def _folder() -> Path:
    if chosen := os.environ.get("PROPORTIO_CACHE"):
        return Path(chosen)
    if base := os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME"):
        return Path(base, "proportio")
    return Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache") / "proportio"

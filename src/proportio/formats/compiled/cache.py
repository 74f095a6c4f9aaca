"""Ready lexicons, compiled on first use and kept in the user's cache folder."""

import os
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from proportio import __version__
from proportio.errors import InputError
from proportio.formats.compiled import container
from proportio.formats.compiled.container import Contents
from proportio.formats.streams.atomic import write_atomically

_KEPT = 4
"""Files of one name. More than one, as several installations may share the folder."""


def cached(source: Path, index_version: int, build: Callable[[], Contents]) -> Contents:
    """What `build` makes of the file `source`."""
    stamp = f"{zlib.crc32(source.read_bytes()):08x}"
    return cached_as(source.name.partition(".")[0], stamp, index_version, build)


def cached_as(name: str, stamp: str, index_version: int, build: Callable[[], Contents]) -> Contents:
    """What `build` makes of whatever `stamp` identifies, such as a version or a digest.

    A cache that is damaged or unusable only costs time.
    """
    folder = _folder()
    if folder is None:
        return build()
    versions = re.sub(r"[^\w.]", "_", stamp), __version__, container.VERSION, index_version
    path = folder / f"{name}-{'-'.join(map(str, versions))}.ppo"
    with suppress(OSError, ValueError), path.open("rb") as file:
        return container.load(file, str(path))
    contents = build()
    with suppress(OSError, InputError):
        folder.mkdir(parents=True, exist_ok=True)
        write_atomically(path, container.dump(contents))
        kept = [old for old in folder.glob("*.ppo") if old.name.rsplit("-", 4)[:-4] == [name]]
        for old in sorted(kept, key=lambda old: (old == path, old.stat().st_mtime))[:-_KEPT]:
            old.unlink()
    return contents


def _folder() -> Path | None:
    """None if the user has no home."""
    if chosen := os.environ.get("PROPORTIO_CACHE"):
        return Path(chosen)
    # Older versions of platformdirs pass over this variable on macOS.
    if os.name != "nt" and (base := os.environ.get("XDG_CACHE_HOME")):
        return Path(base, "proportio")
    from platformdirs import user_cache_path

    with suppress(RuntimeError, OSError):
        folder = user_cache_path("proportio", appauthor=False, opinion=False)
        return folder if folder.is_absolute() else None
    return None

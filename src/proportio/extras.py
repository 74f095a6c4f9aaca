"""Optional dependencies, imported when first needed."""

from importlib import import_module
from typing import Any

from proportio.errors import MissingExtraError


def require(module: str, *, extra: str) -> Any:
    """Import `module`, or say which extra provides it."""
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"this needs {module}, from the '{extra}' extra: "
            f'in a checkout of proportio, run pip install ".[{extra}]"'
        ) from error

"""The page of `proportio serve`. All that it does to a table, a `Session` does without it."""

from proportio.workbench.session import Session

__all__ = ["Session"]

"""A linguist's own table: read as it is, filled in place, with its classes and next questions."""

from proportio.tasks.sheet.sheet import Sheet

__all__ = ["Sheet"]

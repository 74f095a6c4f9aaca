"""Every error that proportio raises on purpose."""


class ProportioError(Exception):
    """The base of them all; its message is fit to show to a user."""


class InputError(ProportioError, ValueError):
    """A term, query, option or file that cannot be used as given."""


class TermError(InputError, TypeError):
    """A term that does not fit the structure, or terms of mixed types."""


class LexiconError(InputError):
    """A lexicon or compiled file that cannot be read; the message names the file and line."""


class LimitError(InputError):
    """An input past one of the documented limits."""


class BudgetError(ProportioError):
    """A search ran out of its budget, so the answer is unknown. It never means "no"."""


class MissingExtraError(ProportioError, ImportError):
    """An optional dependency is not installed; the message names the extra."""


class LexiconWarning(UserWarning):
    """Something in a lexicon was left out or guessed."""

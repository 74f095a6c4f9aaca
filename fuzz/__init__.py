"""Feeds damaged input to the parsers. Any outcome but an answer or a `ProportioError` is a bug."""

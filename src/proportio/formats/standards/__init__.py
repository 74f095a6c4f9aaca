"""One reader for each standard of the field."""

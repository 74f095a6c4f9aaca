"""lemmatize."""

COMMANDS = ()

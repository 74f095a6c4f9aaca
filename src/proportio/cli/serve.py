"""serve."""

COMMANDS = ()

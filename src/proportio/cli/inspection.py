"""inspect."""

COMMANDS = ()

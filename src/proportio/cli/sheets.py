"""The commands on a table of paradigms."""

COMMANDS = ()

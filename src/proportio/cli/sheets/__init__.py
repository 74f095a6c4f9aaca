"""The commands on a table of paradigms."""

from proportio.cli.sheets import classes, complete, elicit

COMMANDS = complete.complete, classes.classes, elicit.elicit

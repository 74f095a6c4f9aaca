"""serve."""

import threading
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from proportio.cli.options import Lexicons, MorphologyOpening, with_groups
from proportio.cli.sheets.shared import open_sheet, say
from proportio.errors import InputError
from proportio.extras import require

if TYPE_CHECKING:
    from proportio.workbench import Session


@with_groups
def serve(
    table: Annotated[
        str | None, Argument(help="xlsx, CSV, TSV or Paralex; without one, try words.")
    ] = None,
    *,
    port: Annotated[int, Option(min=0, max=65535, metavar="N", help="0 takes any free one.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
    lexicon: Lexicons = None,
    opening: MorphologyOpening,
) -> None:
    """Edit a table in the browser, as it fills itself and says why.

    Example: proportio serve verbs.xlsx
    """
    for module in ("starlette", "uvicorn"):
        require(module, extra="workbench")
    import webbrowser

    from proportio.workbench import Session
    from proportio.workbench.api import Workbench
    from proportio.workbench.server import Server

    if table is None:
        chosen = lexicon or any(vars(opening).values())
        workbench = Workbench(lexicon=opening.model(lexicon, "morphology") if chosen else None)
    elif table == "-" or Path(table).is_fifo():
        raise InputError("serve saves into the table, so it needs a file and not a pipe")
    else:
        workbench = Workbench(Session(table, lambda path: open_sheet(str(path), lexicon, opening)))
    server = Server(workbench, port)
    print(f"The workbench is at {server.address}", flush=True)
    for opened in workbench.tables:
        say("\n".join([opened.session.sheet().describe(), *opened.session.warnings]))
    say("press Ctrl+C to stop")
    if not no_browser:
        # A browser in the terminal would not return, and so would wait for the server for ever.
        threading.Thread(target=partial(webbrowser.open, server.address), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run()
    for opened in workbench.tables:
        _account_for(opened.session)


def _account_for(session: "Session") -> None:
    if session.journal_error:
        session.write_journal()
    edits = session.unsaved()
    if edits and session.journal_error:
        listed = "\n".join(map(str, edits))
        raise InputError(f"{session.journal_error}; these edits were not kept:\n{listed}")
    if edits:
        say(f"the unsaved edits are kept, and come back when you serve {session.path} again")


COMMANDS = (serve,)

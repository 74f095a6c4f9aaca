"""The workbench in a real browser, for its tests, its benchmark and its picture."""

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from proportio.workbench.api import Workbench
from proportio.workbench.server import Server

CHROMIUM = shutil.which("chromium")
PATIENCE_MS = 120_000


@contextmanager
def chromium() -> Iterator[Browser]:
    if CHROMIUM is None:
        raise SystemExit("this needs chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def serving(workbench: Workbench) -> Iterator[str]:
    """Gives the address of a server that runs on a thread."""
    server = Server(workbench)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        yield server.address
    finally:
        server.stop()
        thread.join()


def cell(page: Page, row: int, column: int) -> Locator:
    return page.locator(f'[data-row="{row}"][data-column="{column}"]')

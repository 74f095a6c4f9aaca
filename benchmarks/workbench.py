"""How quickly the workbench follows its user: python -m benchmarks.workbench DATA

The tables hold French verbs, with a third of their cells emptied. Times are taken inside Chromium.
An edit lasts from the key that enters a form until every guess in view has been drawn anew.
"""

import csv
import random
import time
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from benchmarks.reporting import header, lexicon_path, parser, row
from proportio.workbench import Session
from proportio.workbench.api import Workbench
from scripts.browsing import PATIENCE_MS, chromium, serving
from scripts.fitting.corpora import read

EMPTY = 1 / 3
EDITS = 7
WINDOW = {"width": 1440, "height": 900}

_UPDATE = """async (key) => {
  const began = performance.now();
  const isFresh = () => !document.querySelector(".cell.stale");
  document.getElementById("editor").dispatchEvent(new KeyboardEvent("keydown", key));
  const isRecording = () => document.getElementById("save-state").textContent === "Recording…";
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - began > 60_000) throw new Error("the guesses never came");
  } while (isRecording() || !isFresh());
  return performance.now() - began;
}"""
_SCROLL = """async () => {
  const frames = [];
  for (let last = performance.now(); frames.length < 120; last += frames.at(-1)) {
    document.getElementById("scroller").scrollTop += 80;
    await new Promise(requestAnimationFrame);
    frames.push(performance.now() - last);
  }
  return frames;
}"""

Paradigms = dict[str, dict[str, str]]


def write_table(paradigms: Paradigms, lexemes: int, cells: int, path: Path) -> None:
    draws = random.Random(0)
    usual = Counter(tags for forms in paradigms.values() for tags in forms).most_common(cells)
    columns = [tags for tags, _ in usual]
    whole = [lemma for lemma, forms in paradigms.items() if forms.keys() >= set(columns)]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["lemma", *columns])
        for lemma in draws.sample(whole, lexemes):
            forms = ("" if draws.random() < EMPTY else paradigms[lemma][tags] for tags in columns)
            writer.writerow([lemma, *forms])


def measure(browser: Browser, path: Path) -> list[str]:
    began = time.perf_counter()
    with serving(Workbench(Session(path))) as address:
        page = browser.new_page(viewport=WINDOW)
        page.set_default_timeout(PATIENCE_MS)
        page.goto(address)
        page.wait_for_selector(".cell.guess")
        opening = time.perf_counter() - began
        edits, undos = [], []
        for _ in range(EDITS):
            page.keyboard.press("Control+g")
            page.wait_for_selector(".cell[aria-selected=true]:is(.guess, .suspect)")
            edits.append(page.evaluate(_UPDATE, {"key": "Enter", "ctrlKey": True}))
        for _ in range(EDITS):
            undos.append(page.evaluate(_UPDATE, {"key": "z", "ctrlKey": True, "bubbles": True}))
        frames = page.evaluate(_SCROLL)
        page.close()
    times = median(edits), max(edits), median(undos), median(frames), max(frames)
    return [f"{opening:.1f}", *(f"{each:.0f}" for each in times)]


def main() -> None:
    arguments = parser(__doc__).parse_args()
    paradigms: Paradigms = defaultdict(dict)
    for lemma, form, cell in read(lexicon_path(arguments.data, "fra")):
        if cell.pos == "V":
            paradigms[lemma][cell.text] = form
    header(
        "Lexemes by cells",
        "Opening, s",
        "Edit, ms",
        "Slowest edit, ms",
        "Undo, ms",
        "Frame in scrolling, ms",
        "Slowest frame, ms",
    )
    with TemporaryDirectory() as folder, chromium() as browser:
        for lexemes, cells in [(625, 48), (5_000, 6)]:
            write_table(paradigms, lexemes, cells, path := Path(folder, f"{lexemes}.csv"))
            row(f"{lexemes:,} by {cells}", *measure(browser, path))


if __name__ == "__main__":
    main()

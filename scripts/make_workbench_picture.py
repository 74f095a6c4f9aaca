"""Makes the README's picture: python -m scripts.make_workbench_picture"""

import io
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from proportio.workbench import Session
from proportio.workbench.api import EXAMPLE, Workbench
from scripts.browsing import PATIENCE_MS, cell, chromium, serving

PICTURE = Path(__file__).parents[1] / "docs" / "workbench.png"
WINDOW = {"width": 1296, "height": 898}
SELECTED = 29, 6
"""The row and the column of a guess that has a rival."""


def main() -> None:
    with TemporaryDirectory() as folder, chromium() as browser:
        table = shutil.copy(EXAMPLE, Path(folder, "verbs.csv"))
        with serving(Workbench(Session(table))) as address:
            page = browser.new_page(viewport=WINDOW, device_scale_factor=2)
            page.set_default_timeout(PATIENCE_MS)
            page.goto(address)
            page.wait_for_selector(".cell.suspect")
            cell(page, *SELECTED).click()
            page.wait_for_selector("#cell:not([inert]) .proportion")
            shot = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            page.close()
    # A palette makes the file much smaller.
    shot.quantize(method=Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(
        PICTURE, optimize=True
    )


if __name__ == "__main__":
    main()

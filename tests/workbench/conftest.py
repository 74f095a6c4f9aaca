import shutil
from pathlib import Path

import pytest

from proportio.workbench.api import EXAMPLE


@pytest.fixture
def table(tmp_path):
    """A copy of the example: H4 is a gap for akasile, and G8 holds the slip upiklie."""
    return Path(shutil.copy(EXAMPLE, tmp_path / "verbs.csv"))

import pytest

import proportio as pp


@pytest.fixture(scope="session")
def english():
    return pp.Morphology.english()

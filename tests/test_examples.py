import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_a_corpus_is_labelled_on_a_dask_cluster(tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("Geese unfriended mice.\nwent\n" * 600)
    command = [sys.executable, EXAMPLES / "dask_corpus.py", corpus]
    done = subprocess.run(command, capture_output=True, text=True, check=True, timeout=300)
    assert done.stdout == "goose unfriend mouse.\ngo\n" * 600

"""Lemmatize a corpus on a local Dask cluster: python examples/dask_corpus.py CORPUS.txt

Prints each line of the corpus with its words replaced by their lemmas.
"""

import re
import sys
from pathlib import Path

from dask.distributed import Client, LocalCluster

import proportio as pp

LINES_PER_TASK = 1000


def lemmatize(lines: list[str], model: pp.Morphology) -> list[str]:
    return [re.sub(r"\w+", lambda word: model.lemmatize(word[0]), line) for line in lines]


def main(corpus: Path) -> None:
    lines = corpus.read_text(encoding="utf-8").splitlines()
    parts = [lines[at : at + LINES_PER_TASK] for at in range(0, len(lines), LINES_PER_TASK)]
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, Client(cluster) as client:
        # The model is pickled with its index, and sent to each worker once.
        model = client.scatter(pp.Morphology.english(), broadcast=True, hash=False)
        for part in client.map(lemmatize, parts, model=model):
            print(*part.result(), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

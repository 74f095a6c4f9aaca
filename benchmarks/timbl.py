"""TiMBL as a peer (apt-get install timbl), with analysis recast as classification.

The features are a form's first 3 and last 12 letters. Its class is all of its analyses, each as
tags and the edits at the two ends that give the lemma.
"""

import re
import subprocess
from collections import defaultdict
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from proportio.learning.morphology.cells import Cell

ALGORITHMS = {"IB1": "0", "IGTree": "1"}


def _features(form: str) -> str:
    letters = form[:3].ljust(3, "\0") + form[-12:].rjust(12, "\0")
    return " ".join(f"c{ord(letter)}" for letter in letters)


def _edits(form: str, lemma: str) -> tuple[int, str, int, str]:
    if form.startswith(lemma):
        return 0, "", len(form) - len(lemma), ""
    i, j, size = SequenceMatcher(None, form, lemma, autojunk=False).find_longest_match()
    return i, lemma[:j], len(form) - i - size, lemma[j + size :]


class Timbl:
    def __init__(self, entries: Iterable[Sequence[str]], folder: Path) -> None:
        analyses = defaultdict(list)
        for lemma, form, tags in entries:
            analyses[form].append((lemma, tags))
        numbers: dict[frozenset, int] = {}
        self.folder = folder
        with (folder / "train").open("w") as train:
            for form, found in analyses.items():
                edits = {lemma: _edits(form, lemma) for lemma in {lemma for lemma, _ in found}}
                label = frozenset((edits[lemma], tags) for lemma, tags in found)
                print(_features(form), numbers.setdefault(label, len(numbers)), file=train)
        self.classes = list(numbers)

    def analyze(self, forms: Sequence[str], algorithm: str) -> tuple[list[list], float]:
        """The analyses of each form, and words a second by TiMBL's own clock, without loading."""
        (self.folder / "test").write_text("".join(f"{_features(form)} 0\n" for form in forms))
        command = ["timbl", "-f", "train", "-t", "test", "-o", "out", "-a", ALGORITHMS[algorithm]]
        log = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=True)
        seconds = float(re.findall(r"Seconds taken: ([\d.]+)", log.stdout + log.stderr)[-1])
        lines = (self.folder / "out").read_text().splitlines()
        answers = [
            [
                (before + form[start : len(form) - end] + after, Cell.parse(tags))
                for (start, before, end, after), tags in sorted(self.classes[int(line.split()[-1])])
            ]
            for form, line in zip(forms, lines, strict=True)
        ]
        return answers, len(forms) / seconds

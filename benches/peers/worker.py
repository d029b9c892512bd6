"""A contestant as a process of its own, so that programs in any language can take turns.

Its last two arguments name files of doubles. The first holds the number of parameters, the
parameters, and each F by rows. For each line on standard input, the process makes that many passes
over the points and prints the seconds they took. At the end it writes the results of the last pass
to the second file: for each point P by rows, then ∂P/∂F with the last index fastest.
"""

import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np


class Failure(Exception):
    """Something that stops the comparison, in words for the user."""


class Worker:
    def __init__(self, name: str, process: subprocess.Popen[bytes], output: Path) -> None:
        self.name, self.process, self.output = name, process, output

    def seconds(self, passes: int) -> float:
        """The time of one pass, as the mean of several."""
        assert self.process.stdin and self.process.stdout
        with suppress(BrokenPipeError, ValueError):
            self.process.stdin.write(b"%d\n" % passes)
            return float(self.process.stdout.readline()) / passes
        raise Failure(f"{self.name} gave no time")

    def results(self) -> np.ndarray:
        """Ends the process, and returns what it computed last."""
        self.process.communicate()
        if self.process.returncode != 0:
            raise Failure(f"{self.name} ended with status {self.process.returncode}")
        return np.fromfile(self.output)


@contextmanager
def start(
    name: str, command: Sequence[str | Path], parameters: Sequence[float], points: np.ndarray
) -> Iterator[Worker]:
    with tempfile.TemporaryDirectory() as folder:
        given, output = Path(folder, "input"), Path(folder, "output")
        np.concatenate([[len(parameters)], parameters, points.ravel()]).tofile(given)
        with subprocess.Popen(
            [*command, given, output], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as process:
            try:
                yield Worker(name, process, output)
            finally:
                process.kill()

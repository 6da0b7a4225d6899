"""Has the library propose and describe candidates, and scores them by the known classes.

The class Describe of the benchmarks reads the numbers of rows, columns and classes, and then the
rows. It writes the input row of each ranked row, and then two lists of candidates, for any k and
for the given one. A candidate is its labels and its description. Every list and array starts with
its length, and every value takes four bytes, big-endian.
"""

import subprocess
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from generated import Classes, Rows, Scene

# Candidates are compared with each other on so many rows.
KEPT_ROWS = 500


@dataclass
class Candidates:
    descriptions: NDArray[np.float32]
    labels: NDArray[np.int16]
    ari: Rows
    # The same index where each class counts nearly alike, however small it is.
    balanced: Rows
    # The logarithm of the number of clusters over that of classes.
    surplus: Rows


def adjusted_rand(table: Rows) -> float:
    """Takes the weights in each pair of groups."""
    both, first, second = (table**2).sum(), (table.sum(1) ** 2).sum(), (table.sum(0) ** 2).sum()
    own = table.sum()
    both, first, second, pairs = both - own, first - own, second - own, own * own - own
    chance = first * second / max(pairs, 1e-9)
    return float((both - chance) / max((first + second) / 2 - chance, 1e-9))


def contingency(one: Classes, other: Classes) -> Rows:
    width = int(other.max()) + 1
    cells = np.bincount(one.astype(np.int64) * width + other, minlength=(int(one.max()) + 1) * width)
    return cells.reshape(-1, width).astype(np.float64)


class Describer:
    def __init__(self, command: list[str]) -> None:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert process.stdin and process.stdout
        self.to, self.back = process.stdin, process.stdout

    def describe(self, scene: Scene) -> tuple[Candidates | None, Candidates | None]:
        rows, classes = scene
        k = len(np.unique(classes[classes >= 0]))
        # Users ask for clusters of rows that have none, too.
        asked = k if k > 1 else 2 + len(rows) % 6
        self.to.write(np.array([*rows.shape, asked], ">i4").tobytes() + rows.astype(">f4").tobytes())
        self.to.flush()
        ranked = classes[self.array(">i4")]
        any_k, given_k = self.candidates(ranked), self.candidates(ranked)
        # A class that was set aside as an island leaves the given k too high.
        return any_k, given_k if len(np.unique(ranked[ranked >= 0])) == k else None

    def array(self, kind: str) -> NDArray[np.generic]:
        return np.frombuffer(self.back.read(4 * int.from_bytes(self.back.read(4))), kind)

    def candidates(self, classes: Classes) -> Candidates | None:
        read = [(self.array(">i4"), self.array(">f4")) for _ in range(int.from_bytes(self.back.read(4)))]
        scored = classes >= 0
        if not read or not scored.any():
            return None
        labels = np.array([each[0] for each in read], np.int16)
        known = np.unique(classes[scored], return_inverse=True)[1]
        sizes = np.bincount(known)
        raised = (sizes.max() / sizes[:, None]) ** 0.8
        tables = [contingency(known, own[scored]) for own in labels]
        return Candidates(
            np.array([each[1] for each in read], np.float32),
            labels[:, np.linspace(0, len(classes) - 1, min(KEPT_ROWS, len(classes))).astype(int)].copy(),
            np.array([adjusted_rand(table) for table in tables]),
            np.array([adjusted_rand(table * raised) for table in tables]),
            np.log((labels.max(1) + 1.0) / len(sizes)),
        )

"""Scenes drawn from the public data."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.random import Generator
from sklearn.datasets import load_svmlight_file
from sklearn.decomposition import PCA
from sklearn.preprocessing import normalize

from generated import Classes, Rows, Scene, between, class_sizes

# The accuracy gate keeps these to itself.
RESERVED = {
    "table-olive", "table-dry-bean", "table-isolet", "image-palm",
    "bio-zeisel", "bio-flow-hipc", "text-tweets", "text-bbc",
}


@dataclass(frozen=True)
class Source:
    name: str
    rows: Rows
    classes: Classes

    @property
    def is_drawing(self) -> bool:
        return self.name.startswith(("shapes", "paper")) and self.rows.shape[1] <= 4

    @property
    def family(self) -> str:
        """Sets that share their rows must be held out together."""
        stem = self.name.split("/")[1]
        return next((twin for twin in ("mnist", "iris", "wine") if twin in stem), {"cancer": "wdbc"}.get(stem, stem))

    def weight(self) -> float:
        """A set of many classes has more different scenes in it."""
        return 0.16 if self.is_drawing else min(2, 0.3 * (self.classes.max() + 1) ** 0.55)

    def whole(self, rng: Generator) -> Scene:
        """Takes most rows or all, in all columns."""
        chosen = rng.permutation(len(self.rows))[: min(12000, int(len(self.rows) * rng.uniform(0.8, 1.2)))]
        return self.rows[chosen], self.classes[chosen]

    def draw(self, rng: Generator, n: int) -> Scene:
        """Takes all classes or some, at their own sizes or at others, in all columns or in some."""
        present = rng.permutation(np.unique(self.classes[self.classes >= 0]))
        whole = rng.random() < (0.6 if self.is_drawing else 0.3)
        n = int(len(self.rows) * between(rng, 0.5, 1.3)) if self.is_drawing else n
        most = max(2, min(len(present), n // 5))
        present = present[: most if whole else int(between(rng, 2, most + 1))]
        members = [rng.permutation(np.flatnonzero(self.classes == c)) for c in present]
        if not self.is_drawing and rng.random() < 0.3:
            members = [rows[:size] for rows, size in zip(members, class_sizes(rng, n, len(members), 3))]
        members += [np.flatnonzero(self.classes < 0)] * whole
        chosen = rng.permutation(np.concatenate(members))[: min(n, int(between(rng, 1000, 5000))) if self.is_drawing else n]
        rows = self.rows[chosen]
        if not self.is_drawing and rows.shape[1] > 5 and rng.random() < 0.25:
            rows = rows[:, rng.permutation(rows.shape[1])[: int(rows.shape[1] * rng.uniform(0.5, 0.9))]]
            rows = rows / (rows.std(0) + 0.1 * rows.std() + 1e-9) if rng.random() < 0.5 else rows
        return rows, self.classes[chosen]


def read(data: Path) -> list[Source]:
    """Returns the labelled sets in CSV, NumPy and LIBSVM files, without the reserved ones."""
    sources = []
    for file in sorted(data.glob("*/*")):
        name = f"{file.parent.name}/{file.stem}"
        if file.stem in RESERVED:
            continue
        if file.suffix == ".npy" and not file.stem.endswith("-labels"):
            stem = "mnist-sample" if file.stem.startswith("mnist") else file.stem
            classes = np.load(file.with_name(f"{stem}-labels.npy")).astype(np.int64).ravel()
            sources.append(Source(name, np.load(file).astype(np.float32), classes))
        elif file.name.endswith(".svm.gz"):
            terms, classes = load_svmlight_file(file)
            terms = normalize(terms)
            rows = PCA(50, svd_solver="arpack", random_state=0).fit_transform(terms)
            sources.append(Source(name.removesuffix(".svm"), rows, pd.factorize(classes)[0]))
        elif file.suffix == ".csv" and pd.read_csv(file, nrows=0).columns[-1] == "label":
            table = pd.read_csv(file)
            rows = table.iloc[:, :-1].to_numpy(np.float64)
            rows = rows / rows.std(0) if name == "real/wine" else rows
            sources.append(Source(name, rows, pd.factorize(table["label"])[0]))
    return sources

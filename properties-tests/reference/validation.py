"""Writes scikit-learn's indices for generated rows: python3 properties-tests/reference/validation.py"""

from pathlib import Path

import numpy as np
import sklearn
from sklearn import metrics
from sklearn.decomposition import PCA
from sklearn.preprocessing import normalize, scale

folder = Path(__file__).parent.parent / "src/test/resources/reference/validation"
random = np.random.default_rng(6)
truth = random.integers(0, 4, 120)
rows = 3 * random.normal(size=(4, 5))[truth] + random.normal(size=(120, 5))
rows = np.round(rows * [1, 2, 5, 0.5, 1], 3)
labels = np.where(random.random(120) < 0.15, random.integers(0, 4, 120), truth) * 3
labels[7] = 40  # A cluster of one row.
spaces = [rows, scale(rows), normalize(rows), PCA(2).fit_transform(scale(rows))]

widths = [metrics.silhouette_samples(space, labels) for space in spaces]
np.savetxt(
    folder / "rows.csv",
    np.column_stack([rows, truth, labels, *widths]),
    fmt="%.7g",
    delimiter=",",
    header="a,b,c,d,e,truth,label,plain,standardize,normalize,standardize_pca2",
    comments="",
)
indices = [
    [
        metrics.silhouette_score(space, labels),
        metrics.davies_bouldin_score(space, labels),
        metrics.rand_score(truth, labels),
        sum(((space[labels == c] - space[labels == c].mean(0)) ** 2).sum() for c in set(labels)),
    ]
    for space in spaces
]
np.savetxt(
    folder / "indices.csv",
    indices,
    fmt="%.12g",
    delimiter=",",
    header=f"silhouette,davies_bouldin,rand,inertia (scikit-learn {sklearn.__version__})",
    comments="",
)

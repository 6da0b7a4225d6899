"""Writes SciPy's merges and cophenetic correlations for generated points.

Run it from properties-tests: python3 reference/hierarchy.py
"""

import json
from pathlib import Path

import numpy as np
import scipy
from scipy.cluster.hierarchy import cophenet, leaves_list, linkage
from scipy.spatial.distance import pdist

METRICS = {"EUCLIDEAN": "euclidean", "MANHATTAN": "cityblock", "COSINE": "cosine"}

random = np.random.default_rng(1)
centres = 3 * random.normal(size=(4, 5))
points = (centres[np.arange(150) % 4] + random.normal(size=(150, 5))).round(5)

cases = {}
for metric, name in METRICS.items():
    distances = pdist(points, name)
    for method in ["single", "complete", "average"] + ["ward"] * (metric == "EUCLIDEAN"):
        merges = linkage(distances, method)
        cases[f"{method.upper()} {metric}"] = {
            "merges": [[int(a), int(b), float(f"{h:.9g}"), int(n)] for a, b, h, n in merges],
            "leaves": leaves_list(merges).tolist(),
            "cophenetic": cophenet(merges, distances)[0],
        }

fixture = {"scipy": scipy.__version__, "points": points.tolist(), **cases}
lines = [f'"{key}":{json.dumps(value, separators=(",", ":"))}' for key, value in fixture.items()]
Path("src/test/resources/reference/hierarchy/scipy.json").write_text("{" + ",\n".join(lines) + "}\n")

"""Fits the three sums of trees, and writes them as the class Forest reads them."""

import struct
from collections.abc import Callable, Sequence
from typing import Any

import lightgbm
import numpy as np
from numpy.typing import NDArray

from generated import Rows

OPTIONS = {
    "max_bin": 63, "feature_fraction": 0.2, "lambda_l2": 2, "min_data_in_leaf": 50,
    "seed": 0, "deterministic": True, "force_col_wise": True, "verbose": -1,
}

# A difference in merit of this much is a score of 1.
UNIT = 0.035

# Errors count most for the candidates within about this much of the best, in merit or in score.
FOCUS = 0.15


def fit_ranker(
    descriptions: Sequence[NDArray[np.float32]],
    merits: Sequence[Rows],
    importances: Sequence[float],
    trees: int,
    leaves: int,
    start: Callable[[NDArray[np.float32]], Rows] = lambda described: np.zeros(len(described)),
) -> lightgbm.Booster:
    """Fits what a starting score leaves of the merits of each scene's candidates, up to a constant for the scene."""
    rng = np.random.default_rng(0)
    rows, targets, counts = [], [], []
    for described, merit in zip(descriptions, merits):
        # A few of the many poor candidates stand for the others.
        chance = np.maximum(np.exp((merit - merit.max()) / FOCUS), min(1, 30 / len(merit)))
        kept = rng.random(len(merit)) < chance
        rows.append(described[kept])
        targets.append((merit[kept] - merit.max()) / UNIT)
        counts.append(1 / chance[kept])
    sizes = [len(each) for each in rows]
    starts, scene = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(sizes)), sizes)
    target, count = np.concatenate(targets), np.concatenate(counts)
    importance = np.array(importances)[scene]
    floor = 0.05 * count + np.exp(target * UNIT / FOCUS) / 2
    started = np.concatenate([start(each) for each in rows])

    def squared_error(sums: Rows, _: lightgbm.Dataset) -> tuple[Rows, Rows]:
        scores = started + sums
        weights = floor + count * np.exp((scores - np.maximum.reduceat(scores, starts)[scene]) * UNIT / FOCUS)
        weights /= np.add.reduceat(weights, starts)[scene]
        errors = scores - target
        return importance * weights * (errors - np.add.reduceat(weights * errors, starts)[scene]), importance * weights

    options = OPTIONS | {"objective": squared_error, "num_leaves": leaves, "learning_rate": 0.09}
    return lightgbm.train(options, lightgbm.Dataset(np.vstack(rows), target), trees)


def fit_groups(descriptions: NDArray[np.float32], has_groups: NDArray[np.bool_]) -> lightgbm.Booster:
    """Fits the log odds that the rows have groups, from one of their best candidates."""
    options = OPTIONS | {"objective": "binary", "num_leaves": 10, "learning_rate": 0.08}
    return lightgbm.train(options, lightgbm.Dataset(descriptions, has_groups), 200)


def to_bytes(forest: lightgbm.Booster) -> bytes:
    def nodes(node: dict[str, Any]) -> list[bytes]:
        if "leaf_value" in node:
            return [struct.pack(">Be", 255, node["leaf_value"])]
        own = struct.pack(">Bf", node["split_feature"], np.clip(node["threshold"], -1e30, 1e30))
        return [own, *nodes(node["left_child"]), *nodes(node["right_child"])]

    assert forest.num_feature() < 255
    trees = [nodes(tree["tree_structure"]) for tree in forest.dump_model()["tree_info"]]
    return struct.pack(">ii", len(trees), sum(map(len, trees))) + b"".join(b"".join(tree) for tree in trees)

"""Fits the linear part of a score, and writes it as the class LinearScore reads it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from forest import FOCUS, UNIT
from generated import Rows

RIDGE = 0.03

# The place in a description of the logarithm of the rows' intrinsic dimension.
LOG_DIMENSION = -3


@dataclass(frozen=True)
class Linear:
    """Each value of a description is held between a low and a high before it is weighed."""

    lows: Rows
    highs: Rows
    weights: Rows

    def predict(self, descriptions: NDArray[np.float32]) -> Rows:
        share = np.clip(np.exp(descriptions[:, LOG_DIMENSION]) / 2 - 1, 0, 1)
        return share * (np.clip(descriptions, self.lows, self.highs) @ self.weights)

    def to_bytes(self) -> bytes:
        return np.stack([self.lows, self.highs, self.weights], 1).astype(">f4").tobytes()


def fit(descriptions: Sequence[NDArray[np.float32]], merits: Sequence[Rows], importances: Sequence[float]) -> Linear:
    """Fits the merits up to a constant for each scene, by ridge regression that weighs errors as the trees do."""
    values = np.vstack(descriptions)
    lows, highs = np.quantile(values, [0.01, 0.99], axis=0).astype(np.float32)
    values = np.clip(values, lows, highs)
    deviations = values.std(0) + 1e-6
    values = (values - values.mean(0)) / deviations
    sizes = [len(each) for each in merits]
    starts, scene = np.cumsum([0, *sizes[:-1]]), np.repeat(np.arange(len(sizes)), sizes)
    target = np.concatenate([merit - merit.max() for merit in merits]) / UNIT
    slopes = np.zeros(values.shape[1])
    for _ in range(3):
        scores = values @ slopes
        weights = 0.05 + np.exp(target * UNIT / FOCUS) / 2 + np.exp((scores - np.maximum.reduceat(scores, starts)[scene]) * UNIT / FOCUS)
        weights /= np.add.reduceat(weights, starts)[scene]
        centred = values - np.add.reduceat(values * weights[:, None], starts)[scene]
        weighed = centred * (weights * np.array(importances)[scene] / sum(importances))[:, None]
        slopes = np.linalg.solve(weighed.T @ centred + RIDGE * np.eye(len(slopes)), weighed.T @ target)
    return Linear(lows, highs, slopes / deviations)

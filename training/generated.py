"""Generated scenes. Each function takes random numbers and about how many rows to make.

A scene is its rows and their classes. The class -1 marks a row that is not scored.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

Rows = NDArray[np.float64]
Classes = NDArray[np.int64]
Scene = tuple[Rows, Classes]


def between(rng: Generator, low: float, high: float) -> float:
    """Draws evenly on a logarithmic scale."""
    return float(low * (high / low) ** rng.random())


def class_sizes(rng: Generator, n: int, k: int, least: int) -> Classes:
    shares = rng.lognormal(0, rng.choice([0, 0, 0.3, 0.7, 1.4]), k)
    return np.maximum(least, n * shares / shares.sum()).astype(np.int64)


def turn(rng: Generator, rows: int, columns: int) -> Rows:
    """Returns orthonormal rows."""
    return np.linalg.qr(rng.normal(size=(columns, rows)))[0].T


def stack(groups: list[Rows]) -> Scene:
    return np.vstack(groups), np.repeat(np.arange(len(groups)), [len(g) for g in groups])


def with_strays(rng: Generator, scene: Scene, share: float) -> Scene:
    x, y = scene
    margin = rng.uniform(0, 0.3) * np.ptp(x, axis=0)
    strays = rng.uniform(x.min(0) - margin, x.max(0) + margin, (int(share * len(x)), x.shape[1]))
    return np.vstack([x, strays]), np.append(y, np.full(len(strays), -1))


def centres(rng: Generator, widths: Rows, d: int, apart: float) -> Rows:
    """Places groups so that no two are nearer than `apart` times their mean width."""
    k = len(widths)
    if d <= 3 and rng.random() < 0.12:
        side = int(np.ceil(k ** (1 / d)))
        grid = np.stack(np.unravel_index(np.arange(k), (side,) * d), axis=1)
        return grid * apart * widths.max()
    placed = np.zeros((k, d))
    slack = rng.choice([0.05, 0.3, 1.0])
    for at in range(1, k):
        while True:
            beside = rng.integers(at, size=12)
            needed = apart * (widths[:at] + widths[at]) / 2
            way = rng.normal(size=(12, d))
            way *= (needed[beside] * (1.001 + rng.exponential(slack, 12)) / np.linalg.norm(way, axis=1))[:, None]
            tries = placed[beside] + way
            free = tries[(cdist(tries, placed[:at]) >= needed).all(1)]
            if len(free):
                placed[at] = free[np.argmin(np.linalg.norm(free, axis=1)) if slack < 1 else 0]
                break
    # Often a few groups, or a whole side, lie much farther off than the others.
    side = placed[:, 0] > np.quantile(placed[:, 0], rng.random())
    far = rng.random(k) < rng.uniform(0.05, 0.35) if rng.random() < 0.6 else side
    if k > 2 and rng.random() < 0.4:
        reach = 2 * np.linalg.norm(placed, axis=1).max() * (between(rng, 1, 4) if d <= 3 else between(rng, 0.3, 2))
        for at in np.flatnonzero(far):
            moved = placed[at] + reach * (turn(rng, 1, d)[0] if far.sum() < 0.3 * k else np.eye(d)[0])
            if (np.linalg.norm(placed - moved, axis=1) >= apart * (widths + widths[at]) / 2).all():
                placed[at] = moved
    return placed


def blobs(rng: Generator, n: int) -> Scene:
    """Solid groups that may overlap, of any tilt and tail."""
    d = int(rng.choice([1, 2, 2, 2, 2, 3, between(rng, 4, 12), between(rng, 4, 30), between(rng, 10, 120)]))
    k = int(between(rng, 2, max(2.5, min(n / 8, rng.choice([6, 12, 40, 130])))))
    widths = rng.lognormal(0, rng.choice([0, 0, 0.2, 0.5]), k)
    span = d if rng.random() < 0.5 else int(rng.integers(1, d + 1) if d > 3 else d)
    faint = d > 3 and rng.random() < 0.2
    apart = (between(rng, 1.5, 3) if faint else between(rng, 3.3 if n > 40 * k else 5, 9)) * max(1, d / 16) ** 0.25
    places = centres(rng, widths, span, apart) @ turn(rng, span, d)
    stretch, tail = rng.choice([0, 0, 0.3, 0.7]), rng.choice(["normal", "even", "heavy"], p=[0.7, 0.15, 0.15])
    shapes = [np.exp(stretch * (rng.normal(size=(d, 1)) - 0.7)) * turn(rng, d, d) for _ in range(min(k, rng.choice([1, 8, 8])))]
    groups = []
    for at, size in enumerate(class_sizes(rng, n, k, 3 if n < 100 else 10)):
        z = rng.normal(size=(size, d))
        if tail == "even":
            z *= np.sqrt(d + 2) * rng.random((size, 1)) ** (1 / d) / np.linalg.norm(z, axis=1, keepdims=True)
        elif tail == "heavy":
            z *= 0.7 / np.sqrt(rng.gamma(1.5, 1 / 1.5, (size, 1)))
        groups.append(places[at] + widths[at] * z @ shapes[at % len(shapes)])
    x, y = stack(groups)
    if rng.random() < 0.1:
        x = np.exp(rng.uniform(0.2, 0.7) * (x - x.mean(0)) / x.std(0))
    return with_strays(rng, (x, y), between(rng, 0.005, 0.15)) if rng.random() < 0.12 else (x, y)


def plain(rng: Generator, n: int) -> Scene:
    """Round groups that anyone would see, of very unlike size and width."""
    d = int(rng.choice([1, 2, 2, 3, between(rng, 4, 20), between(rng, 8, 200)]))
    k = int(between(rng, 2, max(2.5, min(n / 4, rng.choice([5, 8, 30])))))
    widths = rng.choice([1, 1, 5, 50]) ** -rng.random(k)
    places = centres(rng, widths, min(d, rng.choice([1, 2, d, d])), between(rng, 7.5, 30) + rng.random() * np.sqrt(d))
    places = places @ turn(rng, places.shape[1], d)
    shares = rng.choice([1, 4, 30, 300]) ** rng.permutation(np.linspace(0, 1, k))
    n *= 3 if 300 < n < 2000 and shares.max() > 100 else 1
    sizes = np.maximum(2 if n < 30 else 5 if n < 300 else 12, n * shares / shares.sum()).astype(int)
    heavy = n > 200 and rng.random() < 0.12
    groups = []
    for place, width, size in zip(places, widths, sizes):
        spread = 0.6 / np.sqrt(rng.exponential(size=(size, 1))) if heavy else 1
        groups.append(place + width * spread * rng.normal(size=(size, d)))
    return stack(groups)


def clear(rng: Generator, _: int) -> Scene:
    """A few alike Gaussians that do not touch, round or drawn out in one column: what users try first."""
    d, k = int(rng.choice([2, 2, between(rng, 3, 10), between(rng, 4, 120)])), int(between(rng, 2, 13))
    span = min(d, rng.choice([1, 2, d, d]))
    places = centres(rng, np.ones(k), span, between(rng, 8, rng.choice([14, 100]))) @ turn(rng, span, d)
    sizes = (between(rng, 20, rng.choice([150, 150, 3000 / k])) * rng.choice([1, 2, 4]) ** rng.random(k)).astype(int)
    x, y = stack([place + rng.normal(size=(size, d)) for place, size in zip(places, sizes)])
    if d <= 3 and k <= 4 and rng.random() < 0.6:
        x[:, 0] = between(rng, 3, 25) * (x[:, 0] + rng.uniform(4.5, 7) * y - places[y, 0])
        x[:, 1:] += rng.uniform(3, 8) * y[:, None] - places[y, 1:]
    return x, y


def many_clear(rng: Generator, _: int) -> Scene:
    """Dozens of round Gaussians that do not touch. In many columns they are unit rows."""
    d, k = int(rng.choice([2, 3, between(rng, 3, 40), between(rng, 4, 40), between(rng, 60, 400)])), int(between(rng, 11, 130))
    places = centres(rng, np.ones(k), d, between(rng, 7.5, 30)) if d < 60 else between(rng, 0.7, 6) * rng.normal(size=(k, d))
    sizes = (between(rng, 8, min(150, 4000 / k)) * rng.choice([1, 1, 3]) ** rng.random(k)).astype(int)
    x, y = stack([place + rng.normal(size=(size, d)) for place, size in zip(places, sizes)])
    return (x if d < 60 else x / np.linalg.norm(x, axis=1, keepdims=True)), y


def lopsided(rng: Generator, n: int) -> Scene:
    """Round groups in many columns, from very large to very small, with no wide gap between them."""
    d, k = int(between(rng, 6, 250)), int(rng.integers(2, 6))
    span = int(rng.choice([1, k]))
    places = centres(rng, np.ones(k), span, rng.uniform(6.5, 10) * max(1, d / 100) ** 0.25) @ turn(rng, span, d)
    sizes = np.geomspace(between(rng, 600, 3500), between(rng, 25, 70), k).astype(int)
    return stack([place + rng.normal(size=(size, d)) for place, size in zip(places, sizes)])


def ellipsoids(rng: Generator, n: int) -> Scene:
    """A few Gaussians that differ more in their shape than in their place, or share a centre."""
    d, k = int(between(rng, 2, 16)), int(rng.integers(2, 6))
    groups = [
        rng.normal(size=d) * between(rng, 1, 5) / np.sqrt(d)
        + rng.normal(size=(size, d)) @ (np.geomspace(1.5, between(rng, 0.03, 0.2), d)[:, None] * turn(rng, d, d))
        for size in class_sizes(rng, n, k, 15 * d)
    ]
    return stack(groups)


def outline(rng: Generator, size: int) -> Rows:
    """One figure in the plane, about 1 in radius."""
    t, u = rng.random(size), rng.uniform(-1, 1, size)
    match rng.integers(7):
        case 0 | 1:
            angle = t * rng.choice([2 * np.pi, rng.uniform(2, 5.5)])
            radius = 1 + rng.choice([0, 0, 0.1, 0.25]) * u
            return np.c_[radius * np.cos(angle), radius * np.sin(angle) * rng.choice([1, 1, 0.6])]
        case 2:
            return np.c_[2 * t - 1, rng.choice([0, 0.15, 0.4]) * np.sin(t * rng.uniform(3, 12)) + rng.choice([0, 0.08]) * u]
        case 3:
            return np.c_[2 * t - 1, u * between(rng, 0.1, 1)] * 0.7
        case 4:
            return np.sqrt(t)[:, None] * np.c_[np.cos(np.pi * u), np.sin(np.pi * u) * between(rng, 0.3, 1)] * 0.6
        case 5:
            along = (2 * t - 1)[:, None] * np.eye(2)[rng.integers(2, size=size)]
            return (np.abs(along) if rng.random() < 0.5 else along) + rng.uniform(-0.1, 0.1, (size, 2))
    return rng.normal(size=(size, 2)) * [0.25, between(rng, 0.04, 0.25)]


def figures(rng: Generator, n: int) -> Scene:
    """Curves, bars and patches that come close but do not touch."""
    k, blur, gap = int(between(rng, 2, 12)), between(rng, 0.003, 0.03), between(rng, 1.2, 4)
    groups: list[Rows] = []
    spacings: list[float] = []
    for size in class_sizes(rng, max(n, 60 * k), k, 40):
        figure = outline(rng, size) * between(rng, 0.25, 1) @ turn(rng, 2, 2) + blur * rng.normal(size=(size, 2))
        spacing = float(np.quantile(KDTree(figure).query(figure, 4)[0][:, 3], 0.85))
        way = turn(rng, 1, 2)
        trees = [KDTree(group) for group in groups]
        for step in range(80):
            moved = figure + 0.06 * step * way
            reach = [gap * max(spacing, other) for other in spacings]
            if all(np.isinf(tree.query(moved, distance_upper_bound=r)[0]).all() for tree, r in zip(trees, reach)):
                groups.append(moved)
                spacings.append(spacing)
                break
    return embedded(rng, stack(groups), blur)


def large_figures(rng: Generator, _: int) -> Scene:
    """Figures with so many rows that a curve has gaps by chance, beside nests."""
    x, y = figures(rng, int(between(rng, 1200, 4000)))
    more, classes = nests(rng, int(between(rng, 600, 2500)))
    if more.shape[1] != 2 or x.shape[1] != 2:
        return x, y
    more = more / np.ptp(more, axis=0).max() * rng.uniform(1.5, 3)
    more += [x[:, 0].max() - more[:, 0].min() + rng.uniform(0.2, 0.6), x[:, 1].mean() - more[:, 1].mean()]
    return np.vstack([x, more]), np.append(y, np.where(classes < 0, -1, classes + y.max() + 1))


def medley(rng: Generator, _: int) -> Scene:
    """Curves beside clouds that touch, so that a gap by chance is as wide as a true border."""
    groups: list[Rows] = []
    edge = 0.0
    for part in rng.permutation(int(rng.integers(2, 4))):
        if part == 0:
            widths = rng.lognormal(0, 0.25, int(rng.integers(2, 5)))
            places = centres(rng, widths, 2, rng.uniform(5.5, 8))
            sizes = class_sizes(rng, int(len(widths) * between(rng, 100, 700)), len(widths), 60)
            own = [
                place + width * (rng.normal(size=(size, 2)) * [1, between(rng, 0.4, 1.3)]) @ turn(rng, 2, 2)
                for place, width, size in zip(places, widths, sizes)
            ]
        else:
            while (nest := nests(rng, int(between(rng, 400, 1800))))[0].shape[1] != 2 or nest[1].min() < 0:
                pass
            own = [nest[0][nest[1] == c] for c in range(nest[1].max() + 1)]
        together = np.vstack(own)
        scale = rng.uniform(1, 2) / np.ptp(together, axis=0).max()
        groups += [(rows - [together[:, 0].min(), together[:, 1].mean()]) * scale + [edge, 0] for rows in own]
        edge += scale * np.ptp(together[:, 0]) + rng.uniform(0.1, 0.4)
    return stack(groups)


def necks(rng: Generator, _: int) -> Scene:
    """Even discs and squares, some of which meet at a corner or are joined by a thin neck."""
    k, square = int(between(rng, 2, 10)), rng.random() < 0.4
    radii = np.ones(k) if square else rng.choice([1, 2, 3]) ** -rng.random(k)
    if square:
        corners = [np.zeros(2)]
        while len(corners) < k:
            step = corners[rng.integers(len(corners))] + rng.choice([-2, 2], 2) * rng.choice([1, 1, 1.15, 1.6])
            corners += [step] * bool(np.abs(np.array(corners) - step).max(1).min() > 1.99)
        places = np.array(corners)
    else:
        places = centres(rng, radii, 2, rng.uniform(2.05, 2.7))
    sizes = np.maximum(30, between(rng, 70, 500) * radii**2 * rng.choice([1, 1, 3]) ** -rng.random(k)).astype(int)
    groups = []
    for place, radius, size in zip(places, radii, sizes):
        x = rng.uniform(-1, 1, (4 * size, 2))
        x = x if square else x[np.linalg.norm(x, axis=1) < 1]
        # Points that are placed by hand keep their distance.
        crowded = KDTree(x).query_pairs(rng.choice([0, 0.6]) / np.sqrt(size), output_type="ndarray")
        groups.append(place + radius * np.delete(x, crowded[:, 1], 0)[:size])
    x, y = stack(groups)
    for at in np.flatnonzero(rng.random(k) < (0 if square else 0.35)):
        gaps = np.linalg.norm(places - places[at], axis=1) - radii - radii[at]
        other = np.argsort(gaps)[1]
        way = (places[other] - places[at]) / np.linalg.norm(places[other] - places[at])
        along = np.arange(0, min(gaps[other], 1.5), radii[at] * rng.uniform(0.7, 1.6) / np.sqrt(sizes[at]))[:, None]
        x, y = np.vstack([x, places[at] + (radii[at] + along) * way]), np.append(y, np.full(len(along), -1))
    return x @ turn(rng, 2, 2), y


def nests(rng: Generator, n: int) -> Scene:
    """Rings or shells round each other, arms of a spiral, moons, and parallel bands."""
    k = int(rng.choice([2, 2, 3, 3, 4]))
    y = np.repeat(np.arange(k), class_sizes(rng, max(n, 150 * k), k, 100))
    t, blur = rng.random(len(y)), between(rng, 0.02, 0.15)
    if rng.random() < 0.3:
        t = (np.arange(len(y)) - np.searchsorted(y, y)) / np.bincount(y)[y]
    match rng.integers(5):
        case 0:
            x = (y + rng.choice([0, 0.5, 1]))[:, None] * np.c_[np.cos(2 * np.pi * t), np.sin(2 * np.pi * t)]
        case 1:
            x = rng.normal(size=(len(y), 3))
            x *= ((y + rng.choice([0, 0.5])) / np.linalg.norm(x, axis=1))[:, None]
        case 2:
            angle = np.sqrt(0.1 + t) * rng.uniform(3, 14 / k + 2)
            x = (k * angle / (2 * np.pi))[:, None] * np.c_[np.cos(angle + 2 * np.pi * y / k), np.sin(angle + 2 * np.pi * y / k)]
            blur *= 0.7
        case 3:
            x = np.c_[y * (1 if k == 2 else 1.4) + np.cos(np.pi * t), (np.sin(np.pi * t) - 0.25) * (-1) ** y]
        case _:
            x = np.c_[t * rng.uniform(3, 12), y + rng.choice([0, 0.5]) * np.sin(7 * t)]
    return embedded(rng, (x + blur * rng.normal(size=x.shape), y), blur)


def embedded(rng: Generator, scene: Scene, blur: float) -> Scene:
    """Sometimes strews a background, and sometimes adds columns."""
    x, y = with_strays(rng, scene, between(rng, 0.01, 0.15)) if rng.random() < 0.2 else scene
    if rng.random() < 0.25:
        d = int(between(rng, 3, 100))
        x = x @ turn(rng, x.shape[1], d)
        x = (np.sin(x + rng.uniform(0, 6, d)) if rng.random() < 0.3 else x) + blur * rng.random() * rng.normal(size=x.shape) / np.sqrt(d / 2)
    return x, y


def topics(rng: Generator, n: int) -> Scene:
    """Unit rows round random directions, as embeddings of texts are."""
    d, k = int(between(rng, 24, 400)), int(between(rng, 2, max(2.5, min(n / 4, rng.choice([12, 12, 150])))))
    noise, inner = between(rng, 0.4, 0.65 * d**0.25), int(rng.choice([0, 2, 6]))
    groups = [
        rng.normal(size=d)
        + noise * rng.lognormal(0, 0.1) * rng.normal(size=(size, d))
        + 0.5 * rng.normal(size=(size, inner)) @ rng.normal(size=(inner, d)) / np.sqrt(inner + 1)
        for size in class_sizes(rng, n, k, 3 if n < 200 else 8)
    ]
    x, y = stack(groups)
    return x / np.linalg.norm(x, axis=1, keepdims=True), y


def counts(rng: Generator, n: int) -> Scene:
    """Yes and no, counts, shares, or groups rounded to a coarse grid."""
    k = int(rng.integers(2, 6))
    y = np.repeat(np.arange(k), class_sizes(rng, n, k, 15))
    match rng.integers(3):
        case 0:
            d = int(between(rng, 3 * k, 50))
            kinds = rng.permuted(np.arange(k * d).reshape(d, k) % 2, axis=1).T
            return 1.0 * (kinds[y] ^ (rng.random((len(y), d)) < rng.uniform(0.02, 0.13))), y
        case 1:
            chances = rng.dirichlet(np.full(int(rng.integers(k, 3 * k)), 0.4), k)
            return 1.0 * rng.multinomial(int(between(rng, 10, 80)), chances[y]), y
    x, y = blobs(rng, n)
    step = between(rng, 0.2, 1.2)
    return np.where(rng.random(x.shape[1]) < 0.7, step * np.round(x / step), x), y


def natural(rng: Generator, n: int, k: int = 0) -> Scene:
    """Classes as measurements have them: overlapping, skewed, with lumps and far satellites."""
    d = int(between(rng, 4, 100))
    k = k or int(between(rng, 2, max(2.5, min(n / 15, rng.choice([4, 12, 60])))))
    span, own = int(rng.integers(2, min(d, 2 * k + 4) + 1)), int(between(rng, 1, min(d, 20)))
    widths = rng.lognormal(0, rng.choice([0.1, 0.3, 0.6]), k)
    places = centres(rng, widths, span, between(rng, 1.3, 5)) @ turn(rng, span, d)
    common = between(rng, 0.1, 4) * turn(rng, 2, d) * [[1], [0.5]]
    lumpiness, satellites = rng.choice([0, 0.8, 1.6, 3]), rng.choice([0, 0.03, 0.1, 0.2])
    blur = between(rng, 0.3, 3) / np.sqrt(d + 4)
    groups = []
    for place, width, size in zip(places, widths, class_sizes(rng, n, k, 6)):
        lumps = lumpiness * rng.normal(size=(int(between(rng, 2, 30)), own)) / np.sqrt(own)
        z = (rng.normal(size=(size, own)) + lumps[rng.integers(len(lumps), size=size)]) / np.sqrt(1 + lumpiness**2 / 2)
        x = z @ turn(rng, own, d) + blur * rng.normal(size=(size, d)) * rng.lognormal(0, 0.3, (size, 1))
        # A few rows huddle far from the rest of their class.
        far = np.flatnonzero(rng.random(size) < satellites * rng.exponential())
        moons = between(rng, 1.5, 6) * rng.normal(size=(int(between(rng, 1, 2 + len(far) / 8)), d)) / np.sqrt(d)
        x[far] = between(rng, 0.1, 0.8) * x[far] + moons[rng.integers(len(moons), size=len(far))]
        groups.append(place + width * x + rng.normal(size=(size, 2)) @ common)
    x, y = stack(groups)
    x = (x - x.mean(0)) / x.std()
    x = [x, np.exp(rng.uniform(0, 0.9, d) * np.clip(x, -6, 6)), np.tanh(x / 2)][rng.integers(3)]
    return (x / (x.std(0) + 1e-9) if rng.random() < 0.4 else x), y


def many_natural(rng: Generator, _: int) -> Scene:
    """Dozens of such classes."""
    k = int(between(rng, 7, 120))
    return natural(rng, int(k * between(rng, 8, min(400, 8000 / k))), k)


def crowd(rng: Generator, _: int) -> Scene:
    """Dozens of round groups that touch, often on a few continents."""
    k, d = int(between(rng, 15, 160)), int(rng.choice([2, 2, 2, 3, between(rng, 3, 10)]))
    widths = rng.lognormal(0, rng.choice([0, 0.15, 0.4]), k)
    parts = np.array_split(widths, rng.choice([1, 1, 2, 4, 6]))
    lands = [centres(rng, part, d, between(rng, 3.3, 5.5)) for part in parts]
    shores = centres(rng, np.array([np.linalg.norm(land, axis=1).max() + 3 for land in lands]), d, 2)
    places = np.vstack([land + shore for land, shore in zip(lands, shores)])
    sizes = class_sizes(rng, int(between(rng, 40 * k, 11000)), k, 10)
    return stack([place + width * rng.normal(size=(size, d)) for place, width, size in zip(places, widths, sizes)])


def chatter(rng: Generator, _: int) -> Scene:
    """Faint topics that share subjects, among which a few small cliques of rows stand out."""
    d, k = int(between(rng, 40, 120)), int(between(rng, 4, 80))
    y = np.repeat(np.arange(k), class_sizes(rng, int(between(rng, max(400, 20 * k), 6000)), k, 8))
    subjects = rng.normal(size=(int(between(rng, 2, k)), d))
    means = rng.normal(size=(k, d)) + rng.uniform(0, 1) * subjects[rng.integers(len(subjects), size=k)]
    threads = rng.normal(size=(len(y) // int(between(rng, 4, 60)), d))
    x = between(rng, 0.35, 0.9) * means[y] * rng.gamma(4, 0.25, (len(y), 1)) + rng.normal(size=(len(y), d))
    x += rng.uniform(0, 0.7) * threads[(rng.integers(len(threads) // k + 1, size=len(y)) * k + y) % len(threads)]
    for _ in range(rng.integers(5)):
        first = rng.integers(len(y))
        x[first : first + int(between(rng, 4, 10 + len(y) / 100))] += between(rng, 1, 4) * rng.normal(size=d)
    x *= np.arange(1, d + 1) ** -rng.uniform(0, 0.4)
    return x / np.linalg.norm(x, axis=1, keepdims=True), y


def stays(rng: Generator, n: int) -> Scene:
    """Dense places along a thin trail."""
    k = int(between(rng, 3, max(3.5, min(25, n / 40))))
    places = centres(rng, np.ones(k), 2, between(rng, 15, 100))
    x, y = stack([place + between(rng, 0.5, 2) * rng.normal(size=(size, 2)) for place, size in zip(places, class_sizes(rng, n, k, 15))])
    legs = rng.integers(k - 1, size=int(len(x) * between(rng, 0.05, 0.9)))
    along = rng.random((len(legs), 1))
    trail = along * places[legs] + (1 - along) * places[legs + 1] + 0.5 * rng.normal(size=(len(legs), 2))
    return np.vstack([x, trail]), np.append(y, np.full(len(trail), -1))


def no_groups(rng: Generator, n: int) -> Scene:
    """One cloud."""
    d = int(rng.choice([1, 2, 2, 3, between(rng, 4, 20), between(rng, 10, 400 if n > 200 else 3000)]))
    x = rng.normal(size=(n, d))
    match rng.integers(7):
        case 0 | 1:
            x = rng.random((n, d))
        case 2:
            x /= np.linalg.norm(x, axis=1, keepdims=True) / (1 if d > 3 else rng.random((n, 1)) ** (1 / d))
        case 3:
            x = rng.choice([x / np.sqrt(rng.gamma(2, 0.5, (n, 1))), np.exp(0.5 * x)])
    return x * rng.lognormal(0, rng.choice([0, 0, 0.3, 0.8]), d), np.zeros(n, np.int64)


# Each kind of scene, and how often it is drawn.
KINDS: dict[Callable[[Generator, int], Scene], float] = {
    blobs: 15, plain: 9, ellipsoids: 2, figures: 8, nests: 4, topics: 3, counts: 3, natural: 15, stays: 1, no_groups: 7,
}

# Further scenes, each kind with its number. Adding to this list leaves all other scenes as they are.
MORE: list[Callable[[Generator, int], Scene]] = (
    [no_groups] * 700 + [lopsided] * 160 + [many_natural] * 300 + [crowd] * 160 + [chatter] * 200 + [clear] * 1500 + [many_clear] * 600
    + [necks] * 400 + [large_figures] * 250 + [lopsided] * 300 + [medley] * 700
)

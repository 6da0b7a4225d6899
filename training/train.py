"""Trains the scores of the default fit. docs/method.md says how to run it."""

import argparse
import multiprocessing
import os
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import forest
import generated
import linear
import public
from describe import Candidates, Describer

WEIGHTS = Path(__file__).parent.parent / "modules/api/src/main/resources/dev/spectralbridges/engine/ranking"
SCENES = 9000
SHARE_OF_PUBLIC = 0.44

# Each public set is also taken whole so many times.
WHOLES = 6

# The kinds of generated scenes whose classes overlap as real ones do.
LIFELIKE = ("natural", "many_natural", "chatter")


@dataclass
class Example:
    # The family of a public set, or the kind of a generated scene.
    source: str
    is_public: bool
    any_k: Candidates | None
    given_k: Candidates | None

    def merits(self, candidates: Candidates) -> generated.Rows:
        """The index hardly notices a small group that is missed or invented, which is plainly wrong in a clear scene."""
        if self.is_public or self.source in LIFELIKE:
            return candidates.ari - 0.15 * candidates.ari.max() ** 4 * np.abs(candidates.surplus)
        return (candidates.ari + candidates.balanced) / 2 - 0.15 * np.abs(candidates.surplus) - 0.05 * (candidates.surplus != 0)

    def importance(self, candidates: Candidates) -> float:
        """Real scenes are the hard ones, and a given gain is worth more where the best is poor.

        A mistake in a plain scene is the one that users forgive least.
        """
        if self.is_public:
            return float(2 / max(0.3, candidates.ari.max()))
        return {"plain": 2, "necks": 2, "large_figures": 2, "clear": 3, "many_clear": 4, "lopsided": 8}.get(self.source, 1)


class Scenes:
    """Makes the example of any seed. Each process has one, with a JVM of its own."""

    own: "Scenes"

    def __init__(self, command: list[str], sources: list[public.Source]) -> None:
        self.describer, self.sources = Describer(command), sources
        Scenes.own = self

    def example(self, seed: int) -> Example:
        """A negative seed takes its kind from the further scenes."""
        rng = np.random.default_rng(seed % 2**32)
        n = int(generated.between(rng, *[(5, 30), (25, 300), (200, 2000), (2000, 12000)][rng.choice(4, p=[0.04, 0.42, 0.51, 0.03])]))
        if seed < 0:
            return Example(generated.MORE[~seed].__name__, False, *self.describer.describe(generated.MORE[~seed](rng, n)))
        if self.sources and rng.random() < SHARE_OF_PUBLIC:
            weights = np.array([source.weight() for source in self.sources])
            source = self.sources[rng.choice(len(weights), p=weights / weights.sum())]
            # Large sets are what users bring most, and no generated scene is quite like them.
            scene = source.draw(rng, int(generated.between(rng, 2000, 12000)) if rng.random() < 0.1 else max(n, 20))
            if len(np.unique(scene[1][scene[1] >= 0])) > 1:
                return Example(source.family, True, *self.describer.describe(scene))
        weights = np.array(list(generated.KINDS.values()))
        kind = list(generated.KINDS)[rng.choice(len(weights), p=weights / weights.sum())]
        n = int(generated.between(rng, 2000, 8000)) if kind is generated.natural and rng.random() < 0.08 else n
        return Example(kind.__name__, False, *self.describer.describe(kind(rng, n)))


def example_of(seed: int) -> Example:
    return Scenes.own.example(seed)


def whole_of(seed: int) -> Example:
    source = Scenes.own.sources[seed // WHOLES]
    return Example(source.family, True, *Scenes.own.describer.describe(source.whole(np.random.default_rng(seed))))


def examples(command: list[str], sources: list[public.Source], seeds: range) -> list[Example]:
    made = []
    with multiprocessing.Pool(None, Scenes, (command, sources)) as pool:
        for example in pool.imap(example_of, seeds, 20):
            made.append(example)
            if len(made) % 1000 == 0:
                print(f"{len(made)} of {len(seeds)} scenes", file=sys.stderr)
        return made + pool.map(whole_of, range(WHOLES * len(sources)), 1)


def lessons(some: list[Example], name: str) -> tuple[list[NDArray[np.float32]], list[generated.Rows], list[float]]:
    """Returns the descriptions, merits and importance of each scene. Where every candidate is wrong, the best says nothing."""
    usable = [(each, own) for each in some if each.source != "no_groups" and (own := getattr(each, name)) and own.ari.max() > 0.08]
    return (
        [own.descriptions for _, own in usable],
        [each.merits(own) for each, own in usable],
        [each.importance(own) for each, own in usable],
    )


def train(all_examples: list[Example], drawings: set[str]) -> dict[str, bytes]:
    """Returns the content of each file of weights. The linear part learns from the real rows alone, if there are any."""
    real = [each for each in all_examples if each.is_public and each.source not in drawings]
    start = linear.fit(*lessons(real or [each for each in all_examples if each.source in LIFELIKE], "any_k"))
    any_k = forest.fit_ranker(*lessons(all_examples, "any_k"), 380, 35, start.predict)
    given_k = forest.fit_ranker(*lessons(all_examples, "given_k"), 340, 29)
    leaders, has_groups = [], []
    for each in all_examples:
        for own, scores in ((each.any_k, [start, any_k]), (each.given_k, [given_k])):
            if own and (each.source == "no_groups" or own.ari.max() > 0.15):
                leaders.append(own.descriptions[np.argsort(-sum(score.predict(own.descriptions) for score in scores))[:3]])
                has_groups += [each.source != "no_groups"] * len(leaders[-1])
    return {
        "any-k.trees": forest.to_bytes(any_k) + start.to_bytes(),
        "given-k.trees": forest.to_bytes(given_k),
        "groups.trees": forest.to_bytes(forest.fit_groups(np.vstack(leaders), np.array(has_groups))),
    }


def fold(family: str) -> int:
    return zlib.crc32(family.encode()) % 3


def main() -> None:
    parser = argparse.ArgumentParser(prog="training/run", description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the public data")
    parser.add_argument("--generated-only", action="store_true", help="train without the public data")
    parser.add_argument("--scenes", type=int, default=SCENES)
    parser.add_argument("--hold-out", type=int, choices=range(3), help="leave out this third of the public sets")
    options = parser.parse_args()
    if not options.generated_only and not options.data.is_dir():
        parser.error(f"{options.data} is no folder; give --data or --generated-only")
    sources = [] if options.generated_only else public.read(options.data)
    made = examples(os.environ["DESCRIBE"].split("\n"), sources, range(-len(generated.MORE), options.scenes))
    kept = [each for each in made if not each.is_public or fold(each.source) != options.hold_out]
    for name, content in train(kept, {source.family for source in sources if source.is_drawing}).items():
        (WEIGHTS / name).write_bytes(content)
    if options.hold_out is not None:
        held = "|".join(source.name for source in sources if fold(source.family) == options.hold_out)
        print(f"benchmarks/run scores --only '({held})(@.*)?'")


if __name__ == "__main__":
    main()

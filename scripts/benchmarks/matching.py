"""Benchmarks `core.match` on the tests' synthetic scenes, against astroalign."""

from __future__ import annotations

import runpy
import statistics
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from helmert_toolbox import core
from measuring import best_times, peak_megabytes, report, report_ratio

scenes = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "tests/match_scenes.py")))


def _matched(scene: Any) -> core.Match | None:
    with suppress(core.GeometryError):
        return core.match(scene.source, scene.target, scene.model)
    return None


def _large(count: int) -> Any:
    return scenes.mixed(np.random.default_rng(0), count * 3 // 5, count * 2 // 5, count * 2 // 5)


def _match_large(count: int) -> None:
    _matched(_large(count))


def speed() -> None:
    import astroalign

    def peer(scene: Any) -> None:
        with suppress(astroalign.MaxIterError):
            astroalign.find_transform(scene.source, scene.target, len(scene.source))

    made = [scenes.KINDS["half missing on each side"](np.random.default_rng(n)) for n in range(11)]
    times = [best_times(partial(_matched, s), partial(peer, s), rounds=3) for s in made]
    ours, theirs = map(statistics.median, zip(*times))
    report_ratio("core.match / astroalign, half missing on each side", ours, theirs, 1 / 3)
    times = best_times(*(partial(_matched, _large(count)) for count in (50_000, 5000)), rounds=3)
    report_ratio("core.match, 50,000 / 5,000 points", times[0], times[1], 15)
    report("core.match, 50,000 points, MB", peak_megabytes(_match_large, 50_000), 1000)


def rates() -> None:
    """Count the scenes that are not solved, and the unrelated sets that are wrongly accepted."""
    for kind, make in scenes.KINDS.items():
        # These seeds differ from those of the tests.
        made = (make(np.random.default_rng(seed)) for seed in range(1000, 1200))
        missed = [not ((found := _matched(s)) and scenes.solved(s, found)) for s in made]
        report(f"{kind}, % of {len(missed)} not solved", 100 * float(np.mean(missed)), 5)
    random = np.random.default_rng(1000)
    accepted = sum(_matched(scenes.unrelated(random, index)) is not None for index in range(1000))
    report("1,000 pairs of unrelated sets, accepted", accepted, 0)

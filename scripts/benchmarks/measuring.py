"""Measures time and memory, and prints each result beside its target."""

from __future__ import annotations

import multiprocessing
import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

missed: list[str] = []


def best_times(*candidates: Callable[[], Any], rounds: int = 5) -> list[float]:
    """Time several functions by turns, so that a busy machine slows them alike.

    Parameters
    ----------
    *candidates : callable
        The functions.
    rounds : int
        How often each is called.

    Returns
    -------
    list[float]
        The shortest time of each, in seconds.
    """
    best = [float("inf")] * len(candidates)
    for _ in range(rounds):
        for index, candidate in enumerate(candidates):
            start = time.perf_counter()
            candidate()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def _peak_after(work: Callable[..., Any], *arguments: Any) -> float:
    work(*arguments)
    # getrusage would count the parent's memory too.
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1000


def peak_megabytes(work: Callable[..., Any], *arguments: Any) -> float:
    """Call a function in a new process, and return that process's peak memory in megabytes."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_peak_after, work, *arguments).result()


def report(what: str, value: float, limit: float | None, detail: str = "") -> None:
    """Print a result with its upper limit, if it has one, and record a miss."""
    verdict = ""
    if limit is not None:
        verdict = f"{'ok' if value <= limit else 'MISSED'}, at most {limit:g}"
    print(f"{what:<66}{value:>7.3g}  {verdict:<22}{detail}", flush=True)
    if limit is not None and value > limit:
        missed.append(what)


def report_ratio(what: str, ours: float, theirs: float, limit: float | None) -> None:
    """Report the ratio of two times in seconds."""
    report(what, ours / theirs, limit, f"{ours:.3g} s / {theirs:.3g} s")

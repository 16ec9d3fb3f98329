"""Times and memory, and the lines that report them."""

from __future__ import annotations

import multiprocessing
import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

missed: list[str] = []


def best_times(*rivals: Callable[[], Any], rounds: int = 5) -> list[float]:
    """Seconds. The rivals take turns, so that a busy machine slows them alike."""
    best = [float("inf")] * len(rivals)
    for _ in range(rounds):
        for index, rival in enumerate(rivals):
            start = time.perf_counter()
            rival()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def _peak_after(work: Callable[..., Any], *arguments: Any) -> float:
    work(*arguments)
    # getrusage would count the parent's memory too.
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1000


def peak_megabytes(work: Callable[..., Any], *arguments: Any) -> float:
    """Of a whole new process that does the work."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_peak_after, work, *arguments).result()


def report(what: str, value: float, limit: float | None, detail: str = "") -> None:
    verdict = "" if limit is None else f"{'ok' if value <= limit else 'MISSED'}, at most {limit:g}"
    print(f"{what:<66}{value:>7.3g}  {verdict:<22}{detail}", flush=True)
    if limit is not None and value > limit:
        missed.append(what)


def report_ratio(what: str, ours: float, theirs: float, limit: float | None) -> None:
    report(what, ours / theirs, limit, f"{ours:.3g} s / {theirs:.3g} s")

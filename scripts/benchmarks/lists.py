"""Benchmarks the memory and the time that reading a coordinate list takes."""

from __future__ import annotations

import functools
from pathlib import Path

import numpy as np
from helmert_toolbox.core.point_files.reader import read_points
from helmert_toolbox.core.text.point_list import parse_points
from measuring import best_times, peak_megabytes, report, report_ratio

FORMS = {
    "commas": ("id,x,y,z\n", "P{0},{1:.3f},{2:.3f},{3:.3f}\n"),
    "spaces, no header": ("", "{0:<8} {1:12.3f} {2:12.3f} {3:8.3f} fence\n"),
    "short rows, decimal commas": ("Nr;Ost;Nord\n", "{0};{3:.0f},5;{3:.0f},25\n"),
}
ROWS = 500_000


def _read(path: str) -> None:
    read_points(path)


def reading(folder: Path) -> None:
    points = np.random.default_rng(1).uniform(0, 900, (ROWS, 3)) + np.array([2.6e6, 1.2e6, 100])
    small, large = folder / "small.txt", folder / "large.txt"
    for name, (header, form) in FORMS.items():
        rows = [form.format(row + 1, *point) for row, point in enumerate(points.tolist())]
        small.write_text(header + "".join(rows[:10]))
        large.write_text(header + "".join(rows))
        low, high = (peak_megabytes(_read, str(path)) for path in (small, large))
        size = large.stat().st_size / 1e6
        detail = f"{high - low:.0f} MB / {size:.1f} MB"
        report(f"list with {name}, MB of memory for each MB", (high - low) / size, 10, detail)
    start = "P1  100.5  200.5\nP2  101.5  201.5\nP3  102.5  202.5  "
    texts = [start + "a " * words for words in (475_000, 47_500)]
    long, short = best_times(*(functools.partial(parse_points, text) for text in texts), rounds=3)
    report_ratio("a line of 950 kB / 95 kB, full of spaces", long, short, 15)

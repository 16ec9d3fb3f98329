"""The state with its history, and the half-made pair."""

from __future__ import annotations

import itertools
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any

from .values import End, Pair, Point, State

_UNDO_STEPS = 500


class Model:
    """Each edit is one step of undo, and calls `changed`. `half` is a source without a target."""

    def __init__(self, changed: Callable[[], None] = lambda: None) -> None:
        self.changed = changed
        self.reset(State())

    def reset(self, state: State) -> None:
        """Without history, and without a call."""
        self.state = state
        self.half: Point | None = None
        self._past: deque[State] = deque(maxlen=_UNDO_STEPS)
        self._future: list[State] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def undo(self) -> None:
        if self._past:
            self._future.append(self.state)
            self.state = self._past.pop()
            self.changed()

    def redo(self) -> None:
        if self._future:
            self._past.append(self.state)
            self.state = self._future.pop()
            self.changed()

    def _edit(self, **changes: Any) -> None:
        state = replace(self.state, **changes)
        if not state.pairs:
            state = replace(state, crs="")
        if state != self.state:
            self._past.append(self.state)
            self._future.clear()
            self.state = state
            self.changed()

    def set_layers(self, layers: Iterable[str]) -> None:
        self._edit(layers=tuple(layers))

    def choose(self, **choices: Any) -> None:
        self._edit(choices=replace(self.state.choices, **choices))

    def add(self, ends: Iterable[tuple[Point, Point]], crs: str) -> None:
        """Sources with their targets. `crs` must be the state's own, if it has one."""
        new = [Pair(name, *both) for both, name in zip(ends, self._free_ids())]
        self._edit(pairs=(*self.state.pairs, *new), crs=crs)

    def complete(self, target: Point, crs: str) -> None:
        source, self.half = self.half, None
        if source is not None:
            self.add([(source, target)], crs)

    def replace_pairs(self, pairs: Iterable[Pair], crs: str) -> None:
        self.half = None
        self._edit(pairs=tuple(pairs), crs=crs)

    def start_over(self, layers: Iterable[str]) -> None:
        self.half = None
        self._edit(**vars(State(tuple(layers))))

    def move(self, row: int, end: End, point: Point) -> None:
        self.change([row], **{end.value: point})

    def change(self, rows: Collection[int], **changes: Any) -> None:
        chosen, pairs = set(rows), enumerate(self.state.pairs)
        self._edit(pairs=tuple(replace(p, **changes) if r in chosen else p for r, p in pairs))

    def delete(self, rows: Collection[int]) -> None:
        chosen, pairs = set(rows), enumerate(self.state.pairs)
        self._edit(pairs=tuple(pair for row, pair in pairs if row not in chosen))

    def _free_ids(self) -> Iterator[str]:
        """Above all others, so that deleting a pair renames none."""
        numbers = [int(pair.id) for pair in self.state.pairs if pair.id.isdecimal()]
        return map(str, itertools.count(max(numbers, default=0) + 1))

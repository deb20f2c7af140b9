"""Moving through the steps of an algorithm, forward and back."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

from sandbox.lab.view import Action
from sandbox.params.paths import get, put
from sandbox.params.state import S

# Back and on, from the shortest stride to the longest.
_KEYS = ("left", "right"), ("up", "down"), ("[", "]")


class Step(Protocol):
    @property
    def kind(self) -> str: ...


T = TypeVar("T", bound=Step)


@dataclass(frozen=True, eq=False)
class Stepper(Generic[T]):
    path: str  # of the parameter that holds the step's number, or None for the last
    steps: Callable[[Any], Sequence[T]]  # all of them, from the state
    # From the shortest: each stride's name, and the kinds of step that it passes over.
    strides: Mapping[str, Collection[str]]

    def progress(self, state: S) -> tuple[Sequence[T], int]:
        """All the steps, and the number of the one that has just been taken."""
        steps, step = self.steps(state), get(state, self.path)
        return steps, len(steps) - 1 if step is None else min(step, len(steps) - 1)

    def go_to(self, state: S, step: int) -> S:
        """The last step is kept as None, so that it stays the last as the steps change."""
        last = len(self.steps(state)) - 1
        step %= last + 1
        is_animated = any(track.path == self.path for track in state.tracks)
        return put(state, self.path, None if step == last and not is_animated else step)

    def stride(self, state: S, by: str, direction: int) -> S:
        steps, now = self.progress(state)
        end = len(steps) - 1 if direction > 0 else 0
        ahead = range(now + direction, end, direction)
        return self.go_to(
            state, next((i for i in ahead if steps[i].kind not in self.strides[by]), end)
        )

    def visit(self, state: S, is_wanted: Callable[[T], bool]) -> S:
        """Goes to the next step that is wanted, or round again to the first."""
        steps, now = self.progress(state)
        wanted = [i for i, step in enumerate(steps) if is_wanted(step)]
        return self.go_to(state, min(wanted, key=lambda i: (i <= now, i))) if wanted else state

    def key(self, state: S, key: str) -> S:
        """For `Lab.key`."""
        for by, keys in zip(self.strides, _KEYS, strict=False):
            if key in keys:
                return self.stride(state, by, 1 if key == keys[1] else -1)
        return state

    def actions(self) -> Iterator[Action]:
        """One for each button, from Start to End."""
        strides = [
            (by, *(f"{key} arrow" if key.isalpha() else key for key in keys))
            for by, keys in zip(self.strides, _KEYS, strict=False)
        ]
        yield Action("Start", partial(self.go_to, step=0), "Go back to the empty picture.")
        for by, key, _ in reversed(strides):
            back = partial(self.stride, by=by, direction=-1)
            yield Action(f"‹ {by.capitalize()}", back, f"Back one {by}. Key: {key}")
        for by, _, key in strides:
            on = partial(self.stride, by=by, direction=1)
            yield Action(f"{by.capitalize()} ›", on, f"Forward one {by}. Key: {key}")
        yield Action("End", partial(self.go_to, step=-1), "Finish the picture.")

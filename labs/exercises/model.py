"""Which exercise is open, which file solves it, and whether the user has let that file run."""

from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from sandbox import Image, InputError, Params, State, choice, computed, file, group, number
from sandbox.learn import EXERCISES, Attempt, exercise_of

_presses = count()


class Work(Params):
    name: str = choice("rings", list(EXERCISES), label="Exercise", help="The function to write.")
    solution: Path | None = file(
        "program",
        may_be_missing=True,
        advanced=True,
        help="Your file. It runs only once you have pressed Run.",
    )
    folder: Path | None = file(
        "folder", may_be_missing=True, help="Where a starter goes, if not in the current folder."
    )
    time_limit: float = number(
        5,
        0.1,
        600,
        slider=(1, 30),
        unit="s",
        advanced=True,
        keyframes=False,
        help="For all the cases together.",
    )


class Consent(NamedTuple):
    name: str
    path: Path
    press: int


class Classroom(State):
    image: Image = group(Image(size=(480, 480)), advanced=True)
    exercise: Work = group(Work(), label="Your work")
    # No scene file can hold this, so only a button makes the lab run a file.
    consent: Consent | None = computed()


def attempt_of(state: Classroom) -> Attempt | None:
    work, consent = state.exercise, state.consent
    if not consent or (consent.name, consent.path) != (work.name, work.solution):
        return None
    exercise = EXERCISES[work.name]
    return Attempt(exercise, consent.path, state.image.size, work.time_limit, consent.press)


def own_file(work: Work) -> Path:
    """The solution, if it is this exercise's; or else where the starter goes."""
    path = work.solution
    with suppress(InputError):
        if path and exercise_of(path).name == work.name:
            return path
    return (work.folder or (path.parent if path else Path.cwd())) / f"{work.name}.py"


def _following(state: Classroom, name: str, path: Path) -> Classroom:
    work = state.exercise.but(name=name, solution=path)
    return state.but(exercise=work, consent=Consent(name, path.absolute(), next(_presses)))


def start(state: Classroom) -> Classroom:
    name = state.exercise.name
    return _following(state, name, EXERCISES[name].start(own_file(state.exercise).parent))


def run(state: Classroom) -> Classroom:
    return open_solution(state, own_file(state.exercise))


def open_solution(state: Classroom, path: Path) -> Classroom:
    return _following(state, exercise_of(path).name, path)


def stop(state: Classroom) -> Classroom:
    if attempt := attempt_of(state):
        attempt.stop()
    return state.but(consent=None)


def choose(state: Classroom, name: str) -> Classroom:
    """The next starter goes beside the last solution."""
    work = state.exercise
    if name == work.name:
        return state
    folder = work.folder or (work.solution and work.solution.parent)
    return state.but(exercise=work.but(name=name, solution=None, folder=folder))

"""Which exercise is open, which file solves it, and whether the user has let that file run."""

from contextlib import suppress
from itertools import count
from os.path import isfile
from pathlib import Path
from typing import NamedTuple

from sandbox import (
    Camera,
    Image,
    InputError,
    Params,
    State,
    Timeline,
    choice,
    computed,
    file,
    group,
    integer,
    number,
)
from sandbox.learn import (
    EXERCISES,
    Attempt,
    Event,
    Exercise,
    Game,
    Project,
    exercise_of,
    load_exercise,
    solved,
)

_presses = count()
_PLAYTIME = 600  # seconds, before a game starts again


class Work(Params):
    name: str = choice("rings", list(EXERCISES), label="Exercise", help="What to write.")
    stage: int = integer(
        1, 1, 99, slider=(1, 8), advanced=True, keyframes=False, help="Of a project."
    )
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
        help="For all the cases of one function together.",
    )


class Consent(NamedTuple):
    task: Exercise | Project
    path: Path
    press: int


class Own(NamedTuple):
    """A teacher's exercise. It is open until another name is chosen."""

    task: Exercise | Project
    in_place_of: str


class Classroom(State):
    # The student's work is their file, which is always saved.
    image: Image = group(Image(size=(480, 480)), advanced=True, is_work=False)
    timeline: Timeline = group(Timeline(), advanced=True, is_work=False)
    exercise: Work = group(Work(), label="Your work", is_work=False)
    camera: Camera = group(Camera(), advanced=True, is_work=False, help="For a finished renderer.")
    # No scene file can hold these, so only a button makes the lab run a file.
    consent: Consent | None = computed()
    own: Own | None = computed()
    events: tuple[Event, ...] = computed(())


def task_of(state: Classroom) -> Exercise | Project:
    own, name = state.own, state.exercise.name
    return own.task if own and own.in_place_of == name else EXERCISES[name]


def stage_index(state: Classroom) -> int:
    return min(state.exercise.stage, len(task_of(state).stages)) - 1


def stage_of(state: Classroom) -> Exercise:
    return task_of(state).stages[stage_index(state)]


def whole_of(state: Classroom) -> Project | None:
    """The project, if it is a program and its last stage is chosen."""
    task = task_of(state)
    is_last = stage_of(state) is task.stages[-1]
    return task if isinstance(task, Project) and task.program and is_last else None


def game_of(state: Classroom) -> Game | None:
    """While it can be played."""
    project = attempt_of(state) and whole_of(state)
    return project.program if project and isinstance(project.program, Game) else None


def attempt_of(state: Classroom) -> Attempt | None:
    work, consent, task = state.exercise, state.consent, task_of(state)
    if not consent or (consent.task, consent.path) != (task, work.solution):
        return None
    size, stage = state.image.size, stage_index(state)
    return Attempt(task, consent.path, size, work.time_limit, consent.press, stage)


def own_file(state: Classroom) -> Path:
    """The solution, if it is this exercise's; or the last that was run; or the starter's place."""
    work, task, path = state.exercise, task_of(state), state.exercise.solution
    with suppress(InputError):
        if path and (task.file or exercise_of(path) is task):
            return path
    usual = (work.folder or (path.parent if path else Path.cwd())) / f"{task.name}.py"
    last = solved().get(task.name)
    return last.path if last and not isfile(usual) and isfile(last.path) else usual  # noqa: PTH113


def _following(state: Classroom, path: Path) -> Classroom:
    """A game starts with no clicks, and a renderer from its own scene's view."""
    task, state = task_of(state), state.but(events=())
    if isinstance(task, Project) and task.scene:
        state = state.but(camera=task.scene.camera)
    if isinstance(task, Project) and isinstance(task.program, Game) and not task.program.is_still:
        state = state.but(timeline=state.timeline.but(duration=_PLAYTIME))
    consent = Consent(task, path.absolute(), next(_presses))
    return state.but(exercise=state.exercise.but(solution=path), consent=consent)


def start(state: Classroom) -> Classroom:
    return _following(state, task_of(state).start(own_file(state).parent))


def run(state: Classroom) -> Classroom:
    return open_solution(state, own_file(state))


def open_solution(state: Classroom, path: Path) -> Classroom:
    """While a teacher's exercise is open, the file is taken to solve that."""
    return _following(state if task_of(state).file else choose(state, exercise_of(path).name), path)


def open_exercise(state: Classroom, path: Path) -> Classroom:
    work = state.exercise.but(solution=None, stage=1, folder=state.exercise.folder or path.parent)
    return state.but(exercise=work, own=Own(load_exercise(path), work.name), consent=None)


def stop(state: Classroom) -> Classroom:
    if attempt := attempt_of(state):
        attempt.stop()
    return state.but(consent=None)


def choose(state: Classroom, name: str) -> Classroom:
    """A project opens at its first unsolved stage. A starter goes beside the last solution."""
    work, task = state.exercise, EXERCISES[name]
    if task is task_of(state):
        return state
    done = known.stages if (known := solved().get(name)) else ()
    stage = next(
        (n for n, it in enumerate(task.stages, 1) if it.name not in done), len(task.stages)
    )
    folder = work.folder or (work.solution and work.solution.parent)
    work = work.but(name=name, stage=stage, solution=None, folder=folder)
    return state.but(exercise=work, own=None)

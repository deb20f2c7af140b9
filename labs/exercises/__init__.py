"""Exercises and projects: a student's own code draws a picture, beside the one it should draw."""

import re

from sandbox import ORBIT_HELP, About, Action, Lab, View, orbit
from sandbox.learn import EXERCISES, Attempt, Project, solved

from .gallery import SIZE, Gallery, pick
from .model import (
    Classroom,
    Work,
    attempt_of,
    game_of,
    open_exercise,
    open_solution,
    stage_index,
    stage_of,
    task_of,
    whole_of,
)
from .playing import Clock, point, press, starts_clock


def views(state: Classroom, time: float) -> list[View]:
    game = game_of(state)
    Clock.now = time = 0 if game and game.is_still else time
    if attempt := attempt_of(state):
        return _of_attempt(state, attempt, time)
    done = tuple((name, each.stages) for name, each in solved().items())
    gallery = View("All exercises", Gallery(task_of(state).name, done), size=SIZE, gesture=pick)
    return [View("Reference", stage_of(state).picture()), gallery]


def _of_attempt(state: Classroom, attempt: Attempt, time: float) -> list[View]:
    titles = "Yours", "Reference", "Difference"
    if (project := whole_of(state)) and project.scene:
        pictures = attempt.rendering(project.scene.but(camera=state.camera))
        return [View(*each, gesture=orbit) for each in zip(titles, pictures, strict=True)]
    if game_of(state):
        pair = attempt.playing(state.events, time)
        return [View(*each, gesture=point) for each in zip(titles, pair, strict=False)]
    pictures = attempt, stage_of(state).picture(), attempt.difference()
    return [View(*each) for each in zip(titles, pictures, strict=True)]


def mouse(state: Classroom) -> str:
    if game := game_of(state):
        return game.mouse or "Click in a picture to play."
    if not attempt_of(state):
        return "Click a project or an exercise in the gallery to choose it."
    if whole_of(state):
        return f"Click a pixel to compare it with ours. {ORBIT_HELP}"
    return "Point at a picture to read a pixel. Scroll to zoom all three, and drag to slide."


def _task_text(state: Classroom) -> str:
    """Before a project is begun, it says first what the whole is for."""
    task, stage = task_of(state), stage_of(state)
    words = re.sub(r"\n {5,}", " ", stage.task).replace("\n    ", "\n")  # the panel wraps the lines
    if not isinstance(task, Project):
        return words
    is_new = stage is task.stages[0] and not attempt_of(state)
    aim = task.task.partition("\n\n")[0]
    return f"{aim}\n\n" * is_new + f"Stage {stage_index(state) + 1}: {stage.title}\n{words}"


def text(state: Classroom) -> About:
    return About(
        _task_text(state),
        "" if game_of(state) else "The Difference view shows\nmax_{rgb} |yours − reference|",
        [
            "Write the starter, make it return any number, and save. What does that draw?",
            "Work out the first wrong input by hand. What you print() shows under it.",
            "Once it passes, break it on purpose: flip a sign, and learn the symptom.",
        ],
        ["exercise.name", "exercise.folder"],
    )


LAB = Lab(
    name="exercises",
    title="Exercises",
    topic="Learn",
    state=Classroom,
    views=views,
    panel=f"{__name__}.panel",
    presets={name.replace("_", "-"): Classroom(exercise=Work(name=name)) for name in EXERCISES},
    actions=[
        Action("Open a solution…", open_solution, "Runs it now, and on each save.", opens=[".py"]),
        Action("Open an exercise…", open_exercise, "Runs a teacher's file.", opens=[".py"]),
    ],
    text=text,
    mouse=mouse,
    key=press,
    plays_after=starts_clock,
)

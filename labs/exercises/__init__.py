"""Exercises: a student's own function draws a picture, beside the one that it should draw."""

from sandbox import Action, Lab, View
from sandbox.learn import EXERCISES

from .gallery import Gallery, pick
from .model import Classroom, Work, attempt_of, open_solution


def views(state: Classroom, time: float) -> list[View]:
    name = state.exercise.name
    reference = View("Reference", EXERCISES[name].picture())
    if attempt := attempt_of(state):
        return [View("Yours", attempt), reference, View("Difference", attempt.difference())]
    return [reference, View("All exercises", Gallery(name), size=(1340, 800), gesture=pick)]


def mouse(state: Classroom) -> str:
    if attempt_of(state):
        return "Point at a picture to read a pixel. Scroll to zoom all three, and drag to slide."
    return "Click a picture in the gallery to choose its exercise."


LAB = Lab(
    name="exercises",
    title="Exercises",
    topic="Learn",
    state=Classroom,
    views=views,
    panel=f"{__name__}.panel",
    presets={name.replace("_", "-"): Classroom(exercise=Work(name=name)) for name in EXERCISES},
    controls=["exercise.name", "exercise.folder"],
    actions=[
        Action("Open a solution…", open_solution, "Runs it now, and on each save.", opens=[".py"])
    ],
    idea=lambda state: EXERCISES[state.exercise.name].task.replace("`", ""),
    equation="difference =\nmax_{rgb} |yours − reference|",
    things_to_try=[
        "Write the starter, make it return any number, and save. What does that draw?",
        "Work out the first wrong input by hand. What you print() shows under it.",
        "Once it passes, break it on purpose: flip a sign, and learn the symptom.",
    ],
    mouse=mouse,
)

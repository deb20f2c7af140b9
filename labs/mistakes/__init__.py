"""Classic mistakes: switch one on and see its symptom, or name the one that the quiz has hidden."""

from sandbox import ORBIT_HELP, Action, Difference, Lab, Panel, View, orbit, put

from .catalogue import MISTAKES, RASTERISER, RAY_TRACER, Mistake
from .model import ANSWERS, Mistakes, Quiz, Switches, end_quiz, next_question
from .pictures import rasterised, ray_traced

QUIZ = Action("Quiz me", next_question, "Turn one mistake on in secret, and guess which.")
END = Action("End the quiz", end_quiz)


def views(state: Mistakes, time: float) -> list[View]:
    on = state.in_force()
    pairs = {
        RASTERISER: (rasterised(state, on, time), rasterised(state, Switches(), time)),
        RAY_TRACER: (ray_traced(state, on), ray_traced(state, Switches())),
    }
    # During a question, showing only the renderer that is affected would be a hint.
    is_asking = bool(state.quiz.round) and not state.quiz.guess
    affected = {MISTAKES[name].shows_in[0] for name in on.names()} or {RASTERISER}
    shown = set(pairs) if is_asking else affected
    found = []
    for name in sorted(pairs, key=lambda name: name not in shown):
        wrong, right = pairs[name]
        found += [
            View(name, wrong, gesture=orbit, shown=name in shown),
            View(
                f"{name}, done right", right, gesture=orbit, shown=name in shown and not is_asking
            ),
        ]
    difference = Difference(found[0].picture, found[1].picture, full_scale=64)
    return [*found, View("Difference", difference, gesture=orbit, shown=False)]


def describe(details: Panel, mistake: Mistake) -> None:
    details.formula(f"{mistake.title}. {mistake.symptom}")
    details.text(mistake.cause, dim=True)
    details.table(["Wrong", "Right"], [[mistake.wrong, mistake.right]])


def ask(details: Panel, quiz: Quiz) -> None:
    if not quiz.guess:
        details.text(f"Question {quiz.round}. One mistake is on. Which? “Done right” is a hint.")
        for column in details.columns(1, 1, 1):
            for answer in list(ANSWERS)[4 * column : 4 * column + 4]:
                if details.radio([MISTAKES[ANSWERS[answer]].title], ""):
                    details.edit(put(details.state, "quiz.guess", answer))
            if column == 2:
                details.button(END)
        return
    verdict = "Right!" if quiz.is_right() else f"No: {MISTAKES[ANSWERS[quiz.guess]].title} is off."
    for column in details.columns(4, 1):
        if column == 0:
            details.text(f"{verdict} You have {quiz.score + quiz.is_right()} of {quiz.round}.")
            describe(details, MISTAKES[quiz.secret()])
        else:
            details.button(Action("Next question", next_question))
            details.button(END)


def panel(details: Panel) -> None:
    state: Mistakes = details.state
    if state.quiz.round:
        ask(details, state.quiz)
        return
    for name in state.mistakes.names():
        describe(details, MISTAKES[name])
    if not state.mistakes.names():
        details.text("Switch a mistake on, or take the quiz.", dim=True)


def preset(name: str) -> Mistakes:
    return put(Mistakes(), f"mistakes.{name}", True)


FIRST = "byte_overflow"
LAB = Lab(
    name="mistakes",
    title="Classic mistakes",
    topic="Learn",
    order=20,
    state=Mistakes,
    views=views,
    panel=panel,
    presets={
        **{name.replace("_", "-"): preset(name) for name in [FIRST, *MISTAKES]},
        "quiz": Mistakes(quiz=Quiz(seed=1, round=1)),
    },
    controls=["mistakes"],
    actions=[QUIZ],
    idea="Everyone who writes a renderer makes these mistakes. Each leaves its own mark on the "
    "picture, and once you know the marks, a wrong picture tells you which line to look at.",
    equation="symptom → stage → line",
    read_first="raster.frag.glsl",
    things_to_try=[
        "With Normals not transformed, press Play. What should stand still, and does not?",
        "With No near clipping, orbit slowly. When does a triangle of the floor leap?",
        "Press Quiz me, and get all eleven.",
    ],
    mouse=ORBIT_HELP,
)

"""Classic mistakes: switch one on and see its symptom, or name the one that the quiz has hidden."""

from sandbox import ORBIT_HELP, Action, Difference, Lab, Panel, View, orbit, put

from . import text
from .catalogue import MISTAKES, RASTERISER, RAY_TRACER, Mistake
from .model import ANSWERS, ROUNDS, Mistakes, Quiz, Switches, end_quiz, next_question
from .pictures import rasterised, ray_traced

QUIZ = Action(
    "Quiz me", next_question, f"{ROUNDS} questions: in each, guess which mistake is on.",
    when=lambda state: not state.quiz.round,
)  # fmt: skip
AGAIN = Action("Start again", next_question, "The same mistakes, in a new order.")
END = Action("End the quiz", end_quiz)


def views(state: Mistakes, time: float) -> list[View]:
    on = state.in_force()
    pairs = {
        RASTERISER: (rasterised(state, on, time), rasterised(state, Switches(), time)),
        RAY_TRACER: (ray_traced(state, on), ray_traced(state, Switches())),
    }
    # During a question, showing only the renderer that is affected would be a hint.
    is_asking = state.quiz.is_running() and not state.quiz.guess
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


def describe(details: Panel, mistake: Mistake, in_full: bool) -> None:
    if in_full:
        details.text(f"{mistake.title}. {mistake.symptom}")
        details.text(mistake.cause, dim=True)
    details.text(f"Wrong:  {mistake.wrong}")
    details.text(f"Right:  {mistake.right}")


def ask(details: Panel, quiz: Quiz) -> None:
    details.text(f"Question {quiz.round} of {ROUNDS}. Which mistake is on?")
    for column in details.columns(1, 0.95, 1.1):
        for answer in list(ANSWERS)[4 * column : 4 * column + 4]:
            if details.radio([MISTAKES[ANSWERS[answer]].title], ""):
                details.edit(put(details.state, "quiz.guess", answer))
        if column == 2:
            details.button(END)


def show_answer(details: Panel, quiz: Quiz, guess: str) -> None:
    verdict = "Right!" if quiz.is_right() else f"No, not {MISTAKES[ANSWERS[guess]].title}."
    for column in details.columns(4, 1):
        if column == 0:
            details.text(
                f"{verdict} You have {quiz.score + quiz.is_right()} of {quiz.round}. It was:"
            )
            describe(details, MISTAKES[quiz.secret()], in_full=True)
        else:
            label = "Next question" if quiz.round < ROUNDS else "See the result"
            details.button(Action(label, next_question))
            details.button(END)


def panel(details: Panel) -> None:
    state: Mistakes = details.state
    quiz, names = state.quiz, state.mistakes.names()
    if quiz.is_over():
        details.text(text.result(quiz))
        details.button(AGAIN)
        details.button(END)
    elif quiz.round and quiz.guess:
        show_answer(details, quiz, quiz.guess)
    elif quiz.round:
        ask(details, quiz)
    else:
        for name in names:  # the idea beside the views describes a mistake that is on alone
            describe(details, MISTAKES[name], in_full=len(names) > 1)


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
    panel_when=lambda state: bool(state.quiz.round or state.mistakes.names()),
    presets={
        **{name.replace("_", "-"): preset(name) for name in [FIRST, *MISTAKES]},
        "quiz": Mistakes(quiz=Quiz(seed=1, round=1)),
    },
    controls=lambda state: ["quiz.seed"] if state.quiz.round else ["mistakes"],
    actions=[QUIZ],
    idea=text.idea,
    equation=text.equation,
    read_first="raster.frag.glsl",
    things_to_try=text.things_to_try,
    mouse=ORBIT_HELP,
)

"""The text beside the views. It follows the mistake that is on, but never gives a quiz away."""

from .catalogue import MISTAKES
from .model import ROUNDS, Mistakes, Quiz

# For each mistake: the right formula, and something to try.
_NOTES = {
    "wrong_depth_clear": ("draw if z < depth[x, y]", "Move Cleared to from 1 down to 0."),
    "affine_interpolation": (
        r"u = \frac{(1 − t) u_0/w_0 + t u_1/w_1}{(1 − t)/w_0 + t/w_1}",
        "Orbit until you look straight down. Why does the floor look right?",
    ),
    "normals_not_transformed": (
        "N = (M^{−1})^T n",
        "Press Play. What should stand still, and does not?",
    ),
    "normals_not_renormalised": (
        r"N = \frac{n}{|n|}",
        "Find the object that is far too bright. How was it scaled?",
    ),
    "unclamped_n_dot_l": (
        "I_d = k_d E max(0, N·L)",
        "Orbit to the dark side of an object, and compare the two pictures.",
    ),
    "byte_overflow": (
        "byte = round(255 · clamp(c, 0, 1))",
        "Point at a wrong pixel, and at the same one done right. Which channels wrapped round?",
    ),
    "swapped_matrix_order": ("M = T R S", "Press Play. Round which point do the objects turn?"),
    "flipped_winding": ("N = (b − a) × (c − a)", "Orbit under the floor. What appears?"),
    "no_near_clipping": ("keep z ≥ −w", "Orbit slowly. When does a triangle of the floor leap?"),
    "shadow_acne": ("origin = P + ε N", "Orbit a little. Do the specks stay on the surface?"),
    "inverted_ior": (
        "η_1 sin θ_1 = η_2 sin θ_2",
        "Look through both glass balls. Which one turns the scene upside down?",
    ),
}


def _only_mistake(state: Mistakes) -> str | None:
    names = state.mistakes.names()
    return names[0] if len(names) == 1 and not state.quiz.round else None


def result(quiz: Quiz) -> str:
    return f"The quiz is over. You got {quiz.score} of {quiz.round - 1} right."


def idea(state: Mistakes) -> str:
    if name := _only_mistake(state):
        return f"{MISTAKES[name].symptom} {MISTAKES[name].cause}"
    if state.quiz.round:
        return (
            f"The quiz has {ROUNDS} questions, one for each mistake. Look at both renderers, and "
            "choose the mistake that is on."
        )
    return (
        "Everyone who writes a renderer makes these mistakes. Each has its own symptom, so a wrong "
        "picture tells you which line to look at. Switch one on, or take the quiz."
    )


def equation(state: Mistakes) -> str:
    name = _only_mistake(state)
    return _NOTES[name][0] if name else "symptom → stage → line"


def things_to_try(state: Mistakes) -> list[str]:
    if state.quiz.round:
        return [
            "Orbit: some symptoms show only from certain sides.",
            "Press Play: some show best when things move.",
            "For a hint, show the views that are done right.",
        ]
    name = _only_mistake(state)
    return [
        _NOTES[name][1] if name else "Switch on one mistake alone to read about it.",
        "With a mistake on, show the Difference view to see which pixels it changes.",
        f"Press Quiz me, and get all {ROUNDS}.",
    ]

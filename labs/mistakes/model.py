"""The switches, and the quiz that turns one on in secret."""

import random
from typing import Any

from sandbox import Camera, Image, Params, State, choice, group, integer, number, toggle

from .catalogue import MISTAKES

ROUNDS = len(MISTAKES)  # a quiz asks about each mistake once
MOST_ROUNDS = 10**9  # saved files may hold a round far past the last
ANSWERS = {mistake.title.lower(): name for name, mistake in MISTAKES.items()}
_PLAY: dict[str, Any] = {"keyframes": False, "is_work": False}
_HIDDEN: dict[str, Any] = _PLAY | {"when": lambda _: False}  # the panel sets these


def _switch(name: str, label: str = "") -> Any:
    return toggle(False, label=label or MISTAKES[name].title, help=MISTAKES[name].symptom)


class Switches(Params):
    wrong_depth_clear: bool = _switch("wrong_depth_clear")
    cleared_to: float = number(
        0.9, 0, 1, when=lambda on: on.wrong_depth_clear,
        help="Perspective crowds depths towards 1, so even 0.9 is not far away.",
    )  # fmt: skip
    affine_interpolation: bool = _switch("affine_interpolation")
    normals_not_transformed: bool = _switch("normals_not_transformed")
    normals_not_renormalised: bool = _switch("normals_not_renormalised")
    unclamped_n_dot_l: bool = _switch("unclamped_n_dot_l")
    byte_overflow: bool = _switch("byte_overflow")
    swapped_matrix_order: bool = _switch("swapped_matrix_order")
    flipped_winding: bool = _switch("flipped_winding")
    no_near_clipping: bool = _switch("no_near_clipping")
    shadow_acne: bool = _switch("shadow_acne")
    inverted_ior: bool = _switch("inverted_ior", "Inverted refraction")

    def names(self) -> list[str]:
        return [name for name in MISTAKES if getattr(self, name)]


class Quiz(Params):
    """A saved quiz holds its seed, and so does not give the answers away."""

    seed: int = integer(
        0, 0, 10**9, help="Everyone with one seed gets the same questions.", **_PLAY
    )
    round: int = integer(0, 0, MOST_ROUNDS, help="0 while there is no quiz.", **_HIDDEN)
    score: int = integer(0, 0, MOST_ROUNDS, help="Right answers before this round.", **_HIDDEN)
    guess: str | None = choice(None, list(ANSWERS), unset="not answered", **_HIDDEN)

    def is_running(self) -> bool:
        return 1 <= self.round <= ROUNDS

    def is_over(self) -> bool:
        return self.round > ROUNDS

    def secret(self) -> str:
        """Every mistake comes once before any comes again."""
        lap, place = divmod(self.round - 1, len(MISTAKES))
        dice = random.Random(f"{self.seed} {lap}")
        return sorted(MISTAKES, key=lambda _: dice.random())[place]

    def is_right(self) -> bool:
        return ANSWERS.get(self.guess or "") == self.secret()


class Mistakes(State):
    image: Image = group(Image(size=(840, 630), background=(0.16, 0.22, 0.32)))
    camera: Camera = group(Camera(eye=(0.9, 2.1, 5.4), target=(0, 0.65, 0), fov=42))
    mistakes: Switches = group(Switches(), when=lambda state: not state.quiz.round)
    quiz: Quiz = group(Quiz(), advanced=True)

    def in_force(self) -> Switches:
        if self.quiz.is_running():
            return Switches().but(**{self.quiz.secret(): True})
        return Switches() if self.quiz.is_over() else self.mistakes


def next_question(state: Mistakes) -> Mistakes:
    """After the last question comes the result. With no quiz running, it starts a new one."""
    quiz = state.quiz
    if not quiz.is_running():
        return state.but(quiz=Quiz(seed=random.randrange(10**9), round=1))
    score = min(quiz.score + quiz.is_right(), MOST_ROUNDS)
    return state.but(quiz=quiz.but(round=quiz.round + 1, score=score, guess=None))


def end_quiz(state: Mistakes) -> Mistakes:
    return state.but(quiz=Quiz())

import numpy as np
import pytest

from labs.mistakes import LAB
from labs.mistakes.catalogue import MISTAKES, RASTERISER, RAY_TRACER
from labs.mistakes.model import ANSWERS, Mistakes, Quiz, Switches, next_question
from labs.mistakes.text import result
from sandbox import put
from sandbox.formats.scene_file import scene_text
from sandbox.params.paths import find

SIZE = 280, 210
SKY = [41, 56, 82]


def pictures(state, renderer=RASTERISER):
    views = {view.title: view.picture for view in LAB.views(state, 0)}
    titles = renderer, f"{renderer}, done right"
    return [views[title].render(SIZE).pixels[:, :, :3].astype(int) for title in titles]


def with_on(name):
    return put(Mistakes(), f"mistakes.{name}", True)


def test_each_mistake_has_a_switch_and_a_preset():
    assert set(vars(Switches())) - {"cleared_to"} == set(MISTAKES)
    assert {name.replace("_", "-") for name in MISTAKES} < set(LAB.presets)


@pytest.mark.parametrize("renderer", [RASTERISER, RAY_TRACER])
@pytest.mark.parametrize("name", MISTAKES)
def test_a_mistake_shows_where_it_says_and_nowhere_else(name, renderer):
    wrong, right = pictures(with_on(name), renderer)
    share = (abs(wrong - right).max(axis=2) > 16).mean()
    assert share > 0.005 if renderer in MISTAKES[name].shows_in else share == 0


@pytest.mark.parametrize(
    ("name", "renderer"), [("unclamped_n_dot_l", RASTERISER), ("shadow_acne", RAY_TRACER)]
)
def test_these_only_darken(name, renderer):
    wrong, right = pictures(with_on(name), renderer)
    assert (wrong > right + 1).mean() < 0.001  # at a shadow's edge, ε moves it by a pixel


def test_only_a_full_byte_overflows():
    wrong, right = pictures(with_on("byte_overflow"))
    assert (right[wrong != right] == 255).all()


def test_a_wrong_clear_leaves_the_background_and_at_zero_nothing_else():
    wrong, right = pictures(state := with_on("wrong_depth_clear"))
    assert (wrong[(wrong != right).any(axis=2)] == SKY).all()
    assert (pictures(put(state, "mistakes.cleared_to", 0))[0] == SKY).all()


def test_affine_interpolation_is_right_in_a_parallel_view():
    wrong, right = pictures(put(with_on("affine_interpolation"), "camera.height", 5))
    assert np.array_equal(wrong, right)


def test_a_quiz_asks_each_mistake_once_and_its_file_keeps_the_secret(tmp_path):
    secrets = [Quiz(seed=7, round=n + 1).secret() for n in range(len(MISTAKES))]
    assert sorted(secrets) == sorted(MISTAKES) != secrets
    state = Mistakes(quiz=Quiz(seed=7, round=1))
    assert state.in_force().names() == secrets[:1]
    assert f"{secrets[0]} = true" not in scene_text("mistakes", state, tmp_path)


def test_taking_the_quiz(open_window):
    window = open_window("mistakes")
    assert window.has("mistakes.byte_overflow")
    window.click("Quiz me")
    window.settle()
    assert not window.has("mistakes.byte_overflow")
    for is_right in (True, False):
        secret = window.state.quiz.secret()
        answer = next(name for name in MISTAKES if (name == secret) == is_right)
        window.click(f"radio {MISTAKES[answer].title}")
        assert window.state.quiz.is_right() == is_right
        window.click("Next question")
        window.settle()
    assert (window.state.quiz.round, window.state.quiz.score) == (3, 1)
    window.click("End the quiz")
    window.settle()
    assert window.state.in_force().names() == ["byte_overflow"]


def test_the_quiz_ends_with_a_result_and_starts_again():
    state, guesses = LAB.preset("quiz"), {name: answer for answer, name in ANSWERS.items()}
    about = LAB.about(state)
    for question in range(11):
        assert (state.quiz.is_running(), LAB.about(state)) == (True, about)  # the text is no hint
        guess = guesses[state.quiz.secret()] if question < 8 else None
        state = next_question(put(state, "quiz.guess", guess))
    assert (state.quiz.is_over(), state.in_force().names()) == (True, [])
    assert result(state.quiz) == "The quiz is over. You got 8 of 11 right."
    again = next_question(state).quiz
    assert (again.round, again.score, again.guess) == (1, 0, None)


def test_nothing_in_a_quiz_can_have_keyframes():
    assert not any(find(Mistakes(), f"quiz.{name}").kind.keyframes for name in vars(Quiz()))


@pytest.mark.parametrize("renderer", [RASTERISER, RAY_TRACER])
def test_a_wider_pane_has_the_same_picture_in_its_middle(renderer):
    picture = next(view.picture for view in LAB.views(Mistakes(), 0) if view.title == renderer)
    wide = picture.widened(SIZE, 1.5, 2).render((420, 420)).pixels.astype(int)
    gaps = abs(wide[105:315, 70:350] - picture.render(SIZE).pixels).max(axis=2)
    assert (gaps <= 2).mean() > 0.99

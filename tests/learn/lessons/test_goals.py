"""The goals' language, on a scene whose answers can be worked out by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox import Camera, InputError, Light, Material, Track
from sandbox.lab.discovery import shipped_labs
from sandbox.learn.lessons.goal import Goal
from sandbox.learn.lessons.stages import Moment

LAB = shipped_labs().find("phong")
BEFORE = LAB.preset().but(
    image=LAB.preset().image.but(size=(20, 20), background=(1, 0.2, 0)),
    camera=Camera(eye=(0, 0, 9), fov=30),
    lights=[Light(position=(1, 2, 3)), Light(position=(3, 4, 0))],
    materials={"sphere": Material(shininess=10), "old gold": Material(shininess=22)},
    tracks=[Track.through("camera.fov", {0: 30, 4: 70}, "linear")],
)
STATE = BEFORE.but(camera=BEFORE.camera.but(eye=(9, 0, 0)), timeline=BEFORE.timeline.but(time=1))
NOW = Moment(LAB, STATE, (0, 19), arrival=Moment(LAB, BEFORE))

TRUE = """
materials.sphere.shininess == 10
materials.'old gold'.shininess == 22 and materials["old gold"].shininess > 21.5
lights.0.position.y == 2 and lights[1].position[0] == 3 and lights.1.position.1 == 4
lights[-1].position == [3, 4, 0] and length(lights[-1].position) == 5
image.background.g == .2 and image.size.w == 20
phong.term == 'all' and phong.term != "diffuse" and phong.term in ['ambient', 'all']
timeline.loop and timeline.loop == true and not false
image.backdrop == 'none' and 'sphere' in materials and 'ph' in objects.0.material
1 < len(lights) <= 2 < 3 and not 1 < 3 < 2
1 + 2 * 3 ^ 2 == 19 and -2 ^ 2 == -4 and 7 % 4 - 1 - 1 == 1 and 8 / 4 / 2 == 1
true or false and false
0.1 + 0.2 == 0.3 and 0.1 + 0.2 <= 0.3
time == 1 and camera.fov == 40 and start(camera.fov) == 30
angle(camera.eye, start(camera.eye)) == 90 and distance([0, 3, 0], [4, 0, 0]) == 5
max(lights.0.position) == 3 and min(4, 2, 3) == 2 and mean(lights.0.position) == 2
abs(-3) == sqrt(9) and dot([1, 2], [3, 4]) == 11 and (2 * lights.0.position).z == 6
lights.0.position > 0 and not lights.1.position > 0
near(lights.0.position, [1, 2, 3.1], 0.2) and not near(1, 2, 0.5)
pixel(0, 0) == [1, 0.2, 0] and pixel(0, 0, 'ray casting').r == 1 and pixel(10, 10) != pixel(0, 0)
pinned and pin.y == 19 and not start(pinned) and pixel(pin.x, pin.y).b == 0
len(lights) < 3 or lights.2.position.x > 0
"""


@pytest.mark.parametrize("text", TRUE.strip().split("\n"))
def test_it_is_true_and_its_opposite_false(text):
    assert Goal(text).holds(NOW) is True
    assert Goal(f"not ({text})").holds(NOW) is False


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("camera.fov = 3", "compare with =="),
        ("camera.fov > 3 && true", "write and"),
        ("camera.fov >", "is missing here"),
        ("(1 < 2", "')' is missing"),
        ("camera.fov 3", "an operator"),
        ("lenght(camera.eye) > 1", "did you mean 'length'"),
        ("abs(1, 2) > 1", "abs takes 1"),
        ("camera.fow > 1", "did you mean 'fov'"),
        ("phong.term == 'difuse'", "did you mean 'diffuse'"),
        ("phong.term > 1", "expected a number"),
        ("camera.fov", "expected true or false"),
        ("camera.eye + [1, 2] > 0", "different lengths"),
        ("pixel(20, 0).r > 0", "outside the picture, which is 20x20"),
        ("open('notes.txt') == 1", "'open' is unknown"),
        ("camera.but == 1", "unknown key 'but'"),
        ("(" * 60 + "true" + ")" * 60, "nested more than"),
    ],
)
def test_a_bad_goal_says_why(text, cause):
    with pytest.raises(InputError) as error:
        Goal(text).holds(NOW)
    assert cause in str(error.value)


WORDS = (
    "1 0 1e999 'a' true time pin lights camera camera.eye materials phong.term .x [0] [-1] ( ) [ ]"
    " , + - * / ^ % < == in and or not len( min( dot( angle( near( start( length( round("
)


@given(st.lists(st.sampled_from(WORDS.split()), max_size=8), st.sampled_from(["", " "]))
def test_any_words_give_a_truth_or_a_clear_error(words, gap):
    try:
        assert Goal(gap.join(words)).holds(NOW) in (True, False)
    except InputError as error:
        assert str(error)

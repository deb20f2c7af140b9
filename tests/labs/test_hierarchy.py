from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from labs.hierarchy import LAB, panel
from labs.hierarchy.model import MODELS, Arm, Figure, Hierarchy, Traversal
from labs.hierarchy.traversal import after_call, calls, calls_made, moments_of
from sandbox import InputError, put, rotation, translation

figures = st.builds(
    Figure, **{part.name: st.floats(-180, 180) for part in MODELS["figure"].family()}
)
trees = st.recursive(
    st.just(replace(MODELS["arm"], children=())),
    lambda below: st.lists(below, max_size=4).map(
        lambda children: replace(MODELS["arm"], children=tuple(children))
    ),
)


def placements(state):
    return {each.part.name: each.matrix for each in moments_of(state) if each.verb == "draw"}


def view(state, title):
    return next(each for each in LAB.views(state, 0) if each.title == title)


def test_the_arms_calls():
    state = Hierarchy(arm=Arm(base=10, lower_arm=20, upper_arm=30))
    assert [each.code for each in moments_of(state)] == [
        "glPushMatrix();",
        "glRotatef(10, 0, 1, 0);", 'draw("Base");',
        "glTranslatef(0, 0.5, 0);", "glRotatef(20, 0, 0, 1);", 'draw("Lower arm");',
        "glTranslatef(0, 1.7, 0);", "glRotatef(30, 0, 0, 1);", 'draw("Upper arm");',
        "glPopMatrix();",
    ]  # fmt: skip


def test_the_arms_tip():
    # The lower arm lies along +x and the upper one stands up; the base then turns +x to −z.
    upper = placements(Hierarchy(arm=Arm(base=90, lower_arm=-90, upper_arm=90)))["upper_arm"]
    assert upper @ (0, 1.4, 0, 1) == pytest.approx((0, 1.9, -1.7, 1))


@given(trees)
def test_pushes_and_pops_balance_in_any_tree(root):
    verbs = [verb for verb, _ in calls(root)]
    depths = list(accumulate({"push": 1, "pop": -1}.get(verb, 0) for verb in verbs))
    assert min(depths) == depths[-1] == 0
    assert verbs.count("push") == sum(not part.children for part in root.family()) - 1
    assert verbs.count("draw") == len(list(root.family()))


@given(figures)
def test_the_stack_gives_each_part_the_product_down_its_branch(figure):
    state = Hierarchy(subject="figure", figure=figure)
    placed = placements(state)
    for parent in state.root().family():
        for part in parent.children:
            own = translation(part.offset) @ rotation(getattr(figure, part.name), part.axis)
            assert np.allclose(placed[part.name], placed[parent.name] @ own)
    (level,) = moments_of(state)[-1].stack
    assert np.array_equal(level.matrix, np.eye(4))


def test_without_the_stack_a_branch_starts_where_the_last_ended():
    state = Hierarchy(subject="figure", traversal=Traversal(stack=False))
    assert placements(state)["left_arm"][:3, 3] == pytest.approx((0.6, 1.8 + 1.2 + 1.05, 0))
    arm = LAB.preset("robot-arm")
    chain = placements(put(arm, "traversal.stack", False))
    assert np.array_equal(chain["upper_arm"], placements(arm)["upper_arm"])


def test_the_picture_gains_a_part_at_each_drawing_call_and_at_no_other():
    state = LAB.preset("robot-arm")
    pictures = [
        view(after_call(state, count), "Picture").picture.under.render((90, 75)).pixels
        for count in range(11)
    ]
    changes = [n for n in range(1, 11) if not np.array_equal(pictures[n], pictures[n - 1])]
    assert changes == [3, 6, 9]


def test_an_eye_on_its_target_gets_a_sentence_and_the_world_stays():
    state = put(Hierarchy(), "camera.eye", Hierarchy().camera.target)
    with pytest.raises(InputError, match="looks nowhere"):
        view(state, "Picture").picture.render((40, 30))
    assert view(state, "World").picture.render((40, 30)).size == (40, 30)


def test_dragging_a_joint(open_window):
    window = open_window("hierarchy", state=Hierarchy())
    labels = [each.label for each in view(window.state, "Picture").handles]
    level_with_the_elbow = window.state.camera.pixel_of((1, 2.2, 0), window.state.sheet())
    window.drag(
        f"handle Picture {labels.index('Upper arm')}",
        window.in_view("Picture", *level_with_the_elbow),
    )
    assert window.state.arm.upper_arm == pytest.approx(-90, abs=2)
    assert (window.state.arm.lower_arm, window.state.selected) == (0, "upper_arm")


def test_the_menu_and_the_keys(open_window):
    window = open_window("hierarchy", state=Hierarchy())

    def choose(label):
        window.click(window.in_view("World", 30, 20), "right")
        window.click(f"menu {label}")
        window.settle()

    choose("Select the lower arm")
    window.type("+")
    assert window.state.arm == Arm(lower_arm=5)
    choose("Keyframe this pose")
    window.document.seek(2)
    window.type("+")
    window.document.seek(1)
    assert window.state.arm.lower_arm == pytest.approx(7.5)

    for name, made in (("down", 0), ("down", 1), ("down", 2), ("up", 1)):
        window.key(name)
        assert calls_made(window.state) == made
    window.click("Step")
    window.settle()
    assert calls_made(window.state) == 2
    choose("Show the figure")
    assert window.state.subject == "figure"


def test_clicking_a_node_of_the_tree(open_window):
    window = open_window("hierarchy", "figure")
    window.click("toggle Tree")
    window.click(window.in_view("Tree", 180, 30))
    assert window.state.selected == "head"


def test_the_panel_shows_every_level_of_the_stack(open_window, monkeypatch):
    shown, draw = {}, panel._numbers
    monkeypatch.setattr(panel, "_numbers", lambda *given: (shown.update([given]), draw(*given)))
    window = open_window("hierarchy", "traversal")
    assert list(shown) == ["level 1", "level 2"]
    assert np.array_equal(shown["level 1"], np.eye(4))
    assert np.allclose(shown["level 2"], translation((0, 1.8, 0)) @ rotation(30, (0, 1, 0)))
    assert window.has("On top: the current matrix 3 3")
    window.click("radio tree")
    assert not window.has("On top: the current matrix 3 3")

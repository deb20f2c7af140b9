"""What the five viewing labs have in common: text that follows the preset, and bare views."""

import re

import pytest

from sandbox import InputError, put
from sandbox.draw import Text
from sandbox.lab.discovery import shipped_labs
from sandbox.params.paths import find

NAMES = ["transforms", "hierarchy", "projections", "shadows", "walkthrough"]
LABS = {name: shipped_labs().labs[name] for name in NAMES}
DIAGRAMS = "World", "Map", "Tree", "From the light", "Lens", "Aperture", "Shadow map"


@pytest.mark.parametrize("name", NAMES)
def test_each_preset_has_a_short_text_and_a_few_controls_that_show_once(name):
    lab = LABS[name]
    for state in map(lab.preset, lab.presets):
        idea, _, things_to_try, controls = lab.about(state)
        assert 2 <= len(re.findall(r"\.(?: |$)", idea)) <= 3
        assert not re.search(r"[a-z][._][a-z]", " ".join([idea, *things_to_try]))
        assert 2 <= len(set(controls)) == len(controls) <= 7
        for path in controls:
            holder = find(state, path.rpartition(".")[0]).value if "." in path else state
            assert find(state, path).kind.applies(holder), path
            assert not any(other.startswith(f"{path}.") for other in controls)


@pytest.mark.parametrize(
    ("name", "preset", "words"),
    [
        ("transforms", "shear", "A shear"),
        ("transforms", "mirror", "reflection"),
        ("transforms", "the-frame-moves", "from the left"),
        ("hierarchy", "no-stack", "Without push and pop"),
        ("projections", "top", "In an orthographic view"),
        ("projections", "isometric", "axonometric"),
        ("projections", "cabinet", "oblique"),
        ("projections", "two-point", "vanishing point"),
        ("projections", "anaglyph", "Each eye"),
        ("shadows", "directional-light", "directional"),
        ("shadows", "z-fighting", "z-fighting"),
        ("walkthrough", "landing", "aeroplane"),
    ],
)
def test_the_text_follows_the_preset(name, preset, words):
    assert words in LABS[name].about(LABS[name].preset(preset)).idea


@pytest.mark.parametrize("name", NAMES)
def test_a_view_with_marks_has_a_bare_picture_of_the_same_subject(name):
    lab = LABS[name]
    for state in map(lab.preset, lab.presets):
        for view in lab.views(state, 0):
            assert view.is_diagram == (view.title in DIAGRAMS)
            if view.title != "Tree" and view.picture.shapes:
                assert (view.bare.under, view.bare.size) == (view.picture.under, view.picture.size)
                assert not any(isinstance(shape, Text) for shape in view.bare.shapes)
                is_sketched = view.title == "Map" or (
                    name == "transforms" and state.shape.style != "solid"
                )
                assert bool(view.bare.shapes) == is_sketched


@pytest.mark.parametrize("name", [name for name in NAMES if name != "shadows"])
def test_a_spectator_on_its_target_stops_only_the_world(name):
    state = LABS[name].preset()
    picture, world, *_ = LABS[name].views(put(state, "spectator.eye", state.spectator.target), 0)
    assert picture.picture == LABS[name].views(state, 0)[0].picture
    with pytest.raises(InputError, match="looks nowhere"):
        world.picture.render((8, 8))

import math

import pytest

from sandbox import (
    RGB,
    Camera,
    Light,
    Material,
    Object,
    ParameterError,
    Params,
    Scene,
    choice,
    colour,
    get,
    integer,
    number,
    put,
)
from sandbox.params.paths import merged


class Pot(Params):
    height: float = number(2, 0, 10)
    sides: int = integer(6, 3, 99)
    glaze: RGB = colour("#ff8000")


def test_values_are_brought_to_one_form():
    assert Pot().glaze == (1, 128 / 255, 0)
    assert Pot(glaze=0.5, sides=7.0, height=3) == Pot(glaze=[0.5, 0.5, 0.5], sides=7, height=3.0)
    assert type(Pot(sides=7.0).sides) is int


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"height": 11}, "height: 11 is out of range: it must be from 0 to 10"),
        ({"height": math.nan}, "height: nan is out of range"),
        ({"height": "tall"}, "height: expected a number, not 'tall'"),
        ({"height": True}, "height: expected a number, not True"),
        ({"height": None}, "height: expected a number, not None"),
        ({"sides": 4.5}, "sides: expected a whole number, not 4.5"),
        ({"glaze": (1, 0)}, "glaze: expected 3 numbers [r, g, b]"),
        ({"glaze": "red"}, "glaze: expected a colour such as '#ff8800'"),
    ],
)
def test_a_bad_value_is_refused_by_name(values, message):
    with pytest.raises(ParameterError) as caught:
        Pot(**values)
    assert str(caught.value).startswith(message)


def test_a_field_must_be_declared():
    class Careless(Params):
        height: float = 2

    with pytest.raises(TypeError, match=r"declare Careless\.height"):
        Careless()


def test_put_changes_a_copy_at_any_depth():
    scene = Scene(lights=[Light(), Light()], materials={"red": Material()})
    changed = put(put(scene, "lights.1.position.2", 9), "materials.red.diffuse", "#ff0000")
    assert get(changed, "lights.1.position") == (2, 3, 9)
    assert changed.materials["red"].diffuse == (1, 0, 0)
    assert changed.lights[0] is scene.lights[0]
    assert scene.lights[1] == Light()
    assert len({scene, changed, changed.but()}) == 2


def test_errors_give_the_whole_path_and_the_nearest_key():
    scene = Scene(lights=[Light()], materials={"red": Material()})
    with pytest.raises(ParameterError, match=r"^lights\.0\.intensity: -1 is out of range"):
        put(scene, "lights.0.intensity", -1)
    with pytest.raises(ParameterError, match="unknown key 'shinyness'; did you mean 'shininess'"):
        get(scene, "materials.red.shinyness")
    with pytest.raises(
        ParameterError, match=r"objects\.0\.children\.0\.material: .* did you mean 'red'"
    ):
        scene.but(objects=[Object(children=[Object(material="rad")])])


def test_merging_keeps_both_sides_changes():
    before = Scene()
    mine, theirs = put(before, "camera.fov", 20), put(before, "camera.eye", (1, 2, 3))
    assert merged(mine, before, theirs) == put(mine, "camera.eye", (1, 2, 3))


def test_a_copy_checks_what_changed_and_forgets_what_was_worked_out():
    camera = Camera(eye=(0, 0, 5))
    camera.view_matrix()
    assert camera.but(eye=[0, 0, 7]).view_matrix()[2, 3] == -7
    assert camera.but(eye=[0, 0, 7]) == Camera(eye=(0, 0, 7))
    with pytest.raises(ParameterError, match="fov: 200 is out of range"):
        camera.but(fov=200)
    with pytest.raises(TypeError, match="no parameter 'fovy'"):
        camera.but(fovy=20)


def test_an_option_that_could_never_be_chosen_is_refused_where_it_is_declared():
    with pytest.raises(ParameterError, match="in lower case, not 'Phong'"):
        choice("flat", ["flat", "Phong"])

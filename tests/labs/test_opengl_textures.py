"""Samplers in the OpenGL lab's shaders."""

import numpy as np
import pytest
from PIL import Image

from labs.opengl import LAB, with_picture
from labs.opengl.demos import picture
from labs.opengl.model import Sources, TextureSources
from sandbox import Camera, InputError, put
from sandbox.pipeline import Sampler, faces_of
from tests.labs.test_projections import drag_handle
from tests.support.judging import EXERCISES

RED, GREEN, BLUE, WHITE = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]
BLACK = [0, 0, 0]


@pytest.fixture
def square(tmp_path):
    """It fills the view, and has a picture of 2×2 texels."""
    Image.fromarray(np.uint8([[RED, GREEN], [BLUE, WHITE]])).save(path := tmp_path / "é.png")
    state = with_picture(LAB.preset("textured-square"), path).but(camera=Camera(height=3))
    return put(put(state, "image.size", (64, 64)), "texture.filter", "nearest")


def pixels(state, side):
    return picture(state, 0).render((side, side)).pixels[:, :, :3].astype(int)


def test_the_picture_is_the_right_way_up(square):
    assert pixels(square, 2).tolist() == [[RED, GREEN], [BLUE, WHITE]]


@pytest.mark.parametrize(
    ("wrap", "beyond"),
    [("repeat", [BLUE, WHITE]), ("clamp", [WHITE, WHITE]), ("border", [BLACK, BLACK])],
)
def test_wrap_modes(square, wrap, beyond):
    state = square.but(texture=square.texture.but(wrap=wrap, repeat=2))
    assert pixels(state, 4)[3].tolist() == [BLUE, WHITE, *beyond]


def test_bilinear_mixes_neighbours_and_trilinear_the_whole_picture(square):
    state = square.but(texture=square.texture.but(wrap="clamp", filter="bilinear"))
    assert pixels(state, 4)[0, 1] == pytest.approx([191, 64, 0], abs=1)
    state = square.but(texture=square.texture.but(repeat=37, filter="trilinear"))
    assert (
        abs(pixels(state, 8) - 127.5).max()
        < 2
        < pixels(put(state, "texture.filter", "nearest"), 8).std()
    )


def test_any_subjects_shader_may_take_the_sampler(square):
    source = (
        "uniform sampler2D picture; out vec4 p; void main() { p = texture(picture, vec2(0.7)); }"
    )
    state = put(square.but(subject="orbit"), "shaders.fragment", source)
    assert pixels(state, 9)[4, 4].tolist() == GREEN
    with pytest.raises(InputError, match=r"'other' has no picture.*picture"):
        pixels(put(state, "shaders.fragment", source.replace("picture", "other")), 9)


def test_shaders_without_a_sampler_may_use_its_names(square):
    source = (
        "out vec4 p; vec2 st, uv; float picture = 1.0, repeat; void main() { p = vec4(picture); }"
    )
    state = put(square.but(subject="orbit"), "shaders.fragment", source)
    assert pixels(state, 9)[4, 4].tolist() == WHITE


def test_a_file_that_is_no_picture_is_refused(tmp_path):
    (path := tmp_path / "bad.png").write_text("no picture")
    with pytest.raises(InputError, match=r"bad\.png"):
        with_picture(LAB.preset(), path)
    with pytest.raises(InputError, match="clamp"):
        Sampler(path, wrap="clamps")


def test_a_corner_can_be_dragged_and_the_editor_has_the_textures_shaders(open_window, square):
    window = open_window("opengl", state=square)
    drag_handle(window, "Texture", "Upper right", (30, 0))
    u, v = window.state.texture.upper_right
    assert u > 1.05 and v == pytest.approx(1, abs=0.02)
    window.click("shader fragment")
    window.key("ctrl+a")
    window.type("out vec4 p; void main() { p = vec4(1, 0, 0, 1); }")
    window.frames(2)
    assert window.pixels("OpenGL")[10, 10, :3].tolist() == RED
    assert window.state.shaders == Sources()
    window.click("Restore")
    window.settle()
    assert window.state.texture_shaders == TextureSources()


def test_the_exercises_strip_is_the_labs():
    found = [tuple(EXERCISES["strip_triangle"].answer(i)) for i in range(6)]
    assert found == list(map(tuple, faces_of("triangle strip", 8)))

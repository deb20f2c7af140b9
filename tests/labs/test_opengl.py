import math

import numpy as np
import pytest

from labs.opengl import LAB, angles
from labs.opengl.demos import BALL_RADIUS, ball_centre, cube_matrix, picture, solid
from labs.opengl.model import (
    Bounce,
    Circle,
    Finish,
    GLState,
    Lamp,
    Pipeline,
    Primitive,
    Sources,
    Vertex,
)
from labs.opengl.vertices import layout
from sandbox import (
    Camera,
    Image,
    InputError,
    Light,
    Lighting,
    Material,
    Mesh,
    Object,
    Scene,
    put,
    unit,
)
from sandbox.pipeline import PRIMITIVES, DrawCall, Shaded, Shaders, faces_of
from sandbox.render.gl.programs import errors_in
from tests.support.pictures import assert_agree, levels, rgb

SIZE = 161, 121
FILLED = PRIMITIVES[4:]
BASE = GLState(image=Image(size=SIZE), camera=Camera(eye=(0, 0, 6)))
WALL = BASE.but(
    primitive=Primitive(kind="triangles"),
    opengl=Pipeline(shading="per pixel"),
    vertices=[Vertex(position=place) for place in [(-9, -9, 0), (9, -9, 0), (0, 9, 0)]],
    lighting=BASE.lighting.but(ambient=0.1),
    front=Finish(diffuse=0.5, ambient=1, specular=0.25, shininess=2),
    back=Finish(diffuse=0, ambient=0, emission=(0, 0, 1)),
)


def pixels(state, time=0):
    return picture(state, time).render(SIZE).pixels[:, :, :3].astype(int)


def colour_at(state, point):
    x, y = state.camera.pixel_of(point, SIZE)
    return pixels(state)[int(y), int(x)].tolist()


def listed(primitive, **switches):
    pipeline = Pipeline(lit=False, **switches)
    return BASE.but(
        opengl=pipeline, primitive=Primitive(kind=primitive), vertices=layout(primitive, 8)
    )


def test_the_ten_primitives_over_seven_vertices():
    spelt = {p: " ".join("".join(map(str, face)) for face in faces_of(p, 7)) for p in PRIMITIVES}
    assert spelt == {
        "points": "0 1 2 3 4 5 6",
        "lines": "01 23 45",
        "line strip": "01 12 23 34 45 56",
        "line loop": "01 12 23 34 45 56 60",
        "triangles": "012 345",
        "triangle strip": "012 213 234 435 456",
        "triangle fan": "012 023 034 045 056",
        "quads": "0123",
        "quad strip": "2013 4235",
        "polygon": "1234560",
    }


@pytest.mark.parametrize("primitive", PRIMITIVES)
def test_a_flat_face_has_its_provoking_vertexs_colour(primitive):
    state = listed(primitive, shading="flat")
    drawn = pixels(state)
    for face in faces_of(primitive, 8):
        middle = np.mean([state.vertices[i].position for i in face], axis=0)
        x, y = map(int, state.camera.pixel_of(middle, SIZE))
        around = drawn[y - 1 : y + 2, x - 1 : x + 2]
        assert (abs(around - levels(state.vertices[face[-1]].colour)).max(axis=2) <= 1).any()
    for count in range(3):
        is_drawn = pixels(state.but(vertices=state.vertices[:count])).any()
        assert is_drawn == bool(faces_of(primitive, count))


@pytest.mark.parametrize("primitive", FILLED)
def test_winding_and_culling(primitive):
    whole = pixels(listed(primitive))
    assert np.array_equal(pixels(listed(primitive, cull="back")), whole)
    assert not pixels(listed(primitive, cull="front")).any()
    assert not pixels(listed(primitive, cull="back", front_face="clockwise")).any()


def test_the_back_has_its_own_material():
    assert colour_at(put(WALL, "camera.eye", (0, 0, -6)), (0, 0, 0)) == [0, 0, 255]


_SPOT = {"kind": "spot", "position": (3, 0, 4), "direction": (0, 0, -1)}


@pytest.mark.parametrize(
    ("lamp", "expected"),
    [
        # From (3, 0, 4): r = 5, and N·L = R·L = 0.8, as is the cosine from the spot's axis.
        ({"position": (3, 0, 4)}, 0.1 + 0.5 * 0.8 + 0.25 * 0.64),
        ({"position": (3, 0, 4), "specular": 0, "ambient": 0.2}, 0.1 + 0.2 + 0.4),
        ({"position": (3, 0, 4), "diffuse": 0}, 0.1 + 0.16),
        ({"position": (3, 0, 4), "attenuation": (1, 0.1, 0.1)}, 0.1 + 0.56 / 4),
        ({"position": (3, 0, -4), "ambient": 0.2}, 0.3),
        ({"kind": "directional", "direction": (-3, 0, -4), "attenuation": (9, 9, 9)}, 0.66),
        (_SPOT | {"cutoff": 38, "exponent": 2}, 0.1 + 0.56 * 0.64),
        (_SPOT | {"cutoff": 36, "ambient": 1}, 0.1),
        ({"on": False}, 0.1),
    ],
)
def test_a_light_worked_by_hand(lamp, expected):
    state = WALL.but(lights=[Lamp(**{"diffuse": 1, "specular": 1} | lamp)])
    assert colour_at(state, (0, 0, 0)) == pytest.approx([255 * expected] * 3, abs=0.6)


def test_eight_lights_add_up_and_a_ninth_is_refused():
    lamp = Lamp(position=(0, 0, 4), diffuse=0.1, specular=0)
    assert colour_at(WALL.but(lights=[lamp] * 8), (0, 0, 0)) == pytest.approx([127.5] * 3, abs=1)
    with pytest.raises(InputError, match="the limit is 8"):
        WALL.but(lights=[lamp] * 9)


def test_the_labs_shaders_agree_with_the_software_renderer():
    spot = {"kind": "spot", "position": (1, 2, 4), "direction": (-1, -2, -4), "cutoff": 12}
    state = WALL.but(lights=[Lamp(**spot, exponent=30, diffuse=1, specular=1)], back=WALL.front)
    shaded = picture(state, 0)
    pot = Shaded(shaded.shaders, [DrawCall(solid("teapot"), {"model": np.eye(4)})], shaded.uniforms)
    mesh = Mesh(solid("teapot").positions, solid("teapot").triangles, solid("teapot").normals)
    scene = Scene(
        camera=state.camera,
        lighting=Lighting(ambient=0.1),
        lights=[Light(**spot, exponent=30)],
        materials={"front": Material(**vars(state.front))},
        objects=[Object(geometry=mesh, material="front")],
    )
    assert_agree(pot.render(SIZE).pixels, rgb(scene, "raster", SIZE), within=2, share=0.995)


def test_the_ball_falls_freely_and_goes_round_evenly():
    state = BASE.but(bounce=Bounce(height=2, gravity=4), circle=Circle(radius=3, period=4))
    for time, x, y, z in [(0, 3, 0, 0), (1, 0, 2, -3), (2, -3, 0, 0), (3, 0, 2, 3)]:
        assert ball_centre(state, time) == pytest.approx([x, y + BALL_RADIUS, z])
    assert ball_centre(state, 0.5)[1] == pytest.approx(1.5 + BALL_RADIUS)


def test_the_cube_spins_and_keeps_to_its_tilted_orbit():
    state, axis = LAB.preset("orbit"), [0, math.cos(math.pi / 6), 0.5]
    for time in (0, 1, 2.7):
        centre = cube_matrix(state, time)[:3, 3]
        assert (np.linalg.norm(centre), centre @ axis) == pytest.approx((2, 0))
    sunward = [unit(m[:3, 3]) @ m[:3, :3] for m in (cube_matrix(state, 0), cube_matrix(state, 1))]
    assert not np.allclose(*sunward, atol=0.1)


@pytest.mark.parametrize("part", ["shared", "vertex", "fragment"])
def test_an_error_names_its_part_and_line(part):
    lines = getattr(Sources, part).split("\n")
    source = "\n".join([*lines[:1], "/* two", "lines, é */", "float a = nonsense;", *lines[1:]])
    state = put(WALL, f"shaders.{part}", source)
    with pytest.raises(InputError, match=f"{part} line 4: .*nonsense"):
        pixels(state)


@pytest.mark.parametrize(
    "log",
    [
        "0:6(2): error: oops",
        "0(6) : error C1008: oops",
        "ERROR: 0:6: oops",
        "0:1(1): warning: hm\n0:6(2): error: oops",
    ],
)
def test_each_makers_log_is_read(log):
    message = f"GLSL Compiler failed\n\nvertex_shader\n=============\n{log}\n"
    (error,) = errors_in(message, Shaders("", "", shared="one line"))
    assert (error.part, error.line, error.message[-4:]) == ("vertex", 3, "oops")


@pytest.mark.parametrize(
    ("part", "old", "new", "cause"),
    [
        ("fragment", "void main", "void other", "main"),
        ("fragment", "in vec3 point,", "in vec2 point; in vec3", "do not compile"),
        (
            "shared",
            "uniform int shading",
            "uniform ivec2 ambient_light2, shading",
            "do not compile",
        ),
        ("vertex", "in vec3 position,", "in vec3 extra;\n#define position extra\nin vec3", "extra"),
    ],
)
def test_shaders_that_do_not_fit_get_a_hint(part, old, new, cause):
    with pytest.raises(InputError, match=cause):
        pixels(put(WALL, f"shaders.{part}", getattr(Sources, part).replace(old, new)))


@pytest.mark.parametrize(
    ("loop", "turns"),
    [
        ("for (int i = 0; i < 100; i++) n++;", 100),
        ("for (;;) n++;", 512),
        ("while (n < 0.0 || true) n++;", 512),
        ("do { n++; } while /* ever */ (true);", 513),
    ],
)
def test_every_loop_ends(loop, turns):
    source = f"out vec4 p; void main() {{ float n = 0.0; {loop} p = vec4(n == {turns}.0); }}"
    assert colour_at(put(WALL, "shaders.fragment", source), (0, 0, 0)) == [255] * 3


def test_only_a_picture_that_moves_depends_on_time():
    assert picture(WALL, 0) == picture(WALL, 1)
    fading = put(WALL, "shaders.fragment", "out vec4 p; void main() { p = vec4(time); }")
    assert (pixels(fading, 0.2) == 51).all()


def test_dragging_adding_and_removing_vertices(open_window):
    window = open_window("opengl", state=listed("polygon"))

    def at(x, y):
        return window.in_view("OpenGL", *window.state.camera.pixel_of((x, y, 0), SIZE))

    window.drag(at(2.1, 0), at(2.5, 1))
    assert window.state.vertices[0].position == pytest.approx((2.5, 1, 0), abs=0.03)
    window.click(at(-2.5, -1.5))
    assert window.state.vertices[8].position == pytest.approx((-2.5, -1.5, 0), abs=0.03)
    window.click(at(2.5, 1), "right")
    assert window.state.vertices[:7] == listed("polygon").vertices[1:]
    window.click("Arrange the vertices")
    window.settle()
    assert window.state.vertices == listed("polygon").vertices
    window.drag(at(0, 0), at(1, 0))
    assert window.state.camera.eye[0] < -1 and len(window.state.vertices) == 8


def test_the_eye_keeps_to_its_hemisphere_and_a_light_can_be_dragged(open_window):
    state = put(LAB.preset("grid-of-balls"), "image.size", (180, 180))
    window = open_window("opengl", state=state.but(lights=[Lamp(position=(0, 0, 0))]))
    phi, theta = angles(state)
    window.drag(window.in_view("OpenGL", 20, 20), window.in_view("OpenGL", 50, 40))
    assert angles(window.state) == pytest.approx((phi - 30, theta + 20), abs=1)
    window.drag(window.in_view("OpenGL", 20, 170), window.in_view("OpenGL", 20, 10))
    assert angles(window.state)[1] == 0
    assert window.state.camera.distance() == pytest.approx(state.camera.distance())
    window.scroll(window.in_view("OpenGL", 20, 20), 1)
    assert window.state.camera.distance() < state.camera.distance()
    window.drag(window.in_view("OpenGL", 90, 90), window.in_view("OpenGL", 90, 40))
    assert window.state.lights[0].position[1] > 1


def test_typing_recompiles_and_the_last_good_picture_outlasts_an_error(open_window):
    window = open_window("opengl", state=WALL)
    first = window.pixels("OpenGL")
    window.click("shader fragment")
    window.key("ctrl+a")
    window.type("out vec4 p; void main() { p = vec4(1, 0, 0, 1); }")
    window.frames(2)
    assert window.pixels("OpenGL")[10, 10].tolist() == [255, 0, 0, 255]
    good = window.result("OpenGL").frame
    window.type(" oops")
    window.frames(2)
    window.settle()
    assert "fragment line 1" in str(window.result("OpenGL").error)
    assert window.result("OpenGL").frame is good
    window.click("Restore")
    assert np.array_equal(window.pixels("OpenGL"), first)

"""Shadow maps: by hand, each version against the others, and all against the ray tracer."""

import json

import numpy as np
import pytest

from labs.shadows import LAB
from labs.shadows.algorithm import Face, look_up, overlaps
from labs.shadows.depth_pass import depths_of, faces_of
from labs.shadows.map_views import mapped
from labs.shadows.model import Caster, Plane, ShadowMap
from labs.shadows.pictures import WrongPixels
from labs.shadows.software import Surfaces, mesh_of, shares_lit, triangles_seen
from sandbox import InputError, Light, put
from sandbox.lab.source_code import first_passage, passages_of
from tests.labs.test_projections import drag_handle
from tests.support.explained import assert_terms_add_up
from tests.support.judging import judged
from tests.support.pictures import assert_agree
from tests.support.solutions import WRONG

SIZE = 240, 200
KINDS = ["shadow-map", "sun-map", "cube-map"]
RENDERERS = ["software", "opengl"]
DOWN = Face((0, 4, 0), (1, 0, 0), (0, 0, -1), (0, -1, 0), 1, False, 0.1, 10)
HALF_COVERED = [[[2, 2, 4, 4]] * 4]


def state_of(preset, **settings):
    state = put(LAB.preset(preset), "render.multisample", False)
    return state.but(shadow_map=state.shadow_map.but(**settings))


def errors(state):
    facts = WrongPixels(mapped(state)).render(SIZE).facts
    return facts["too_dark"], facts["too_light"]


def test_a_lookup_by_hand():
    settings = ShadowMap(resolution=4, bias=0.25)
    found = look_up((-1, 0, 3), (0, 1, 0), [DOWN], HALF_COVERED, settings)
    assert found == (0, 1.5, 3.5, 4, 0.25, [(1, 3, 1, 2, False)], 0)
    assert look_up((1, 0, 3), (0, 1, 0), [DOWN], HALF_COVERED, settings).share == 1
    assert look_up((0, 5, 0), (0, 1, 0), [DOWN], HALF_COVERED, settings) is None


def test_the_filter_and_the_slope_bias_by_hand():
    assert overlaps(1.25, 2, 4) == [(0, 0.375), (1, 0.5), (2, 0.125)]
    assert overlaps(0.25, 1, 4) == [(0, 0.25), (0, 0.75)]
    settings = ShadowMap(resolution=4, bias=0, filter=2)
    assert look_up((-1, 0, 0), (0, 1, 0), [DOWN], HALF_COVERED, settings).share == 0.25
    # A texel is 2 wide at a depth of 4, the slope is ¾, and the filter reaches 1½ texels.
    assert look_up((0, 0, 0), (0.6, 0.8, 0), [DOWN], HALF_COVERED, settings).bias == pytest.approx(
        2.25
    )


def test_the_cube_under_a_light_holds_its_height():
    scene = mapped(state_of("cube-map")).scene
    *_, above, below = depths_of(scene.lights[0], mesh_of(scene), 16)
    assert np.isinf(above).all() and below[6:10, 6:10] == pytest.approx(1.3, abs=1e-3)


@pytest.mark.parametrize("renderer", RENDERERS)
@pytest.mark.parametrize("preset", KINDS)
def test_shadow_maps_tend_to_the_traced_shadows(preset, renderer):
    settings = {"renderer": renderer, "filter": 0, "bias": 0.001}
    wrong = [sum(errors(state_of(preset, resolution=n, **settings))) for n in (16, 64, 256, 1024)]
    assert wrong[0] > 1.5 * wrong[1] and wrong[1] > 2 * wrong[2] and wrong[2] > 2 * wrong[3], wrong
    assert wrong[3] < 0.001 * SIZE[0] * SIZE[1], wrong


@pytest.mark.parametrize("width", [0, 1, 2.5])
@pytest.mark.parametrize("preset", KINDS)
def test_software_opengl_and_plain_python_agree(preset, width):
    state = state_of(preset, resolution=48, filter=width)
    ours, theirs = (mapped(put(state, "shadow_map.renderer", name)) for name in RENDERERS)
    assert_agree(ours.render(SIZE).pixels, theirs.render(SIZE).pixels, 2, 0.997)

    scene, numbers = ours.scene, triangles_seen(ours.scene, SIZE)
    y, x = (each[::37] for each in numbers.nonzero())
    points, normals, _ = Surfaces(scene, SIZE).at(numbers[y, x], x + 0.5, y + 0.5)
    light = scene.lights[0], mesh_of(scene)
    given = faces_of(*light), depths_of(*light, 48), state.shadow_map
    plain = [look_up(p, n, *given).share for p, n in zip(points.T, normals.T, strict=True)]
    assert shares_lit(points, normals, *given) == pytest.approx(plain, abs=1e-3)
    assert min(plain) == 0 and max(plain) == pytest.approx(1)


@pytest.mark.parametrize("renderer", RENDERERS)
def test_too_little_bias_gives_acne_and_too_much_leaks_light(renderer):
    dark, light = errors(state_of("shadow-acne", renderer=renderer))
    assert dark > 3000 > 30 * light
    dark, light = errors(state_of("floating-shadow", renderer=renderer))
    assert light > 150 > 4 * dark


@pytest.mark.parametrize("renderer", RENDERERS)
@pytest.mark.parametrize("width", [0, 3])
def test_a_slope_bias_of_one_clears_a_bare_floor(renderer, width):
    state = state_of("sun-map", renderer=renderer, filter=width, resolution=64)
    state = state.but(caster=Caster(position=(0, -2, 0)))
    assert errors(state)[0] < 5 < 500 < errors(put(state, "shadow_map.slope_bias", 0.3))[0]


@pytest.mark.parametrize("renderer", RENDERERS)
@pytest.mark.parametrize(
    "changes",
    [
        {"lights": ()},
        {"planes": ()},
        {"planes": (Plane(normal=(0, 0, 0)),)},
        {"lights": (Light(kind="directional", direction=(0, 0, 0)),)},
        {"lights": (Light(kind="directional"),)},
        {"lights": (Light(kind="spot", position=(0.3, 4, 0), cutoff=90, exponent=3),)},
        {"lights": (Light(kind="spot", position=(0.3, 4, 0), cutoff=0),)},
        {"lights": (Light(position=(0.3, -3, 0)),)},
        {"camera": LAB.preset().camera.but(height=7)},
        {"lighting": LAB.preset().lighting.but(attenuation=(0.5, 0.1, 0.05))},
        {
            "lights": tuple(
                Light(kind=kind, position=(x, 4, 1), direction=(-x, -4, -1), intensity=(0.2,) * 3)
                for kind, x in zip(
                    ["spot", "point", "directional", "spot"], [-2, -1, 1, 2], strict=True
                )
            )
        },
    ],
)
def test_other_scenes_are_as_the_ray_tracer_has_them(changes, renderer):
    state = state_of("shadow-map", renderer=renderer, resolution=400).but(**changes)
    assert sum(errors(state)) < 0.004 * SIZE[0] * SIZE[1]
    depths = LAB.views(state, 0)[2].picture
    if state.lights:
        assert "400×400" in depths.render((40, 40)).note
    else:
        with pytest.raises(InputError, match="needs a light"):
            depths.render((40, 40))


def test_a_pixel_is_explained_by_its_texel():
    state = state_of("shadow-map", resolution=64).but(
        lights=(Light(kind="spot", position=(0, 4, 0), cutoff=45),),
        caster=Caster(shape="cube", position=(0, 2, 0), angle=0),
    )

    def at(point):
        pixel = tuple(map(int, state.camera.pixel_of(point, (960, 800))))
        return mapped(state).explain((960, 800), pixel)

    dark, lit = at((0.5, 0, 1.1)), at((2.5, 0, 1.1))
    (found,) = json.loads(json.dumps(dark.facts))["lights"]
    assert (found["depth"], found["taps"][0]["stored"]) == pytest.approx((4, 1.4), abs=1e-3)
    assert np.hypot(found["u"] - 32, found["v"] - 32) == pytest.approx(
        8 * np.hypot(0.5, 1.1), abs=0.2
    )
    assert "in shadow" in dark.note and dark.colour == pytest.approx(dark.terms[0].value)
    assert lit.tables[0].rows[-1] == ["Verdict", "Lit"]
    assert "1.40" in [getattr(shape, "text", "") for shape in dark.figure.picture(None).shapes]


@pytest.mark.parametrize("preset", ["cube-map", "filtered-map"])
def test_the_terms_add_up(preset):
    assert assert_terms_add_up(LAB, LAB.preset(preset)) == 4


def test_source_opens_at_the_plain_lookup():
    state = LAB.preset("shadow-map")
    passages = passages_of(LAB, LAB.views(state, 0))
    assert first_passage(passages, LAB.first_to_read(state), None).path.name == "algorithm.py"


def test_a_dragged_spot_keeps_its_aim_and_a_click_marks_a_texel(open_window):
    window = open_window("shadows", "shadow-map")

    def aim():
        light = window.state.lights[0]
        return light.position - np.multiply(light.direction, light.position[1] / light.direction[1])

    before = aim()
    drag_handle(window, "Software", "Light 1", (12, 0))
    assert window.state.lights[0].position[0] > -2.1 and aim() == pytest.approx(before, abs=0.01)
    drag_handle(window, "Software", "The aim of light 1", (12, 0))
    assert aim()[0] > before[0] + 0.1
    window.click(window.in_view("Software", 210, 225))
    window.settle()
    assert window.workspace.explanation().figure.title == "In the map of light 1"


@pytest.mark.parametrize(
    ("name", "mistake", "words"),
    [
        ("shadow_lookup", "the bias added", "adding the bias"),
        ("shadow_lookup", "transposed", "rows and the columns"),
        ("shadow_lookup", "no division", "dividing by w"),
        ("shadow_lookup", "z as it is", "leaving z"),
        ("pcf", "the depths averaged", "averaging the depths"),
        ("pcf", "the share in shadow", "in shadow"),
        ("pcf", "transposed", "rows and the columns"),
        ("strip_triangle", "never swapped", "face away"),
        ("strip_triangle", "a fan", "fan"),
        ("strip_triangle", "the newest moved", "newest"),
    ],
)
def test_a_usual_mistake_in_an_exercise_is_named(name, mistake, words):
    assert words in judged(name, WRONG[name, mistake])[1].hint


def test_only_a_preview_of_a_cube_has_fewer_texels():
    cube, sun = (mapped(state_of(name, resolution=400)) for name in ("cube-map", "sun-map"))
    assert cube.hurried().settings.resolution == 192
    assert sun.hurried().settings.resolution == 400
    rough, full = (WrongPixels(each).render(SIZE).facts for each in (cube.hurried(), cube))
    assert sum(full.values()) < sum(rough.values())

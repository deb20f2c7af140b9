import numpy as np
import pytest

from labs.phong import probe
from labs.phong.diagrams import angles
from labs.phong.lobes import lobes
from sandbox import Difference, Light, put, unit
from sandbox.draw import Line, Text
from sandbox.lab.discovery import shipped_labs
from tests.support.pictures import levels
from tests.support.scenes import sphere_by_equation

LAB, CPU = shipped_labs().find("phong"), "Ray casting"


def picture(state, size=(160, 160)):
    return LAB.views(state, 0)[0].picture.render(size).pixels[:, :, :3].astype(int)


def test_the_opening_picture_is_the_equation():
    expected, is_outline = sphere_by_equation(LAB.preset())
    assert abs(picture(LAB.preset(), (800, 800)) - levels(expected))[~is_outline].max() <= 1


@pytest.mark.parametrize("preset", LAB.presets)
def test_the_gpu_agrees_with_the_cpu(preset):
    state = LAB.preset(preset)
    cpu, *others = LAB.views(state, 0)
    gpu = next(view for view in others if view.title == "OpenGL")
    assert (
        Difference(cpu.picture, gpu.picture).render(state.image.size).values <= 2
    ).mean() >= 0.99


@pytest.mark.parametrize(
    "preset", ["glossy-plastic", "checkerboard", "glowing-grid", "etched-gold"]
)
def test_the_terms_seen_alone_add_up(preset):
    state = put(LAB.preset(preset), "image.background", 0)
    terms = [
        picture(put(state, "phong.term", term))
        for term in ("emission", "ambient", "diffuse", "specular")
    ]
    assert abs(np.minimum(sum(terms), 255) - picture(state)).max() <= 2
    assert all(term.any() for term in terms[1:])


def test_the_attenuation_preset_fades_with_distance():
    state = LAB.preset("attenuation")

    def far_over_near(state):
        pixels = picture(state, (180, 120))
        return pixels[:, 160:].max() / pixels[:, :45].max()

    unattenuated = put(state, "lighting.attenuation", (1, 0, 0))
    assert far_over_near(state) < far_over_near(unattenuated) / 3


def test_lights_are_dragged_pushed_removed_and_added(open_window):
    window = open_window("phong")
    before = window.state
    window.drag(f"handle {CPU} 0", window.in_view(CPU, 400, 400))
    assert window.state.lights[0].position == pytest.approx((0, 0, 2.6), abs=0.02)
    assert window.state.camera == before.camera
    window.scroll(f"handle {CPU} 0", 2)
    assert window.state.lights[0].position == pytest.approx((0, 0, 2.6 - 0.72), abs=0.02)
    window.click(f"handle {CPU} 0", "right")
    assert window.state.lights == before.lights[1:]
    window.click("add lights")
    assert len(window.state.lights) == 3


def test_the_panel_follows_the_pointer_and_traces_only_when_it_must(open_window, monkeypatch):
    window, traced = open_window("phong"), []
    window.move(window.in_view(CPU, 500, 300))
    window.move(window.in_view(CPU, 5, 400))  # off the sphere
    memory, trace = window.workspace.bench.memory, probe.trace_pixel
    assert memory["pixel"] == pytest.approx((500, 300), abs=3)

    window.move(window.in_view(CPU, 400, 600))
    monkeypatch.setattr(probe, "trace_pixel", lambda *given: traced.append(1) or trace(*given))
    window.frames(3)
    window.press()
    for x in (420, 440):
        window.move(window.in_view(CPU, x, 600))
    assert window.state.camera != LAB.preset().camera
    assert (traced, bool(memory["reading"])) == ([], True)
    window.release()
    window.frames(2)
    assert memory["reading"].probe.scene.camera == window.state.camera


@pytest.mark.parametrize("place", [(288, 240), (500, 300), (250, 560), (420, 130)])
def test_each_angle_in_the_diagram_is_the_true_one(place):
    found = probe.probe_at(LAB.preset(), (800, 800), place)
    point, shapes = found.point, angles(found).shapes
    arrows = [shape.array() for shape in shapes if isinstance(shape, Line) and shape.arrow]
    v, r, n, n_again, l_by_n, r_again, l_by_r = (unit(end - start) for start, end in arrows)
    light = point.lights[found.strongest_first()[0]].to_light
    n_dot_r = point.normal @ point.mirrored
    assert (v @ n, r @ n) == pytest.approx((n_dot_r, n_dot_r), abs=1e-4)
    assert n_again @ l_by_n == pytest.approx(point.normal @ light, abs=1e-4)
    assert r_again @ l_by_r == pytest.approx(point.mirrored @ light, abs=1e-4)
    words = [shape.text.replace("−", "-") for shape in shapes if isinstance(shape, Text)]
    assert f"R·L = {point.mirrored @ light:.2f}" in words


@pytest.mark.parametrize("preset", LAB.presets)
def test_a_film_can_have_the_diagram_of_a_lit_point(preset):
    view = next(view for view in LAB.views(LAB.preset(preset), 0) if view.is_diagram)
    assert (view.title, view.shown) == ("Angles", False)
    assert "the strongest there" in view.picture.as_drawing().note


def test_the_rows_for_256_lights_are_few_and_add_up():
    lights = [Light().but(position=(n / 64 - 2, 1, 3), intensity=0.004) for n in range(256)]
    found = probe.fixed_probe(LAB.preset().but(lights=lights), (800, 800))
    rows, point = found.light_rows(), found.point
    assert (len(rows), rows[-1][0]) == (4, "253 others")
    lit = sum(diffuse + specular for _, diffuse, specular in rows)
    assert point.emission + point.ambient + lit == pytest.approx(point.colour, abs=1e-5)


def test_the_lobes_name_their_angles_and_keep_the_name_of_h_off_the_normal():
    options = LAB.preset().phong.but(light_angle=40, view_angle=40)
    shapes = lobes(LAB.preset().material(), options).shapes
    places = {shape.text: shape.at for shape in shapes if isinstance(shape, Text)}
    assert {"L: 40° from N", "V: 40° from N"} < set(places)
    assert abs(places["H"][0] - places["N"][0]) > 10

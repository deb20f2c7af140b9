import numpy as np
import pytest

from sandbox import Difference, put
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
    cpu, gpu, _ = LAB.views(state, 0)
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


def test_the_panel_follows_the_pointer_over_the_sphere(open_window):
    window = open_window("phong")
    window.move(window.in_view(CPU, 500, 300))
    window.move(window.in_view(CPU, 5, 400))  # off the sphere
    assert window.workspace.bench.memory["pixel"] == pytest.approx((500, 300), abs=3)

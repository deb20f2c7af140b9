"""Blinn and microfacets in the phong lab: its diagrams' numbers are the kernel's."""

import numpy as np
import pytest

from labs.phong import LAB
from labs.phong.diagrams import angles
from labs.phong.highlights import matched, specular
from labs.phong.lobes import towards
from labs.phong.model import MODEL_TITLES, shown_scene, with_model
from labs.phong.probe import fixed_probe
from sandbox import Material, Texture, put, unit
from sandbox.draw import Text


def probed(state):
    return fixed_probe(shown_scene(state), state.image.size)


@pytest.mark.parametrize("preset", ["blinn", "wet-road", "microfacet-gold"])
@pytest.mark.parametrize("model", MODEL_TITLES)
def test_the_lobes_are_the_kernels_specular_term(preset, model):
    state = with_model(LAB.preset(preset), model)
    point = probed(state).point
    light = point.lights[0]
    drawn = light.specular / (light.intensity * light.strength)
    own = specular(state.material(), point.normal, point.to_viewer, light.to_light)
    assert (point.model, own) == (model, pytest.approx(drawn.mean(), rel=2e-3))


def test_matched_highlights_are_about_as_wide():
    phong, up = Material(specular=(1, 1, 1), shininess=50), towards(0)
    assert matched(phong, "blinn", True).shininess == 200
    assert matched(matched(phong, "pbr", True), "phong", True).shininess == pytest.approx(50)
    for model in MODEL_TITLES:
        peak, aside = specular(matched(phong, model, True), up, towards([0, 8]), up)
        assert aside / peak == pytest.approx(0.55, abs=0.11)


@pytest.mark.parametrize("metalness", [0, 0.4, 1])
def test_a_microfacet_term_alone_is_that_term_of_the_sum(metalness):
    state = put(LAB.preset("microfacet-gold"), "materials.sphere.metalness", metalness)
    state = put(state, "materials.sphere.texture", Texture(pattern="bands", value=(0.2, 0.4, 0.6)))
    whole = probed(state).point
    parts = {
        term: sum(getattr(it, term) for it in whole.lights) for term in ("diffuse", "specular")
    }
    for term, expected in (parts | {"ambient": whole.ambient, "emission": whole.emission}).items():
        alone = probed(put(state, "phong.term", term)).point.colour
        assert alone == pytest.approx(expected, abs=1e-3), term


def test_the_diagram_and_the_text_follow_the_model():
    state = LAB.preset("blinn")
    probe = probed(state)
    half = unit(probe.point.to_viewer + probe.point.lights[0].to_light)
    words = [each.text for each in angles(probe).shapes if isinstance(each, Text)]
    assert f"N·H = {half @ probe.point.normal:.2f}" in words
    assert "R" not in words
    for model, sign in (("phong", "R·L"), ("blinn", "(N·H)^g"), ("pbr", "F D G")):
        assert sign in LAB.about(put(state, "materials.sphere.model", model)).equation


def test_the_strip_reads_the_model_under_the_pointer(open_window):
    window = open_window("phong", preset="three-models")
    for model, title in MODEL_TITLES.items():
        window.move(window.in_view(title, 330, 330))
        window.frames(2)
        assert window.workspace.bench.memory["reading"].probe.point.model == model
    assert not np.array_equal(window.pixels("Phong"), window.pixels("Microfacets"))

import re

import pytest

from sandbox.lab.discovery import shipped_labs
from sandbox.params.labels import label_of, symbol_of
from sandbox.params.paths import leaves

LABS = shipped_labs().labs


@pytest.mark.parametrize(
    ("path", "label", "symbol"),
    [
        ("lights.1.position", "Light 2 position", ""),
        ("lights.0.position.2", "Light 1 position z", ""),
        ("materials.sphere.diffuse", "Sphere diffuse", "k_d"),
        ("lighting.attenuation.1", "Lighting attenuation", "c_1"),
        ("camera.fov", "Camera field of view", ""),
    ],
)
def test_a_path_has_a_label_and_may_have_a_symbol(path, label, symbol):
    state = LABS["phong"].preset()
    assert (label_of(state, path), symbol_of(state, path)) == (label, symbol)


@pytest.mark.parametrize("lab", LABS)
def test_no_label_looks_like_a_path(lab):
    state = LABS[lab].preset()
    labels = [label_of(state, path) for path, _ in leaves(state)]
    assert [label for label in labels if re.search(r"_|\w\.\w", label)] == []

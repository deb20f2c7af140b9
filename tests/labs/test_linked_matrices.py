"""In the viewing labs, typing into a matrix moves the world and the picture."""

import numpy as np
import pytest

from labs.hierarchy.traversal import moment_shown
from labs.projections.plane import plane_matrix
from labs.shadows.casting import shadow_matrix
from labs.transforms.model import journey
from tests.labs.test_projections import type_into

V = "View matrix V: world to eye"


def viewer(state):
    return state.viewer().view_matrix()


@pytest.mark.parametrize(
    ("lab", "preset", "title", "entry", "value", "matrix_of"),
    [
        ("transforms", None, "Product M", (1, 0), 0.2, lambda s: s.stages[-1]),
        ("transforms", "one-vertex", "Window", (0, 0), 400, lambda s: journey(s).window[:, None]),
        (
            "hierarchy",
            None,
            "On top: the current matrix",
            (1, 3),
            1.5,
            lambda s: moment_shown(s).matrix,
        ),
        ("projections", None, "View V", (0, 2), -0.8, lambda s: s.pose.camera().view_matrix()),
        ("projections", "any-plane", "M = I − e π^T / (π·e)", (0, 3), 1.5, plane_matrix),
        (
            "shadows",
            None,
            "M = I − L π^T / (π·L)",
            (0, 1),
            0.2,
            lambda s: shadow_matrix(s.lights[0], s.planes[0]),
        ),
        ("walkthrough", None, V, (2, 3), -7, viewer),
        ("walkthrough", "maze", V, (0, 2), 0.5, viewer),
        ("walkthrough", "aeroplane", V, (1, 0), 0.4, viewer),
        ("walkthrough", "satellite", V, (2, 3), -3, viewer),
    ],
)
def test_a_typed_entry_comes_true(open_window, lab, preset, title, entry, value, matrix_of):
    window = open_window(lab, preset)
    main = window.workspace.bench.views[0].title
    before = window.pixels(main)
    type_into(window, "{} {} {}".format(title, *entry), str(value))
    assert matrix_of(window.state)[entry] == pytest.approx(value, abs=1e-3)
    assert not np.array_equal(window.pixels(main), before)

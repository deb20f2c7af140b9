"""The exercises on surfaces and meshes: their references, and the hints for their mistakes."""

import numpy as np
import pytest
from scipy.interpolate import BSpline

from sandbox.modelling import subdivided
from tests.support.judging import EXERCISES, judged
from tests.support.manifolds import jittered
from tests.support.solutions import WRONG


def test_the_basis_is_scipys():
    exercise = EXERCISES["spline_basis"]
    for knots, i, degree, t in (case.arguments for case in exercise.cases):
        own = knots[i : i + degree + 2]
        theirs = BSpline.basis_element(own)(t) if own[0] <= t < own[-1] else 0
        assert exercise.answer(knots, i, degree, t) == pytest.approx(theirs)


def test_loop_vertex_and_valence_agree_with_the_labs_meshes():
    mesh = jittered("cactus")
    links, fine = mesh.links, subdivided(mesh, "loop")[-1]
    for h in range(0, len(links.origin), 7):
        vertex = links.origin[h]
        ring = mesh.positions[links.target[links.origin == vertex]]
        moved = EXERCISES["loop_vertex"].answer(mesh.positions[vertex], ring)
        assert moved == pytest.approx(fine.positions[vertex])
        assert EXERCISES["valence"].answer(h, links.next, links.twin) == len(ring)


def test_a_patch_and_a_quadric_by_hand():
    net = [[(0, 0, 0), (4, 0, 0)], [(0, 0, 4), (4, 8, 4)]]
    assert EXERCISES["bezier_patch"].answer(net, 0.25, 0.75).tolist() == [1, 1.5, 3]
    v = np.array([7, 8, 5, 1])
    assert v @ EXERCISES["plane_quadric"].answer((0, 0, 2), (3, 0, 2), (0, 1, 2)) @ v == 9


@pytest.mark.parametrize(
    ("name", "mistake", "words"),
    [
        ("spline_basis", "a closed span", "counts twice"),
        ("spline_basis", "repeated knots", "zero gap"),
        ("bezier_patch", "exchanged", "exchanged"),
        ("bezier_patch", "no binomials", "binomial"),
        ("loop_vertex", "no brackets", "3/8·n"),
        ("loop_vertex", "always regular", "1/16"),
        ("loop_vertex", "three neighbours", "n = 3"),
        ("valence", "one short", "leaves out"),
        ("valence", "round the face", "round the face"),
        ("valence", "the other end", "arrives at"),
        ("plane_quadric", "not unit", "unit length"),
        ("plane_quadric", "the offset's sign", "wrong sign"),
    ],
)
def test_a_known_mistake_is_named(name, mistake, words):
    assert words in judged(name, WRONG[name, mistake])[1].hint

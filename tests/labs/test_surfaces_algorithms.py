"""The Surfaces lab's curves and patches against geomdl, and its plain Python against the fast."""

from contextlib import suppress

import numpy as np
import pytest
from geomdl import NURBS
from hypothesis import given
from hypothesis import strategies as st

from labs.surfaces import LAB
from labs.surfaces.model import NetPoint, Patch, Spline, knots_at
from labs.surfaces.patches import move_point, nets_of, report_on_patch
from labs.surfaces.plain_half_edges import NONE, collapse, flip, split
from labs.surfaces.shapes import SHAPES
from labs.surfaces.sources import as_plain, from_plain
from labs.surfaces.splines import curve_of, with_knot
from labs.surfaces.subdividing import recipe_of
from sandbox import InputError, put, unit
from sandbox.modelling import subdivided
from tests.support.manifolds import jittered, loops_of, topology

T = np.linspace(0, 1, 21)
POINTS = np.random.default_rng(2).uniform((-1, -1, 0.3), (1, 1, 3), (7, 3))
KNOTS = [0, 0, 0, 0, 0.2, 0.7, 0.7, 1, 1, 1, 1]
RATIONAL = Spline(kind="nurbs", knots=knots_at(KNOTS)).through(POINTS)


def test_a_nurbs_curve_equals_geomdls():
    theirs = NURBS.Curve()
    theirs.degree, theirs.ctrlpts = 3, POINTS[:, :2].tolist()
    theirs.weights, theirs.knotvector = POINTS[:, 2].tolist(), KNOTS
    assert abs(curve_of(RATIONAL).at(T) - theirs.evaluate_list(T.tolist())).max() < 1e-13


def test_the_circle_and_the_vase_are_round_and_without_weights_they_are_not():
    circle = LAB.preset("nurbs-circle").spline
    radii = np.hypot(*curve_of(circle).at(np.linspace(0, 1, 2001)).T)
    assert abs(radii - 1).max() < 1e-12
    assert curve_of(circle.but(kind="b-spline")).at(1 / 8) == pytest.approx([0.75, 0.75])
    points = nets_of(LAB.preset("nurbs-vase").patch)[0].at(T, T)[0]
    assert np.ptp(np.hypot(points[..., 0], points[..., 2]), axis=1).max() < 1e-12


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"kind": "catmull-rom"},
        {"degree": 1},
        {"degree": 5},
        {"degree": 2, "spacing": "uniform"},
    ],
)
def test_the_plain_constructions_give_the_curve_that_is_drawn(changes):
    curve = curve_of(RATIONAL.but(**changes))
    for t in map(curve.within, [*T, *curve.knots]):
        assert curve.construction(t)[-1][0] == pytest.approx(curve.at(t))
        if curve.degree:
            shares = curve.plain_basis(t) * curve.weights
            assert shares / shares.sum() == pytest.approx(curve.shares(t))


@pytest.mark.parametrize("t", [0.1, 0.2, 0.7, 0.95])
def test_inserting_a_knot_leaves_the_curve_as_it_was(t):
    after = with_knot(LAB.preset("b-spline").but(spline=RATIONAL.but(t=t))).spline
    assert [knot.at for knot in after.knots] == sorted([*KNOTS, t])
    assert abs(curve_of(after).at(T) - curve_of(RATIONAL).at(T)).max() < 1e-13


def test_a_nurbs_patch_and_its_derivatives_equal_geomdls():
    net = np.random.default_rng(4).uniform((-1, -1, -1, 0.3), (1, 1, 1, 3), (4, 5, 4))
    points = tuple(NetPoint().but(at=each[:3], weight=each[3]) for each in net.reshape(-1, 4))
    u_knots, v_knots = [0, 0, 0, 0.3, 0.45, 1, 1, 1], [0, 0, 0, 0.5, 1, 1, 1]
    patch = Patch(kind="nurbs", degree=2, columns=5, points=points, u_knots=knots_at(u_knots))
    theirs, (ours,) = NURBS.Surface(), nets_of(patch)
    theirs.degree_u = theirs.degree_v = 2
    lifted = np.concatenate([net[..., :3] * net[..., 3:], net[..., 3:]], axis=2)
    theirs.set_ctrlpts(lifted.swapaxes(0, 1).reshape(-1, 4).tolist(), 5, 4)
    theirs.knotvector_u, theirs.knotvector_v = u_knots, v_knots
    for u, v in [(0, 0), (0.3, 0.8), (0.62, 0.1), (1, 1)]:
        (point, by_v), (by_u, _) = theirs.derivatives(u, v, 1)
        assert abs(np.ravel(ours.at(u, v)) - [*point, *by_u, *by_v]).max() < 1e-11
        assert ours.construction(u, v)[1] == pytest.approx(point)
        shares = np.ravel([ours.shares(u, v, index) for index in range(20)])
        assert shares @ ours.points.reshape(-1, 3) == pytest.approx(point)


@pytest.mark.parametrize(
    ("joint", "same", "words"),
    [("c0", [1, 0, 0], "only C⁰"), ("g1", [1, 1, 0], "is G¹"), ("c1", [1, 1, 1], "is C¹")],
)
def test_a_joint_keeps_its_continuity_whichever_point_is_dragged(joint, same, words):
    state, random = LAB.preset(f"joint-{joint}"), np.random.default_rng(5)
    for index in (2, 7, 16 + 5, 16 + 10):
        place = random.normal(size=3)
        state = move_point(index, state, place)
        first, second = nets_of(state.patch)
        assert np.reshape([first.points, second.points], (-1, 3))[index] == pytest.approx(place)
    sides = [(s, unit(np.cross(u, v)), u) for s, u, v in (first.at(1, T), second.at(0, T))]
    assert [np.allclose(a, b) for a, b in zip(*sides, strict=True)] == same
    assert words in report_on_patch(state).words[0]


def test_a_joint_can_be_added_to_a_single_patch():
    state = move_point(31, put(LAB.preset("bezier-patch"), "patch.joint", "c1"), np.ones(3))
    assert nets_of(state.patch)[1].at(1, 1)[0].ravel() == pytest.approx([1, 1, 1])


@pytest.mark.parametrize(
    ("scheme", "form"),
    [("loop", "triangles"), ("catmull-clark", "triangles"), ("catmull-clark", "polygons")],
)
@pytest.mark.parametrize("name", ["tetrahedron", "frame", "open sheet"])
def test_every_stencil_gives_the_vertex_that_is_drawn(name, scheme, form):
    old, new = subdivided(jittered(name, form=form), scheme)
    for vertex, position in enumerate(new.positions):
        stencil = recipe_of(old, scheme, vertex).stencil
        assert sum(stencil.values()) == 1
        made = sum(float(weight) * old.positions[each] for each, weight in stencil.items())
        assert made == pytest.approx(position)


@given(
    st.sampled_from(["tetrahedron", "icosahedron", "frame", "open sheet"]),
    st.lists(
        st.tuples(st.sampled_from([flip, split, collapse, collapse]), st.integers(0, 999)),
        max_size=40,
    ),
)
def test_edits_keep_the_mesh_a_manifold_with_its_euler_number(name, edits):
    start = STARTS[name]
    mesh = as_plain(start)
    for edit, pick in edits:
        alive = [h for h, vertex in enumerate(mesh.origin) if vertex != NONE]
        with suppress(InputError):
            latest = edit(mesh, alive[pick % len(alive)])
            assert mesh.origin[latest] != NONE
    after, numbers = from_plain(mesh)
    assert topology(after) == topology(start)
    twins = np.where(after.links.twin < 0, NONE, numbers[after.links.twin])
    assert [mesh.twin[h] for h in numbers] == twins.tolist()
    assert len({mesh.face[h] for h in numbers}) == len(numbers) // 3
    for vertex in set(after.links.origin.tolist()):
        assert sorted(mesh.around(vertex)) == sorted(numbers[after.links.origin == vertex])


STARTS = {
    name: SHAPES[name]().triangles for name in ("tetrahedron", "icosahedron", "frame", "open sheet")
}


@pytest.mark.parametrize(
    ("edit", "counts"), [(flip, (12, 30, 20)), (split, (13, 33, 22)), (collapse, (11, 27, 18))]
)
def test_what_each_edit_does_to_the_counts(edit, counts):
    edit(mesh := as_plain(STARTS["icosahedron"]), 0)
    after = from_plain(mesh)[0]
    assert after.links.counts() == counts
    assert loops_of(after) != loops_of(STARTS["icosahedron"])


def test_two_flips_undo_each_other():
    mesh = as_plain(STARTS["icosahedron"])
    flip(mesh, flip(mesh, 7))
    assert loops_of(from_plain(mesh)[0]) == loops_of(STARTS["icosahedron"])


@pytest.mark.parametrize(
    ("name", "edit", "words"),
    [
        ("tetrahedron", flip, "have an edge already"),
        ("tetrahedron", collapse, "as small as it can be"),
        ("open sheet", flip, "on the border"),
    ],
)
def test_a_refused_edit_says_why_and_changes_nothing(name, edit, words):
    mesh = as_plain(STARTS[name])
    with pytest.raises(InputError, match=words):
        edit(mesh, 0)
    assert mesh == as_plain(STARTS[name])

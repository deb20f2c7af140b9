"""The Surfaces lab in the window."""

from pathlib import Path

import numpy as np
import pytest

from labs.surfaces import LAB
from labs.surfaces.coarsening import coarse_of, step
from labs.surfaces.figures import FAULT, sheet_of
from labs.surfaces.files import keep, mesh_of, open_mesh, save
from labs.surfaces.model import Edit, Knot
from labs.surfaces.patches import nets_of
from labs.surfaces.sources import start_of
from labs.surfaces.splines import curve_of
from labs.surfaces.subdividing import levels_of
from labs.surfaces.walking import edited
from sandbox import InputError, put
from sandbox.draw import Dots, Sketch, Text
from sandbox.formats.models import load_model
from sandbox.lab.source_code import passages_of
from sandbox.render.prepared.world import world_of
from tests.support.meshes import is_watertight

BOX = "".join(f"v {x} {y} {z}\n" for x in (100, 110) for y in (0, 10) for z in (0, 10))
BOX += "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n"


def on_surface(window, point):
    state = window.state
    return window.in_view("Surface", *Sketch(state.camera, sheet_of(state)).project(point))


def on_curve(window, x, y):
    return window.in_view("Curve", 210 + 135 * x, 210 - 135 * y)


def handle(window, title, label):
    view = next(view for view in window.workspace.bench.views if view.title == title)
    return window.in_view(title, *next(each.at for each in view.handles if each.label == label))


def report_of(state):
    return LAB.views(state, 0)[1].picture.render((34, 44)).facts[state.subject]


def test_points_are_added_dragged_and_removed_and_a_press_on_the_curve_moves_t(open_window):
    window = open_window("surfaces", "b-spline")
    window.click(on_curve(window, 0.2, 1.3))
    window.drag(handle(window, "Curve", "Point 8"), on_curve(window, 0.3, 1))
    assert window.state.spline.points[7].at == pytest.approx((0.3, 1), abs=0.02)
    window.click(handle(window, "Curve", "Point 1"), "right")
    window.click(on_curve(window, *curve_of(window.state.spline).at(0.7)))
    assert (len(window.state.spline.points), window.state.spline.t) == (
        7,
        pytest.approx(0.7, abs=0.01),
    )


def test_a_dragged_knot_joins_another_and_passes_it_in_order(open_window):
    window = open_window("surfaces", "b-spline")
    x, y = handle(window, "Basis functions", "Knot 6")
    window.drag(handle(window, "Basis functions", "Knot 5"), (x - 3, y))
    assert [knot.at for knot in window.state.spline.knots][4:7] == [0.5, 0.5, 0.75]
    window.drag(handle(window, "Basis functions", "Knot 7"), (x - 40, y))
    first, *others = [knot.at for knot in window.state.spline.knots][4:7]
    assert (0.25 < first < 0.5, others) == (True, [0.5, 0.5])
    window.click("Reset knots")
    window.settle()
    assert window.state == LAB.preset("b-spline")


def test_knots_out_of_order_get_a_hint_and_the_last_picture_stays(open_window):
    window = open_window("surfaces", "nurbs-circle")
    before = window.pixels("Curve")
    window.workspace.change(put, "spline.knots.3", Knot(at=0.9))
    window.settle()
    assert "knot 5 (0.25) is less than knot 4 (0.9)" in str(window.result("Curve").error)
    assert np.array_equal(window.result("Curve").frame.pixels, before)
    x, y = handle(window, "Basis functions", "Knot 4")
    window.drag((x, y), (x - 20, y))  # any drag puts them in order
    assert window.pixels("Curve").size


def test_scrolling_changes_a_weight_and_a_click_explains_the_patch_there(open_window):
    window = open_window("surfaces", "nurbs-patch")
    window.scroll(handle(window, "Surface", "Point 3, 3"), 1)
    assert window.state.patch.points[12].weight == 4.6
    window.click(on_surface(window, nets_of(window.state.patch)[0].at(0.7, 0.04)[0][0, 0]))
    assert window.state.patch.at == pytest.approx((0.7, 0.04), abs=0.021)


def test_a_click_shows_a_stencil_and_a_dragged_vertex_stays_with_its_shape(open_window):
    window = open_window("surfaces", "cube")
    fine = levels_of(window.state)[-1].positions
    front = int(fine[:, 2].argmax())
    window.click(on_surface(window, fine[front]))
    assert window.state.subdivision.vertex == front
    assert report_of(window.state)["rows"][0][:2] == ["1/4", "4 of them"]
    x, y = handle(window, "Surface", "Vertex 2")
    window.drag((x, y), (x + 30, y - 20))
    assert handle(window, "Surface", "Vertex 2") == pytest.approx((x + 30, y - 20), abs=1.5)
    assert not np.allclose(levels_of(window.state)[-1].positions, fine)
    other, fresh = (put(each, "mesh.shape", "frame") for each in (window.state, LAB.preset("cube")))
    assert np.array_equal(*(start_of(each.mesh).polygons.positions for each in (other, fresh)))


def test_a_level_past_the_limit_gets_a_hint(open_window):
    window = open_window("surfaces", "cube")
    window.workspace.change(put, "subdivision.level", 10)
    window.settle()
    assert "limit is 2,000,000" in str(window.result("Surface").error)
    assert window.result("Surface").frame


def test_the_place_that_is_no_manifold_is_marked():
    state = LAB.preset("not-a-manifold")
    shapes = LAB.views(state, 0)[0].picture.as_drawing().shapes
    (dots,) = (each for each in shapes if isinstance(each, Dots) and each.radius > 6)
    ends = Sketch(state.camera, sheet_of(state)).project([(0, 0, -0.5), (0, 0, 0.5)])
    assert np.unique(dots.array(), axis=0) == pytest.approx(np.unique(ends, axis=0), abs=0.01)
    assert any(isinstance(each, Text) and "manifold" in each.text for each in shapes)


def test_walking_and_editing_by_keys_and_buttons(open_window):
    window, seen = open_window("surfaces", "half-edges"), []
    window.move("view Surface")
    for _ in range(6):
        window.type("v")
        seen.append(window.state.walk.half_edge)
    assert (len(set(seen)), seen[-1]) == (6, 9)
    window.click("Split")
    window.settle()
    assert edited(window.state).mesh.links.counts() == (43, 123, 82)
    window.document.undo()
    window.frames(2)
    plain = edited(window.state).plain
    corners = np.array([plain.positions[vertex] for vertex in plain.corners(10)])
    window.click(on_surface(window, (0.45, 0.45, 0.1) @ corners))
    assert window.state.walk.half_edge == 10


def test_a_refused_edit_is_told_and_not_kept(open_window):
    window = open_window(
        "surfaces", state=put(LAB.preset("half-edges"), "mesh.shape", "tetrahedron")
    )
    window.move("view Surface")
    window.type("c")
    assert "as small as it can be" in str(window.notices)
    assert window.state.walk.edits == ()


@pytest.mark.parametrize(
    ("preset", "path", "value", "words"),
    [
        ("half-edges", "walk.edits", [Edit(of="ball", half_edge=999)], "half-edge 999"),
        ("bezier-patch", "patch.columns", 5, "16 points do not make"),
        ("nurbs-vase", "patch.u_knots.3.at", 0.7, "out of order"),
        ("b-spline", "spline.points", [], "at least 4 points"),
        ("simplification", "simplify.plain", True, "up to 400 triangles"),
    ],
)
def test_a_state_with_no_picture_says_why(preset, path, value, words):
    for view in LAB.views(put(LAB.preset(preset), path, value), 0)[:2]:
        with pytest.raises(InputError, match=words):
            view.picture.render((40, 40))


def test_stepping_goes_one_collapse_at_a_time_and_the_best_place_is_where_it_goes():
    state = put(
        put(LAB.preset("simplification"), "mesh.shape", "open sheet"), "simplify.triangles", 99
    )
    for count in range(1, 8):
        rows, (kept, _) = report_of(state)["rows"], coarse_of(state).next_edge
        assert min(float(row[2]) for row in rows) == pytest.approx(float(rows[-1][2]), abs=1e-12)
        state = step(1, state)
        best = [float(each) for each in rows[-1][1].strip("()").replace("−", "-").split(",")]
        assert coarse_of(state).mesh.positions[kept] == pytest.approx(best, abs=0.005)
        assert (coarse_of(state).collapses, coarse_of(step(-1, state)).collapses) == (
            count,
            count - 1,
        )
    assert (
        len(coarse_of(put(state, "simplify.plain", True)).mesh.links.sizes)
        <= state.simplify.triangles
    )


def test_an_opened_mesh_keeps_its_quads_and_is_saved_where_its_file_had_it(open_window):
    Path("box.obj").write_text(BOX)
    window = open_window("surfaces", "b-spline")
    window.drop(Path("box.obj").absolute())
    window.settle()
    assert window.result("Surface").frame.note == "Level 1: 26 vertices, 24 faces"
    assert save(window.state, Path("ball.stl")) == "Saved ball.stl (48 triangles)"
    mesh = load_model(Path("ball.stl")).mesh
    assert is_watertight(mesh)
    assert mesh.bounds().tolist() == [[100, 0, 0], [110, 10, 10]]


def test_a_result_can_be_kept_and_worked_on_in_another_subject():
    Path("box.obj").write_text(BOX)
    kept = keep(open_mesh(LAB.preset(), Path("box.obj").absolute()))
    assert start_of(kept.mesh).polygons.links.counts() == (26, 48, 24)
    kept = keep(LAB.preset("joint-c1"))
    assert (kept.subject, len(mesh_of(kept).positions)) == ("subdivision", 97 * 49)


@pytest.mark.parametrize(("preset", "count"), [("half-edges", 80), ("quadrics", 700)])
def test_the_mesh_is_sent_on(open_window, preset, count):
    window = open_window("surfaces", preset)
    window.click("To Z-buffer")
    window.settle()
    assert window.workspace.lab.name == "zbuffer"
    assert len(world_of(window.state.objects).mesh.triangles) == count


def test_source_opens_at_plain_python_for_every_preset():
    names = {each.name: each for each in passages_of(LAB, LAB.views(LAB.preset(), 0))}
    for state in map(LAB.preset, LAB.presets):
        assert names[LAB.first_to_read(state)].path.name.startswith(("plain_", "patches"))
    assert {"basis", "split", "collapse", "edge_point", "best_place"} <= set(names)


def test_a_film_with_no_overlay_has_the_solid_alone():
    view = LAB.views(LAB.state().but(subject="subdivision"), 0)[0]
    assert view.picture.as_drawing().shapes
    assert not view.bare.as_drawing().shapes
    assert view.bare.as_drawing().under


def test_a_corners_weight_reaches_one_and_one_piece_has_no_knots_to_show():
    state = LAB.preset("bezier-patch")
    drawing = LAB.views(put(state, "patch.held", 0), 0)[1].picture.as_drawing()
    assert any("1.00 at most" in each.text for each in drawing.shapes if isinstance(each, Text))
    assert "no inner knots" in drawing.note
    assert "are knots" in LAB.views(LAB.preset("nurbs-patch"), 0)[1].picture.as_drawing().note


def test_a_handle_that_covers_a_red_dot_is_red():
    handles = LAB.views(LAB.preset("not-a-manifold"), 0)[0].handles
    places = {tuple(each.at) for each in handles if each.colour == FAULT}
    assert len(places) == 2  # the ends of the edge that the cubes share
    assert {each.colour for each in handles if tuple(each.at) in places} == {FAULT}

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from labs.scanline import LAB
from labs.scanline.algorithm import SIDES, clip, edge_table, run
from labs.scanline.fast import comparison, fast_buffers, stepped_buffers
from labs.scanline.model import Polygon, Scan, ScanState, corners
from labs.scanline.sheets import grid_of
from labs.scanline.stepping import STEPPER
from sandbox import InputError, put
from sandbox.folders import LESSONS

GRID = 12, 9
TRIANGLE = Polygon(z=5, slope=(0.5, 0.25), corners=corners((2, 1), (10, 5), (2, 5)))


def test_the_edge_table_worked_by_hand():
    # z = 5 + (x − 6)/2 + (y − 4)/4, and the first scanline is at y = 1.5. BC is level.
    assert [tuple(edge) for edge in edge_table(TRIANGLE.points(GRID))] == [
        ("CA", range(1, 5), 2, 2.375, 0, 0.25),
        ("AB", range(1, 5), 3, 2.875, 2, 1.25),
    ]
    steps = [step for step in run((TRIANGLE,), GRID) if step.y == 2]
    assert [(edge.x, edge.z) for edge in steps[0].active] == [(2, 2.625), (5, 4.125)]
    assert [(step.x, step.z) for step in steps[1:]] == [(2, 2.875), (3, 3.375), (4, 3.875)]


def test_clipping_worked_by_hand():
    points = Polygon(slope=(1, 0), corners=corners((-2, 1), (4, 4), (-2, 7))).points(GRID)
    assert clip(points, "left", GRID) == [(0, 2, -1), (4, 4, 3), (0, 6, -1)]
    steps = run(LAB.preset("clipping").polygons, GRID)
    clipped = [(step.side, len(step.outline)) for step in steps if step.kind == "clip"]
    assert clipped == list(zip(SIDES, (5, 6, 7, 8), strict=True))


def test_shared_edges_leave_no_gap_and_draw_nothing_twice():
    polygons = LAB.preset("shared-edges").polygons
    assert ["".join(map(str, row)) for row in stepped_buffers(polygons, GRID)[0][:8]] == [
        "000000000000",
        "011111100000",
        "011111230000",
        "011112233000",
        "011122233300",
        "011222233000",
        "012222230000",
        "000000000000",
    ]
    assert all(step.held == math.inf for step in run(polygons, GRID))


@st.composite
def polygons(draw):
    """Convex, on a lattice so coarse that edges often meet pixel centres and depths often tie."""
    parts = draw(st.sampled_from([1, 2, 4, 256]))
    x, y, radius = draw(st.tuples(st.integers(0, 12), st.integers(0, 9), st.integers(1, 15)))
    turns = sorted(draw(st.sets(st.integers(0, 23), min_size=3, max_size=6)))
    angles = np.array(turns[:: draw(st.sampled_from([1, -1]))]) * math.tau / 24
    places = np.stack([x + radius * np.cos(angles), y + radius * np.sin(angles)], axis=1)
    slope = st.sampled_from([0, 0.01, 0.5, -0.37, -1])
    polygon = Polygon(
        z=draw(st.sampled_from([5, 5.01, 6])),
        slope=draw(st.tuples(slope, slope)),
        corners=corners(*np.round(places * parts) / parts),
    )
    assume(not polygon.fault())
    return polygon


@given(st.lists(polygons(), max_size=8), st.sampled_from([GRID, (2, 2), (32, 17)]))
def test_the_last_step_equals_the_fast_renderer(drawn, grid):
    numbers, depths = stepped_buffers(tuple(drawn), grid)
    fast_numbers, fast_depths = fast_buffers(tuple(drawn), grid)
    assert np.array_equal(numbers, fast_numbers)
    assert np.allclose(depths, fast_depths, rtol=0, atol=2e-4)


@given(polygons())
def test_adding_increments_stays_exactly_on_the_plane(polygon):
    z, per_x, per_y = (Fraction(str(value)) for value in (polygon.z, *polygon.slope))
    for step in run((polygon,), GRID):
        if step.kind == "pixel":
            assert step.z == z + per_x * Fraction(step.x - 5.5) + per_y * Fraction(step.y - 3.5)


@pytest.mark.parametrize("preset", LAB.presets)
def test_each_preset_ends_as_the_fast_renderer_does(preset):
    state = LAB.preset(preset)
    pixels = math.prod(state.scanline.grid)
    assert f"{pixels} of {pixels}" in comparison(state.polygons, state.scanline.grid)


@pytest.mark.parametrize("by", ["polygon", "line", "pixel"])
def test_stepping_back_retraces_stepping_forward(by):
    states = [put(LAB.preset(), "scanline.step", 0)]
    while states[-1].scanline.step is not None:
        states.append(STEPPER.stride(states[-1], by, 1))
    assert len(states) == {"polygon": 4, "line": 20, "pixel": 99}[by]
    assert [STEPPER.stride(state, by, -1) for state in states[1:]] == states[:-1]


@pytest.mark.parametrize(
    ("places", "cause"),
    [
        ([(1, 1), (5, 5)], "at least three corners"),
        ([(1, 1), (5, 5), (5, 5), (1, 5)], "two corners in one place"),
        ([(1, 1), (2, 2), (5, 5)], "on one line"),
        ([(0, 0), (8, 0), (2, 2), (0, 8)], "not convex"),
        ([(4, 0), (6, 8), (0, 3), (8, 3), (2, 8)], "not convex"),
    ],
)
def test_a_polygon_that_cannot_be_filled_gets_a_hint(places, cause):
    for view in LAB.views(ScanState(polygons=[TRIANGLE, Polygon(corners=corners(*places))]), 0):
        with pytest.raises(InputError, match=f"Polygon 2 .*{cause}"):
            view.picture.render((40, 30))


@pytest.fixture
def window(open_window):
    return open_window("scanline", state=ScanState(scanline=Scan(step=0), polygons=[TRIANGLE]))


def at(window, x, y):
    return window.in_view("Frame buffer", *grid_of(window.state).place(x, y))


def places(window):
    return [corner.at for corner in window.state.polygons[0].corners]


def now(window):
    window.settle()
    steps, index = STEPPER.progress(window.state)
    return steps[index].kind, steps[index].x, steps[index].y


def test_editing_a_polygon(window):
    window.drag(at(window, 2, 1), at(window, 3.5, -1))
    assert places(window) == [(3.5, -1), (10, 5), (2, 5)]
    window.hold("shift")
    window.click(at(window, 6, 7))
    window.hold()
    assert places(window) == [(3.5, -1), (10, 5), (6, 7), (2, 5)]
    window.drag(at(window, 6, 7), at(window, 6, 3))  # it stops before the polygon gets a dent
    assert places(window)[2] == (6, 5)
    window.scroll(at(window, 10, 5), 2)
    assert window.state.polygons[0].z == 5.5
    window.click(at(window, 6, 5), "right")
    assert places(window) == [(3.5, -1), (10, 5), (2, 5)]
    window.click(at(window, 2, 5), "right")
    assert window.state.polygons == ()


def test_stepping_by_buttons_keys_and_clicks(window):
    for button in ("Polygon ›", "Line ›", "Line ›", "Pixel ›"):
        window.click(button)
        window.settle()
    assert now(window) == ("pixel", 2, 1)
    window.key("down")
    window.key("right")
    window.key("right")
    window.key("left")
    assert now(window) == ("pixel", 2, 2)
    window.click(at(window, 5.5, 4.5))
    assert now(window) == ("pixel", 5, 4)
    window.click(window.in_view("Z-buffer", *grid_of(window.state).place(3.5, 3.5)))
    assert now(window) == ("pixel", 3, 3)
    window.type("]")
    assert now(window)[0] == "end"
    window.click("Start")
    assert now(window)[0] == "clear"


def test_the_last_good_picture_stays_under_a_hint(window):
    window.settle()
    good = window.result("Frame buffer").frame
    window.document.edit(put(window.state, "polygons.0.corners.0.at", (2, 5)))
    window.settle()
    assert "two corners" in str(window.result("Frame buffer").error)
    assert window.result("Frame buffer").frame is good


def test_both_buffers_read_out_the_grids_coordinates():
    frame, depths, _ = LAB.views(LAB.preset(), 0)
    assert frame.readout(*frame.handles[0].at) == "x = 0.75, y = 1.25: pixel (0, 1)"
    assert depths.readout(0, 0) == "x = −2.00, y = −2.00: outside the window"


def test_the_buttons_and_the_grid_keep_still_as_the_tables_come(window):
    window.frames(5)
    before = window.place("Line ›"), at(window, 5, 4)
    for kind in ("polygon", "table", "line"):
        window.click(before[0])
        assert now(window)[0] == kind
        window.frames(3)
        assert (window.place("Line ›"), at(window, 5, 4)) == before


def test_the_lesson_asks_for_the_steps_that_test_the_diagonal():
    steps, _ = STEPPER.progress(LAB.preset("shared-edges"))
    wanted = [i for i, step in enumerate(steps) if step.kind == "pixel" and step.x + step.y == 8]
    assert f"scanline.step in {wanted}" in (LESSONS / "scanline.toml").read_text(encoding="utf-8")

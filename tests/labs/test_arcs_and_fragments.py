import numpy as np
import pytest
from PIL import Image

from labs.drawing import LAB
from labs.drawing.arcs import angle_at, arc_points, on_oval, sag_of
from sandbox import put

BOX = 100, 50, 400, 100


def view(state):
    return LAB.views(state, 0)[0]


def test_angles_run_counter_clockwise_and_stretch_with_the_box():
    assert np.allclose(arc_points(BOX, 0, 180, 2), [(500, 100), (300, 50), (100, 100)])
    assert angle_at(BOX, 500, 50) == pytest.approx(45)
    assert angle_at(BOX, *on_oval(BOX, -130)) == pytest.approx(-130)
    assert sag_of((0, 0, 2, 2), 120) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("closing", "extent", "share"),
    [("pie", 360, 1), ("pie", -90, 0.25), ("chord", 90, 0.25 - 0.5 / np.pi), ("open", 90, 0)],
)
def test_the_filled_area(closing, extent, share):
    state = LAB.preset("arc")
    arc = state.arc.but(closing=closing, extent=extent, fill=1, corners=(1, 1, 0, 0))
    state = put(put(state.but(arc=arc), "arc.pen.width", 0), "image.background", 0)
    covered = view(state).bare.render((240, 180)).pixels[:, :, 0].mean() / 255
    assert covered == pytest.approx(share * np.pi / 4, abs=0.003)


def test_the_end_can_be_dragged_past_half_a_turn_and_stops_at_a_whole_one():
    state = put(put(LAB.preset("arc"), "arc.corners", (0, 0, 1, 1)), "arc.start", 0)
    extents = []
    for degrees in (170, 200, 300, 20):
        end = next(each for each in view(state).handles if each.label == "End")
        state = end.move(state, *on_oval((0, 0, 720, 540), degrees))
        extents.append(state.arc.extent)
    assert extents == [170, 200, 300, 360]


@pytest.mark.parametrize(("target", "step"), [((0, 0, 1, 1), 1), ((1, 0, 0, 1), -1)])
def test_a_fragment_is_those_pixels_and_swapped_corners_mirror_it(tmp_path, target, step):
    pixels = np.random.default_rng(0).integers(0, 256, (10, 10, 3), np.uint8)
    Image.fromarray(pixels).save(tmp_path / "noise.png")
    state = LAB.opens[".png"](LAB.preset("fragment"), tmp_path / "noise.png")
    fragment = state.fragment.but(source=(0.2, 0.5, 0.6, 0.8), target=target, smooth=False)
    shown = view(state.but(fragment=fragment))
    drawn = shown.bare.render((40, 30)).pixels[5::10, 5::10, :3]
    assert np.array_equal(drawn, pixels[5:8, 2:6][:, ::step])
    column = 2 if step == 1 else 5
    assert shown.readout(10, 10) == "Pixel ({}, 5) of the picture: {}, {}, {}".format(
        column, *pixels[5, column]
    )


@pytest.mark.parametrize("path", ["fragment.source", "fragment.target"])
def test_an_empty_rectangle_keeps_its_handles(path):
    shown = view(put(LAB.preset("fragment"), path, (0.5, 0.2, 0.5, 0.9)))
    assert (shown.picture.note, len(shown.handles)) == ("An empty rectangle: nothing is drawn", 5)

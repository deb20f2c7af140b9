from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from labs.drawing import LAB
from labs.drawing.flags import FLAGS
from labs.drawing.model import Plot, Stamp, Stroke, curve
from labs.drawing.plot import Axes, graph, marks, written
from labs.drawing.shapes import star_corners
from sandbox import put
from sandbox.draw import Text

SIZE = (720, 540)


def frame(state, size=SIZE):
    return LAB.views(state, 0)[0].picture.render(size)


def rgb(state, size=SIZE):
    return frame(state, size).pixels[:, :, :3].astype(int)


def test_sine_is_red_and_cosine_blue_over_two_turns():
    state = LAB.preset()
    pixels, axes = rgb(state), Axes.of(state)
    for x in (0.9, 1.5, 2.6, 3.9):
        for function, channel in ((np.sin, 0), (np.cos, 2)):
            colour = pixels[int(axes.down(function(x * np.pi))), int(axes.across(x))]
            assert colour[channel] > 240 and colour[2 - channel] < 90
    words = {
        shape.text for shape in LAB.views(state, 0)[0].picture.shapes if isinstance(shape, Text)
    }
    assert {"0", "π/2", "π", "7π/2", "4π", "−1"} <= words


@pytest.mark.parametrize(("text", "gaps"), [("tan(x)", 4), ("sign(x - 1)", 1), ("90*sin(9*x)", 0)])
def test_a_graph_breaks_at_poles_and_jumps_but_not_where_it_is_steep(text, gaps):
    is_gap = np.isnan(graph(Axes(Plot(x=(0, 4.01)), (0, 0, 600, 400)), text, 0)[:, 1])
    assert np.count_nonzero(np.diff(is_gap.astype(int)) == 1) == gaps


def test_marks_are_round_numbers():
    assert [written(y) for y in marks(-0.25, 0.31)] == ["−0.2", "−0.1", "0", "0.1", "0.2", "0.3"]


@pytest.mark.parametrize("text", ["1/0", "sqrt(-1)", "exp(x^9)", "sin(1e9*x)", "-1e308*x"])
def test_wild_functions_stay_inside_the_plot(text):
    state = put(LAB.preset(), "plot.curves", [curve(text, "#ff0000")])
    outside = rgb(state)[510:]
    assert (outside[:, :, 0] <= outside[:, :, 2]).all()


def test_a_star_alternates_between_two_circles():
    assert star_corners((0, 0), 10, 2, 0.5) == pytest.approx(
        np.array([(0, -10), (5, 0), (0, 10), (-5, 0)])
    )


@pytest.mark.parametrize(
    ("country", "ratio"), [("poland", 8 / 5), ("switzerland", 1), ("united states", 1.9)]
)
@pytest.mark.parametrize("size", [(900, 300), (400, 800)])
def test_a_flag_keeps_its_proportions_and_fills_one_side(country, ratio, size):
    state = put(LAB.preset("flag").but(pane=(1, 1)), "flag.country", country)
    pixels = rgb(state.but(image=state.image.but(size=size, background=(0, 1, 0))), size)
    is_flag = abs(pixels - (0, 255, 0)).sum(axis=2) > 200
    width, height = is_flag.any(axis=0).sum(), is_flag.any(axis=1).sum()
    assert width / height == pytest.approx(ratio, rel=0.01)
    assert width == size[0] or height == size[1]


def test_every_flag_is_different():
    state = LAB.preset("flag")
    assert len(
        {rgb(put(state, "flag.country", name), (80, 60)).tobytes() for name in FLAGS}
    ) == len(FLAGS)


@pytest.mark.parametrize(
    ("fit", "corner", "red_width"), [("fit", False, 180), ("stretch", True, 180), ("crop", True, 0)]
)
def test_a_picture_is_fitted_stretched_or_cropped(fit, corner, red_width):
    image = Image.new("RGB", (400, 100), "white")
    image.paste("red", (0, 0, 100, 100))
    image.save("wide.png")
    state = LAB.opens[".png"](LAB.preset(), Path("wide.png").absolute())
    pixels = rgb(put(state, "photo.fit", fit))
    assert (pixels[2, -2].min() == 255) == corner
    assert (pixels[270, :, 1] < 128).sum() == pytest.approx(red_width, abs=1)


def test_the_three_modes_by_hand():
    paper = put(LAB.preset("flag"), "pane", (1, 1))  # white above the middle
    stamp = Stamp(at=(0.5, 0.3), size=40, fill=(0.2, 0.4, 1), opacity=0.25)
    for mode, expected in {
        "replace": (51, 102, 255),
        "blend": (204, 217, 255),
        "xor": (204, 153, 0),
    }.items():
        colour = rgb(paper.but(stamps=[stamp.but(mode=mode)]))[162, 360]
        assert abs(colour - expected).max() <= (mode == "blend")


@pytest.mark.parametrize("shape", ["circle", "rectangle", "star", "line", "text"])
def test_xor_twice_restores_every_pixel_and_blending_twice_does_not(shape):
    plain = LAB.preset("xor").but(stamps=())
    pen = Stroke(colour=(0.3, 0.9, 0.6), width=7, dashes="dashed")
    stamp = Stamp(shape=shape, mode="xor", pen=pen, fill=(1, 0.5, 0))

    def drawn(**changes):
        return frame(plain.but(stamps=[stamp.but(**changes)]), (333, 250))

    original, twice = drawn(times=0).pixels, drawn(times=2)
    assert np.array_equal(twice.pixels, original) and "as it was" in twice.note
    assert not np.array_equal(drawn().pixels, original) and "pixels differ" in drawn().note
    assert not np.array_equal(drawn(mode="blend", times=2).pixels, original)


def test_the_pen_has_a_width_and_dashes():
    dark = put(LAB.preset("star"), "star.radius", 0.01)

    def line(**pen):
        stamp = Stamp(shape="line", size=200, at=(0.5, 0.2), pen=Stroke(width=10, **pen))
        return rgb(dark.but(stamps=[stamp]))[:200, :, 0] > 128

    assert line()[:, 300].sum() == 10
    assert [np.diff(line(dashes=d)[108]).sum() // 2 for d in ("solid", "dashed")] == [1, 7]


def test_a_plot_pans_and_zooms_about_the_pointer(open_window):
    window = open_window("drawing")
    axes = Axes.of(window.state)
    start, end = (window.in_view("Drawing", axes.across(x), axes.down(0)) for x in (2, 1))
    window.drag(start, end)
    assert window.state.plot.x == pytest.approx((1, 5), abs=0.02)
    window.scroll(end, 1)
    assert window.state.plot.x == pytest.approx((1.15, 4.55), abs=0.02)


def test_the_handles_of_the_star_and_the_pane(open_window):
    window = open_window("drawing", "star")
    window.drag("handle Drawing 0", window.in_view("Drawing", 360 + 216, 270))
    window.drag("handle Drawing 1", window.in_view("Drawing", 360, 270 + 54))
    window.scroll("handle Drawing 0", 1)
    star = window.state.star
    assert (star.radius, star.angle, star.notch, star.points) == pytest.approx(
        (0.8, 90, 0.25, 8), rel=0.04
    )
    window.workspace.load_preset("flag")
    window.settle()
    window.drag("handle Drawing 0", window.in_view("Drawing", 540, 486))
    assert window.state.pane == pytest.approx((0.5, 0.8), abs=0.01)


def test_trees_are_planted_and_felled(open_window):
    window = open_window("drawing", "forest")
    before = window.pixels("Drawing")
    window.click(window.in_view("Drawing", 180, 486))
    (tree,) = window.state.forest.planted
    assert tree.at == pytest.approx((0.25, 0.9), abs=0.01)
    assert not np.array_equal(window.pixels("Drawing"), before)
    window.click(window.in_view("Drawing", 600, 420), "right")
    assert window.state.forest.planted
    window.click(window.in_view("Drawing", 180, 420), "right")
    assert np.array_equal(window.pixels("Drawing"), before)


def test_a_stamp_is_dragged_resized_and_removed(open_window):
    window = open_window("drawing", "xor")
    window.drag("handle Drawing 1", window.in_view("Drawing", 180, 135))
    window.scroll("handle Drawing 1", 1)
    (stamp,) = window.state.stamps
    assert (*stamp.at, stamp.size) == pytest.approx((0.25, 0.25, 242), abs=0.01)
    window.click("handle Drawing 1", "right")
    assert window.state.stamps == ()


def test_the_pointer_reads_the_plots_coordinates():
    for preset, (x, y), words in (
        ("sine-and-cosine", (1.5, -1), "x = 1.500π   y = −1.000"),
        ("functions", (-2.25, 0), "x = −2.25   y = 0.000"),
        ("functions", (-6.1, 0), ""),
    ):
        axes, (view,) = Axes.of(LAB.preset(preset)), LAB.views(LAB.preset(preset), 0)
        assert view.readout(axes.across(x), axes.down(y)) == words


def test_a_bare_flag_has_no_dashed_pane():
    (view,) = LAB.views(LAB.preset("flag"), 0)
    assert view.bare.shapes == view.picture.shapes[1:]

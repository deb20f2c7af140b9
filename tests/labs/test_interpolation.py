from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from labs.interpolation import LAB, resizing
from labs.interpolation.gouraud import span
from labs.interpolation.model import Corner, Gouraud, Warp
from labs.interpolation.panel import Meter
from labs.interpolation.resizing import pixel_under_loupe
from labs.interpolation.warping import describe, mapping
from sandbox import Frame, InputError, load_image, put
from sandbox.draw import Text
from tests.support.pictures import assert_agree

SEPARABLE, OTHERS = ["power", "squeeze", "ripple"], ["swirl", "bulge", "waves", "formula"]


def view(state, title):
    return next(each for each in LAB.views(state, 0) if each.title == title)


def frame(state, title):
    return view(state, title).picture.render(view(state, title).pixel_size(state))


def opened(levels):
    Image.fromarray(np.array(levels, np.uint8)).save("in.png")
    return LAB.opens[".png"](LAB.preset(), Path("in.png").absolute())


def words(state, title):
    return [shape.text for shape in view(state, title).picture.shapes if isinstance(shape, Text)]


def test_the_loupe_shows_the_weights_and_the_colour_that_is_drawn():
    state = opened([[0, 80], [160, 240]])
    state = state.but(resize=state.resize.but(size=(5, 3), loupe=(0.3, 0.5)))
    assert words(state, "Loupe") == [
        "A  0.375", "B  0.125", "C  0.375", "D  0.125", "α = 0.250   β = 0.500", "X = 100 100 100",
    ]  # fmt: skip
    assert frame(state, "Bilinear").pixels[1, 1, 0] == 100
    assert frame(state, "Nearest").pixels[1, 1, 0] == 160


def test_the_loupe_agrees_with_the_kernel_at_a_clear_edge():
    state = LAB.preset("alpha")
    x, y = pixel_under_loupe(state)
    shown = np.array(words(state, "Loupe")[-1].split()[2:], int)
    assert abs(shown - frame(state, "Bilinear").pixels[y, x, :3]).max() <= 1


@pytest.mark.parametrize("shape", [(1, 1), (1, 7), (9, 1)])
@pytest.mark.parametrize("subject", ["resize", "warp"])
def test_the_smallest_pictures_show_in_every_view(shape, subject):
    state = opened(np.full(shape, 77)).but(subject=subject)
    frames = [each.picture.render((64, 48)) for each in LAB.views(state, 0)]
    assert (frames[0].pixels[:, :, :3] == 77).all()


@pytest.mark.parametrize("kind", SEPARABLE + OTHERS)
@pytest.mark.parametrize("strength", [-0.9, 0.4, 1])
def test_a_warp_keeps_the_edges_on_the_edges(kind, strength):
    warp, steps = Warp(kind=kind, strength=strength, centre=(0.3, 0.8)), np.linspace(0, 1, 41)
    u, v = np.broadcast_arrays(*mapping(warp, steps[None], steps[:, None], 1.5, 0.2))
    assert np.allclose([u[:, 0], 1 - u[:, -1], v[0], 1 - v[-1]], 0)
    assert min(u.min(), v.min()) > -1e-9 and max(u.max(), v.max()) < 1 + 1e-9
    assert abs(u - steps).max() > 0.005
    assert describe(warp, 1.5, 0.2).startswith("Separable" if kind in SEPARABLE else "Not")


def test_a_warp_by_hand_and_one_that_does_nothing():
    state = opened([[0, 40, 80, 120, 160]]).but(subject="warp")
    typed = state.but(warp=state.warp.but(kind="formula", u="u^2", v="v"))
    assert frame(typed, "Warped").pixels[0, :, 0].tolist() == [0, 10, 40, 90, 160]
    assert "leave the edges" in frame(put(typed, "warp.u", "u/2"), "Warped").note
    still = put(LAB.preset("swirl"), "warp.strength", 0)
    assert np.array_equal(frame(still, "Warped").pixels, load_image(still.warp.source))


def test_the_scan_lines_ends_by_hand():
    a, b = Corner(at=(100, 0), colour=(1, 0, 0)), Corner(at=(0, 200), colour=(0, 1, 0))
    left, right = span(Gouraud(a=b, b=Corner(at=(300, 400), colour=(0, 0, 1)), c=a, scan=0.25))
    assert (left.at, left.colour) == ((50, 100), (0.5, 0.5, 0))
    assert (right.at, right.colour) == ((150, 100), (0.75, 0, 0.25))
    assert [end.at for end in span(Gouraud(a=a, b=a, c=a))] == [(100, 0)] * 2


def test_filling_can_stop_at_the_scan_line():
    state = put(LAB.preset("scanlines"), "gouraud.guides", False)
    state = put(state, "gouraud.scan", 0.5)  # y = 240, where a row of large pixels ends
    pixels = view(state, "Triangle").picture.render((640, 480)).pixels
    rows = np.flatnonzero((pixels != pixels[0, 0]).any(axis=(1, 2)))
    assert rows[-1] == 239 and (pixels[224:240, 288:304] == pixels[224, 288]).all()


@pytest.mark.parametrize("preset", ["random-triangles", "small-triangles"])
def test_software_and_opengl_draw_the_same_triangles(preset):
    ours, theirs = (frame(LAB.preset(preset), title) for title in ("Software", "OpenGL"))
    assert_agree(ours.pixels, theirs.pixels, 1, 0.995)
    assert ours.facts["pixels"] == pytest.approx(theirs.facts["pixels"], rel=0.01)
    assert ours.facts["pixels_per_second"] == round(ours.facts["pixels"] / ours.seconds)


def test_too_much_work_for_one_frame_is_refused():
    state = put(
        put(LAB.preset("random-triangles"), "triangles.count", 100_000), "triangles.across", 900
    )
    with pytest.raises(InputError, match="fewer triangles"):
        frame(state, "OpenGL")


def test_the_meter_counts_new_frames_and_passes_over_a_pause():
    meter = Meter()
    for start, step in ((0, 1 / 8), (60, 1 / 32)):
        for n in range(40):
            shown = Frame(None, 0.01)
            meter.see(shown, start + n * step)
            meter.see(shown, start + (n + 0.5) * step)
        assert meter.frames_a_second == 1 / step


def test_a_click_explains_and_the_loupe_follows_drags_and_arrow_keys(open_window):
    window = open_window("interpolation")
    window.drag(window.in_view("Nearest", 500, 400), window.in_view("Nearest", 240, 180))
    assert window.state.resize.loupe == pytest.approx((0.25, 0.25), abs=0.01)
    window.drag("handle Bilinear 0", window.in_view("Bilinear", 720, 360))
    assert window.state.resize.loupe == pytest.approx((0.75, 0.5), abs=0.02)
    x, y = pixel_under_loupe(window.state)
    window.key("right")
    window.key("up")
    assert pixel_under_loupe(window.state) == (x + 1, y - 1)
    window.click(window.in_view("Nearest", 240, 180))
    assert pixel_under_loupe(window.state) == (x + 1, y - 1)
    assert window.workspace.bench.pin.view == "Nearest"


def test_a_warp_is_dragged_and_takes_a_dropped_picture(open_window):
    window = open_window("interpolation", "swirl")
    window.drag(window.in_view("Warped", 900, 100), window.in_view("Warped", 600, 100))
    assert window.state.warp.strength == pytest.approx(0.1, abs=0.02)
    window.drag("handle Warped 0", window.in_view("Warped", 300, 675))
    assert window.state.warp.centre == pytest.approx((0.25, 0.75), abs=0.01)
    Image.new("RGB", (31, 17)).save("new.gif")
    window.drop(Path("new.gif").absolute())
    assert window.pixels("Warped").shape == (17, 31, 4)


def test_corners_are_dragged_and_coloured_and_the_scan_line_moves(open_window):
    window = open_window("interpolation", "gouraud")
    window.drag("handle Triangle 3", window.in_view("Triangle", 12, 140))
    assert window.state.gouraud.scan == pytest.approx(0.25, abs=0.01)
    window.drag("handle Triangle 1", window.in_view("Triangle", 100, 460))
    assert window.state.gouraud.b.at == pytest.approx((100, 460), abs=2)
    window.scroll("handle Triangle 0", 4)
    assert window.state.gouraud.a.colour == (1, 1, 0.1)


def test_the_panel_of_rates_is_for_the_triangles_and_watches_what_is_shown(open_window):
    window = open_window("interpolation")
    assert not window.has("panel Details")
    window.choose("subject", "Random triangles")
    window.settle()
    window.frames(2)
    assert window.has("panel Details")
    for title in ("Software", "OpenGL"):
        assert window.workspace.bench.memory[title].last is window.result(title).frame


def test_the_chart_shows_the_same_times_as_the_views(monkeypatch):
    charted, state = {}, LAB.preset()
    monkeypatch.setattr(resizing, "_bars", lambda times: charted.update(times) or ())
    frame(state, "Time")
    for title in ("Nearest", "Bilinear"):
        assert frame(state, title).seconds == charted[title]


def test_the_pointer_reads_a_warp_and_the_loupe_in_their_own_coordinates():
    state = opened([[0, 80], [160, 240]])
    assert (
        view(put(state, "resize.loupe", (0, 0)), "Loupe")
        .readout(160, 81)
        .startswith("x′ = 0.50   y′ = 0.25")
    )
    state = state.but(subject="warp", warp=state.warp.but(kind="formula", u="u^2", v="v"))
    assert (
        view(state, "Warped").readout(1, 0.5) == "(u, v) = (0.500, 0.250) looks at (0.250, 0.250)"
    )
    assert view(state, "Source").readout(120, 480) == "(u′, v′) = (0.250, 1.000)"


def test_a_bare_triangle_is_the_one_without_guides():
    state = LAB.preset("gouraud")
    plain = view(put(state, "gouraud.guides", False), "Triangle").picture.render((64, 48))
    assert np.array_equal(view(state, "Triangle").bare.render((64, 48)).pixels, plain.pixels)


def test_x_follows_a_drag_in_the_loupe_and_stays_among_its_neighbours(open_window):
    window = open_window("interpolation")
    (left, top), side = resizing.A_CENTRE, resizing.CELL

    def dragged_to(alpha, beta):
        end = window.in_view("Loupe", left + alpha * side, top + beta * side)
        window.drag(window.in_view("Loupe", left, top), end)
        source = load_image(window.state.resize.source)
        return resizing.lookup((960, 720), pixel_under_loupe(window.state), source)[:4]

    assert dragged_to(0.25, 0.5) == pytest.approx((42, 23, 0.25, 0.5), abs=0.05)
    assert dragged_to(1.5, -0.4) == pytest.approx((42, 23, 1, 0), abs=0.05)


@pytest.mark.parametrize("preset", ["gouraud", "scanlines"])
def test_the_ends_of_its_scanline_explain_a_gouraud_pixel(preset):
    picture, size = view(LAB.preset(preset), "Triangle").bare, (96, 72)
    pixels, names = picture.render(size).pixels, set()
    for x, y in np.ndindex(12, 9):
        explanation = picture.explain(size, (8 * x, 8 * y))
        assert 255 * explanation.colour == pytest.approx(pixels[8 * y, 8 * x, :3], abs=1)
        names |= {term.name for term in explanation.terms}
    assert names == {"left", "right", "background"}

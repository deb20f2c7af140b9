import colorsys

import numpy as np
import pytest
import skia
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageCms
from scipy import ndimage

from labs.colour import (
    LAB,
    fringes,
    gamut,
    models,
    open_picture,
    patch,
    quantised,
    tones,
)
from labs.colour.blending import box_blur, card, mix_light, mix_values
from labs.colour.common import encoded_bytes
from labs.colour.dither import bayer, diffuse_all, dither, quantise, quantise_all
from labs.colour.model import SUBJECTS, Dithering, Fringes, Space, Tones
from labs.colour.observer import MATCHING, WAVELENGTHS, spectrum_to_xyz
from labs.colour.porter_duff import OPERATORS, composite, premultiplied
from labs.colour.spaces import (
    SRGB_TO_XYZ,
    XYZ_TO_SRGB,
    chromaticity,
    decode,
    encode,
    hsv_to_rgb,
    rgb_to_hsv,
)
from labs.colour.tone_curves import CURVES, tone_curve, tone_map
from sandbox import InputError, put
from sandbox.lab.source_code import passages_of
from tests.support.explained import assert_terms_add_up

BYTES = np.arange(256)


def test_srgb_has_the_standard_s_values():
    assert decode([0, 0.04045, 0.5, 1]) == pytest.approx([0, 0.0031308, 0.2140411, 1], abs=1e-7)
    assert encode([0.18, 0.5]) == pytest.approx([0.4613561, 0.7353570], abs=1e-7)
    assert np.array_equal(encoded_bytes(decode(BYTES / 255)), BYTES)
    assert SRGB_TO_XYZ.round(4).tolist() == [
        [0.4124, 0.3576, 0.1805],
        [0.2126, 0.7152, 0.0722],
        [0.0193, 0.1192, 0.9505],
    ]
    inverse = [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]]
    np.testing.assert_allclose(XYZ_TO_SRGB, inverse, atol=4e-4)  # theirs inverts the rounded one


def test_decoding_equals_little_cms():
    greys = Image.fromarray(BYTES.astype(np.uint8)[None]).convert("RGB")
    profiles = (ImageCms.createProfile(name) for name in ("sRGB", "LAB"))
    lab = ImageCms.buildTransform(*profiles, "RGB", "LAB", flags=ImageCms.Flags.NOOPTIMIZE).apply(
        greys
    )
    y = decode(BYTES / 255)
    lightness = np.where(y > 216 / 24389, 116 * np.cbrt(y) - 16, 24389 / 27 * y)
    assert abs(np.asarray(lab)[0, :, 0] - 2.55 * lightness).max() < 0.6


@pytest.mark.parametrize(
    ("name", "weights"),
    [
        ("Rec. 2020", [0.2627, 0.6780, 0.0593]),
        ("Adobe RGB", [0.2973, 0.6274, 0.0753]),
        ("Display P3", [0.2290, 0.6917, 0.0793]),
    ],
)
def test_each_gamut_has_its_standard_s_luminances(name, weights):
    assert gamut.matrix_of(Space.examples()[name])[1].round(4).tolist() == weights


def test_the_observer_gives_the_cie_s_chromaticities():
    assert spectrum_to_xyz(np.ones(401)) == pytest.approx([1, 1, 1], abs=3e-4)
    metres = WAVELENGTHS * 1e-9
    lamp = metres**-5.0 / np.expm1(1.435e-2 / (2848 * metres))  # illuminant A
    assert chromaticity(spectrum_to_xyz(lamp)) == pytest.approx([0.4476, 0.4074], abs=2e-4)
    pure = chromaticity(MATCHING[np.subtract([450, 520, 700], 380)])
    np.testing.assert_allclose(
        pure, [(0.1566, 0.0177), (0.0743, 0.8338), (0.7347, 0.2653)], 0, 2e-4
    )


@given(st.tuples(*[st.integers(0, 255).map(lambda byte: byte / 255)] * 3))
def test_hsv_equals_python_s_and_comes_back(rgb):
    hue, saturation, value = rgb_to_hsv(*rgb)
    assert (hue / 360, saturation, value) == pytest.approx(colorsys.rgb_to_hsv(*rgb))
    assert hsv_to_rgb(hue, saturation, value) == pytest.approx(rgb)


def test_a_picture_is_within_srgb_and_not_within_a_smaller_gamut():
    job = LAB.preset("small-gamut").gamut
    assert gamut.marked((60, 60), job.source, Space()).note.startswith("0%")
    assert gamut.marked((60, 60), job.source, job.space).note.startswith("5")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"green": (0.395, 0.195)}, "on one line"), ({"white": (0.1, 0.8)}, "inside the triangle")],
)
def test_primaries_that_span_no_gamut_say_so_and_can_still_be_dragged(changes, cause):
    state = put(LAB.preset("chromaticity"), "gamut.space", Space().but(**changes))
    diagram = LAB.views(state, 0)[0]
    assert cause in diagram.picture.as_drawing().note
    assert diagram.handles[0].move(state, 200, 300) != state


def test_black_and_white_mix_to_128_or_to_188():
    black, white = (0, 0, 0), (1, 1, 1)
    assert [round(255 * mix(black, white, 0.5)[0]) for mix in (mix_values, mix_light)] == [128, 188]


@pytest.mark.parametrize("share", [0.25, 0.5, 0.8])
def test_the_card_s_lines_give_as_much_light_as_the_right_mixture(share):
    light = decode(card((30, 200), (1, 0.2, 0), (0, 1, 0.6), share, True)[140:, :, :3] / 255)
    assert light[:, 0].mean(axis=0) == pytest.approx(light[0, 15], abs=0.006)


@pytest.mark.parametrize("radius", [0, 2, 12])
def test_the_blur_equals_scipy_s(radius):
    image, width = np.random.default_rng(0).random((9, 14, 3)), 2 * radius + 1
    expected = ndimage.uniform_filter(image, (width, width, 1), mode="nearest")
    np.testing.assert_allclose(box_blur(image, radius), expected, atol=1e-12)


SKIA = "SrcOver SrcIn SrcOut SrcATop DstOver DstIn DstOut DstATop Xor Src Dst Clear".split()  # noqa: SIM905


@pytest.mark.parametrize(("operator", "mode"), list(zip(OPERATORS, SKIA, strict=True)))
def test_compositing_equals_skia_s(operator, mode):
    straight = np.random.default_rng(1).uniform(-0.2, 1.2, (2, 16, 16, 4)).clip(0, 1)
    a, b = (255 * premultiplied(straight)).round().astype(np.uint8)
    kind, theirs = (skia.kRGBA_8888_ColorType, skia.kPremul_AlphaType), b.copy()
    paint = skia.Paint(BlendMode=getattr(skia.BlendMode, f"k{mode}"))
    surface = skia.Surface(theirs, *kind)
    surface.getCanvas().drawImage(skia.Image.fromarray(a, *kind), 0, 0, paint=paint)
    assert abs(255 * composite(operator, a / 255, b / 255) - theirs).max() <= 1


def test_the_hidden_colour_shows_with_straight_alpha_alone():
    def picture(hidden, is_premultiplied):
        return fringes.enlarged((90, 90), Fringes(hidden=hidden), is_premultiplied).astype(int)

    assert np.array_equal(picture(0, True), picture(1, True))
    assert abs(picture(0, False) - picture(1, False)).max() == pytest.approx(64, abs=1)  # α(1 − α)


def test_bayer_s_matrix_lights_as_many_pixels_as_the_grey_asks():
    assert bayer(2).tolist() == [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]
    thresholds = quantised.thresholds_of((8, 8), Dithering(method="bayer", matrix=3))
    lit = [
        quantise_all(np.full((8, 8), k / 64), np.array([0, 1]), thresholds).sum() for k in range(65)
    ]
    assert lit == list(range(65))


def test_floyd_steinberg_worked_by_hand():
    steps = list(dither([[0.4, 0.4], [0.4, 0.4]], [0, 1], np.full((2, 2), 0.5), True))
    assert [step.level for step in steps] == [0, 1, 0, 0]
    assert [step.value for step in steps] == pytest.approx([0.4, 0.575, 0.4453125, 0.48701171875])


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (7, 2), (13, 20)])
def test_the_fast_dithering_equals_the_plain(shape):
    image, shades = np.random.default_rng(0).random((*shape, 1)), decode(np.linspace(0, 1, 4))
    steps = list(dither(image[:, :, 0].tolist(), shades, np.full(shape, 0.5), True))
    levels, values = diffuse_all(image, shades)
    assert levels.ravel().tolist() == [step.level for step in steps]
    assert values.ravel() == pytest.approx([step.value for step in steps])
    plain = [quantise(value, shades, 0.3) for value in image.ravel()]
    assert quantise_all(image, shades, 0.3).ravel().tolist() == plain


@pytest.mark.parametrize("method", ["random", "bayer", "floyd-steinberg"])
@pytest.mark.parametrize("in_light", [False, True])
def test_dithering_keeps_the_mean(method, in_light):
    job, scale = Dithering(method=method, in_light=in_light), decode if in_light else np.asarray
    before, after = (f((160, 120), job) / 255 for f in (quantised.original, quantised.picture))
    assert set(np.unique(after)) == {0, 1}
    assert scale(after).mean() == pytest.approx(scale(before).mean(), abs=0.01)


@pytest.mark.parametrize("method", ["none", "random", "bayer", "floyd-steinberg"])
@pytest.mark.parametrize("probe", [(0, 0), (0.4, 0.5), (1, 1)])
def test_the_patch_s_steps_end_as_the_picture_does(method, probe):
    job = Dithering(method=method, probe=probe, levels=4, grey=False, side=64)
    part = patch.patch_of(job)
    (left, top), steps = part.corner, patch.steps_of(job, part)[1:-1]
    green = quantised.picture((64, 48), job)[top : top + 6, left : left + 8, 1]
    assert [85 * step.level for step in steps] == green.ravel().tolist()
    assert f"becomes {85 * steps[19].level}." in patch.narration(job)


def test_the_tone_curves():
    assert [tone_curve(3, curve, 6) for curve in CURVES[:3]] == pytest.approx([1, 0.75, 0.8125])
    assert tone_curve(6, "white point", 6) == pytest.approx(1)
    assert tone_curve(1, "aces", 1) == pytest.approx(2.54 / 3.16)
    for curve in CURVES:
        values = tone_curve(np.append(0, 2 ** np.linspace(-20, 30)), curve, 6)
        assert values[0] == 0 and values.max() <= 1 and (np.diff(values) >= 0).all()
    red, green, blue = tone_map(np.array([0.8, 0.4, 0.1]), 1, "reinhard", 1, True)
    assert (red / blue, green / blue) == pytest.approx((8, 4))


def test_auto_exposure_brings_a_grey_picture_to_middle_grey(tmp_path):
    Image.new("L", (8, 8), 40).save(tmp_path / "dark.png")
    state = tones.auto_exposure(open_picture(LAB.preset("tone-mapping"), tmp_path / "dark.png"))
    assert tones.picture((8, 8), state.tones.but(curve="clip")).pixels[0, 0, 0] == 118


def test_an_hdr_file_keeps_its_light_above_one(tmp_path):
    path = tmp_path / "bright.hdr"  # one pixel of 16, 8 and 4
    path.write_bytes(b"#?RADIANCE\n\n-Y 1 +X 1\n" + bytes([128, 64, 32, 133]))
    pixels = tones.picture((2, 2), Tones(source=path, curve="clip", exposure=-4)).pixels
    assert pixels[0, 0].tolist() == [255, 188, 137]


@pytest.mark.parametrize(
    "preset", [name for name in LAB.presets if name not in ("cube-and-wheel", "chromaticity")]
)
def test_the_terms_add_up(preset):
    assert assert_terms_add_up(LAB, LAB.preset(preset))


@pytest.mark.parametrize("subject", SUBJECTS)
def test_each_subject_takes_a_picture_of_any_shape_and_refuses_a_bad_one(subject, tmp_path):
    state = LAB.preset().but(subject=subject)
    assert LAB.first_to_read(state) in [each.name for each in passages_of(LAB, [])]
    Image.new("LA", (300, 1), (200, 200)).save(tmp_path / "thin.png")
    opened = LAB.views(open_picture(state, tmp_path / "thin.png"), 0)
    assert [view.picture for view in opened] != [view.picture for view in LAB.views(state, 0)]
    assert all(view.picture.render((40, 30)).size == (40, 30) for view in opened)
    (tmp_path / "bad.png").write_text("no picture")
    with pytest.raises(InputError, match="not a PNG"):
        open_picture(state, tmp_path / "bad.png")


def test_the_wheel_keeps_the_hue_through_black(open_window):
    window = open_window("colour")
    window.click(window.in_view("HSV wheel", models.CENTRE[0], models.CENTRE[1] - 70))
    window.drag("handle HSV wheel 1", window.in_view("HSV wheel", 370, 390))
    assert max(window.state.models.colour) < 0.01
    window.drag("handle HSV wheel 1", window.in_view("HSV wheel", 370, 20))
    assert window.state.models.colour == pytest.approx((0.75, 1, 0.5), abs=0.02)


def test_peaks_operators_and_steps_by_the_mouse(open_window):
    window = open_window("colour", "chromaticity")
    window.click(window.in_view("Spectrum", *gamut.SPECTRUM.place(540, 1.5)))
    window.click("handle Spectrum 0", "right")
    window.scroll("handle Spectrum 0", 1)
    found = [(peak.wavelength, peak.width) for peak in window.state.gamut.peaks]
    np.testing.assert_allclose(found, [(600, 24), (540, 20)], atol=1)
    window.drag(
        "handle Chromaticity 1", window.in_view("Chromaticity", *gamut.DIAGRAM.place(0.3, 0.1))
    )
    assert window.state.gamut.space.green[1] > 0.33  # it stops before white is left outside

    window.workspace.load_preset("porter-duff")
    window.frames(2)
    window.click(window.in_view("Operators", 50, 320))
    assert window.state.compositing.operator == "xor"

    window.workspace.load_preset("error-diffusion")
    window.frames(2)
    window.key("down")
    window.key("right")
    assert window.state.dithering.step == 26


@pytest.mark.parametrize("subject", ["models", "gamut", "dithering"])
def test_views_and_steps_leave_the_picture_to_the_worker(subject, monkeypatch):
    for module in ("common", "quantised"):
        monkeypatch.delattr(f"labs.colour.{module}.load_fitted")
    state = LAB.state().but(subject=subject)
    assert LAB.views(state, 0)
    assert patch.STEPPER.go_to(state, 3).dithering.step == 3


def test_each_card_names_the_bytes_of_its_patch():
    notes = [view.picture.note for view in LAB.views(LAB.preset("half-grey"), 0)[:2]]
    assert notes == ["The patch is 128  128  128", "The patch is 188  188  188"]

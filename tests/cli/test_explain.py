import numpy as np
import pytest

from sandbox import load_image


@pytest.mark.parametrize("lab", ["phong", "zbuffer", "raytracer", "patterns", "camera", "drawing"])
def test_the_terms_add_up_to_the_saved_pixel(cli, lab, tmp_path):
    assert cli("render", lab, "--size", "120x90", "-o", "a.png").status == 0
    report = cli("explain", lab, "--size", "120x90", "--pixel", "55,40", "--json").json
    total = np.sum([term["value"] for term in report["terms"]], axis=0)
    assert total == pytest.approx(report["colour"])
    assert report["bytes"] == pytest.approx(load_image(tmp_path / "a.png")[40, 55, :3], abs=1)


def test_a_pattern_gives_its_place_and_value(cli):
    options = "--preset", "rings", "--set", "pattern.size=10", "--pixel", "491,360", "--json"
    report = cli("explain", "patterns", *options).json
    assert (report["x"], report["y"], report["m"]) == (11.5, 0.5, 1)


def test_resampling_gives_four_neighbours_and_their_weights(cli, tmp_path):
    from sandbox.formats.images import save_image

    save_image(tmp_path / "two.png", np.full((2, 2, 4), 255, np.uint8))
    report = cli("explain", "two.png", "--size", "5x5", "--pixel", "1,2", "--json").json
    assert [each["weight"] for each in report["neighbours"]] == [0.375, 0.125, 0.375, 0.125]


def test_it_is_readable_without_json(cli):
    words = cli("explain", "zbuffer", "--pixel", "500,300").out
    assert all(each in words for each in ("light 1 diffuse", "won: the nearest", "N·L", "f(r)"))


def test_the_difference_view_counts_causes(cli):
    report = cli("explain", "zbuffer", "--view", "difference", "--pixel", "1,1", "--json").json
    assert list(report["counts"]) == ["equal", "rounding", "depth tie", "edge", "unexplained"]


@pytest.mark.parametrize(
    ("pixel", "cause"), [("800,5", "outside the picture, which is 800x800"), ("5", "such as")]
)
def test_a_bad_pixel_is_refused(cli, pixel, cause):
    assert cause in cli("explain", "phong", "--pixel", pixel).refusal

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from tests.support.films import watch
from tests.support.pictures import assert_agree, read_png

ROOT = Path(__file__).parents[2]
FAR_TRIANGLE = "v 1e7 0 0\nv 10000001 0 0\nv 1e7 2 0.5\nf 1 2 3\n"


def command(*words, **environment):
    """For a process of its own, with no display."""
    kept = {
        k: v
        for k, v in os.environ.items()
        if k not in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    }
    arguments = [sys.executable, "-m", "sandbox", *words]
    return {"args": arguments, "env": kept | {"PYTHONPATH": str(ROOT)} | environment, "text": True}


def test_list(cli):
    phong = next(lab for lab in cli("list", "--json").json if lab["name"] == "phong")
    assert {"glossy-plastic", "attenuation"} <= set(phong["presets"])
    shininess = next(
        each for each in phong["parameters"] if each["path"] == "materials.sphere.shininess"
    )
    assert (shininess["type"], shininess["default"], shininess["min"]) == ("number", 90, 0)
    assert "Phong lighting" in cli("list").out


def test_render_reports_times_and_rays(cli):
    report = cli("render", "phong", "-o", "a.png", "--size", "31x17", "--repeat", 3, "--json").json
    assert read_png("a.png").shape == (17, 31, 3)
    assert report["seconds"] > 0 <= report["build_seconds"]
    assert report["rays"]["primary"] == 31 * 17 > report["rays"]["primary_hits"] > 0


def test_a_png_brings_its_experiment_back(cli):
    settings = [
        "--set",
        "materials.sphere.diffuse=#2040ff",
        "--set",
        "phong.term=diffuse",
        "--time",
        1.5,
    ]
    cli("render", "phong", "--preset", "moving-light", "--size", "90x70", *settings, "-o", "a.png")
    cli("render", "a.png", "-o", "same.png")
    cli("render", "a.png", "--time", 0, "-o", "earlier.png")
    assert np.array_equal(read_png("a.png"), read_png("same.png"))
    assert not np.array_equal(read_png("a.png"), read_png("earlier.png"))
    assert read_png("a.png")[35, 45].argmax() == 2


def test_a_scene_may_name_its_output(cli):
    Path("scenes").mkdir()
    Path("scenes/a.toml").write_text(
        'format = 1\nlab = "phong"\n[image]\nsize = [9, 7]\noutput = "ball.png"'
    )
    assert cli("render", "scenes/a.toml").status == 0
    assert read_png("scenes/ball.png").shape == (7, 9, 3)


@pytest.mark.parametrize("size", ["160x60", "60x160"])
def test_a_bare_mesh_is_framed_and_lit_alike_by_all_renderers(cli, size):
    Path("far.OBJ").write_text(FAR_TRIANGLE)
    for renderer in ("raster", "gl", "ray"):
        cli("render", "far.OBJ", "--renderer", renderer, "--size", size, "-o", f"{renderer}.png")
        assert_agree(read_png(f"{renderer}.png"), read_png("raster.png"), within=2, share=0.995)
    is_lit = read_png("raster.png").max(axis=2) > 100
    assert is_lit.mean() > 0.03
    assert not (is_lit[[0, -1]].any() or is_lit[:, [0, -1]].any())


def test_an_nff_file_is_traced_with_one_ray_a_pixel_to_depth_five(cli):
    # From the middle of a mirror ball, every ray bounces until the depth stops it.
    Path("a.nff").write_text(
        "v\nfrom 0 0 0\nat 0 0 1\nresolution 4 3\nf 1 1 1 0 0.5 9 0 0\ns 0 0 0 1"
    )
    rays = cli("render", "a.nff", "-o", "a.png", "--json").json["rays"]
    assert (rays["primary"], rays["reflected"]) == (12, 12 * 4)


def test_objects_nest_64_deep_and_absurd_nesting_is_refused(cli):
    def nested(depth):
        tables = "".join(f"[[objects{'.children' * level}]]\n" for level in range(depth))
        Path("a.toml").write_text(f"format = 1\n{tables}shape = 'sphere'")
        return cli("render", "a.toml", "--size", "9x9", "-o", "a.png")

    assert nested(64).status == 0
    assert cli("info", "a.png", "--json").json["quadrics"] == 1
    assert "the limit is 80" in nested(81).refusal
    assert "nested too deeply" in nested(900).refusal


def test_views_go_side_by_side(cli):
    cli("render", "phong", "--view", "all", "--size", "401x200", "-o", "both.png")
    left, right = read_png("both.png")[100, [110, 290]]
    assert min(left[0], right[0]) > 100


def test_info(cli):
    Path("far.obj").write_text("mtllib gone.mtl\no sail\n" + FAR_TRIANGLE)
    facts = cli("info", "far.obj", "--json").json
    assert (facts["triangles"], facts["bounds"]) == (1, [[1e7, 0, 0], [10000001, 2, 0.5]])
    assert (facts["parts"][0]["name"], len(facts["warnings"])) == ("sail", 1)
    assert re.search(r"triangles +1\n", cli("info", "far.obj").out)


def test_recorded_frames_equal_rendered_ones(cli):
    source = ["phong", "--preset", "moving-light", "--size", "41x31"]
    cli("record", *source, "--seconds", 2, "--fps", 4, "--frames", "5:7", "-o", "film")
    cli("render", *source, "--time", 1.5, "-o", "still.png")
    fifth, sixth = (read_png(path) for path in sorted(Path("film").iterdir()))
    assert np.array_equal(sixth, read_png("still.png"))
    assert not np.array_equal(fifth, sixth)


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_ctrl_c_leaves_a_film_that_plays():
    words = [
        "record",
        "phong",
        "--preset",
        "moving-light",
        "--seconds",
        "9000",
        "--size",
        "64x64",
        "-o",
        "a.mp4",
    ]
    with subprocess.Popen(**command(*words), stdout=subprocess.PIPE) as process:
        while process.poll() is None and not any(
            path.stat().st_size for path in Path().glob("a.*.mp4")
        ):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        written = int(process.communicate()[0].split()[1])
    assert process.returncode == 130
    assert len(watch("a.mp4")[0]) == written > 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("rendr phong -o a.png", "there is no command 'rendr'; did you mean 'render'?"),
        ("exercises list", "there is no command 'exercises'; did you mean 'exercise'?"),
        ("opengl --preset orbid", "no preset 'orbid'"),
        ("render fong -o a.png", "there is no lab 'fong'; did you mean 'phong'?"),
        ("render gone.obj -o a.png", "gone.obj: no such file"),
        ("info gone.obj", "gone.obj: no such file"),
        ("render phong", "name the picture with -o"),
        ("render phong -o a.txt", "a.txt: a picture's name must end in .png"),
        ("render phong --size 9x9 -o gone/a.png", "its folder does not exist"),
        ("render phong --preset gould -o a.png", "no preset 'gould'; did you mean 'gold'?"),
        ("render phong --set camera.fow=3 -o a.png", "did you mean 'fov'?"),
        ("render phong --set camera.fov -o a.png", "--set needs PATH=VALUE"),
        ("render phong --set camera.eye=[0,0,0] -o a.png", "eye is on its target"),
        ("render raytracer --set render.depth=65 -o a.png", "from 1 to 64"),
        ("render raytracer --set render.samples=1025 -o a.png", "from 1 to 1024"),
        ("render phong --size 16385x9 -o a.png", "from 1 to 16384"),
        ("render zbuffer --set camera.far=1e-12 --set camera.eye=[1e6,0,0] -o a.png", "too thin"),
        ("render phong --size big -o a.png", "a size such as 1280x720"),
        ("render phong --time nan -o a.png", "out of range"),
        ("render phong --view gpu -o a.png", "no view 'gpu'"),
        ("record phong -o a.avi", "must end in .mp4, .webm, .gif"),
        ("record phong -o a.gif --fps 60", "faster than 50"),
        ("record phong -o a.mp4 --fps 0", "out of range"),
        ("record phong -o a.mp4 --frames 100:200", "a part of 0:120"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(cli, words, message):
    assert message in cli(*words.split()).refusal
    assert not list(Path().iterdir())


def test_doctor(cli):
    outcome = cli("doctor")
    assert outcome.status == 0
    assert re.search(r"OpenGL +[34]\.\d", outcome.out)


@pytest.mark.skipif(sys.platform != "linux", reason="it holds Mesa back to an old version")
def test_without_opengl_3_3_only_what_needs_it_is_refused():
    def run(*words, **more):
        return subprocess.run(
            **command(*words, MESA_GL_VERSION_OVERRIDE="2.1", **more), capture_output=True
        )

    picture = ["phong", "--size", "9x9", "-o", "a.png"]
    for refused in (
        run("render", *picture, "--renderer", "gl"),
        run("--frames", "1", SDL_VIDEODRIVER="offscreen"),
    ):
        assert (refused.returncode, refused.stderr.count("\n")) == (2, 1)
        assert "OpenGL 3.3 is not available" in refused.stderr
    assert run("render", *picture).returncode == 0
    assert "PROBLEM: OpenGL 3.3" in run("doctor").stdout


def test_open_saves_the_whole_window(cli):
    assert (
        cli(
            "open",
            "phong",
            "--frames",
            2,
            "--window",
            "700x500",
            "--scale",
            2,
            "--screenshot",
            "w.png",
        ).status
        == 0
    )
    window = read_png("w.png")
    assert window.shape == (1000, 1400, 3)
    assert ((window[:, :, 0] > 150) & (window[:, :, 1] < 60)).mean() > 0.005  # the red spheres


def test_the_lab_in_the_docs_works(cli):
    page = (ROOT / "docs" / "writing-a-lab.md").read_text(encoding="utf-8")
    Path("ripples.py").write_text(
        re.search(r"```python\n(.*?)```", page, re.S)[1], encoding="utf-8"
    )
    assert (
        cli(
            "render", "ripples.py", "--size", "641x1", "--set", "ripples.period=42", "-o", "a.png"
        ).status
        == 0
    )
    assert read_png("a.png")[0, 330].tolist() == [
        0x3C,
        0x9B,
        0xFF,
    ]  # a quarter period from the middle

    Path("broken.py").write_text("import sandbox\n\n1 / 0\n")
    assert "broken.py:3: ZeroDivisionError" in cli("render", "broken.py", "-o", "a.png").refusal


def test_a_python_file_that_is_no_lab_is_not_run(cli, tmp_path):
    (tmp_path / "attenuation.py").write_text("open('ran', 'w')\n")
    assert "Exercises lab" in cli("render", "attenuation.py", "-o", "a.png").refusal
    assert not (tmp_path / "ran").exists()

"""A finished project at work: a renderer on any scene, a game, and a stage in GLSL."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox import Camera, InputError, Light, Material, Object, Scene
from sandbox.lab.guests import invite
from sandbox.learn import Attempt, Case, Event, Project, load_exercise
from sandbox.learn.beside import source_of
from sandbox.learn.programs import service
from sandbox.learn.programs.pictures import YourDifference, YourRender, first_wrong
from sandbox.learn.shaders import ShaderExercise
from tests.support.judging import judged
from tests.support.projects import GAME, SOLVED

SIZE = 40, 30
SCENE = Scene(
    camera=Camera(eye=(1, 2, 6)),
    lighting=Scene().lighting.but(attenuation=(0.5, 0.05, 0.01)),
    lights=[
        Light(kind="spot", position=(1, 4, 3), direction=(-1, -4, -3), cutoff=25, exponent=3),
        Light(kind="directional", direction=(1, -1, -1), intensity=(0.2, 0.3, 0.4)),
    ],
    materials={"red": Material(diffuse=(0.9, 0.2, 0.1), specular=0.4, shininess=9)},
    objects=[
        Object(shape="box", material="red"),
        Object(shape="plane", center=(0, -1.2, 0), size=30),  # it goes on behind the eye
    ],
)


@pytest.fixture(autouse=True)
def no_process_stays():
    yield
    service.stop()
    invite(None)


def source(name, old="", new=""):
    path = Path(f"{name}.py")
    path.write_text(SOLVED[name].replace(old, new), "utf-8")
    return source_of(path)


@pytest.mark.parametrize("name", ["rasteriser", "raytracer"])
def test_a_right_renderer_agrees_with_ours(name):
    own = source(name)
    for scene in (SCENE, SCENE.but(camera=SCENE.camera.but(eye=(3, 6, 6), height=4)), Scene()):
        frame = YourDifference(YourRender(own, scene)).render(SIZE)
        assert np.mean(frame.values <= 2) > 0.98
        assert not frame.facts


def test_the_first_wrong_pixel_has_their_colour_beside_our_terms():
    yours = YourRender(source("rasteriser", "times(material.ambient, colour)", "(1, 0, 0)"), SCENE)
    wrong = YourDifference(yours).render(SIZE).facts["first_wrong"]
    assert wrong["yours"][0] == 255 > wrong["ours"][0]
    assert abs(np.sum(list(wrong["terms"].values()), axis=0) - wrong["ours"]).max() <= 2
    table = yours.explain(SIZE, wrong["pixel"]).tables[0]
    assert [list(map(int, row[1:])) for row in table.rows] == [wrong["yours"], wrong["ours"]]


def test_an_edge_is_not_a_wrong_pixel():
    differences = 99 * np.eye(9)
    assert first_wrong(differences) is None
    differences[4:7, 1:4] = 9
    assert first_wrong(differences) == (2, 5)


def until_numba_is_done(picture):
    while picture.render((4, 3)).note == "plain Python":
        service._latest.finished.wait(0.3)
    return picture.render(SIZE)


def test_the_rasteriser_compiles_and_draws_the_same():
    picture = YourRender(source("rasteriser"), SCENE)
    plain, compiled = picture.render(SIZE), until_numba_is_done(picture)
    assert (plain.note, compiled.note) == ("plain Python", "compiled by numba")
    assert abs(plain.pixels.astype(int) - compiled.pixels).max() <= 1


def test_what_cannot_be_compiled_is_named_by_its_line_and_drawn_in_full():
    zipped = "return tuple(x - y for x, y in zip(a, b))"
    own = source("rasteriser", "return a[0] - b[0], a[1] - b[1], a[2] - b[2]", zipped)
    line = own.path.read_text("utf-8").splitlines().index(f"    {zipped}") + 1
    frame = until_numba_is_done(picture := YourRender(own, SCENE))
    assert frame.note == f"plain Python: numba cannot compile line {line}"
    assert np.mean(YourDifference(picture).render(SIZE).values <= 2) > 0.98


@pytest.mark.parametrize(
    ("new", "cause"),
    [
        ("    1 / 0\n", r"Line \d+: ZeroDivisionError"),
        ("    (\n", "SyntaxError"),
        ("    import os; os._exit(3)\n", "ended Python"),
    ],
)
def test_a_fault_is_told_and_the_next_save_mends_it(new, cause):
    old = "    is_back = "
    with pytest.raises(InputError, match=cause):
        YourRender(source("rasteriser", old, new + old), SCENE).render(SIZE)
    assert YourRender(source("rasteriser"), SCENE).render(SIZE).size == SIZE


def test_render_and_record_take_a_solution(cli):
    source("raytracer", "return world.background", "return (1.0, 0.0, 1.0)")
    words = "phong", "--solution", "raytracer.py", "--size", "16x12"
    assert cli("render", *words, "-o", "a.png").status == 0
    assert Image.open("a.png").convert("RGB").getpixel((0, 0)) == (255, 0, 255)
    assert cli("record", *words, "--frames", "0:2", "-o", "a.gif").status == 0
    assert Image.open("a.gif").convert("RGB").getpixel((0, 0)) == (255, 0, 255)
    assert "shows none" in cli("render", "patterns", *words[1:], "-o", "b.png").refusal
    Path("rings.py").write_text("open('ran', 'w')")
    assert "only rasteriser or" in cli("render", *words[:2], "rings.py", "-o", "b.png").refusal
    assert not Path("ran").exists()


def test_a_game_gets_time_and_events_and_can_be_turned_back():
    Path("teacher.py").write_text(GAME)
    Path("ball.py").write_text("def move(x, speed, seconds): return x + 2 * speed * seconds")
    attempt = Attempt(load_exercise(Path("teacher.py")), Path("ball.py").absolute(), (48, 48))

    def places(events, time):
        rows = (each.render((480, 480)).pixels[240, :, 0] for each in attempt.playing(events, time))
        return [round(np.flatnonzero(row > 200).mean() + 0.5) for row in rows]

    click = Event("press", 1.0, x=50)
    assert places([], 0.5) == [200, 150]
    assert places([click], 1.5) == [150, 100]
    assert places([click], 0.25) == [150, 125]
    assert places([], 1.5) == [400, 250]
    assert not attempt.reports()[0].passed


def moved(matrix, point):
    return np.einsum("...ij,...j", matrix, point)


def halved(matrix, point, unused):
    return moved(matrix, point)[..., 0] / 2


def rows(dice):
    return tuple(dice.vector(4, -2, 2) for _ in range(4))


SHIFT = np.eye(4) + np.eye(4, k=3)
MOVED = ShaderExercise(
    title="Move", task="Multiply.", reference=moved, returns=(4,),
    chosen_cases=[Case(SHIFT, (1, 2, 3, 1))],
    random_case=lambda dice: Case(rows(dice), dice.vector(4, -2, 2)),
)  # fmt: skip
HALVED = ShaderExercise(
    title="Halve", task="Half of x.", reference=halved, calls=(MOVED,),
    chosen_cases=[Case(SHIFT, (1, 2, 3, 1), 0)],
    random_case=lambda dice: Case(rows(dice), dice.vector(4, -2, 2), 1.0),
    draw=lambda f, size: f.each(SHIFT, np.linspace(0, 1, 4 * 6).reshape(2, 3, 4), 0),
)  # fmt: skip
SHADERS = Project(name="shaders", title="Shaders", task="GLSL.", stages=[MOVED, HALVED])


def test_glsl_stages_run_on_opengl():
    starter = SHADERS.starter()
    assert "vec4 moved(mat4 matrix, vec4 point) {" in starter
    assert judged(SHADERS, starter)[1].share == 0
    right = starter.replace("vec4(0.0)", "matrix * point")
    right = right.replace("float(0.0)", "moved(matrix, point).x / 2.0")
    solution, report = judged(SHADERS, right)
    assert report.passed
    drawn = HALVED.pixels(solution.function(HALVED), (3, 2))
    assert np.array_equal(drawn, HALVED.picture().render((3, 2)).pixels)
    assert not judged(SHADERS, right.replace("matrix * point", "point * matrix"))[1].passed

    report = judged(SHADERS, broken := right.replace("2.0;", "two;"))[1]
    assert (report.share, report.message[:5]) == (0.5, "GLSL:")
    assert "two;" in broken.splitlines()[report.line - 1]

"""The Path tracer lab: what its diagrams measure, and what its presets claim."""

from pathlib import Path

import numpy as np
import pytest

from labs.pathtracer import LAB, charts, with_floor
from labs.pathtracer.model import PathScene, traced
from labs.pathtracer.text import TOPICS
from sandbox import Camera, Image, Material, Object, Rendered, put
from sandbox.app.pin import Pin
from sandbox.documents.opening import open_file, open_source
from sandbox.draw import Sketch, Text
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.source_code import first_passage, passages_of


def light(state, size=(48, 36), **settings):
    return Rendered(traced(state, **settings)).render(size).light


def one(shape, material, eye, background=0):
    return PathScene(
        objects=[Object(shape=shape, material="it")], materials={"it": material},
        camera=Camera(eye=eye, fov=10), image=Image(background=background),
    )  # fmt: skip


def test_the_bars_inside_a_glowing_ball_are_the_powers_of_its_albedo():
    scene = traced(one("sphere", Material(diffuse=0.5, emission=1), (0, 0, 0.3)), roulette=False)
    bars = np.array([*charts.light_by_bounce(scene)])
    assert bars[:, 0] == pytest.approx(0.5 ** np.arange(1, 9), 0.01)


def test_the_error_is_sigma_over_the_root_of_n_and_sobol_is_under_it():
    scene = one("plane", Material(diffuse=0.5), (0, 3, 1), background=1)
    random, sobol = np.transpose([*charts.errors(traced(scene, strategy="uniform"))])
    assert random == pytest.approx(12**-0.5 / np.sqrt(charts.COUNTS), 0.07)  # cos θ is even
    assert sobol[-1] < random[-1] / 10


def noise(preset, strategy, rows=slice(8, None), columns=slice(None)):
    state = LAB.preset(preset)
    first, second = (light(state, strategy=strategy, samples=16, seed=n) for n in (0, 1))
    return np.std((first - second)[rows, columns])


def test_each_strategy_fails_in_its_scene():
    assert noise("uniform-sampling", "uniform") > 2 * noise("uniform-sampling", "cosine")
    assert noise("small-lamp", "cosine") > 4 * noise("small-lamp", "light")
    back_right, front_left = (slice(18, 21), slice(32, 38)), (slice(27, 34), slice(8, 20))
    for strategy, corner in (("light", back_right), ("brdf", front_left)):
        assert noise("veach-plates", strategy, *corner) > 2 * noise("veach-plates", "mis", *corner)


def test_all_but_the_metal_vanishes_in_the_furnace():
    state = put(put(LAB.preset("furnace"), "render.depth", 40), "render.samples", 32)
    shares = LAB.views(state, 0)[0].picture.render((48, 36)).values
    assert shares[:, :22].mean() == pytest.approx(1, abs=0.005)
    assert shares[24:29, 30:35].mean() == pytest.approx(0.7, abs=0.03)


@pytest.mark.parametrize("topic", TOPICS)
def test_any_topic_works_on_an_empty_scene(topic):
    state = put(PathScene(), "pathtracer.topic", topic)
    assert all(view.picture.render((20, 15)).size == (20, 15) for view in LAB.views(state, 0))
    assert all(not path.startswith(("materials", "objects")) for path in LAB.about(state).controls)


def test_a_preset_has_every_control_of_its_topic():
    for state in map(LAB.preset, LAB.presets):
        assert len(LAB.about(state).controls) == len(TOPICS[state.pathtracer.topic].controls) + 1


def test_the_paths_in_a_room_are_seen_from_inside_it():
    figure = Rendered(LAB.preset("small-lamp")).explain((64, 60), (32, 20)).figure
    behind = LAB.preset("small-lamp").but(camera=figure.camera)
    assert abs(figure.camera.eye[0]) > 0.3
    assert light(behind, (9, 9), samples=16, strategy="mis")[3:6, 3:6].min() > 0.02


def test_a_model_is_lit_by_its_glowing_part_alone():
    Path("box.mtl").write_text("newmtl lamp\nKd 0 0 0\nKe 9 9 9\nnewmtl floor\nKd .7 .7 .7\n")
    corners = "".join(
        f"v {x} {y} {z}\n" for y in (0, 1) for x, z in [(0, 0), (1, 0), (1, 1), (0, 1)]
    )
    Path("box.obj").write_text(
        f"mtllib box.mtl\n{corners}usemtl floor\nf 4 3 2 1\nusemtl lamp\nf 5 6 7 8\n"
    )
    state = LAB.opens[".obj"](LAB.preset("sunlight"), Path("box.obj").absolute())
    assert (state.render.renderer, state.lighting.environment) == ("path", None)
    assert light(state, samples=1).any()
    assert np.array_equal(light(state, samples=1), light(state.but(lights=()), samples=1))


def test_a_camera_file_alone_keeps_the_scene():
    saved = Path(__file__).parents[1] / "formats/saved/format-1/vase.cam"
    Path("alone.cam").write_bytes(saved.read_bytes())
    before = LAB.preset("fireflies")
    state = LAB.opens[".cam"](before, Path("alone.cam").absolute())
    assert (state.objects, state.materials) == (before.objects, before.materials)
    assert (state.camera.eye, state.render) == ((1, 2, 3), before.render)
    assert [each.mesh.name for each in LAB.opens[".cam"](before, saved).objects] == ["vase.geo"]


def test_it_is_the_home_of_path_traced_scenes_and_source_opens_at_the_textbook():
    Path("a.toml").write_text("format = 1\n[render]\nrenderer = 'path'\n")
    assert open_file(Path("a.toml"), shipped_labs()).lab.name == "pathtracer"
    views = LAB.views(LAB.preset(), 0)
    first = first_passage(passages_of(LAB, views), "radiance", views[0].picture)
    assert (first.path.name, first.tuned.name) == ("pathtracer.py", "step")


def test_the_chart_grows_in_the_window_to_what_an_export_shows(open_window):
    window = open_window("pathtracer", "convergence")
    window.settle()
    view = window.workspace.bench.shown_views()[1]
    notes = [each.frame.note for each in window.workspace.scheduler.results.values()]
    assert view.picture.as_drawing().note in notes


def test_refining_can_be_stopped(open_window):
    window = open_window("pathtracer", "furnace")
    scheduler = window.workspace.scheduler
    window.document.edit(put(window.state, "render.samples", 65_536))
    while not window.has("Stop refining"):
        window.frames()
    window.click("Stop refining")
    window.settle()
    assert "of 65,536 samples" in window.result("Path tracer").frame.note
    assert not scheduler.is_refining()


def test_the_worse_a_strategy_looks_the_more_noise_it_reports():
    def reported(strategy):
        scene = traced(LAB.preset("veach-plates"), strategy=strategy, samples=8)
        return Rendered(scene).render((120, 90)).facts["noise"]

    assert 1.2 * reported("mis") < reported("light") < reported("brdf") / 1.2


def test_a_strategy_that_finds_almost_nothing_has_the_largest_error():
    def error(strategy):
        scene = traced(LAB.preset("veach-plates"), strategy=strategy, samples=8)
        return float(charts.Judged(scene).render((8, 6)).note.split()[-1].removesuffix("%"))

    errors = [*map(error, ("mis", "light", "brdf", "cosine"))]
    assert errors == sorted(errors)


def test_the_brightest_paths_come_first_and_each_row_has_its_figure():
    scene = traced(LAB.preset("fireflies"), samples=200)
    explanation = Rendered(scene).explain((64, 60), (8, 30))
    paths, figure, (table,) = explanation.facts["paths"], explanation.figure, explanation.tables
    lights = [sum(ray["found"] + ray["sampled"] for ray in path).sum() for path in paths]
    assert lights[:3] == sorted(lights, reverse=True)[:3]
    assert [path[0]["sample"] for path in paths[3:]] == sorted(p[0]["sample"] for p in paths[3:])
    assert all(row[2].startswith("red") for row in table.rows)
    x, y = Sketch(figure.camera, (4, 3)).project(paths[0][0]["end"])
    assert 0 < x < 4 and 0 < y < 3
    for row, each in zip(table.rows, figure.of_rows, strict=True):
        texts = [s.text for s in each.picture(each.camera).shapes if isinstance(s, Text)]
        assert (texts[0], texts[-4], each.camera) == ("1", f"path {row[0]}", figure.camera)


def test_a_path_says_why_it_ends():
    scene = one("sphere", Material(diffuse=0.5), (0, 0, 0.3))
    rows = Rendered(traced(scene, depth=2, roulette=False)).explain((2, 2), (0, 0)).tables[0].rows
    assert rows[0][2] == "it → it → it, stops at the depth"
    rows = Rendered(traced(scene.but(objects=()))).explain((2, 2), (0, 0)).tables[0].rows
    assert rows[0][2] == "escapes"


def test_a_floor_goes_under_a_model_once():
    Path("sail.obj").write_text("v 0 2 0\nv 1 2 0\nv 0 3 0\nv 0 2 1\nf 1 2 3\nf 1 3 4\n")
    state = LAB.opens[".obj"](LAB.preset(), Path("sail.obj").absolute())
    (action,) = (each for each in LAB.actions if each.label == "Add a floor")
    floored = with_floor(state)
    assert floored.objects[-1].center == pytest.approx((0.5, 2, 0.5), abs=1e-3)
    assert (action.when(state), action.when(floored)) == (True, False)


def test_a_clicked_row_is_drawn_and_an_unfinished_picture_is_owned_up_to(open_window):
    window = open_window("pathtracer", "furnace")
    window.document.edit(put(window.state, "render.samples", 4096))
    window.workspace.bench.pin = Pin("Path tracer", (0.5, 0.3))
    while not (window.has("unfinished") and window.has("row Paths 2")):
        window.frames()
    window.click("row Paths 2")
    picture, wanted = None, f"path {window.workspace.explanation().tables[0].rows[2][0]}"
    while not picture or wanted not in [getattr(s, "text", "") for s in picture.shapes]:
        window.frames()
        picture = (window.result("Paths").request or [None])[0]
    window.document.edit(put(window.state, "render.samples", 1))
    window.settle()
    assert not window.has("unfinished")


@pytest.mark.parametrize(("renderer", "lab"), [("path", "pathtracer"), ("ray", "zbuffer")])
def test_a_model_that_is_to_be_path_traced_opens_here(renderer, lab):
    Path("sail.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    assert open_source("sail.obj", shipped_labs(), None, renderer).lab.name == lab

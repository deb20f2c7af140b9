"""The lab, as a student uses it."""

import time
from pathlib import Path

import numpy as np
import psutil
import pytest

from labs.exercises import text
from labs.exercises.gallery import PLACES
from labs.exercises.model import Classroom, attempt_of, choose, run
from labs.exercises.panel import _first_line
from sandbox import InputError, Rendered, put
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.guests import with_guest
from sandbox.learn import EXERCISES, Event, solved
from sandbox.learn.editing import editor_command, open_in_editor
from tests.support.assignments import FINISHED
from tests.support.projects import GAME, RASTERISER, SOLVED
from tests.support.solutions import RIGHT, WRONG

TELLS_THAT_IT_RAN = "open('ran', 'w').close()\n" + RIGHT["star"]


def middle_of(name):
    left, top, width, height = PLACES[name]
    return left + width / 2, top + height / 2


def until(window, condition):
    deadline = time.perf_counter() + 60
    while not condition():
        assert time.perf_counter() < deadline
        window.frames()
        time.sleep(0.01)


def save(window, path, source):
    """Returns the verdict, once the window has noticed the file by itself."""
    time.sleep(0.5)  # so that it has had a look at the old one
    window.frames()
    old = window.result("Difference")
    path.write_text(source, "utf-8")
    until(window, lambda: window.result("Difference") is not old)
    # The window may catch the file half written, and then needs a second look.
    until(window, lambda: attempt_of(window.state).reports()[0])
    window.settle()
    return attempt_of(window.state).reports()[0]


def test_from_the_gallery_to_a_pass(open_window):
    window, path = open_window("exercises"), Path("star.py")
    window.click(window.in_view("All exercises", *middle_of("star")))
    window.click("Write the starter")
    window.settle()
    assert "def star(centre, outer, inner, n)" in path.read_text(encoding="utf-8")
    assert "not written yet" in str(window.result("Yours").error)

    report = save(window, path, WRONG["star", "y up"])
    assert report.returned.startswith("[(0, 10)")
    assert report.expected.startswith("[[0, -10]")
    assert window.result("Difference").frame.values.max() > 100

    save(window, path, "def star(centre:\n")
    assert str(window.result("Yours").error).startswith("Line 1: SyntaxError")

    assert save(window, path, RIGHT["star"]).passed
    assert np.array_equal(window.pixels("Yours"), window.pixels("Reference"))
    assert window.result("Difference").frame.values.max() == 0


def test_an_endless_loop_gives_way_to_the_next_save_and_to_stop(open_window):
    endless, path = "open('ran', 'w').close()\nwhile True: pass", Path("star.py")
    path.write_text(endless)
    window = open_window("exercises", "star")
    window.document.edit(window.state.but(exercise=window.state.exercise.but(time_limit=600)))
    before = set(psutil.Process().children())
    window.click("Run")
    until(window, Path("ran").exists)
    assert save(window, path, RIGHT["star"]).passed

    Path("ran").unlink()
    path.write_text(endless)
    until(window, Path("ran").exists)
    window.click("Stop")
    until(window, lambda: set(psutil.Process().children()) <= before)
    assert window.has("view All exercises")


def test_a_picked_file_brings_its_exercise_and_a_saved_scene_never_runs_it(open_window, cli):
    Path("mine.py").write_text(TELLS_THAT_IT_RAN)
    window = open_window("exercises")
    window.click("Open a solution…")
    window.answer_file_dialog(Path("mine.py").absolute())
    assert window.state.exercise.name == "star"
    assert attempt_of(window.state).reports()[0].passed
    window.document.save(Path("scene.toml").absolute())
    Path("ran").unlink()

    assert cli("render", "scene.toml", "--view", "all", "-o", "all.png").status == 0
    assert "consent" in cli("render", "scene.toml", "--set", "consent=1", "-o", "x.png").refusal
    window = open_window("scene.toml")
    assert not Path("ran").exists()
    window.click("Run")
    window.settle()
    assert Path("ran").exists()


def test_a_project_from_its_starter_to_a_stage_that_stays_solved(open_window):
    window, path = open_window("exercises", "rasteriser"), Path("rasteriser.py")
    window.click("Write the starter")
    window.settle()
    assert window.result("Yours").frame.pixels[..., :3].max() > 200
    assert not window.has("Next stage")

    first_try = "return width / 2 + 100 * point[0]"
    right = "\n".join(RASTERISER.splitlines()[2:4]).strip()
    report = save(window, path, path.read_text("utf-8").replace(first_try, f"{right}  #"))
    assert [stage.passed for stage in report.stages[:2]] == [True, False]
    assert np.array_equal(window.pixels("Yours"), window.pixels("Reference"))
    window.click("Next stage")
    window.settle()
    assert not window.has("Next stage")
    assert "not written yet" in str(window.result("Yours").error)
    assert solved()["rasteriser"] == (("project",), path.absolute())
    assert choose(Classroom(), "rasteriser").exercise.stage == 2


def test_a_finished_renderer_joins_the_3d_labs_until_stop(open_window):
    Path("raytracer.py").write_text(SOLVED["raytracer"], "utf-8")
    Rendered(EXERCISES["raytracer"].scene).render((8, 8))  # so that no kernel is still compiling
    window = open_window("exercises", "raytracer")
    window.document.edit(put(window.state, "exercise.stage", 8))
    phong = shipped_labs().find("phong")

    def titles():
        return [view.title for view in with_guest(phong.views(phong.preset(), 0))]

    window.click("Run")
    until(window, lambda: window.has("view Difference") and window.result("Difference").frame)
    assert attempt_of(window.state).reports()[0].passed
    assert np.mean(window.result("Difference").frame.values <= 2) > 0.95
    assert "Yours" not in titles()
    window.click("Show in the 3D labs")
    until(window, lambda: "Yours" in titles())
    assert titles()[1:3] == ["Yours", "Yours − ours"]
    until(window, lambda: any("beside ours" in each for each in window.notices))
    assert window.workspace.notices[-1].until > time.perf_counter() + 5
    window.click("Stop")
    window.settle()
    assert "Yours" not in titles()


def test_a_teacher_s_game_is_played_with_the_pointer(open_window):
    Path("teacher.py").write_text(GAME)
    Path("ball.py").write_text("def move(x, speed, seconds): return x")
    window = open_window("exercises")
    window.click("Open an exercise…")
    window.answer_file_dialog(Path("teacher.py").absolute())
    window.click("Run")
    window.settle()
    window.click(window.in_view("Yours", 400, 100))
    assert window.document.is_playing
    window.document.is_playing = False
    window.settle()
    row = window.pixels("Yours")[240, :, 0]
    assert abs(np.flatnonzero(row > 200).mean() - 400) < 3
    window.click("Stop")


def test_the_editor_is_a_program_of_the_user_s_choice_and_never_a_shell(monkeypatch):
    path = Path("a & b.py").absolute()
    monkeypatch.setenv("SANDBOX_EDITOR", "no such editor")
    assert editor_command(path) == ["no such editor", str(path)]
    with pytest.raises(InputError, match="SANDBOX_EDITOR"):
        open_in_editor(path)


def test_what_is_typed_in_the_window_is_saved_at_once(open_window):
    (path := Path("star.py")).write_text(RIGHT["star"])
    window = open_window("exercises", "star")
    window.click("Run")
    window.workspace.bench.memory["is_editing"] = True
    window.settle()
    assert not window.document.is_unsaved
    window.click("shader star.py")
    window.type("#")
    window.frames()
    assert path.read_text().replace("#", "", 1) == RIGHT["star"] != path.read_text()


def test_an_editor_keeps_its_drawing_at_any_time_until_it_starts_again(open_window):
    Path("vector_editor.py").write_text(FINISHED["vector_editor"], "utf-8")
    window = open_window("exercises", "vector-editor")
    window.document.edit(put(window.state, "exercise.stage", 7))
    window.click("Run")
    window.settle()
    house = window.pixels("Yours").copy()
    window.drag(window.in_view("Yours", 40, 80), window.in_view("Yours", 200, 80))
    window.settle()
    assert not window.document.is_playing
    assert window.pixels("Yours")[80, 120, 0] > 200 > house[80, 120, 0]
    assert np.array_equal(window.pixels("Yours"), window.pixels("Reference"))
    lab = window.workspace.lab
    assert lab.views(window.state, 0)[1].picture == lab.views(window.state, 3)[1].picture
    assert lab.key(window.state, " ") is window.state
    assert not window.document.is_unsaved
    window.click("Start again")
    window.settle()
    assert np.array_equal(window.pixels("Yours"), house)
    window.click("Stop")


@pytest.mark.parametrize("name", ["rings", "raytracer", "ball_shaders"])
def test_the_editor_opens_just_above_the_code(name):
    task = EXERCISES[name]
    source, stage = task.starter(), task.stages[0]
    top = _first_line(source, stage.name) - 1
    assert stage.body.splitlines()[0] in "\n".join(source.splitlines()[top : top + 9])


def test_the_gallery_has_a_place_for_each():
    assert PLACES.keys() == EXERCISES.keys()


def test_the_basic_exercises_of_a_chapter_come_first():
    place = list(EXERCISES).index
    for first, later in (("phong", "blinn"), ("frustum", "tile_frustum"), ("look_at", "slerp")):
        assert place(first) < place(later)


def running(name, state):
    Path(f"{name}.py").write_text(EXERCISES[name].starter(), "utf-8")
    return run(choose(state, name))


def test_each_project_starts_from_its_own_view_with_no_clicks():
    played = running("clockwork", Classroom()).but(events=(Event("press"),))
    assert running("lit_sphere", played).events == ()
    assert running("pathtracer", played).camera == EXERCISES["pathtracer"].scene.camera


def test_the_task_keeps_its_names_marked_and_its_sentences_whole():
    state = choose(Classroom(), "pathtracer")
    assert text(state).idea.startswith("Turn your ray tracer into a path tracer")
    last = text(put(state, "exercise.stage", 7)).idea
    assert last.startswith("Stage 7: Paths") and "`numbers` has a row" in last
    assert "multiply β by the weight.\n4. " in last

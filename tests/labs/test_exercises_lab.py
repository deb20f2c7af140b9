"""The lab, as a student uses it."""

import time
from pathlib import Path

import numpy as np
import psutil

from labs.exercises.model import attempt_of
from tests.support.solutions import RIGHT, WRONG

TELLS_THAT_IT_RAN = "open('ran', 'w').close()\n" + RIGHT["star"]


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
    path.write_text(source)
    until(window, lambda: window.result("Difference") is not old)
    # The window may catch the file half written, and then needs a second look.
    until(window, lambda: attempt_of(window.state).reports()[0])
    window.settle()
    return attempt_of(window.state).reports()[0]


def test_from_the_gallery_to_a_pass(open_window):
    window, path = open_window("exercises"), Path("star.py")
    window.click(window.in_view("All exercises", 170, 60))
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

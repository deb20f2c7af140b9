import os
import subprocess
import sys
import time
from pathlib import Path

import pygame
import pytest
from PIL import Image

from sandbox.jobs import Cancelled, Job
from tests.support.disks import full_disk

ROOT = Path(__file__).parents[2]
SHININESS = "materials.sphere.shininess box"
DOOMED = """
from tests.support.driver import Driver
window = Driver("editor").__enter__()
window.enter("editor.width box", "7")
window.app._next_look = window.app._next_autosave = 0
window.frames()
print("edited", flush=True)
input()
"""


def look(window):
    window.app._next_look = 0
    window.settle()


def test_unsaved_work_is_offered_back_after_a_kill_but_not_while_its_window_lives(open_window):
    command, environment = [sys.executable, "-c", DOOMED], os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    ) as other:
        assert other.stdout.readline().strip() == b"edited"
        assert open_window("drawing").workspace.dialog is None
        other.kill()
    open_window("drawing").click("Later")
    window = open_window("drawing")
    window.click("Restore")
    assert (window.state.editor.width, window.document.is_unsaved) == (7, True)
    assert open_window("drawing").workspace.dialog is None  # that window was closed properly


def test_a_scene_edited_outside_reloads_unless_there_is_unsaved_work(open_window):
    def write(fov):
        Path("a.toml").write_text(
            f"format = 1\nlab = 'phong'\n[materials.sphere]\n[camera]\nfov = {fov}"
        )

    write(30)
    window = open_window("a.toml")
    write(31.5)
    look(window)
    assert window.state.camera.fov == 31.5
    write("oops")
    look(window)
    assert (window.state.camera.fov, "a.toml:5" in window.notices[-1]) == (31.5, True)
    window.enter(SHININESS, "7")
    write(32)
    look(window)
    assert not any("a.toml:5" in notice for notice in window.notices)
    assert (window.state.camera.fov, "has changed on disk" in window.notices[-1]) == (31.5, True)
    window.key("ctrl+s")
    steps = window.document._step
    look(window)
    assert window.document._step is steps  # its own save is no outside change


def test_a_mesh_edited_outside_reloads(open_window):
    Path("a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\n")
    window = open_window("a.obj")
    with Path("a.obj").open("a") as file:
        file.write("f 2 4 3\n")
    look(window)
    assert window.result("Software Z-buffer").frame.note == "2 triangles"


def test_an_edited_library_or_texture_reloads_too(open_window):
    def colour():
        look(window)
        pixels = window.pixels("Software Z-buffer")
        return "rgb"[pixels[len(pixels) // 2, pixels.shape[1] // 2, :3].argmax()]

    square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1 4/1"
    Path("a.obj").write_text(f"mtllib a.mtl\n{square}")
    Path("a.mtl").write_text("newmtl a\nKd 0 1 0")
    window = open_window("a.obj")
    assert colour() == "g"
    Path("a.mtl").write_text("newmtl a\nKd 1 0.9 0.9\nmap_Kd skin.png")
    assert colour() == "r"
    Image.new("RGB", (1, 1), "blue").save("skin.png")  # which was missing until now
    assert colour() == "b"
    Image.new("RGB", (9, 9), "lime").save("skin.png")
    assert colour() == "g"


def test_opening_shows_progress_and_cancelling_leaves_the_work_alone(open_window, monkeypatch):
    def waiting_half_way(job, progress):
        reach(job, progress)
        while progress > 0.4 and not job.is_cancelled:
            time.sleep(0.01)

    Path("a.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\n" + "f 1 2 3\n" * 500_000)
    window, reach = open_window("phong"), Job.reach
    window.enter(SHININESS, "7")
    state = window.state
    monkeypatch.setattr(Job, "reach", waiting_half_way)
    window.post(pygame.DROPFILE, file="a.obj")
    (task,) = window.workspace.tasks
    while not (task.is_done or (window.has("Cancel") and task.fraction() > 0.4)):
        window.frames()
    window.click("Cancel")
    window.settle()
    assert (type(task.error), task.fraction() < 0.6) == (Cancelled, True)
    assert (window.workspace.lab.name, window.state, window.notices) == ("phong", state, [])


def test_a_failed_save_keeps_the_work_unsaved_and_the_old_file_whole(open_window):
    Path("a.toml").write_text(old := "format = 1\nlab = 'phong'\n[materials.sphere]")
    window = open_window("a.toml")
    window.enter(SHININESS, "7")
    window.settle()
    with full_disk():
        window.key("ctrl+s")
    assert "a.toml: cannot be saved" in window.notices[-1]
    assert (window.document.is_unsaved, Path("a.toml").read_text()) == (True, old)


def test_a_lab_reloads_on_save_and_keeps_its_values(open_window):
    source = (
        (ROOT / "docs/writing-a-lab.md").read_text("utf-8").split("```python")[1].split("```")[0]
    )
    Path("ripples.py").write_text(source)
    window = open_window("ripples.py")
    window.enter("ripples.period box", "25")
    Path("ripples.py").write_text(source + "\noops")
    look(window)
    assert "NameError" in window.notices[-1]
    Path("ripples.py").write_text(source.replace('colour("#3c9bff")', "colour((1, 0, 0))"))
    look(window)
    assert (window.state.ripples.period, window.state.ripples.ink) == (25, (1, 0, 0))
    assert window.notices == ["Loaded ripples.py again"]
    assert window.place("section ripples")[1] < window.place("section image")[1]
    assert window.pixels("Ripples")[:, :, 2].max() == pytest.approx(0)


def test_a_reloaded_lab_stays_in_its_preset_over_several_saves(open_window):
    source = (
        "from sandbox import *\n"
        "class Mine(State):\n"
        "    grey: float = number(0.1, 0, 1)\n"
        "    other: float = number(0.1, 0, 1)\n"
        "def draw(size, grey): return [[grey]]\n"
        "def views(state, time): return [View('A', Pixels(draw, state.grey))]\n"
        "presets = {'dark': Mine(), 'light': Mine(grey=0.8)}\n"
        "LAB = Lab(name='mine', title='Mine', state=Mine, views=views, presets=presets)\n"
    )
    Path("mine.py").write_text(source)
    window = open_window("mine.py")
    window.choose("Preset", "Light")
    window.enter("other box", "0.5")
    for grey in (0.85, 0.875):
        look(window)
        Path("mine.py").write_text(source.replace("0.8", str(grey)))
        look(window)
        assert (window.document.name, window.state.grey, window.state.other) == ("light", grey, 0.5)

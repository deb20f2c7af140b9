import os
import subprocess
import sys
from pathlib import Path

import pytest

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
    assert window.pixels("Ripples")[:, :, 2].max() == pytest.approx(0)

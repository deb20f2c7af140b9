"""Work that is replaced, restored or saved over."""

import json
import os
from pathlib import Path

import pytest

from sandbox import put
from sandbox.app import recovery
from sandbox.app.recovery import Recovery
from sandbox.documents.document import Document
from sandbox.folders import settings_folder, unsaved_folder
from sandbox.lab.discovery import shipped_labs
from sandbox.lab.view import Send
from tests.support.disks import full_disk

WIDTH = "editor.width box"
SCENE = "format = 1\nlab = 'editor'\n[editor]\nwidth = {}\n"


def choose_a_preset(window):
    window.workspace.load_preset(window.workspace.lab.preset_names()[1])


def open_a_file(window):
    Path("other.toml").write_text(SCENE.format(2))
    window.drop("other.toml")


def reset(window):
    window.menu("Edit", "Reset all parameters")


def be_sent_something(window):
    window.workspace.take_result(window.document, Send("editor", {}), window.state)


@pytest.mark.parametrize("replace", [choose_a_preset, open_a_file, reset, be_sent_something])
def test_replaced_work_comes_back_after_a_restart(open_window, replace):
    window = open_window("editor")
    window.enter(WIDTH, "7")
    replace(window)
    assert window.state.editor.width != 7
    assert "File → Recover work" in window.notices[-1]
    window.frames()
    assert (window.has("notice in the bar"), window.has("notices")) == (True, False)
    window.key("ctrl+q")
    assert window.workspace.is_closing

    window = open_window("drawing")
    assert "Recover work" in window.notices[-1]
    window.click("Show")
    window.click("recover 0")
    assert (window.state.editor.width, window.document.is_unsaved) == (7, True)


def test_a_look_around_is_kept_without_a_word(open_window):
    window = open_window("zbuffer")
    view = "view Software Z-buffer"
    window.drag(view, window.place(view, 0.7, 0.6))
    window.scroll(view, 2)
    camera = window.state.camera
    choose_a_preset(window)
    assert window.notices == []

    window = open_window("drawing")
    assert window.notices == []
    window.menu("File", "Recover work…")
    window.click("recover 0")
    assert window.state.camera == camera != window.workspace.lab.preset().camera


def test_work_that_cannot_be_kept_is_not_replaced(open_window):
    window = open_window("editor")
    window.enter(WIDTH, "7")
    with full_disk():
        reset(window)
    assert (window.state.editor.width, "Save or undo" in window.notices[-1]) == (7, True)


def crash_with(width, path=None):
    lab = shipped_labs().find("editor")
    document, crashed = Document(lab, None, path and path.name, path), Recovery()
    document.edit(put(document.state, "editor.width", width))
    document.commit()
    assert crashed.autosave([document])
    crashed.close(is_clean=False)
    os.utime(crashed._folder, (width, width))


def test_two_crashed_windows_in_one_lab_both_come_back_with_their_names(open_window):
    (path := Path("mine.toml").absolute()).write_text(SCENE.format(2))
    crash_with(7, path)
    crash_with(8)
    window = open_window("drawing")
    window.click("Restore")
    assert window.state.editor.width == 8
    window.menu("File", "Recover work…")
    window.click("recover 0")
    assert (window.state.editor.width, window.document.name) == (7, "mine.toml")
    window.key("ctrl+s")
    assert "width = 7" in path.read_text()
    (other,) = window.workspace.recovery.replaced()
    assert "width = 8" in other.file.read_text("utf-8")


def test_a_recovery_file_without_a_heading_opens(open_window):
    (folder := unsaved_folder() / "window-1").mkdir(parents=True)
    (folder / "editor.toml").write_text(SCENE.format(9))
    window = open_window("drawing")
    window.click("Restore")
    assert window.state.editor.width == 9


def test_only_old_work_beyond_the_latest_is_forgotten(monkeypatch):
    monkeypatch.setattr(recovery, "ALWAYS_KEPT", 1)
    (folder := unsaved_folder() / "replaced").mkdir(parents=True)
    for name, age in (("a", 1), ("b", 29), ("c", 31)):
        (file := folder / f"{name}.toml").write_text(SCENE.format(1))
        os.utime(file, (file.stat().st_mtime - age * 86_400,) * 2)
    found = Recovery()
    assert [kept.lab for kept in found.replaced()] == ["a", "b"]
    found.close(is_clean=True)


@pytest.mark.parametrize("is_noticed", [True, False])
def test_saving_asks_before_it_overwrites_an_outside_change(open_window, is_noticed):
    (path := Path("a.toml")).write_text(SCENE.format(2))
    window = open_window("a.toml")
    window.enter(WIDTH, "7")
    window.app._next_look = 0 if is_noticed else float("inf")
    path.write_text(theirs := SCENE.format(3.5))
    window.settle()
    window.key("ctrl+s")
    window.click("Cancel")
    assert path.read_text() == theirs
    window.key("ctrl+s")
    window.click("Overwrite")
    assert "width = 7" in path.read_text()
    window.enter(WIDTH, "8")
    window.key("ctrl+s")
    assert (window.workspace.dialog, "width = 8" in path.read_text()) == (None, True)


def test_an_older_layout_or_a_damaged_one_is_dropped_and_the_rest_kept(open_window):
    settings_folder().mkdir(exist_ok=True)
    old = {"zoom": 1.1, "layout": "[Docking][Data]\nDockSpace ID=0x1\n", "side_width": 1e9}
    (settings_folder() / "settings.json").write_text(json.dumps(old))
    window = open_window("editor")
    assert (window.workspace.settings.zoom, window.workspace.settings.side_width) == (1.1, 320)


def test_a_missing_picture_is_located_and_its_neighbours_with_it(open_window):
    from PIL import Image

    Path("elsewhere").mkdir()
    for name in "ab":
        Image.new("RGB", (4, 4), "lime").save(f"elsewhere/{name}.png")
    Path("s.toml").write_text(
        "format = 1\nlab = 'zbuffer'\n[image]\nsize = [40, 30]\nbackdrop = 'gone/a.png'\n"
        "[materials.m.texture]\nimage = 'gone/b.png'"
    )
    window = open_window("s.toml")
    assert window.pixels("Software Z-buffer")[:, :, 1].max() < 100
    window.click("Locate…")
    window.answer_file_dialog(Path("elsewhere/a.png").absolute())
    assert window.state.materials["m"].texture.image == Path("elsewhere/b.png").absolute()
    assert window.pixels("Software Z-buffer")[0, 0].tolist() == [0, 255, 0, 255]


def test_save_as_one_file_and_drop_it(open_window):
    window = open_window("editor")
    window.enter(WIDTH, "7")
    window.menu("File", "Save as one file…")
    window.answer_file_dialog(Path("work").absolute())
    window = open_window("drawing")
    window.drop("work.zip")
    assert (window.state.editor.width, window.document.name) == (7, "work.zip")

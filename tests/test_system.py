"""What differs between Windows, macOS and Linux."""

import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from PIL import Image

from sandbox import InputError, load_image, system
from sandbox.formats.images import embedded_scene
from sandbox.system import windows_name_problem

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("name", ["con.png", "NUL", "aux .tar.gz", "COM1.mp4", "a?.png", "a:b"])
def test_names_that_windows_forbids(name):
    assert "Windows" in windows_name_problem(name)


@pytest.mark.parametrize("name", ["cone.png", "com10.png", "my con.png", "Łukasz"])
def test_names_that_windows_allows(name):
    assert windows_name_problem(name) == ""


@pytest.mark.parametrize(
    "command",
    [
        "render patterns -o con.png",
        "record patterns -o con.mp4",
        "record patterns -o con",
        "resize con.png a.png --size 9x9",
        "info con.obj",
        "exercise start attenuation con",
    ],
)
def test_a_reserved_name_is_refused_in_words(cli, monkeypatch, command):
    monkeypatch.setattr(system, "IS_WINDOWS", True)
    assert "reserves the name 'con'" in cli(*command.split()).refusal
    assert list(Path().iterdir()) == []


def test_piped_output_is_utf_8_whatever_the_code_page():
    legacy = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONPATH": str(ROOT)}
    program = "from sandbox.cli import main; main(['info', '\\u0141ukasz\\u2212.xyz'])"
    done = subprocess.run(
        [sys.executable, "-c", program], env=os.environ | legacy, capture_output=True
    )
    assert "Łukasz−.xyz" in done.stderr.decode("utf-8")


@pytest.mark.parametrize("keeps", [9, 40, 70])
def test_a_damaged_picture_is_not_left_open(keeps):
    Image.effect_noise((99, 99), 50).save(path := Path("a.png").absolute())
    path.write_bytes(path.read_bytes()[:keeps])
    with pytest.raises(InputError) as held:  # the window holds on to an error too
        embedded_scene(path)
        load_image(path)
    if sys.platform == "linux":
        assert str(path) not in [file.path for file in psutil.Process().open_files()]
    path.unlink()
    assert "a.png" in str(held.value)


def test_a_missing_visual_c_runtime_is_named(cli, monkeypatch):
    def fail(*_):
        raise ImportError("DLL load failed while importing _typeconv")

    monkeypatch.setattr("sandbox.cli.lacks_runtime", lambda: True)
    monkeypatch.setattr("sandbox.cli.doctor.lacks_runtime", lambda: True)
    monkeypatch.setattr("sandbox.cli.render.export", fail)
    monkeypatch.setitem(sys.modules, "skia", None)
    assert "Visual C++" in cli("render", "phong", "-o", "a.png").refusal
    assert "PROBLEM: the Microsoft Visual C++ runtime" in cli("doctor").out


def test_a_mac_is_shown_its_own_keys(monkeypatch):
    monkeypatch.setattr(system, "IS_MAC", True)
    said = system.with_local_keys("Ctrl+scroll or Alt+drag sets the Altitude")
    assert said == "⌘+scroll or Option+drag sets the Altitude"


def test_no_code_uses_the_clock_that_is_coarse_on_windows():
    sources = [*ROOT.glob("sandbox/**/*.py"), *ROOT.glob("labs/**/*.py")]
    assert len(sources) > 100
    assert [path for path in sources if "monotonic(" in path.read_text("utf-8")] == []

import compileall
import gc
import json
import os
import sys
from contextlib import ExitStack
from typing import NamedTuple

import pytest
from hypothesis import settings

if sys.platform == "linux":  # Windows and macOS have no off-screen driver with OpenGL
    os.environ.setdefault("SDL_VIDEODRIVER", "offscreen")
os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--remake-golden", action="store_true", help="save new golden images")


def pytest_sessionstart(session):
    """Compiles the kernels once for all workers."""
    from sandbox.render.preparing import Preparation

    if not hasattr(session.config, "workerinput"):
        for folder in ("sandbox", "labs"):  # many tests start a new Python
            compileall.compile_dir(session.config.rootpath / folder, quiet=2)
        if session.config.getoption("numprocesses", None):
            Preparation().run()


def pytest_collection_modifyitems(items):
    """The longest test goes first, so that no core waits for it at the end."""
    items.sort(key=lambda item: item.path.name != "test_bounds.py")
    gc.freeze()  # or the collector searches all the modules and tests again and again


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    """Each test works in an empty folder, and never sees the user's settings."""
    (settings_folder := tmp_path.with_name(f"{tmp_path.name}-settings")).mkdir()
    monkeypatch.setenv("SANDBOX_SETTINGS", str(settings_folder))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sandbox.formats.code_pages.system_language", lambda: "")


@pytest.fixture(autouse=True)
def presets_trace_few_paths(monkeypatch):
    """Their hundreds of samples would take minutes."""
    from sandbox import Lab, Scene, put

    def preset(lab, name=None, really=Lab.preset):
        state = really(lab, name)
        is_slow = isinstance(state, Scene) and state.render.traces_paths()
        return put(state, "render.samples", min(state.render.samples, 4)) if is_slow else state

    monkeypatch.setattr(Lab, "preset", preset)


@pytest.fixture(autouse=True)
def no_kernel_is_left_to_compile(request, monkeypatch):
    """After `prepare`, nothing that a lab does may wait for the compiler."""
    from sandbox.kernels import cache
    from sandbox.render.preparing import KERNELS

    def write(path, code, really=cache.write):
        written.append(path)
        really(path, code)

    written = []
    monkeypatch.setattr(cache, "write", write)
    yield
    if hasattr(request.config, "workerinput"):
        assert [path for path in written if path.stem.rpartition("-")[0] in KERNELS] == []


@pytest.fixture
def open_window():
    """`open_window(source, preset)` gives a Driver of the real window. It is closed afterwards."""
    from tests.support.driver import Driver

    with ExitStack() as stack:

        def start(*arguments, **keywords):
            stack.close()
            return stack.enter_context(Driver(*arguments, **keywords))

        yield start


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def refusal(self):
        """The message for bad input, which must be one line, with exit status 2."""
        assert (self.status, self.out, self.err.count("\n")) == (2, "", 1), self
        return self.err


@pytest.fixture
def cli(capsys):
    from sandbox.cli import main

    return lambda *words: Outcome(main([str(word) for word in words]), *capsys.readouterr())

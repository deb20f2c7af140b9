"""Whatever is being saved, a failure gives a message and leaves the old files whole."""

import os
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import pytest

from sandbox.formats.writing import write_text
from tests.support.disks import full_disk, read_only

DRAWING = "render drawing --size 64x48 -o"
FILM = "record drawing --size 64x48 --seconds 0.1 -o"
COMMANDS = {
    **{f"rysunek ż.{kind}": DRAWING for kind in ("png", "jpg", "svg", "pdf")},
    **{f"waza ż.{kind}": "convert lathe" for kind in ("obj", "stl", "geo", "glb")},
    **{f"film ż{kind}": FILM for kind in (".mp4", ".webm", ".gif", "")},
}


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("trouble", [full_disk, read_only])
@pytest.mark.parametrize("name", COMMANDS)
def test_a_failed_save_leaves_the_old_files_whole(cli, name, trouble):
    with tempfile.TemporaryDirectory() as place, chdir(place):  # any user can be let in there
        folder = Path(place)
        command = [*COMMANDS[name].split(), folder / name]
        assert cli(*command).status == 0
        for path in contents(folder):
            path.write_bytes(path.read_bytes() + b"old")
        before = contents(folder)
        with trouble(folder):
            outcome = cli(*command)
        assert outcome.status == 2
        assert name in (message := outcome.err.splitlines()[-1]) and "cannot be saved" in message
        assert contents(folder) == before


def test_a_kill_in_the_middle_of_a_save_leaves_the_old_file_whole():
    script = (
        "import os, pathlib, sandbox.formats.writing as files\n"
        "with files.replacing(pathlib.Path('work.toml')) as draft:\n"
        "    draft.write_text('ne'); os._exit(9)"
    )
    write_text(Path("work.toml"), "old")
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    assert subprocess.run([sys.executable, "-c", script], env=environment).returncode == 9
    assert Path("work.toml").read_text() == "old"

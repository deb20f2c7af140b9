"""The last step of a save fails, and what took long to make is kept."""

from pathlib import Path

import pytest

from sandbox.errors import FileError
from sandbox.formats import video, writing
from tests.support.disks import full_disk
from tests.support.films import watch

RECORD = "record", "patterns", "--size", "32x32", "--seconds", "0.2", "-o"


def held_by_a_player(monkeypatch, name, tries):
    replace, left = Path.replace, iter(range(tries))

    def maybe(source, target):
        if Path(target).name == name and next(left, None) is not None:
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", maybe)
    monkeypatch.setattr(writing, "_PAUSE", 0)


def test_a_file_that_is_held_for_a_moment_is_replaced(cli, monkeypatch):
    held_by_a_player(monkeypatch, "a.mp4", 3)
    assert cli(*RECORD, "a.mp4").status == 0
    assert [path.name for path in Path().iterdir()] == ["a.mp4"]


@pytest.mark.parametrize("suffix", [".mp4", ".gif"])
def test_a_film_that_cannot_take_its_name_is_kept_and_named(cli, monkeypatch, suffix):
    (old := Path(f"a{suffix}")).write_text("old")
    held_by_a_player(monkeypatch, old.name, 1000)
    assert f"a.new{suffix}" in cli(*RECORD, old).refusal
    assert (old.read_text(), len(watch(Path(f"a.new{suffix}"))[0])) == ("old", 6)


def test_a_film_with_no_room_for_a_second_copy_is_saved_as_it_is(cli, monkeypatch):
    def start(encoder, *arguments):
        if "copy" in arguments:
            raise FileError(encoder.path, "No space left on device")
        real(encoder, *arguments)

    real = video._Encoder._start
    monkeypatch.setattr(video._Encoder, "_start", start)
    outcome = cli(*RECORD, "a.mp4")
    assert (outcome.status, "No space left" in outcome.err) == (0, True)
    assert len(watch(Path("a.mp4"))[0]) == 6


def test_a_full_disk_leaves_no_starter_that_blocks_the_next_try(cli):
    with full_disk():
        status = cli("exercise", "start", "attenuation").status
    assert (status, list(Path().iterdir())) == (2, [])
    Path("attenuation.py").touch()
    assert cli("exercise", "start", "attenuation").status == 0

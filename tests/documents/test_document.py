from pathlib import Path

from sandbox import Lab, computed, put
from sandbox.documents.document import Document
from sandbox.export.layout import Cell, arrange
from sandbox.lab.discovery import shipped_labs
from tests.support.films import CLOCK, ClockState


def set_green(document, *values):
    for value in values:
        document.edit(put(document.pose, "dial.green", value))
    document.commit()


def test_edits_up_to_a_commit_are_one_step():
    document = Document(CLOCK)
    set_green(document, 0.1, 0.2, 0.3)
    set_green(document, 0.9)
    seen = []
    for move in [document.undo] * 3 + [document.redo] * 3:
        move()
        seen.append(document.state.dial.green)
    assert seen == [0.3, 0.5, 0.5, 0.3, 0.9, 0.9]
    document.undo()
    set_green(document, 0)
    assert not document.can_redo


def test_what_is_computed_is_neither_a_step_nor_unsaved():
    class Hovering(ClockState):
        hovered: int = computed(0)

    document = Document(Lab(name="h", title="H", state=Hovering, views=CLOCK.views))
    document.edit(document.pose.but(hovered=3))
    document.commit()
    assert (document.state.hovered, document.can_undo, document.is_unsaved) == (3, False, False)


def test_undoing_an_open_also_goes_back_to_the_old_file():
    document = Document(CLOCK)
    set_green(document, 0.1)
    assert document.is_unsaved
    document.save(Path("first.toml"))
    document.load(ClockState(), "second.toml", Path("second.toml"))
    document.undo()
    assert (document.path, document.state.dial.green, document.is_unsaved) == (
        Path("first.toml"),
        0.1,
        False,
    )
    document.undo()
    assert (document.path, document.is_unsaved) == (Path("first.toml"), True)


def test_playing_loops_or_stops_at_the_end():
    document = Document(CLOCK)
    document.is_playing = True
    document.advance(5)
    assert (document.time, document.is_playing) == (1, True)
    document.edit(put(document.pose, "timeline.loop", False))
    document.advance(5)
    assert (document.time, document.is_playing) == (4, False)


def test_views_are_laid_out_as_large_as_they_go():
    assert arrange((1, 1), (210, 120), 10, 0, 0) == [Cell(0, 10, 100, 100), Cell(110, 10, 100, 100)]
    assert arrange((2, 2), (200, 250), 10, 20, 0) == [Cell(0, 20, 200, 100), Cell(0, 150, 200, 100)]


def test_work_that_has_become_another_preset_takes_its_name():
    document = Document(lab := shipped_labs().find("exercises"))
    document.edit(put(lab.preset("postcard"), "exercise.folder", Path.cwd()))
    document.commit()
    assert (document.name, document.is_unsaved) == ("postcard", False)
    document.undo()
    assert document.name == "rings"

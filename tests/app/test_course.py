"""The ways into the course's exercises and prompts, and the quiz."""

import json

from labs.mistakes.model import next_question
from sandbox.folders import settings_folder
from sandbox.learn import EXERCISES


def test_the_course_page_shows_what_is_solved_and_opens_the_next_stage(open_window):
    stages = [stage.name for stage in EXERCISES["rasteriser"].stages[:2]]
    record = {
        "rings": {"stages": [EXERCISES["rings"].stages[0].name], "path": "rings.py"},
        "rasteriser": {"stages": stages, "path": "rasteriser.py"},
    }
    settings_folder().mkdir(parents=True, exist_ok=True)
    (settings_folder() / "solved.json").write_text(json.dumps(record))
    window = open_window("patterns", size=(1440, 900))
    window.key("ctrl+l")
    assert [name for name in EXERCISES if window.has(f"solved {name}")] == ["rings"]
    window.click("exercise rasteriser")
    assert (window.state.exercise.name, window.state.exercise.stage) == ("rasteriser", 3)
    assert not (window.workspace.dialog or window.document.is_unsaved)


def test_the_lesson_comes_first_and_the_prompts_are_folded_under_it(open_window):
    window = open_window("sampling")
    assert window.place("Start the lesson")[1] < window.place("closed try")[1]


def test_taking_the_quiz_is_no_unsaved_work(open_window):
    window = open_window("mistakes")
    window.workspace.change(next_question)
    window.frames(2)
    assert window.state.quiz.is_running()
    assert window.document.can_undo
    assert not window.document.is_unsaved

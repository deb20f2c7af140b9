"""Playing, presenting and building lessons, by gestures."""

from pathlib import Path

import pytest
from PIL import Image

from sandbox import put
from sandbox.app import ui
from sandbox.app.panels import prose
from sandbox.app.progress import Record
from sandbox.folders import LESSONS
from sandbox.learn.lessons.lesson import read_lesson
from sandbox.learn.lessons.markdown import Span

SHININESS = "materials.sphere.shininess"
BOX = f"{SHININESS} box"
LESSON = f"""format = 1
title = "Highlights ## 1"
[[steps]]
lab = "phong"
set = {{ "{SHININESS}" = 10, "image.size" = [64, 64] }}
controls = ["{SHININESS}"]
views = ["Ray casting"]
details = false
text = 'Make it *small*: $(R·L)^g$ ![plan](plan.png)'
goal = "{SHININESS} > 100"
hint = "The exponent"
solution = {{ "{SHININESS}" = 150 }}
[[steps]]
question = {{ ask = "Which?", choices = ["Diffuse", "Specular"], answer = "Specular", why = "R" }}
[[steps]]
controls = ["phong.term"]
goal = "pixel(32, 32) < 0.2"
solution = {{ "phong.term" = "ambient" }}
[[steps]]
lab = "patterns"
time = 2
"""


@pytest.fixture
def lesson():
    Image.new("RGB", (40, 20), "red").save("plan.png")
    Path("lesson.toml").write_text(LESSON, "utf-8")
    return Path("lesson.toml").absolute()


@pytest.fixture
def window(open_window, lesson):
    window = open_window("patterns")
    window.drop(lesson)
    return window


def shininess(window):
    return window.state.materials["sphere"].shininess


def step(window):
    return window.workspace.lessons.player.index + 1


def test_a_step_shows_only_its_own_and_its_goal_ticks_itself(window):
    assert [view.title for view in window.workspace.bench.shown_views()] == ["Ray casting"]
    assert window.has("picture plan.png") and window.has("goal open") and not window.has("hint")
    assert not window.has("phong.term") and not window.has("panel Details")
    window.click("Hint")
    window.enter(BOX, "90")
    assert window.has("hint") and window.has("goal open")
    window.enter(BOX, "120")
    assert window.has("goal reached")
    window.click("Next")
    assert (step(window), shininess(window)) == (2, 120)  # it goes on from the student's own
    window.click("choice Diffuse")
    window.click("choice Specular")
    assert window.has("Not quite") and not window.has("Right")
    window.key("page down")
    window.settle()
    assert window.has("goal open")
    window.choose("phong.term", "Ambient")
    window.settle()
    assert window.has("goal reached")
    window.click("Next")
    assert (window.workspace.lab.name, window.document.time) == ("patterns", 2)
    lessons, played = window.workspace.lessons, window.workspace.lessons.player.lesson
    window.click("Finish")
    assert (window.workspace.dialog.title, lessons.playing) == ("The course", None)
    assert lessons.course.ticks(played) == [True] * 4


def test_a_goal_that_was_reached_and_left_says_so(window):
    for value, has_moved_on in (("120", False), ("130", False), ("20", True), ("110", False)):
        window.enter(BOX, value)
        assert window.has("goal reached") and window.has("moved on") == has_moved_on


def test_the_builder_lists_the_lab_s_buttons_and_warns_of_an_empty_step(open_window):
    window = open_window("drawing", "photo", size=(1440, 1100))
    window.key("ctrl+k")
    assert window.has("Remove control Open a picture…")
    window.click("Remove control subject")
    assert "Open a picture…" in window.workspace.lessons.player.step.controls
    window.click("Save lesson")
    window.answer_file_dialog("week.toml")
    assert any(each.startswith("Step 1 has no text") for each in window.notices)
    window.workspace.notices.clear()
    write(window, "Text", "Count the points")
    window.click("Save lesson")
    assert [each[:5] for each in window.notices] == ["Saved"]


def test_a_step_is_not_called_done_while_its_question_is_open(open_window, lesson):
    lesson.write_text(LESSON.replace("[[steps]]\nquestion", "question"), "utf-8")
    window = open_window("patterns")
    window.drop(lesson)
    window.enter(BOX, "120")
    assert window.has("Now the question") and not window.has("Done")
    window.click("choice Specular")
    assert window.has("Done") and not window.has("Now the question")


def test_a_step_is_added_by_its_key_in_the_middle_of_typing(open_window):
    window = open_window("patterns")
    window.key("ctrl+k")
    window.click("Step's title")
    window.type("One")
    window.key("ctrl+k")
    assert [step.title for step in window.workspace.lessons.player.lesson.steps] == ["One", ""]


def test_an_arrow_in_the_text_is_drawn_as_its_icon_but_not_in_maths():
    words = prose.with_icons(Span("Press ← or →")), prose.with_icons(Span("a → b", "maths"))
    assert words == ("Press \uf060 or \uf061", "a → b")


def test_show_me_skipping_going_back_and_starting_again(window):
    window.enter(BOX, "20")
    window.click("Next")
    assert shininess(window) == 150  # a skipped goal goes on from its solution
    window.click("Back")
    assert shininess(window) == 20
    window.click("Show me")
    assert shininess(window) == 150 and window.has("goal reached")
    window.click("Start again")
    assert shininess(window) == 10 and window.has("goal open")
    assert window.notices == []


def test_unsaved_work_is_as_it_was_after_a_lesson_and_steps_are_not_work(open_window, lesson):
    window = open_window("phong")
    window.enter(BOX, "33")
    window.drop(lesson)
    window.enter(BOX, "120")
    window.click("Leave")
    assert shininess(window) == 33 and window.document.is_unsaved
    window.key("ctrl+z")
    window.drop(lesson)
    window.enter(BOX, "5")
    window.key("ctrl+q")
    assert window.workspace.is_closing and window.notices == []


def test_a_step_can_be_taken_into_the_lab(window):
    window.menu("Lessons", "Explore from here")
    assert not window.workspace.lessons.player and shininess(window) == 10


def test_a_lab_leads_to_its_lesson_and_progress_is_kept(open_window):
    window = open_window("phong")
    assert window.has("closed try")
    window.click("Start the lesson")
    window.settle()
    window.click("Show me")
    window.click("Next")
    window = open_window("patterns")
    window.key("ctrl+l")
    window.frames(2)
    assert window.has("lesson phong") and ui.clipped == []
    window.click("Go on")
    window.settle()
    assert step(window) == 2
    assert window.workspace.lessons.course.ticks(window.workspace.lessons.player.lesson)[:2] == [
        True,
        False,
    ]


def test_a_clicker_shows_each_solution_and_answer_before_it_goes_on(window):
    window.key("f11")
    seen = []
    for key in ("page down", "right", "down", "page down", "left", "page up"):
        window.key(key)
        seen.append((step(window), window.workspace.lessons.player.is_done))
    assert seen == [(1, True), (2, False), (2, True), (3, False), (2, True), (1, True)]


def test_the_file_is_followed_as_it_is_written_and_a_bad_one_changes_nothing(window, lesson):
    window.click("Next")
    for number, wanted in (("99.5", 99.5), ("'x'", 99.5)):
        lesson.write_text(LESSON.replace("150", number))
        window.app._watcher.look()
        window.settle()
        assert (step(window), shininess(window)) == (2, wanted)
    assert "lesson.toml:12: step 1: solution" in window.notices[-1]


def write(window, box, text):
    window.click(box)
    window.key("ctrl+a")
    window.type(text)


def test_a_teacher_builds_saves_and_packs_a_lesson(open_window, cli):
    window = open_window("phong", "gold", size=(1440, 1100))
    window.enter(BOX, "5")
    window.menu("Lessons", "Add this as a step")
    write(window, "Lesson's title", "Week 7")
    write(window, "Summary", "Highlights, at last")
    write(window, "Text", r"Raise $g$ in $\frac{a}{b}$")
    window.enter(BOX, "85")
    window.click("Take as the solution")
    assert window.workspace.lessons.player.step.goal == f"near({SHININESS}, 85, 20)"
    write(window, "Goal", f"{SHININESS} >")
    assert window.has("problem Goal")
    window.type(" 50")
    assert window.has("goal works") and not window.has("problem Goal")
    write(window, "Hint", "Exponent")
    window.click("Remove control materials.sphere")
    window.click("Add a control")
    window.click(f"control {SHININESS}")

    window.menu("Labs", "Gallery")
    window.click("card patterns")
    window.click("Add step")
    window.click("Add a question")
    write(window, "Choice 2", "Rings")
    window.click("Answer 2")
    window.click("Move up")
    window.click("Add step")
    window.click("Delete the step")
    assert ui.clashes == []
    window.key("ctrl+q")
    assert window.workspace.dialog.title == "Save the lesson?"
    window.click("Cancel")
    window.click("Save lesson")
    window.answer_file_dialog("week.toml")
    window.click("Pack…")
    window.answer_file_dialog("week.zip")

    lesson = read_lesson(Path("week.toml"))
    first, second = lesson.steps
    assert (lesson.title, first.lab, first.question.answer) == ("Week 7", "patterns", "Rings")
    assert lesson.summary == "Highlights, at last"
    assert (second.lab, second.preset, second.set) == ("phong", "gold", {SHININESS: 5})
    assert (second.solution, second.hint) == ({SHININESS: 85}, "Exponent")
    assert second.controls == ("phong.term", "lights.0.position", SHININESS)
    assert cli("lesson", "check", "week.zip").status == 0
    window.click("Present")
    assert window.has("goal open") and shininess(window) == 5


def test_a_lesson_that_was_not_saved_is_offered_back(open_window, lesson):
    window = open_window("phong")
    window.workspace.change(put, SHININESS, 7)
    window.key("ctrl+k")
    write(window, "Text", "Many words")
    window.drop(lesson)
    assert "Save or close the lesson" in window.notices[-1]
    window = open_window("patterns")
    window.click("Open it")
    assert (window.workspace.lessons.editing.step.text, shininess(window)) == ("Many words", 7)
    window.click("Close the lesson")
    window.click("Discard")
    assert open_window("patterns").notices == []


def test_changes_to_a_step_that_were_not_taken_are_kept(window):
    window.menu("Lessons", "Edit this lesson")
    window.enter(BOX, "44")
    window.click("Add step")
    assert window.workspace.recovery.replaced() == []
    window.enter(BOX, "55")
    window.click("step 1")
    (kept,) = window.workspace.recovery.replaced()
    assert shininess(window) == 10 and "shininess = 55" in kept.file.read_text("utf-8")


def test_the_command_opens_a_lesson_at_a_step(cli, lesson):
    assert cli("open", lesson, "--step", 4, "--present", "--frames", 1).status == 0
    assert "has 4 steps" in cli("open", lesson, "--step", 5).refusal
    assert "not for a lesson" in cli("open", "phong", "--lesson", "--size", "9x9").refusal


def test_each_step_of_each_shipped_lesson_fits_and_can_be_finished(open_window):
    """One window serves them all, and draws no pictures: `lesson check` has those."""
    window, faults = open_window("patterns"), {}
    lessons = window.workspace.lessons
    lessons.course.record = Record(False)  # or each step would write a file twice
    window.workspace.scheduler.want = lambda wanted: False

    def look(where):
        window.frames()
        if ui.clipped or ui.clashes:
            window.frames(3)  # a table takes a frame or two to find its widths
        for words in ui.clipped + [f"twice: {each}" for each in ui.clashes]:
            faults.setdefault(words, where)

    for path in sorted(LESSONS.glob("*.toml")):
        lessons.play(lessons.read(path))
        player = lessons.player
        for index in range(len(player.lesson.steps)):
            where = f"{path.stem}, step {index + 1}"
            lessons.go_to_step(index)
            player.visit.has_hint = True
            look(where)
            assert not (player.stage.goal and player.visit.is_reached), where
            while player.reveal():
                pass
            look(where)
            assert player.is_done, where
    assert not faults, "\n".join(f"{where}: {words}" for words, where in faults.items())

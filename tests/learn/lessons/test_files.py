"""Reading, checking, writing and packing a lesson's file."""

import re
import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from sandbox.folders import DOCS, LESSONS
from sandbox.lab.discovery import shipped_labs
from sandbox.learn.lessons.changes import changed, differences
from sandbox.learn.lessons.lesson import Step, read_lesson
from sandbox.learn.lessons.markdown import Block, Span, blocks
from sandbox.learn.lessons.replay import faults
from sandbox.learn.lessons.shipped import opened_lesson
from sandbox.learn.lessons.writing import lesson_text
from sandbox.params.paths import leaves, put

SAVED = Path(__file__).parents[2] / "formats" / "saved"
EXAMPLE = re.search(r"```toml\n(.*?)```", (DOCS / "lessons.md").read_text("utf-8"), re.S)[1]
LABS = shipped_labs()


def written(text, name="lesson.toml"):
    Path(name).write_text(text, "utf-8")
    return name


def opened(text):
    return opened_lesson(written(text), LABS)


def test_the_example_of_the_docs_plays_through(cli):
    assert cli("lesson", "check", written(EXAMPLE))[:2] == (
        0,
        "Highlights plays through: 2 steps, 1 goal, 1 question\n",
    )
    first, second = opened(EXAMPLE).stages
    assert first.start.state.materials["sphere"].shininess == 10
    assert second.start.state.materials["sphere"].shininess == 150
    assert second.controls == ("materials.sphere.shininess",)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("> 100", "> 5", "true on arrival"),
        ("> 100", "> 200", "still false after the solution"),
        ("solution = ", "# ", "has no solution"),
    ],
)
def test_a_goal_that_fails_exits_with_1_and_its_step(cli, old, new, fault):
    outcome = cli("lesson", "check", written(EXAMPLE.replace(old, new)))
    assert outcome.status == 1
    assert outcome.out.startswith("lesson.toml:11: step 1: goal:") and fault in outcome.out


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "", ":1: a lesson must begin with"),
        ("format = 1", "format = 2", ":1: format: 2 is from a newer sandbox"),
        ('"phong"', '"fong"', ":6: step 1: lab: there is no lab 'fong'; did you mean 'phong'?"),
        ('lab = "phong"', "", ":5: step 1: the first step needs a `lab`"),
        ('lab = "phong"', 'scene = "gone.toml"', ":6: step 1: scene: "),
        ('lab = "phong"', 'scene = "lesson.toml"', "this is a lesson, not a scene"),
        ("glossy-plastic", "glossy", ":7: step 1: preset: phong has no preset"),
        ('shininess" = 10', 'shine" = 10', ":8: step 1: set.materials.sphere.shine: unknown key"),
        ('sphere.shininess" = 10', 'spere.shininess" = 10', "did you mean 'sphere'?"),
        ('shininess" = 10', 'shininess" = -1', "-1 is out of range"),
        ('"materials.sphere.shininess" = 10', '"image.output" = "a.png"', "where to write"),
        ('shininess"]', 'shine"]', ":9: step 1: controls: materials.sphere: unknown key"),
        ("> 100", ">", ":11: step 1: goal: "),
        ("> 100", "> 100 or camera.fow > 1", ":11: step 1: goal: camera.fow: unknown key"),
        ("hint =", "hnit =", ":12: step 1: hnit: unknown key; did you mean 'hint'?"),
        ("= 150", '= "high"', ":13: step 1: solution.materials.sphere.shininess: expected a"),
        ('text = "Now orbit."', 'views = ["Open GL"]', ":17: step 2: views: phong has no view"),
        ('text = "Now orbit."', "pin = [800, 0]", ":17: step 2: pin: 800, 0 is outside"),
        ('text = "Now orbit."', "time = -1", ":17: step 2: time: -1 is out of range"),
        ("Now orbit.", "![](gone.png)", ":17: step 2: text: "),
        ("Now orbit.", r"$\frac{1}{2}$", ":17: step 2: text: TOML reads \\f as one character"),
        ('answer = "Specular"', 'answer = "Both"', ":18: step 2: question.answer: 'Both' is not"),
        ('"Now orbit."', '"Now orbit.', ":17: not valid TOML"),
    ],
)
def test_a_bad_file_exits_with_2_and_its_line_and_cause(cli, old, new, message):
    assert message in cli("lesson", "check", written(EXAMPLE.replace(old, new))).refusal


@pytest.mark.parametrize("key", ["lab", "scene"])
def test_a_lesson_cannot_name_a_python_lab(cli, key):
    written("open('ran', 'w')\nLAB = None", "mine.py")
    lesson = written(f'format = 1\n[[steps]]\n{key} = "mine.py"')
    assert "runs no code" in cli("lesson", "check", lesson).refusal
    assert not Path("ran").exists()


def test_a_lesson_cannot_start_a_solution(cli):
    written("open('ran', 'w')", "rings.py")
    step = 'format = 1\n[[steps]]\nlab = "exercises"\nset."exercise.solution" = "rings.py"\n'
    task = 'goal = "pixel(1, 1).r >= 0 and time > 0"\nsolution.time = 1'
    assert cli("lesson", "check", written(step + task)).status == 0
    assert "unknown key" in cli("lesson", "check", written(step + "set.consent = 1")).refusal
    assert not Path("ran").exists()


def test_a_path_without_quotes_changes_one_value_and_a_value_replaces_its_track():
    before, here = LABS.find("phong").preset("moving-light"), Path.cwd()
    after = changed(before, {"materials": {"sphere": {"shininess": 7}}}, here)
    assert after == before.but(materials={"sphere": before.materials["sphere"].but(shininess=7)})
    assert changed(before, {"lights.0.position": [1, 2, 3]}, here).tracks == ()
    both = changed(before, {"objects.0.material": "new", "materials.new": {"shininess": 3}}, here)
    assert (list(both.materials), both.materials["new"].shininess) == (["sphere", "new"], 3)


@pytest.mark.parametrize("lab", LABS.labs.values(), ids=LABS.labs)
def test_the_differences_turn_one_preset_into_any_other(lab):
    def numbers(value):
        return value if isinstance(value, tuple) else (value,)

    for name in lab.preset_names():
        before, after, here = lab.preset(), lab.preset(name), Path.cwd()
        made = dict(leaves(changed(before, differences(before, after, here), here)))
        wanted = dict(leaves(after))
        assert made.keys() == wanted.keys(), name
        for path in wanted.keys() - {"timeline.time", "image.output"}:
            assert numbers(made[path].value) == pytest.approx(numbers(wanted[path].value)), path


@pytest.mark.parametrize("path", sorted(LESSONS.glob("*.toml")), ids=lambda path: path.stem)
def test_a_lesson_is_the_same_after_writing(path):
    lesson = read_lesson(path)
    assert replace(read_lesson(Path(written(lesson_text(lesson)))), path=path) == lesson


@given(st.text("ab '\"\\\n#=[]é光").map(str.strip))
def test_any_text_is_the_same_after_writing(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "text.toml"
    lesson = replace(read_lesson(LESSONS / "phong.toml"), steps=(Step(lab="phong", text=text),))
    assert read_lesson(written(lesson_text(lesson), path)).steps == lesson.steps


def test_markdown():
    text = "# Title\nA *b* **c**\n`d` $\\theta_i$ <b>$5 or $6\n\n- one\n2. two\n$$a \\cdot b$$ ![x](p (1).png)"  # noqa: E501
    words = [("A ",), ("b", "italic"), (" ",), ("c", "bold"), (" ",), ("d", "code"), (" ",)]
    assert blocks(text) == (
        Block("heading", (Span("Title", "bold"),)),
        Block(
            "paragraph", (*(Span(*w) for w in words), Span("θ_i", "maths"), Span(" <b>$5 or $6"))
        ),
        Block("item", (Span("one"),), "•"),
        Block("item", (Span("two"),), "2."),
        Block("maths", text="a · b"),
        Block("picture", (Span("x"),), "p (1).png"),
    )


def write_lesson_with_files():
    Path("own/art").mkdir(parents=True)
    for name, colour in (("own/art/p.png", "red"), ("own/p.png", "lime"), ("own/sail.png", "blue")):
        Image.new("RGB", (4, 4), colour).save(name)
    written("newmtl m\nmap_Kd sail.png", "own/sail.mtl")
    corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
    written(f"mtllib sail.mtl\n{corners}usemtl m\nf 1/1 2/2 3/3", "own/sail.obj")
    written('format = 1\nlab = "zbuffer"\n[[objects]]\nmesh = "sail.obj"', "own/room.toml")
    return written(
        """format = 1
title = "Sails"
[[steps]]
scene = "room.toml"
text = "![A plan](art/p.png)"
goal = "image.backdrop == 'p.png'"
solution = { "image.backdrop" = "p.png" }
[[steps]]
lab = "phong"
set = { objects = [{ mesh = "sail.obj", name = "sail.obj" }] }
question = { ask = "Blue?", choices = ["Yes", "No"], answer = "Yes", why = "![](sail.png)" }
""",
        "own/sails.toml",
    )


def assert_has_its_files(draft):
    first, second = draft.stages
    assert Image.open(first.solved.state.image.backdrop).getpixel((0, 0)) == (0, 255, 0)
    picture = draft.lesson.folder / blocks(draft.lesson.steps[0].text)[0].text
    assert Image.open(picture).getpixel((0, 0)) == (255, 0, 0)
    for stage in (first, second):
        assert stage.start.state.objects[0].mesh.with_suffix(".png").is_file()
    assert second.start.state.objects[0].name == "sail.obj"


def test_a_packed_lesson_opens_without_its_folder_and_saves_without_its_zip(cli, monkeypatch):
    assert "with the lesson and" in cli("pack", write_lesson_with_files(), "-o", "class.zip").out
    shutil.rmtree("own")
    assert str(Path.cwd()) not in zipfile.ZipFile("class.zip").read("lesson.toml").decode()
    assert cli("lesson", "check", "class.zip")[::2] == (0, "")
    assert cli("render", "class.zip", "--size", "8x8", "-o", "first.png").status == 0
    draft = opened_lesson("class.zip", LABS)
    assert_has_its_files(draft)
    assert draft.file is None
    unpacked = draft.lesson.folder
    draft.save(Path("again.toml"))
    shutil.rmtree(unpacked)
    assert_has_its_files(opened_lesson("again.toml", LABS))


def test_a_lesson_that_is_saved_elsewhere_still_finds_its_files():
    opened_lesson(write_lesson_with_files(), LABS).save(Path("moved.toml"))
    assert_has_its_files(opened_lesson("moved.toml", LABS))
    assert sorted(path.name for path in Path().iterdir()) == ["moved.toml", "own"]


def test_saving_keeps_a_copy_of_a_file_with_comments():
    draft = opened(f"# my notes\n{EXAMPLE}")
    draft.edit(0, title="New")
    draft.save(draft.file)
    assert sum("# my notes" in path.read_text("utf-8") for path in Path().iterdir()) == 1
    assert read_lesson(draft.file).steps[0].title == "New"


def test_moving_and_deleting_steps_changes_no_other_step():
    def looks(draft):
        pairs = zip(draft.lesson.steps, draft.stages, strict=True)
        return {step.title: (it.start.state, it.controls, it.views) for step, it in pairs}

    draft = opened_lesson("phong", LABS)
    before = looks(draft)
    for index, to in ((0, 1), (5, 6), (3, 2), (7, 6)):
        draft.move(index, to)
        assert looks(draft) == before
    draft.remove(0)
    assert looks(draft).items() < before.items()
    for _ in range(5):
        draft.undo()
    assert not draft.is_unsaved


def test_the_lessons_of_format_1_still_open(cli):
    for name in ("format-1-lesson.toml", "format-1-lesson.zip"):
        assert cli("lesson", "check", SAVED / name)[::2] == (0, "")
    assert_has_its_files(opened_lesson(str(SAVED / "format-1-lesson.zip"), LABS))
    stages = opened_lesson(str(SAVED / "format-1-lesson.toml"), LABS).stages
    assert [stage.start.state.materials["sphere"].shininess for stage in stages[3:6]] == [
        10,
        10,
        40,
    ]
    assert stages[6].solved.pin == (325, 325)


@pytest.mark.parametrize(
    ("path", "value", "goal"),
    [
        ("render.depth_test", False, "not render.depth_test"),
        ("render.cull", True, "render.cull"),
        ("render.shading", "flat", "render.shading == 'flat'"),
    ],
)
def test_the_goal_that_is_proposed_is_reached_by_its_solution(path, value, goal):
    draft = opened('format = 1\n[[steps]]\nlab = "zbuffer"\ntext = "Change it."')
    start = draft.stages[0].start
    draft.solve(0, replace(start, state=put(start.state, path, value)))
    assert draft.lesson.steps[0].goal == goal
    assert not list(faults(draft.lesson, draft.stages))


def test_a_fault_in_a_zip_is_told_by_the_zip_s_name(cli):
    with zipfile.ZipFile("week.zip", "w") as archive:
        archive.writestr("lesson.toml", EXAMPLE.replace("> 100", "> 200"))
    assert cli("lesson", "check", "week.zip").out.startswith("week.zip/lesson.toml:11: step 1")

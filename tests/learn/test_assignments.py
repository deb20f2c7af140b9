"""The projects for chapters 1 to 9 and 11. `test_projects.py` has their starters."""

import csv
import re
import sys
from copy import deepcopy
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from sandbox.formats.cam import read_cam
from sandbox.lab.discovery import shipped_labs
from sandbox.learn import EXERCISES, Event, exercise_of
from sandbox.learn.answers import Unfit, are_same, as_data
from sandbox.learn.arrays import ArrayExercise
from sandbox.learn.calling import Interpreted
from sandbox.learn.programs.game import Moment
from sandbox.learn.projects.kit import same_words
from sandbox.learn.shaders import ShaderExercise
from tests.support.assignments import FINISHED
from tests.support.judging import PROJECTS, briefly, judged
from tests.support.projects import SOLVED

STAGES = {stage.name: stage for name in FINISHED for stage in PROJECTS[name].stages}


@cache
def solved(name):
    return judged(name, FINISHED[name], seed=4711)


def test_each_assignment_has_a_project_whose_names_are_its_own():
    assert [PROJECTS[name].chapter for name in FINISHED] == [*range(1, 10), 11]
    assert [it.chapter for it in PROJECTS.values()][:12] == list(range(1, 13))
    assert len(STAGES) == sum(len(PROJECTS[name].stages) for name in FINISHED)
    assert not set(STAGES) & set(EXERCISES)
    labs = [lab for lab in shipped_labs().labs.values() if lab.name != "exercises"]
    taken = {name.replace("-", "_") for lab in labs for name in (lab.name, *lab.presets)}
    assert not set(FINISHED) & taken


@pytest.mark.parametrize("name", FINISHED)
def test_a_solution_passes_and_draws_each_reference(name):
    solution, report = solved(name)
    assert report.passed, report
    for stage in PROJECTS[name].stages:
        is_by_pixel = isinstance(stage, ArrayExercise) and not isinstance(stage, ShaderExercise)
        function = Interpreted(solution, stage) if is_by_pixel else solution.function(stage)
        ours = stage.picture().render((34, 26)).pixels
        gap = abs(stage.pixels(function, (34, 26)).astype(int) - ours)
        assert np.mean(gap > 8) < 0.01, stage.name


@pytest.mark.parametrize("name", STAGES)
def test_a_named_case_catches_each_known_mistake(name):
    stage = STAGES[name]

    def is_caught(mistake, case):
        try:
            answer = stage.answer_by(mistake, case.arguments)
            return not stage.is_right(answer, stage.answer(*case.arguments))
        except (ArithmeticError, ValueError, IndexError, TypeError, Unfit):
            return True

    assert len(stage.mistakes) >= 2
    for words, mistake in stage.mistakes.items():
        assert any([is_caught(mistake, case) for case in stage.chosen_cases]), words  # noqa: C419


@pytest.mark.parametrize(
    ("project", "name", "words", "old", "new"),
    [
        ("pattern_maker", "checkerboard", "int()", "math.floor", "int"),
        ("pattern_maker", "grid_lines", "`and`", "thickness or", "thickness and"),
        ("pattern_maker", "pinwheel", "radians", "math.degrees", ""),
        ("postcard", "sine_curve", "upside down", "2 - value", "2 + value"),
        ("postcard", "draw_card", "not sorted", "trees.sort", "dict"),
        ("clockwork", "collide", "stick", "* ny, 0)", "* ny, -math.inf)"),
        ("vector_editor", "dragged", "the centre", "handles(shape)[0]", "a"),
        ("poster_maker", "multiply", "wrong order", "(a) @ np.array(b)", "(b) @ np.array(a)"),
        ("image_warper", "mix", "swapped", "(1 - t) * a + t * b", "t * a + (1 - t) * b"),
        ("lit_sphere", "sphere_point", "far side", "-math.sqrt(1", "math.sqrt(1"),
        ("wireframe_viewer", "perspective_line", "whole angle", "fov / 2", "fov"),
        ("lathe_modeller", "stitch", "one more", "n = sectors + 1", "n = sectors"),
        ("ball_shaders", "view_matrix", "takes columns", "transpose", ""),
    ],
)
def test_a_usual_mistake_is_named(project, name, words, old, new):
    report = judged(STAGES[name], FINISHED[project].replace(old, new))[1]
    assert words in report.hint
    assert report.share < 1


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("fuzzy_rings", (10, 0, 60), 192),
        ("fit", (2, (0, 0, 300, 100)), (50, 0, 200, 100)),
        ("dashes", ((0, 0), (0, 7), 3, 2), [((0, 0), (0, 3)), ((0, 5), (0, 7))]),
        ("clock_hands", (5400,), (45, 180, 0)),
        ("roll", ((15, 100, -20, 8), 0.5), (15, 104, 20, 8)),
        ("collide", ((0, 0, 50, 0), (9, 12, 0, 0)), [(0, 0, 32, -24), (9, 12, 18, 24)]),
        ("placement", (5, 7, 90, 2), [(0, -2, 5), (2, 0, 7), (0, 0, 1)]),
        ("resize", ([[(0, 0, 0), (1, 1, 1)]], 3, 1), [[(0,) * 3, (0.5,) * 3, (1,) * 3]]),
        ("sphere_point", (0.6, 0), (0.6, 0, -0.8)),
        ("to_observer", ((0, 1, 2), (5, 0, 0), (0, 0, 0)), (-2, 1, 5)),
        ("perspective_line", ((1, 0, -0.9), (0, 1, 1.1), 90), [(5, 5), (0, 1 / 1.1)]),
        ("even_steps", ([(0, 0), (3, 4), (3, 11)], 2), [(0, 0), (3, 5), (3, 11)]),
        ("move_curve", ([(2, 0), (1, 9)], -3, 1), [(1, 1), (0, 10)]),
        ("read_poster", ("title 1 2 3 4 5 6",), [("title", [(1, 2, 3), (4, 5, 6), (0, 0, 1)])]),
        ("vertex", ((5.4, 0, -20), (0, 0), 1), (1, 0, 1, 1)),
    ],
)
def test_answers_worked_out_by_hand(name, arguments, expected):
    assert are_same(as_data(STAGES[name].answer(*arguments)), as_data(expected))


def test_text_is_shown_whole_and_as_it_is_typed():
    call = r"read_mesh(text='3\n0 0 0\n2 0 0\n0 1 -1\n1\n0 1 2\n0\n')"
    assert call in PROJECTS["wireframe_viewer"].starter()


@pytest.mark.parametrize("name", PROJECTS)
def test_no_example_is_broken_inside_a_point_or_a_text(name):
    for line in PROJECTS[name].starter().splitlines():
        assert not re.search(r"^ +(gives|\w+\(\w+=).*[(\[][-\d., ]*,$", line)
        assert not (line.lstrip().startswith("gives") and line.count("'") % 2)


def dragged(start, end, button="left"):
    steps = ("press", start), ("drag", end), ("release", end)
    return [Event(kind, 0.1, *at, button) for kind, at in steps]


PLAYS = {
    "postcard": [*dragged((200, 400), (200, 400)), *dragged((470, 470), (300, 400))],
    "clockwork": dragged((300, 300), (100, 440)),
    "vector_editor": [
        *dragged((60, 100), (150, 120)),
        *dragged((400, 20), (400, 20)),  # Save
        *dragged((390, 120), (390, 120), "right"),
        *dragged((450, 20), (450, 20)),  # Load
    ],
    "poster_maker": [
        *dragged((30, 200), (300, 200)),
        *dragged((350, 250), (420, 230)),
        Event("key", 0.1, key="b"),
    ],
    "wireframe_viewer": dragged((208, 88), (150, 60)),
    "lathe_modeller": dragged((56, 410), (150, 440)),
    "ball_shaders": [*dragged((200, 200), (260, 240)), Event("key", 0.1, key="o")],
}


@pytest.mark.parametrize("name", PLAYS)
def test_a_solution_plays_as_the_references_do(name):
    project = PROJECTS[name]

    def picture(functions, events):
        steps = project.program.answerer(functions, Path())(Moment((96, 96), tuple(events), 0.4))
        return list(steps)[-1].pixels.astype(int)

    ours = {stage.name: stage.own_function() for stage in project.stages}
    played = picture(ours, PLAYS[name])
    assert np.mean(abs(picture(solved(name)[0].names(), PLAYS[name]) - played) > 16) < 0.002
    assert abs(picture(ours, []) - played).max() > 50


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("poster_maker", PLAYS["poster_maker"]),
        ("wireframe_viewer", PLAYS["wireframe_viewer"]),
        ("lathe_modeller", dragged((150, 30), (170, 60), "right")),
    ],
)
def test_loading_brings_back_what_was_saved(name, change):
    game, code = PROJECTS[name].program, SimpleNamespace(**solved(name)[0].names())
    save, load = Event("key", key="s"), Event("key", key="l")

    def file_after(*events):
        state = deepcopy(game.start)
        for event in (*events, save):
            state = game.update(code, state, event)
        return state["file"] if isinstance(state, dict) else state.file

    assert not same_words(file_after(*change), file_after())
    assert same_words(file_after(*change, load), file_after())
    assert same_words(file_after(*change, save, load), file_after(*change))


def test_the_sandbox_opens_a_student_s_camera_file():
    Path("a.cam").write_text(STAGES["camera_text"].answer((4, 3, 2), (1, 0, -1), 45))
    camera = read_cam(Path("a.cam"), []).camera
    assert (camera.eye, camera.target, camera.fov) == ((4, 3, 2), (1, 0, -1), 45)


def shaders_with(old, new):
    source = FINISHED["ball_shaders"].replace(old, new)
    return source, judged(briefly("ball_shaders"), source)[1]


def test_a_wrong_early_stage_fails_the_later_one_that_calls_it():
    _, report = shaders_with("20.0 * vec3", "10.0 * vec3")
    assert [it.passed for it in report.stages] == [True, False, True, True, True, False, False]


def test_a_fault_in_glsl_is_told_with_the_file_s_line():
    source, report = shaders_with("radians(angles)", "radians(angels)")
    assert "angels" in report.message
    assert "angels" in source.splitlines()[report.line - 1]


def test_a_file_of_any_name_is_known_by_its_functions():
    for name in FINISHED:
        (path := Path("week.py")).write_text(FINISHED[name], "utf-8")
        assert exercise_of(path).name == name


def graded(cli, files):
    """Each file has a name that says nothing."""
    Path("class/ada").mkdir(parents=True)
    for week, source in enumerate(files.values()):
        Path(f"class/ada/week{week}.py").write_text(source, "utf-8")
    tables = "".join(f'[[exercises]]\nname = "{name}"\npoints = 5\n' for name in files)
    Path("all.toml").write_text(f"format = 1\nseed = 12\ntime_limit = 60\n{tables}", "utf-8")
    cli("grade", "all.toml", "class", "-o", "marks.csv")
    (row,) = csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines())
    return float(row["total"]), row["notes"]


def test_grade_takes_all_twelve(cli):
    total, notes = graded(cli, FINISHED | {it: SOLVED[it] for it in ("rasteriser", "raytracer")})
    assert total == 60, notes


@pytest.mark.skipif(sys.platform != "linux", reason="only Mesa can be told to be too old")
def test_without_opengl_only_glsl_goes_ungraded(cli, monkeypatch):
    monkeypatch.setenv("MESA_GL_VERSION_OVERRIDE", "2.1")
    total, notes = graded(cli, {it: FINISHED[it] for it in ("ball_shaders", "pattern_maker")})
    assert total == 5
    assert "not checked, since GLSL needs OpenGL" in notes

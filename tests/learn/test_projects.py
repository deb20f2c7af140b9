"""Every project's starter and stages, and the hints for the two renderers."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from sandbox.learn import Case, Exercise
from sandbox.learn.answers import are_same, as_data
from sandbox.learn.run import Run
from tests.support.judging import PROJECTS, briefly, judged
from tests.support.projects import SLIPS, SOLVED

STAGES = [(name, stage.name) for name in SOLVED for stage in PROJECTS[name].stages]


def stage_of(project, name):
    return next(stage for stage in PROJECTS[project].stages if stage.name == name)


@pytest.mark.parametrize("name", PROJECTS)
def test_the_starter_earns_nothing_but_draws(name):
    project = PROJECTS[name]
    solution, report = judged(project, project.starter())
    assert (report.share, report.stage, report.note) == (0, project.stages[0].name, "")
    assert {stage.note for stage in report.stages} == {"not written yet"}
    assert (report.message, report.hint) == ("the function is not written yet", "")
    assert solution.trials[project.stages[0].name].has_answers
    assert max(map(len, project.starter().splitlines())) <= 100


@pytest.mark.parametrize("name", SOLVED)
def test_a_solution_passes_with_any_seed_and_draws_each_reference(name):
    solution, report = judged(name, SOLVED[name], seed=4711)
    assert report.passed, report
    for stage in PROJECTS[name].stages:
        theirs = stage.pixels(solution.function(stage), (32, 24)).astype(int)
        assert abs(theirs - stage.picture().render((32, 24)).pixels).max() <= 1, stage.name


@pytest.mark.parametrize(("project", "name", "words", "old", "new"), SLIPS)
def test_a_usual_mistake_is_named(project, name, words, old, new):
    report = judged(stage_of(project, name), SOLVED[project].replace(old, new))[1]
    assert words in report.hint
    assert report.share < 1


@pytest.mark.parametrize(("project", "name"), STAGES)
def test_a_named_case_catches_each_known_mistake(project, name):
    stage = stage_of(project, name)

    def is_caught(mistake, case):
        try:
            answer = stage.answer_by(mistake, case.arguments)
        except (ArithmeticError, IndexError, ValueError):
            return True
        return not stage.agrees(answer, stage.answer(*case.arguments))

    assert stage.mistakes
    for words, mistake in stage.mistakes.items():
        assert any(is_caught(mistake, case) for case in stage.chosen_cases), words


def test_a_later_stage_calls_the_student_s_own_earlier_one():
    quick = briefly("rasteriser")
    report = judged(quick, SOLVED["rasteriser"].replace("depth < depths", "depth > depths"))[1]
    assert [stage.passed for stage in report.stages] == [True, True, False, True, True, True, False]
    assert report.stage == "visible_pixels"


@pytest.mark.parametrize(
    ("project", "name", "case", "expected"),
    [
        ("rasteriser", "project", 3, (75, 25, 0.5625, 2)),
        ("rasteriser", "covered_pixels", 2, [
            (0, 0, 0.5, 0.25, 0.25), (1, 0, 0, 0.75, 0.25), (0, 1, 0, 0.25, 0.75)
        ]),
        ("rasteriser", "interpolate", 1, (0.75, 0.25, 0)),
        ("rasteriser", "shade", 2, (0.64, 0.64, 0.64)),
        ("raytracer", "hit_sphere", 2, 2),
        ("raytracer", "light_through", 4, (0.25, 1, 0.64)),
        ("raytracer", "refracted", 4, (0.8, 0, 0.6)),
        ("raytracer", "trace", 7, np.full(3, 0.125 * 1.75)),
        ("pathtracer", "cosine_direction", 0, (0.6, 0, 0.8)),
        ("pathtracer", "point_on_triangle", 1, (1, 4, 0)),
        ("pathtracer", "irradiance", 0, (4, 2, 1)),
        ("pathtracer", "irradiance", 2, (2.4, 1.2, 0.6)),
        ("pathtracer", "fresnel", 0, 0.04),
        ("pathtracer", "fresnel", 2, 0.28**2 / 2),
        ("pathtracer", "radiance", 3, np.divide((2, 0.5, 0.8), np.pi)),
        ("pathtracer", "radiance", 7, np.full(3, 0.5 + 0.25 + 0.125 + 0.5)),
    ],
)  # fmt: skip
def test_answers_worked_out_by_hand(project, name, case, expected):
    stage = stage_of(project, name)
    assert are_same(stage.answer(*stage.chosen_cases[case].arguments), as_data(expected))


def test_list_gives_the_stages(cli):
    listed = {each["name"]: each for each in cli("exercise", "list", "--json").json}
    assert (
        listed["raytracer"]["stages"][-1]["signature"] == "trace(origin, direction, world, depth)"
    )
    assert "stages" not in listed["rings"]
    assert list(listed)[-2:] == ["raytracer", "pathtracer"]


def test_a_wrong_stage_is_told_before_the_endless_loop_that_it_causes():
    source = SOLVED["raytracer"].replace("root > EPSILON", "root >= 0")
    Path("raytracer.py").write_text(source.replace("while share != (0.0, 0.0, 0.0)", "while 1"))
    report = Run(PROJECTS["raytracer"], Path("raytracer.py"), 1.5).wait()
    assert (report.stage, report.message) == ("hit_sphere", "a wrong answer")
    assert report.hint
    assert "light_through: stopped after" in report.note
    assert [it.share for it in report.stages[:3:2]] == [1, 1]
    assert [it.note for it in report.stages[5:]] == ["", "not checked", "not checked"]


@pytest.mark.parametrize(
    ("slip", "message", "hint"),
    [
        ("unit(radius)", "inside the given unit", ""),
        ("origin - centre", "TypeError", "sub(a, b)"),
        ("hit_sphere(origin, direction, centre, radius)", "RecursionError", "without end"),
    ],
)
def test_an_error_is_told_at_the_student_s_own_line(slip, message, hint):
    stage = replace(stage_of("raytracer", "hit_sphere"), random_case=None)
    source = SOLVED["raytracer"].replace("m = sub(origin, centre)", f"m = {slip}")
    report = judged(replace(PROJECTS["raytracer"], stages=[stage]), source)[1]
    assert source.splitlines()[report.line - 1].strip() == f"m = {slip}"
    assert message in report.message
    assert hint in report.hint


def test_a_wrong_buffer_is_told_by_its_first_wrong_pixel():
    def fill(depths):
        depths[1:, 2] = 0.5

    case = Case(np.ones((3, 4)))
    stage = Exercise(title="", task="", reference=fill, chosen_cases=[case], changes=["depths"])
    report = judged(stage, "def fill(depths): pass")[1]
    assert report.call == "fill(depths=<3 rows of 4 pixels, all 1>)"
    assert report.returned == "depths has 1 in row 1, column 2 (the first of 2 wrong pixels)"
    assert report.expected == "depths has 0.5 in row 1, column 2"

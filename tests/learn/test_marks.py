"""Marks, seeds, borrowed work, untidy files, and a teacher's own project."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from sandbox import InputError
from sandbox.folders import DOCS
from sandbox.learn import EXERCISES, load_exercise
from sandbox.learn.answers import as_data
from sandbox.learn.run import Run
from tests.support.judging import EXERCISES as SINGLE
from tests.support.judging import judged, judged_once
from tests.support.solutions import RIGHT, WRONG

STAGES = {f"{name}.{it.name}": it for name, task in EXERCISES.items() for it in task.stages}
POLYGONS = """
def midpoint(a, b):
    return [(p + q) / 2 for p, q in zip(a, b)]
def shrink(polygon):
    return [midpoint(p, polygon[(i + 1) % len(polygon)]) for i, p in enumerate(polygon)]
"""


@pytest.mark.parametrize("name", STAGES)
def test_doing_nothing_earns_nothing(name):
    stage = replace(STAGES[name], random_case=None, mistakes={})  # which could only add failures
    answers = [as_data(stage.answer(*case.arguments)) for case in stage.chosen_cases]
    constants = [each["returned"] if stage.changes else each for each in answers]
    values = ["1 / 0", "None", "0", "1", "[]", *map(repr, constants), *stage.parameters]
    for value in dict.fromkeys(values):
        source = f"from math import inf, nan\ndef {stage.signature}: return {value}"
        assert judged(stage, source)[1].share == 0, value


@pytest.mark.parametrize(
    ("name", "value"),
    [("collision", "v1, v2"), ("depth_test", "z, colour"), ("hit_test", "False")],
)
def test_luck_earns_nothing_though_many_cases_are_right(name, value):
    report = judged(name, f"def {EXERCISES[name].signature}: return {value}")[1]
    assert report.right > 25
    assert report.share == 0


@pytest.mark.parametrize("name", SINGLE)
def test_a_nearly_right_function_earns_part(name):
    first = EXERCISES[name].chosen_cases[-1].arguments
    source = RIGHT[name] + (
        f"import numpy\nright = {name}\ndef {name}(*a):\n"
        f"    assert not all(map(numpy.array_equal, a, {first!r}))\n    return right(*a)"
    )
    assert 0.5 <= judged(name, source)[1].share < 1
    assert judged_once(name, RIGHT[name])[1].share == 1


def test_the_share_by_hand():
    """Of 8 named cases a constant gets 2, and the missing limit fails 2."""
    report = judged("attenuation", WRONG["attenuation", "no limit"])[1]
    (stage,) = report.stages
    failed = [name for name, passed in stage.cases.items() if not passed]
    assert failed == ["so near that the quadratic is under 1", "random inputs"]
    assert report.share == stage.share == pytest.approx((6 - 2) / (8 - 2))


def test_a_table_of_the_named_answers_earns_half_at_most():
    exercise = EXERCISES["attenuation"]
    table = {it.arguments: float(exercise.answer(*it.arguments)) for it in exercise.chosen_cases}
    assert judged(exercise, f"attenuation = lambda *a: {table}.get(a, 1)")[1].share == 0.5


def test_a_seed_changes_the_random_cases_alone():
    exercise = EXERCISES["attenuation"]
    usual, other = ([it.arguments for it in exercise.cases_for(seed)] for seed in (0, 4711))
    assert usual[7] == (3.29, 1.09, 0.36, 0.33)
    assert usual[:7] == other[:7]
    assert not set(usual[7:]) & set(other[7:])
    table = {each: float(exercise.answer(*each)) for each in usual}
    Path("a.py").write_text(f"attenuation = lambda *a: {table}.get(a, 1)")
    runs = [Run(exercise, Path("a.py"), 20, seed=seed) for seed in (0, 4711)]
    assert [run.wait().passed for run in runs] == [True, False]


@pytest.mark.parametrize(
    ("source", "flagged"),
    [
        ("from sandbox import look_at", "it imports sandbox"),
        ("def look_at(*a):\n import sandbox.textbook.vector", "it imports sandbox.textbook.vector"),
        (
            "import sys\ndef look_at(*a): return sys.modules['sandbox'].look_at(*a)",
            "it calls sandbox.geometry.transforms.look_at",
        ),
        (RIGHT["look_at"] + "if __name__ == '__main__':\n import sandbox", ""),
        (RIGHT["look_at"] + "from sandbox.draw import Line", ""),
    ],
)
def test_borrowed_work_is_flagged(source, flagged):
    report = judged("look_at", source)[1]
    assert (report.flagged, report.passed, report.share) == (flagged, not flagged, not flagged)


@pytest.mark.parametrize(
    ("before", "after", "note"),
    [
        ("import no_such_plotter as plt\n", "plt.show()", "Line 1: ModuleNotFoundError"),
        ("", "r = float(input())\nprint(attenuation(r, 1, 1, 1))", ""),
        ("", "assert attenuation(1, 1, 1, 1) == 7", ""),
        ("", "while True: pass", ""),
        ("", "import unittest\nunittest.main()", ""),
        ("raise SystemExit\n", "", "Line 1: it called exit()"),
    ],
)
def test_a_right_function_passes_whatever_the_top_level_does(before, after, note):
    body = "def attenuation(r, c0, c1, c2): return min(1 / (c2*r*r + c1*r + c0), MOST[0])\n"
    report = judged("attenuation", f"{before}{body}one = 1\nMOST = []\nMOST.append(one)\n{after}")[
        1
    ]
    assert report.passed
    assert report.note.startswith(note)
    assert bool(report.note) == bool(note)


@pytest.fixture
def polygons():
    page = (DOCS / "api/learn.md").read_text("utf-8")
    Path("midpoints.py").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], "utf-8")
    return load_exercise(Path("midpoints.py"))


def test_the_docs_project_from_its_starter_to_its_picture(polygons, cli):
    assert cli("exercise", "start", "midpoints.py").status == 0
    path = Path("polygons.py")
    report = judged(polygons, path.read_text("utf-8"))[1]
    assert (report.share, report.stage) == (0, "midpoint")
    report = judged(polygons, POLYGONS.replace("/ 2", "// 2"))[1]
    assert report.hint == "This looks like // in place of /."

    path.write_text(POLYGONS)
    run = Run(polygons, path, 20, (64, 64))
    assert run.wait().share == 1
    assert (run.frame.pixels == polygons.picture().render((64, 64)).pixels).all()


def test_an_endless_stage_keeps_the_marks_of_those_before_it(polygons):
    Path("polygons.py").write_text(POLYGONS + "def shrink(polygon):\n    while True: pass\n")
    report = Run(polygons, Path("polygons.py"), 1).wait()
    assert [stage.share for stage in report.stages] == [1, 0]
    assert (report.share, report.stage, report.line) == (0.5, "shrink", 7)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("EXERCISE =", "OTHER =", "must have `EXERCISE"),
        ("Case((0, 0), (4, 2))", "Case((0, 0))", r"arguments of midpoint\(a, b\)"),
        ("Case((0, 0), (4, 2))", "Case((0,), (4, 2))", "6.*IndexError"),
        ('name="polygons"', 'name="../up"', "one word"),
    ],
)
def test_a_teacher_s_slip_is_named(polygons, old, new, cause):
    polygons.file.write_text(polygons.file.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=cause):
        load_exercise(polygons.file)

"""What a student is told of a wrong answer, an error, or a line that numba cannot compile."""

import re
import runpy
from pathlib import Path

import pytest

from sandbox.learn.answers import are_same
from sandbox.learn.differences import first_difference
from sandbox.learn.jitting import jitted, why_not
from tests.support.assignments import FINISHED
from tests.support.judging import PROJECTS, briefly, judged, loaded

STAGES = {stage.name: stage for project in PROJECTS.values() for stage in project.stages}
POINTS = [[float(i), 2.0 * i] for i in range(30)]


def changed(index, point):
    return [*POINTS[:index], point, *POINTS[index + 1 :]]


@pytest.mark.parametrize(
    ("theirs", "words"),
    [
        (POINTS[:-1], "answer has the length 29, and should have 30"),
        (changed(28, [1.0, 2.0]), "answer[28] is [1, 2], and should be [28, 56]"),
        (changed(3, None), "answer[3] is None, and should be [3, 6]"),
        (None, ""),
    ],
)
def test_the_first_wrong_part_of_a_long_answer_is_named(theirs, words):
    assert first_difference(theirs, POINTS, lambda it: are_same(it, POINTS), "answer") == words


def test_no_place_is_named_where_the_order_is_free_or_the_answer_is_short():
    theirs = changed(5, [0.5, 0.5])[::-1]
    assert first_difference(theirs, POINTS, lambda it: sorted(it) == POINTS, "answer") == ""
    assert first_difference([1.0], [2.0], lambda it: it == [2.0], "answer") == ""


def test_an_argument_that_is_written_into_goes_by_its_name():
    report = judged(briefly(STAGES["on_input"]), "def on_input(poster, event): pass")[1]
    assert ("Differs", "poster['chosen'] is None, and should be 1") in report.details()


def test_a_tree_that_is_appended_whole_is_counted_and_named():
    source = re.sub(r"\+= (tree\(.*\))", r"+= [\1]", FINISHED["postcard"])
    report = judged(briefly(STAGES["draw_card"]), source)[1]
    assert report.differs == "answer has the length 5, and should have 8"
    assert "appended" in report.hint


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("return r ^ 2.0", "**"),
        ("(r, c0)[0:][0] = 1", "tuple cannot be changed"),
        ("return [1, 2][r / 2]", "use // or int()"),
        ("return len(range(r / 2))", "use // or int()"),
    ],
)
def test_python_s_usual_errors_have_hints(line, words):
    assert (
        words in judged(briefly("attenuation"), f"def attenuation(r, c0, c1, c2): {line}")[1].hint
    )


def test_an_error_in_the_code_that_draws_is_not_passed_off_as_the_student_s():
    stage = STAGES["draw_card"]

    def message(body):
        solution = loaded(stage, f"def draw_card(*given): {body}")
        with pytest.raises(ValueError, match="unpack") as caught:
            stage.pixels(solution.function(stage), (8, 8))
        return solution.picture_fault(caught.value).headline

    assert message("return [[1, 2, 3]]").startswith("What your code returned cannot be drawn")
    assert message("a, b = 1, 2, 3").startswith("Line 1: ValueError")


HITS = """
def nearest(x):
    return (x, (1.0, 2.0, 3.0)) if x > 0 else None

def seen(x):
    hit = nearest(x)
    total = 1.0 if hit is None or hit[0] > 1 else 0.0
    if hit and hit[0] < 5:
        total += hit[1][2]
    other = nearest(x - 1)
    if not other:
        return total
    return total + 10 * other[0]
"""


def test_a_hit_that_may_be_none_is_compiled_however_it_is_tested():
    (path := Path("hits.py").absolute()).write_text(HITS)
    compiled = jitted(runpy.run_path(str(path))["seen"], path.parent, {})
    assert [compiled(x) for x in (-1.0, 0.5, 2.0, 6.0)] == [1, 3, 14, 51]


def test_a_line_in_a_module_beside_the_file_is_named_with_its_file():
    Path("raytracer.py").touch()
    error = Exception('File "a/raytracer.py", line 7:\nDuring: call at a/pathtracer.py (90)')
    assert why_not(error, Path("pathtracer.py")) == "numba cannot compile line 7 of raytracer.py"

"""Every shipped lesson is found and replayed."""

import pytest

from sandbox.folders import LESSONS
from sandbox.lab.discovery import shipped_labs
from sandbox.learn.lessons.lesson import read_lesson

FILES = sorted(LESSONS.glob("*.toml"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_it_plays_through(path, cli):
    outcome = cli("lesson", "check", path.stem)
    assert (outcome.status, outcome.err) == (0, ""), outcome.out


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_it_asks_lets_the_student_try_and_says_why(path):
    lesson = read_lesson(path)
    assert lesson.summary and 6 <= len(lesson.steps) <= 12
    assert any(step.goal for step in lesson.steps) and any(step.question for step in lesson.steps)
    for number, step in enumerate(lesson.steps, 1):
        assert step.title and step.text, number
        assert not step.goal or (step.hint and (step.why or step.question)), number
        assert not step.question or step.question.why, number


def test_every_shipped_lab_has_a_lesson_that_opens_in_it():
    first_labs = {path.stem: read_lesson(path).steps[0].lab for path in FILES}
    assert [name for name in shipped_labs().labs if first_labs.get(name) != name] == []


def test_the_list_is_in_the_order_of_the_labs(cli):
    listed = cli("lesson", "list", "--json").json
    assert sorted(each["name"] for each in listed) == sorted(path.stem for path in FILES)
    places = [list(shipped_labs().labs).index(each["name"].partition("-")[0]) for each in listed]
    assert places == sorted(places)
    phong = {"name": "phong", "title": "Light on a surface", "labs": ["phong"], "steps": 8}
    assert phong in listed

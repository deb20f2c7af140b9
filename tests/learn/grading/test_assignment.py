from pathlib import Path

import pytest

from sandbox.errors import InputError
from sandbox.learn.grading.assignment import read_assignment

SAVED = Path(__file__).parent / "saved" / "format-1.toml"
ONE = 'format = 1\n[[exercises]]\nname = "rings"\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_assignment_opens(encoding):
    Path("a.toml").write_text(SAVED.read_text("utf-8"), encoding, newline="\r\n")
    it = read_assignment(Path("a.toml"))
    assert (it.title, it.seed, it.time_limit) == ("Tydzień 7: światło", 4711, 2.5)
    assert {name: part.points for name, part in it.parts.items()} == {
        "attenuation": 4,
        "rings": 1.5,
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("title = 'x'", ":1: an assignment must begin with `format = 1`"),
        ("format = 2", ":1: format: 2 is from a newer sandbox"),
        ("format = 1", ":1: it has no exercise"),
        ("format = 1\nlab = 'phong'", "a scene or a lesson"),
        ("format = 1\nseed = 1.5", ":2: seed: expected a whole number"),
        ("format = 1\n[exercises]\nname = 'rings'", ":2: .*double brackets"),
        ("format = 1\n[[exercise]]", ":2: .*did you mean 'exercises'"),
        (ONE + "point = 2", ":4: .*did you mean 'points'"),
        (ONE + "points = -1", ":4: .*out of range"),
        (ONE + "points = nan", ":4: .*out of range"),
        (ONE + "points = 1,5", ":4: .*decimal point"),
        (ONE + "file = 'a.py'", ":2: .*either a `name` or a `file`"),
        (ONE + "[[exercises]]\nname = 'Rings'", ":4: .*already have a column 'rings'"),
        (ONE + "[[exercises]]\nname = 'atenuation'", ":5: .*did you mean 'attenuation'"),
        (ONE + "[[exercises]]\nname = 'a.py'", ":5: .*write `file`"),
        (ONE + "[[exercises]]\nfile = 'a.py'", ":5: .*a.py: no such file"),
    ],
)
def test_a_fault_is_told_with_its_line_and_cause(text, message):
    Path("a.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        read_assignment(Path("a.toml"))

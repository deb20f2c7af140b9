"""The commands, on a lab that a student is still writing."""

from pathlib import Path

import pytest

COMMANDS = ["render mine.py -o a.png", "explain mine.py --pixel 1,1"]


def write_lab(drawing):
    Path("mine.py").write_text(
        "from sandbox import *\n"
        f"def draw(size): {drawing}\n"
        "def views(state, time): return [View('A', Pixels(draw))]\n"
        "LAB = Lab(name='mine', title='Mine', state=State, views=views)\n"
    )


@pytest.mark.parametrize("command", COMMANDS)
def test_what_it_prints_stays_out_of_the_json(cli, command):
    write_lab("print('here'); return [[0.5] * size[0]] * size[1]")
    outcome = cli(*command.split(), "--json")
    assert outcome.json["size"] == [640, 480]
    assert "here" in outcome.err


@pytest.mark.parametrize("command", [*COMMANDS, "record mine.py -o a.gif --seconds 0.1"])
def test_its_exception_is_one_line_with_the_place(cli, command):
    write_lab("return grey")
    assert "mine.py:2: NameError: name 'grey' is not defined" in cli(*command.split()).refusal

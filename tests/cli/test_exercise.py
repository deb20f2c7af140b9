import json
from pathlib import Path

import pytest

from sandbox.learn import EXERCISES
from tests.support.solutions import RIGHT, WRONG


def write(path, text, encoding="utf-8"):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding=encoding)


def test_list(cli):
    listed = cli("exercise", "list", "--json").json
    assert [each["name"] for each in listed] == list(EXERCISES)
    assert all(each["task"] and each["signature"] and each["chapter"] for each in listed)
    assert len(cli("exercise", "list").out.splitlines()) == 1 + len(listed)


def test_from_the_starter_through_a_mistake_to_a_pass(cli):
    path = Path("new/folder/attenuation.py")
    assert cli("exercise", "start", "attenuation", path.parent).status == 0
    status, out, _ = cli("exercise", "check", path)
    assert status == 1
    assert "not written yet" in out

    write(path, WRONG["attenuation", "no limit"].replace("    return", "    print('r', r); return"))
    status, out, _ = cli("exercise", "check", path, "--json")
    report = json.loads(out)
    assert (status, report["passed"], report["printed"]) == (1, False, "r 0.5")
    assert report["call"] == "attenuation(r=0.5, c0=0.1, c1=0.2, c2=0.4)"
    assert (report["returned"], report["expected"]) == ("3.333333", "1")

    write(path, RIGHT["attenuation"])
    assert cli("exercise", "check", path)[:2] == (0, f"PASS {path}: all 107 cases are right\n")


def test_start_never_overwrites_work(cli):
    assert [cli("exercise", "start", "Look-At").status for _ in range(2)] == [0, 0]
    write("look_at.py", "mine")
    assert "already exists" in cli("exercise", "start", "look_at").refusal
    assert Path("look_at.py").read_text() == "mine"


def test_an_unusual_solution_passes_and_its_prints_stay_out_of_the_json(cli):
    write(
        "work/maths_of_mine.py", "def horner(x, c, *cs): return c + x * horner(x, *cs) if cs else c"
    )
    source = """# zażółć
import os, sys
import numpy as np
from maths_of_mine import horner
print('{"passed": false}'); os.write(1, b"{\\n"); print("oh", file=sys.stderr)

class Fading:
    def __call__(self, distance, *cs):
        return np.float32(np.clip(1 / horner(distance, *cs), 0, 1))

attenuation = Fading()
if __name__ == "__main__":
    input()
"""
    write("work/homework 3.py", source, "utf-16")
    outcome = cli("exercise", "check", "work/homework 3.py", "--json")
    assert (outcome.json["exercise"], outcome.json["passed"], outcome.err) == (
        "attenuation",
        True,
        "",
    )
    assert len(list(Path("work").iterdir())) == 2


def test_a_class_gets_one_table(cli):
    write("class/ada/week 1/rings.py", RIGHT["rings"])
    write("class/ada/vectors.py", "def dot(a, b): ...")
    write("class/bo/rings.py", WRONG["rings", "rounded"])
    write("class/cy.py", RIGHT["star"])
    write("class/di/rings.py", "\0\0\0\1binary\0data")
    write("class/ed/rings.docx", "")
    write("class/__MACOSX/rings.py", "")
    status, out, _ = cli("exercise", "check", "class")
    assert status == 1
    assert [line.split()[:3] for line in out.splitlines()[1:]] == [
        ["ada", "-", "skipped"],
        ["ada", "rings", "pass"],
        ["bo", "rings", "FAIL"],
        ["cy", "star", "pass"],
        ["di", "rings", "FAIL"],
        ["ed", "-", "skipped"],
        [],
        ["2", "of", "4"],
    ]
    whole = json.loads(cli("exercise", "check", "class", "--json").out)
    marks = [(each["student"], each["passed"]) for each in whole["results"]]
    assert marks == [("ada", True), ("bo", False), ("cy", True), ("di", False)]
    assert (whole["passed"], len(whole["skipped"])) == (False, 2)
    assert cli("exercise", "check", "class/ada").status == 0


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "ACTION"),
        ("start atenuation", "did you mean 'attenuation'"),
        ("start rings notes.txt", "not a folder"),
        ("check rings.py", "no such file"),
        ("check notes.txt", ".py"),
        ("check other.py", "neither its name"),
        ("check both.py", "rings and star"),
        ("check empty", "no solution"),
        ("check both.py --time-limit nan", "--time-limit"),
    ],
)
def test_bad_input(cli, words, cause):
    write("notes.txt", "")
    write("other.py", "open('ran', 'w')")
    write("empty/other.py", "open('ran', 'w')")
    write("both.py", RIGHT["rings"] + RIGHT["star"])
    assert cause in cli("exercise", *words.split()).refusal
    assert not Path("ran").exists()


def test_in_a_class_a_file_with_several_solutions_gets_a_row_for_each(cli):
    Path("ada.py").write_text(
        "def rings(point, centre, width): return 0\n"
        "def attenuation(r, c0, c1, c2): return min(1, 1 / (c0 + c1 * r + c2 * r * r))\n"
    )
    outcome = cli("exercise", "check", ".", "--json")
    rows = [(row["exercise"], row["passed"]) for row in json.loads(outcome.out)["results"]]
    assert (outcome.status, rows) == (1, [("rings", False), ("attenuation", True)])
    assert "rings and attenuation" in cli("exercise", "check", "ada.py").refusal

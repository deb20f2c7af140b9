import csv
import json
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest

from sandbox.learn import EXERCISES
from sandbox.learn.grading.assignment import Assignment, Part
from sandbox.learn.grading.marks import Mark, Result
from sandbox.learn.grading.sheets import csv_text
from sandbox.learn.grading.work import Student
from sandbox.learn.report import Report
from tests.support.classes import FADE, RINGS, UNCLAMPED, notebook, write, zipped

WEEK = """format = 1
title = "Week <7>"
seed = 4711
time_limit = 2
[[exercises]]
name = "attenuation"
points = 4
[[exercises]]
name = "rings"
points = 1.5
"""
OWN = """from sandbox.learn import Case, Exercise, Project

def double(x): return 2 * x
def quadruple(x): return double(double(x))

def stage(function):
    return Exercise(
        title="", task="", reference=function, chosen_cases=[Case(1.0)],
        random_case=lambda dice: Case(dice.number(2, 1000)),
    )

EXERCISE = Project(name="sums", title="", task="", stages=[stage(double), stage(quadruple)])
"""


@pytest.fixture(autouse=True)
def week(own_folders):
    Path("week.toml").write_text(WEEK)


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def test_a_class_is_graded_and_nothing_is_lost_or_changed(cli):
    tamper = "import os\nopen('new.txt', 'w').write('x')\nos.remove('report.pdf')\n"
    given = {
        "Żaneta_1_assignsubmission_file/all.py": (tamper + FADE + RINGS).encode("utf-16"),
        "Żaneta_1_assignsubmission_file/report.pdf": "%PDF",
        "Żaneta_1_assignsubmission_file/attenuation_plot.py": "import all\ninput()",
        "bo_LATE_2_20_w.zip": zipped({"in.zip": zipped({"w.ipynb": notebook("%pwd", FADE)})}),
        "cy/attenuation.py": UNCLAMPED,
        "cy/attenuation (1).py": FADE,
        "di/attenuation.py": "def attenuation(*_):\n    while True: print('x' * 999)",
        "di/rings.py": "import os\ndef rings(*_): os.abort()",
        "ed/attenuation.py": "def attenuation(*_): return 1",
        "ed/rings.py": "def rings(*_):\n    open('x', 'w').truncate(3 * 10**8)\n    while True: 1",
        "fay/attenuation.py": "from sandbox.learn import EXERCISES as E\n"
        "def attenuation(*all): return float(E['attenuation'].answer(*all))",
        "gus/": "",
        "hal/attenuation.py": f"{FADE}def rings(:",
    }
    before = contents(write(given))
    status, out, err = cli("grade", "week.toml", "class", "-o", "marks.csv")
    assert (status, contents("class")) == (0, before)
    assert "16 of 16" in err
    assert re.findall(r"Look at (\w+)", out) == ["cy", "di", "fay", "gus", "hal"]
    rows = rows_of("marks.csv")
    assert list(rows["bo"]) == ["student", "attenuation", "rings", "total", "notes"]
    partial = rows["cy"]["attenuation"]
    assert 0 < float(partial) < 4
    assert {name: list(row.values())[1:4] for name, row in rows.items()} == {
        "bo": ["4", "0", "4"],
        "cy": [partial, "0", partial],
        **{name: ["0", "0", "0"] for name in ("di", "ed", "fay", "gus", "hal")},
        "Żaneta": ["4", "1.5", "5.5"],
    }
    notes = {
        "bo": ["rings: missing", "late"],
        "cy": ["attenuation (1).py was not chosen, but would get 4"],
        "di": ["endless loop", "crashed"],
        "ed": ["writing more than 200 MB"],
        "fay": ["flagged"],
        "gus": ["attenuation: missing", "the folder is empty"],
        "Żaneta": ["not Python: report.pdf", "test or plot: attenuation_plot.py"],
    }
    assert [(it, each) for it in notes for each in notes[it] if each not in rows[it]["notes"]] == []


def test_the_report_holds_its_pictures_and_keeps_text_as_text(cli):
    evil = "<script>x</script>"
    wrong = f"def rings(*_):\n    print({evil!r})\n    return 0"
    given = {"<b x='1'>&/rings.py": wrong, "<b x='1'>&/<i>.txt": "", "bo/a.pdf": "", "<u>.csv": ""}
    write({"class.zip": zipped(given)}, ".")
    outcome = cli("grade", "week.toml", "class.zip", "-o", "report.html")
    assert (outcome.status, "<u>.csv is no student's work" in outcome.err) == (0, True)
    parser, tags, words = HTMLParser(), [], []
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.handle_data = words.append
    parser.feed(Path("report.html").read_text("utf-8"))
    assert {evil, "<b x='1'>&", "Week <7>", "<u>.csv"} <= set(words)
    assert not [tag for tag, attributes in tags if tag in ("script", "i", "u") or "x" in attributes]
    assert [it["src"][:14] for _, it in tags if "src" in it] == ["data:image/png"]
    assert "".join(words).count("url(data:image/png") == 2


def test_gradescope_gets_one_submission(cli):
    write({"one/fade.py": FADE, "two/notes.txt": ""}, "submission")
    assert cli("grade", "week.toml", "submission", "-o", "results.json").status == 0
    results = json.loads(Path("results.json").read_text())
    tests = [(it["name"], it["score"], it["max_score"], it["status"]) for it in results["tests"]]
    assert tests == [("attenuation", 4, 4, "passed"), ("rings", 0, 1.5, "failed")]
    assert (results["score"], results["output"]) == (4, "not graded, not Python: two/notes.txt")
    write({"empty/": ""}, ".")
    assert cli("grade", "week.toml", "empty", "-o", "results.json").status == 0
    assert json.loads(Path("results.json").read_text())["score"] == 0


def test_a_teachers_project_is_marked_by_stages_on_the_teachers_seed(cli):
    text = 'format = 1\nseed = 5\n[[exercises]]\nfile = "own.py"\npoints = 6'
    write({"own.py": OWN, "a.toml": text}, "course")
    first = "def double(x): return x + x\n"
    write({"ada/sums.py": first, "ada/own.py": OWN, "bo/own.py": OWN})
    assert cli("grade", "course/a.toml", "class", "-o", "m.csv").status == 0
    assert [row["sums"] for row in rows_of("m.csv").values()] == ["3", "0"]
    assert "stage quadruple: " in rows_of("m.csv")["ada"]["notes"]

    write({"sums.py": first + "def quadruple(x): return 4 * x * (x == 1)"}, "work")
    assert cli("grade", "course/a.toml", "work", "-o", "r.json").status == 0
    seen = cli("exercise", "check", "work/sums.py", "--exercise", "course/own.py").out
    # The first of NumPy's uniform numbers is 0.548814 for seed 0, and 0.221993 for seed 5.
    assert ("x=549.72" in seen, "x=223.55" in Path("r.json").read_text()) == (True, True)


def test_the_csv_has_no_formula_and_opens_in_excel():
    part = Part(EXERCISES["rings"], 1.5)
    names = "=1+1", "+1", "-1", "@A1", "\t=1", "a;=1", 'Li, "Bo"', "Żaneta"
    mark = Mark(part, None, Report(passed=True, cases=1, message=""))
    results = [Result(Student(name), [mark]) for name in names]
    lines = csv_text(Assignment("", {"rings": part}), results).split("\r\n")
    assert lines[0] == "\ufeffstudent,rings,total,notes"
    cells = [row[0] for row in csv.reader(lines[1:-1])]
    assert cells == ["'=1+1", "'+1", "'-1", "'@A1", "' =1", "a;'=1", 'Li, "Bo"', "Żaneta"]
    assert csv_text(Assignment("", {"rings": part}), results, True).endswith("Żaneta;1,5;1,5;\r\n")


def test_a_fail_is_never_rounded_up_to_all_the_points():
    report = Report(cases=1, message="", share=0.999)
    assert Mark(Part(EXERCISES["rings"], 1), None, report).points == 0.99


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("week.toml class", "-o"),
        ("week.toml class -o m.xlsx", ".csv, .html, .json"),
        ("week.toml class -o no/m.csv", "folder does not exist"),
        ("week.toml class -o m.json", "2 students"),
        ("week.toml nothing -o m.csv", "no such file or folder"),
        ("week.toml empty -o m.csv", "no student's work"),
        ("week.toml week.toml -o m.csv", "not a zip"),
        ("class week.toml -o m.csv", "comes first"),
        ("none.toml class -o m.csv", "no such file"),
    ],
)
def test_bad_input(cli, words, cause):
    write({"class/ada/a.py": FADE, "class/bo/a.py": FADE, "empty/": ""}, ".")
    assert cause in cli("grade", *words.split()).refusal
    assert not list(Path().glob("m.*"))


def test_check_does_not_call_a_class_passed_while_work_was_passed_over(cli):
    write({"class.zip": zipped({"ada_1_1_a.py.txt": FADE, "bo_2_2_a.docx": ""})}, ".")
    status, out, _ = cli("exercise", "check", "class.zip")
    summary = (
        "1 of 1 checked solutions passed, but 1 file was skipped, and 1 student has no solution"
    )
    assert (status, out.splitlines()[-1]) == (1, summary)


def test_check_takes_several_files_with_the_modules_beside_them(cli):
    write({"a.ipynb": notebook("from m import *", FADE), "m.py": "", "rings.py": RINGS}, "work")
    write({"star.py": "not asked for"}, "work")
    status, out, _ = cli("exercise", "check", "work/a.ipynb", "work/rings.py")
    assert [line.split()[:3] for line in out.splitlines()[1:]] == [
        ["work", "attenuation", "pass"],
        ["work", "-", "imported"],
        ["work", "rings", "pass"],
        [],
        ["2", "of", "2"],
    ]
    assert status == 0


def test_check_of_one_file_tells_of_the_other_function_in_it(cli):
    write({"attenuation.py": FADE + RINGS}, ".")
    status, _, err = cli("exercise", "check", "attenuation.py")
    assert (status, "also defines rings" in err) == (0, True)

"""Whose each file is, and which is graded. No solution runs here."""

import os
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st

from sandbox.learn.grading import files
from sandbox.learn.grading.choosing import attempted, candidates, helpers_of, lay_out
from sandbox.learn.grading.files import Unpacker
from sandbox.learn.grading.students import find_students
from tests.support.classes import FADE, RINGS, notebook, write, zipped

TASKS = {"attenuation": ["attenuation"], "rings": ["rings"], "hit_test": ["hit_test"]}
STARTER = 'def attenuation(r, c0, c1, c2):\n    """To do."""\n    raise NotImplementedError\n'


@pytest.fixture
def find(tmp_path_factory):
    def found(files, as_zip=False, is_one=False):
        path = write({"class.zip": zipped(files)}, ".") / "class.zip" if as_zip else write(files)
        listed = Unpacker(tmp_path_factory.mktemp("scratch")).files_in(path)
        return find_students(listed, TASKS, "alone", is_one)

    return found


def owned(found):
    return {
        student.name: sorted(item.name for item in student.items if item.file.kind != "litter")
        for student in found.students
    }


LAYOUTS = {
    "moodle": (
        {
            "Ada King_11_assignsubmission_file/a.py": FADE,
            "Ada King_11_assignsubmission_onlinetext/onlinetext.html": "<p>",
            "Bo_Li_12_assignsubmission_file_/week/a.py": FADE,
            "Cy_13_assignsubmission_file_my_1_2_rings.py": RINGS,
            "Cy_13_assignsubmission_file_report.pdf": "%PDF",
            "Ada King_14_assignsubmission_file/a.py": FADE,
        },
        {
            "Ada King (11)": ["a.py", "onlinetext.html"],
            "Ada King (14)": ["a.py"],
            "Bo_Li": ["week/a.py"],
            "Cy": ["my_1_2_rings.py", "report.pdf"],
        },
    ),
    "canvas": (
        {
            "kingada_11_501_attenuation-1.py": FADE,
            "kingada_11_502_rings.py": RINGS,
            "libo_LATE_12_503_work.zip": zipped({"w/a.py": FADE}),
            "libo_13_504_a.py": FADE,
            "cy_14_link.html": "",
            "15_505_a.py": FADE,
        },
        {
            "15": ["a.py"],
            "cy": ["cy_14_link.html"],
            "kingada": ["attenuation-1.py", "rings.py"],
            "libo (12)": ["work.zip/w/a.py"],
            "libo (13)": ["a.py"],
        },
    ),
    "folders and loose files": (
        {
            "ada/hw_1_2_a.py": FADE,
            "ada.zip": zipped({"r.py": RINGS}),
            "bo/": "",
            "cy_attenuation.py": "import maths\n" + FADE,
            "rings-cy.py": RINGS,
            "maths.py": "",
            "di.docx": "",
            "ed/.DS_Store": "",
            "__MACOSX/ada/._a.py": "",
        },
        {
            "ada": ["hw_1_2_a.py", "r.py"],
            "bo": ["bo/"],
            "cy": ["cy_attenuation.py", "maths.py", "rings-cy.py"],
            "di": ["di.docx"],
            "ed": [],
        },
    ),
    "a folder round the class": (
        {"all/week/ada/a.py": FADE, "all/week/bo/a.docx": "", "__MACOSX/all/._week": ""},
        {"ada": ["a.py"], "bo": ["a.docx"]},
    ),
    "sections": (
        {
            "monday.zip": zipped({"x/a_1_11_a.py": FADE, "x/b_2_12_a.py": FADE}),
            "friday/C_3_assignsubmission_file/a.py": FADE,
        },
        {"a": ["a.py"], "b": ["a.py"], "C": ["a.py"]},
    ),
    "a class of one": (
        {"ada/src/a.py": FADE, "ada/docs/a.md": ""},
        {"ada": ["docs/a.md", "src/a.py"]},
    ),
    "one student's own folder": (
        {"attenuation.py": FADE, "attenuation_2026_10_05.py": FADE, "old/a.py": FADE},
        {"alone": ["attenuation.py", "attenuation_2026_10_05.py", "old/a.py"]},
    ),
    "a model answer among loose files": (
        {"attenuation.py": FADE, "ada_attenuation.py": FADE, "bo_attenuation.py": FADE},
        {
            "ada": ["ada_attenuation.py"],
            "attenuation": ["attenuation.py"],
            "bo": ["bo_attenuation.py"],
        },
    ),
    "a project's folders": (
        {"src/a.py": FADE, "tests/b.py": ""},
        {"alone": ["src/a.py", "tests/b.py"]},
    ),
    "numbered tasks": (
        {"ada/task_7_1_a.py": FADE, "ada/task_1_1_b.py": RINGS, "bo/a.py": FADE},
        {"ada": ["task_1_1_b.py", "task_7_1_a.py"], "bo": ["a.py"]},
    ),
    "work in a virtual environment": (
        {"ada/pyvenv.cfg": "", "ada/a.py": FADE, "ada/Lib/b.py": FADE, "bo/.venv/x/a.py": FADE},
        {"ada": ["Lib/", "a.py", "pyvenv.cfg"], "bo": [".venv/"]},
    ),
}


@pytest.mark.parametrize("as_zip", [False, True], ids=["folder", "zip"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_file_goes_to_its_student(find, layout, as_zip):
    given, expected = LAYOUTS[layout]
    found = find(given, as_zip)
    assert (owned(found), found.strays) == (expected, [])
    late = [student.name for student in found.students if student.is_late]
    assert late == ["libo (12)"] * (layout == "canvas")


def test_the_teachers_files_are_nobodys_but_are_named(find):
    found = find({"ada/a.py": FADE, "README.md": "", "marks.csv": "", ".git/HEAD": ""})
    assert list(owned(found)) == ["ada"]
    assert [file.parts for file in found.strays] == [(".git",), ("README.md",), ("marks.csv",)]


def test_a_class_may_lie_in_the_teachers_virtual_environment(find):
    found = find({"ada/a.py": FADE, "bin/python": "", "pyvenv.cfg": ""})
    assert (list(owned(found)), len(found.strays)) == (["ada"], 2)


def test_one_submission_may_have_folders_but_a_class_is_not_taken_for_one(find):
    given = {"one/a.py": FADE, "two/b.py": RINGS, "two/b_v2.py": RINGS}
    assert list(owned(find(given, is_one=True))) == ["alone"]
    assert list(owned(find({"three/c.py": FADE}, is_one=True))) == ["one", "three", "two"]


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Jürgen Müller", "cp437"),
        ("Łukasz Żółć", "cp852"),
        ("Иван Петров", "cp866"),
        ("山田太郎", "cp932"),
        ("王小明", "gbk"),
        ("Zoë", "utf-8"),
    ],
)
def test_names_in_a_zip_are_read_in_their_own_code_page(name, page, tmp_path):
    code = name.encode(page)
    data = zipped({"#" * len(code) + "/a.py": FADE}).replace(b"#" * len(code), code)
    listed = Unpacker(tmp_path).files_in(write({"c.zip": data}) / "c.zip")
    assert [file.parts for file in listed] == [(name, "a.py")]


def test_what_cannot_be_opened_is_named_and_harms_nobody_else(find, monkeypatch):
    monkeypatch.setattr(files, "_ZIP_ROOM", 1_000_000)
    deep = zipped({"a.py": FADE})
    for _ in range(files.DEEPEST_ZIP):
        deep = zipped({"z.zip": deep})
    locked = bytearray(zipped({"a.py": FADE}))
    locked[locked.index(b"PK\1\2") + 8] |= 1
    given = {
        "cut.zip": zipped({"a.py": FADE})[:40],
        "deep.zip": deep,
        "huge.zip": zipped({"a.py": "#" * 2_000_000}),
        "locked.zip": bytes(locked),
        "many.zip": zipped({f"{n}.txt": "" for n in range(200)} | {"a.py": FADE}),
        "other.rar": "",
        "odd.zip": zipped({"../../up.py": FADE, "/etc/a.py": FADE, "C:\\x\\con.py": FADE}),
    }
    found = find(given, as_zip=True)
    reasons = {
        student.name: " ".join(it.file.reason for it in student.items if it.file.kind == "closed")
        for student in found.students
    }
    words = {"cut": "damaged", "deep": "nested", "huge": "too large", "locked": "password"}
    for name, word in (words | {"many": "too much", "other": "unpack it yourself"}).items():
        assert word in reasons[name]
    assert "a.py" in owned(found)["many"]
    assert owned(found)["odd"] == ["C:/x/con.py", "etc/a.py", "up.py"]
    assert os.listdir() == ["class.zip"]  # noqa: PTH208


@pytest.mark.skipif(sys.platform == "win32", reason="it has no named pipes in folders")
def test_links_and_pipes_are_named_and_not_followed(find):
    write({"ada/a.py": FADE, "bo/": ""})
    Path("class/ada/loop").symlink_to(".")
    Path("class/ada/gone.py").symlink_to("nowhere")
    os.mkfifo("class/bo/rings.py")
    assert owned(find({})) == {"ada": ["a.py", "gone.py", "loop/"], "bo": ["rings.py"]}


@pytest.mark.parametrize(
    "names",
    [
        ["attenuation.py", "attenuation (1).py", "attenuation_old.py"],
        ["attenuation (2).py", "attenuation (1).py", "attenuation - Copy.py"],
        ["week/Attenuation.PY", "all.py", "backup/attenuation.py"],
        ["attenuation.py.txt", "test_attenuation.py"],
        ["attenuation.py", "attenuation.ipynb"],
        ["hw_final.py", "hw_v10.py", "hw_v9.py", "hw.py"],
        ["hw.py", "attenuation_plot.py"],
    ],
    ids=lambda names: names[0],
)
def test_the_order_among_versions(find, names):
    (ada,) = find({f"A_1_assignsubmission_file/{name}": FADE for name in names}).students
    assert [item.name for item in candidates(ada, "attenuation", TASKS)] == names


@pytest.mark.parametrize(
    ("given", "chosen"),
    [
        ({"attenuation.py": STARTER, "attenuation (1).py": FADE}, "attenuation (1).py"),
        ({"attenuation.py": FADE + "(", "attenuation_old.py": FADE}, "attenuation.py"),
        ({"attenuation.py": "from b import *", "b.py": FADE}, "attenuation.py"),
        ({"attenuation.py": "", "rings.py": RINGS + FADE}, "rings.py"),
        ({"attenuation_hw.py": "def atenuation(): 1"}, "attenuation_hw.py"),
        ({"attenuation_plot.py": "import attenuation", "a.py": "attenuation = 0.5"}, None),
        ({"attenuation.py": f"import sandbox\n{FADE}EXERCISE = Exercise()"}, None),
    ],
)
def test_what_a_file_holds_counts_before_its_name(find, given, chosen):
    (ada,) = find({f"A_1_assignsubmission_file/{it}": given[it] for it in given}).students
    assert next((it.name for it in candidates(ada, "attenuation", TASKS)), None) == chosen


def test_canvas_gives_the_last_upload_of_a_solution_and_of_its_module(find):
    names = "1_attenuation.py", "3_attenuation-1.py", "2_maths.py", "4_maths-1.py"
    (ada,) = find({f"ada_7_{it}": "import maths\n" + FADE * ("att" in it) for it in names}).students
    solution = candidates(ada, "attenuation", TASKS)[0]
    helpers = {place: item.name for place, item in helpers_of(solution, ada).items()}
    assert (solution.name, helpers) == ("attenuation-1.py", {("maths.py",): "maths-1.py"})


def test_modules_are_laid_beside_the_solution_as_utf8_wherever_they_were(find, tmp_path):
    given = {
        "ada/w.zip": zipped({"attenuation.py": "from lib import v\n" + FADE, "k.txt": "1"}),
        "ada/lib/v.py": "import w  # ż".encode("utf-16"),
        "ada/lib/unused.py": "",
        "ada/w.py.txt": "# coding: cp1252\nK = 'Müller'".encode("cp1252"),
    }
    (ada,) = find(given).students
    (folder := tmp_path / "out").mkdir()
    lay_out(candidates(ada, "attenuation", TASKS)[0], ada, ["attenuation"], folder)
    laid = {it.relative_to(folder).as_posix(): it.read_bytes() for it in folder.rglob("*.*")}
    assert sorted(laid) == ["attenuation.py", "k.txt", "lib/v.py", "w.py"]
    exec(laid["w.py"], names := {})
    assert (names["K"], laid["lib/v.py"].decode()) == ("Müller", "import w  # ż")


def test_a_notebook_loses_its_magics_and_its_broken_cells_but_keeps_its_lines(find):
    cells = [
        "%matplotlib inline\n!pip install x\nfiles = !ls\nmath?\nif True:\n    %time 1\nk = 7",
        "%%bash\nk=8",
        "%%time\nm = (k\n     % 4)",
        "def rings(:",
        FADE,
    ]
    (ada,) = find({"ada/w.ipynb": notebook(*cells)}).students
    source = ada.items[0].source
    exec(text := source.text(["attenuation"]), names := {})
    assert (names["m"], names["attenuation"](2, 0, 1, 0)) == (3, 0.5)
    assert source.place(text[: text.index("return")].count("\n") + 1) == "cell 6, line 2"
    with pytest.raises(SyntaxError) as error:
        exec(source.text(["rings"]), {})
    assert source.place(error.value.lineno) == "cell 5, line 1"


def test_a_projects_stage_is_not_taken_for_the_exercise_of_its_name(find):
    tasks = TASKS | {"lamp": ["attenuation", "cone", "shade"]}
    whole = FADE + "def cone(): 1\ndef shade(): 1\n"
    students = find({"a/hw.py": whole, "b/hw.py": FADE, "c/lamp.py": FADE, "d/hitTest.py": ""})[0]
    tried = [list(attempted(student, tasks)) for student in students]
    assert tried == [["lamp"], ["attenuation"], ["lamp"], ["hit_test"]]


FOLDERS = "ada", "src", "old", "A_1_assignsubmission_file", "c_3_33_w.zip", ".git", "venv", "lib"
NAMES = "attenuation.py", "m.py", "pyvenv.cfg", "d_4_44_a.py", "README.md", "z.zip", ".DS_Store"
PATHS = st.tuples(st.lists(st.sampled_from(FOLDERS), max_size=3), st.sampled_from(NAMES))
CONTENTS = st.sampled_from([FADE, "import m\n" + RINGS, "", zipped({"a.py": FADE})])


@for_all(st.dictionaries(PATHS.map(lambda it: "/".join([*it[0], it[1]])), CONTENTS), st.booleans())
def test_in_any_layout_no_file_is_lost_and_no_two_students_share_a_name(layout, is_one):
    with tempfile.TemporaryDirectory() as scratch:
        listed = Unpacker(Path(scratch)).files_in(write({"c.zip": zipped(layout)}) / "c.zip")
        students, strays = find_students(listed, TASKS, "alone", is_one)
    placed = {item.file for student in students for item in student.items} | set(strays)
    kept = {file.parts for file in listed if file in placed or file.kind == "litter"}
    for name in layout:
        parts = tuple(name.split("/"))
        assert any(parts[: len(it)] == it[: len(parts)] for it in kept), name
    assert len({student.name for student in students}) == len(students)

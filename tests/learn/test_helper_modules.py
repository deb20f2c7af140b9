"""A solution's own modules, and what the process that checks it imports."""

from pathlib import Path

from sandbox.learn import EXERCISES
from sandbox.learn.run import Run
from tests.support.solutions import RIGHT


def checked(**files):
    for name, text in files.items():
        Path(f"{name}.py").write_text(text, "utf-8")
    return Run(EXERCISES["attenuation"], Path("attenuation.py"), 30).wait()


def test_a_helper_may_be_named_solution():
    report = checked(attenuation="from solution import attenuation", solution=RIGHT["attenuation"])
    assert (report.passed, report.note) == (True, "")


def test_a_helper_s_unguarded_input_and_plot_are_left_out():
    Path("tools").mkdir()
    helper = (
        f"r = input('r? ')\nimport no_such_plots\n{RIGHT['attenuation']}\nno_such_plots.show(r)"
    )
    files = {"attenuation": "from tools.light import attenuation", "tools/light": helper}
    report = checked(**files, **{"tools/__init__": "exit()"})
    assert report.passed
    assert "In __init__.py: it called exit()" in report.note


def test_a_helper_with_a_syntax_error_still_fails():
    report = checked(attenuation="from light import attenuation", light="def attenuation(:")
    assert report.share == 0
    assert "SyntaxError" in report.message


def test_a_check_imports_only_its_own_exercise():
    listing = "import sys\nopen('modules.txt', 'w').write(' '.join(sys.modules))\n"
    assert checked(attenuation=listing + RIGHT["attenuation"]).passed
    modules = Path("modules.txt").read_text("utf-8").split()
    unneeded = "sandbox.learn.projects", "sandbox.learn.exercises.rays", "sandbox.documents"
    assert "sandbox.learn.exercises.lighting" in modules
    assert not [it for it in modules if it.startswith((*unneeded, "numba", "skia", "psutil"))]

"""`grade` on a class of 200, with five exercises each, of which a third are wrong."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Figure, Options
from sandbox.formats.archives import write_zip
from sandbox.jobs import timed
from tests.support.solutions import RIGHT, WRONG

_STUDENTS = 200
_EXERCISES = "star", "attenuation", "phong", "look_at", "ray_sphere"


def write_class(folder: Path, students: int) -> None:
    """week.toml, and class.zip as Moodle hands it over."""
    tables = "".join(f'[[exercises]]\nname = "{name}"\npoints = 4\n' for name in _EXERCISES)
    (folder / "week.toml").write_text(f"format = 1\nseed = 4711\n{tables}", "utf-8")
    files = {}
    for column, name in enumerate(_EXERCISES):
        wrong = [text for (exercise, _), text in WRONG.items() if exercise == name]
        for n in range(students):
            text = RIGHT[name] if (n + column) % 3 else wrong[n % len(wrong)]
            files[f"Student {n}_{n}_assignsubmission_file/{name}.py"] = text
    write_zip(folder / "class.zip", files)


def figures(options: Options) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        write_class(folder := Path(scratch), _STUDENTS)
        for output, about in (("marks.csv", "marks"), ("report.html", "marks and pictures")):
            paths = folder / "week.toml", folder / "class.zip", "-o", folder / output
            command = [sys.executable, "-m", "sandbox", "grade", *map(str, paths)]
            _, seconds = timed(partial(subprocess.run, command, check=True, capture_output=True))
            yield Figure(f"{_STUDENTS} students × {len(_EXERCISES)}: {about}", seconds, 300, "s")

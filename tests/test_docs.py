"""The docs' commands run, their code runs, and their links lead somewhere."""

import importlib
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def commands(page):
    lines = "\n".join(blocks(page, "sh"))
    found = re.findall(r"^python (?:-m sandbox|run\.py) (.*)", lines, re.MULTILINE)
    return [words for line in found if (words := shlex.split(line, comments=True)) != ["test"]]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name_of)
def test_the_commands_run(page, cli):
    shutil.copytree(ROOT / "assets", "assets")
    shutil.copy("assets/images/knot.jpg", "photo.jpg")
    Path("ripples.py").write_text(blocks(ROOT / "docs/writing-a-lab.md", "python")[0], "utf-8")
    for words in commands(page):
        words = words or ["open"]
        outcome = cli(*words, *["--frames", "1"] * (words[0] == "open"))
        is_a_starter = words[:2] == ["exercise", "check"]  # which must fail
        assert outcome.status == is_a_starter, (words, outcome.err)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=name_of)
def test_the_code_runs_and_names_only_the_api(page):
    for code in blocks(page, "python"):
        imports = re.findall(r"from (sandbox[\w.]*) import (.*)", code)
        assert imports
        for module, names in imports:
            assert set(names.split(", ")) <= set(importlib.import_module(module).__all__)
        exec(code, {"__name__": __name__})


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.is_file(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_every_public_name_is_described():
    index = (ROOT / "docs/api.md").read_text("utf-8")
    for module, page in re.findall(r"\[`(sandbox[\w.]*)`\]\((.*?)\)", index):
        words = set(re.findall(r"\w+", (ROOT / "docs" / page).read_text("utf-8")))
        assert set(importlib.import_module(module).__all__) - words == set(), module


def test_the_pictures_are_small():
    assert sum(path.stat().st_size for path in (ROOT / "docs/pictures").iterdir()) < 5e6

"""The manual, read inside the window."""

import re
from itertools import groupby
from pathlib import Path

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.folders import DOCS
from sandbox.formats.text import read_text
from sandbox.system import with_local_keys

_FIRST = "window", "labs", "lessons", "explain", "recording", "exercises", "textbook"
_LINK = re.compile(r"(!?)\[([^\]]*)\]\([^)]*\)")


def _plain(text: str) -> str:
    text = _LINK.sub(lambda link: "" if link[1] else link[2], text)
    return with_local_keys(text.replace("**", "").replace("`", "").replace("\\|", "|").strip())


class ManualDialog:
    title = "Manual"

    def __init__(self, lab: str = "") -> None:
        """It opens at that lab's page, if there is one."""
        texts = {path: read_text(path, []) for path in DOCS.rglob("*.md")}

        def place(path: Path) -> tuple[int, int, Path]:
            is_first = path.parent == DOCS and path.stem in _FIRST
            rank = _FIRST.index(path.stem) if is_first else len(_FIRST)
            return {"labs": 1, DOCS.name: 0}.get(path.parent.name, 2), rank, path

        self._pages = {path: texts[path] for path in sorted(texts, key=place)}
        self.page = next(
            (p for p in (DOCS / "labs" / f"{lab}.md",) if p in texts), DOCS / "window.md"
        )

    def draw(self) -> bool:
        screen = imgui.get_main_viewport().size
        width, height = min(1050, screen.x - 60), screen.y - 130
        imgui.begin_child("pages", ImVec2(215, height))
        for folder, paths in groupby(self._pages, lambda path: path.parent):
            ui.small_heading(folder.name.upper())
            for path in paths:
                title = _plain(self._pages[path].partition("\n")[0].lstrip("#"))
                if ui.row(str(path), f"  {title}", path == self.page):
                    self.page = path
                ui.mark(f"page {path.stem}")
        imgui.end_child()
        imgui.same_line(spacing=14)
        imgui.begin_child(self.page.as_posix(), ImVec2(width - 229, height))
        for number, block in enumerate(
            re.findall(r"```.*?```|(?:[^\n]+\n?)+", self._pages[self.page], re.S)
        ):
            imgui.push_id(number)
            _draw_block(block.strip())
            imgui.pop_id()
        imgui.end_child()
        return not ui.button("Close", width=85)


def _draw_block(block: str) -> None:
    if block.startswith("```"):
        with ui.font(theme.Fonts.code):
            ui.text("\n".join(block.split("\n")[1:-1]), theme.ACCENT, wrap=True)
    elif block.startswith("#"):
        imgui.spacing()
        with ui.font(theme.Fonts.bold, 17 if block.startswith("##") else 22):
            ui.text(_plain(block.lstrip("#")), wrap=True)
    elif block.startswith("|"):
        _draw_table([re.split(r"(?<!\\)\|", line)[1:-1] for line in block.split("\n")])
    else:
        for line in filter(None, map(_plain, block.split("\n"))):
            if line.startswith("- "):
                ui.text("•", theme.DIM)
                imgui.same_line()
            ui.text(line.removeprefix("- "), wrap=True)
    imgui.spacing()


def _draw_table(rows: list[list[str]]) -> None:
    header, _, *body = rows
    if imgui.begin_table("table", len(header), imgui.TableFlags_.borders_inner_h):
        for column in zip(header, *body, strict=False):
            weight = min(max(len(_plain(cell)) for cell in column), 70) + 8
            imgui.table_setup_column("", imgui.TableColumnFlags_.width_stretch, weight)
        for row in (header, *body):
            imgui.table_next_row()
            for cell in row[: len(header)]:
                imgui.table_next_column()
                ui.text(_plain(cell), theme.DIM if row is header else theme.TEXT, wrap=True)
        imgui.end_table()

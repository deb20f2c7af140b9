"""The stages, what to do next or the result of the check, and the file itself."""

import re
from os.path import isfile
from typing import Any

from imgui_bundle import ImVec4, imgui

from sandbox import Action, InputError, Panel, put
from sandbox.learn import Attempt, Project, solved

from .model import Classroom, attempt_of, own_file, run, stage_index, stage_of, start, stop, task_of

_GOOD, _BAD = ImVec4(0.5, 0.82, 0.54, 1), ImVec4(1, 0.48, 0.44, 1)
_CODE, _WARM = ImVec4(0.35, 0.66, 1, 1), ImVec4(1, 0.77, 0.35, 1)
_TASK_LINES = 6  # of a docstring, that the editor shows above the code
_ONE_LINE = 110  # characters; longer rows go last, so that the answers stay in sight


def _next_stage(state: Classroom) -> Classroom:
    return put(state, "exercise.stage", stage_index(state) + 2)


def _open_editor(state: Classroom) -> None:
    if attempt := attempt_of(state):
        attempt.open_in_editor()


def _join_labs(state: Classroom) -> str:
    if attempt := attempt_of(state):
        attempt.join_labs()
    return "Your renderer now stands beside ours in the 3D labs, until you press Stop here."


_START = Action("Write the starter", start, "A file with the task and the signature.")
_RUN = Action("Run", run, "Runs the file's code now, and again on each save.")
_STOP = Action("Stop", stop, "Stops following the file, and shows all the exercises.")
_NEXT = Action("Next stage", _next_stage)
_EDITOR = Action("Open in my editor", _open_editor, "SANDBOX_EDITOR can name the program.")
_AGAIN = Action("Start again", lambda state: state.but(events=()), "Forgets your clicks and keys.")
_JOIN = Action("Show in the 3D labs", _join_labs, "Your renderer draws their scenes too.")


def draw(details: Panel) -> None:
    attempt = attempt_of(details.state)
    report = attempt and attempt.reports()[0]
    inks = {}
    if isinstance(task := task_of(details.state), Project):
        _stages(details, task, inks := _inks(details, task, report))
    if not attempt:
        _coloured(stage_of(details.state).signature, _CODE)
        _next_step(details)
        return
    _buttons(details, attempt, inks.get(stage_of(details.state).name) is _GOOD)
    if not details.memory["is_editing"]:
        _verdict(details, attempt, report)
        return
    # The verdict has a fixed height, so that the text does not jump as it is typed.
    imgui.begin_child("verdict", (0, 8.5 * imgui.get_font_size()))
    _verdict(details, attempt, report)
    imgui.end_child()
    _editor(details, attempt, report)


def _coloured(text: str, ink: ImVec4) -> None:
    imgui.push_style_color(imgui.Col_.text, ink)
    imgui.push_text_wrap_pos(0)
    imgui.text_unformatted(text)
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def _inks(details: Panel, project: Project, report: Any) -> dict[str, ImVec4]:
    """Green for each stage that passes, and amber for one that is written but wrong. While a check
    runs, they stay as they were."""
    if report:
        inks = {it.name: _GOOD if it.passed else _WARM for it in report.stages if not it.note}
        details.memory["inks"] = project, inks
    elif details.memory.get("inks", [None])[0] is not project:
        known = solved().get(project.name)
        details.memory["inks"] = project, dict.fromkeys(known.stages if known else (), _GOOD)
    return details.memory["inks"][1]


def _stages(details: Panel, project: Project, inks: dict[str, ImVec4]) -> None:
    for index, stage in enumerate(project.stages):
        label = f"{index + 1} {stage.title}".replace("#", "＃")
        room = imgui.calc_text_size(label).x + 2.5 * imgui.get_font_size()
        if index:
            imgui.same_line(spacing=10)
            if imgui.get_content_region_avail().x < room:
                imgui.new_line()
        ink = inks.get(stage.name, imgui.get_style_color_vec4(imgui.Col_.text))
        imgui.push_style_color(imgui.Col_.text, ink)
        if details.radio([label], label * (index == stage_index(details.state))):
            details.edit(put(details.state, "exercise.stage", index + 1))
        imgui.pop_style_color()


def _next_step(details: Panel) -> None:
    path = own_file(details.state)
    if isfile(path):  # noqa: PTH113
        details.button(_RUN)
        details.text("This runs the file's code, now and whenever you save it.")
    else:
        details.button(_START)
        details.text("Then edit it, here or in your editor. Each save is checked and drawn.")
    details.text(str(path), dim=True)


def _buttons(details: Panel, attempt: Attempt, has_passed: bool) -> None:
    """The one that comes and goes is last, so that no other moves under the pointer."""
    for action in (_STOP, _EDITOR):
        details.button(action)
        imgui.same_line()
    is_editing = details.memory.get("is_editing", False)
    details.memory["is_editing"] = imgui.checkbox("Edit here", is_editing)[1]
    task = attempt.exercise
    if attempt.stage + 1 < len(task.stages):
        last = _NEXT if has_passed else None
    elif isinstance(task, Project) and task.scene:
        last = _JOIN
    else:
        last = _AGAIN if details.state.events else None
    if last:
        imgui.same_line(spacing=16)
        details.button(last)
    imgui.same_line(spacing=16)
    words = f"Each save of {attempt.path.name} is checked."
    if imgui.calc_text_size(words).x < imgui.get_content_region_avail().x:
        details.text(words, dim=True)
    else:
        imgui.new_line()


def _editor(details: Panel, attempt: Attempt, report: Any) -> None:
    """The file is the only copy: each change is saved, and one from outside shows at once."""
    try:
        text = attempt.text()
        errors = {report.line: report.message} if report and report.line else {}
        if details.memory.get("shown") != (shown := (attempt.path, attempt.stage)):
            name = attempt.exercise.stages[attempt.stage].name
            details.memory.update(shown=shown, line=_first_line(text, name))
        edited = details.shader(attempt.path.name, text, errors, details.memory["line"])
        if edited != text:
            attempt.save(edited)
    except InputError as error:
        _coloured(str(error), _BAD)


def _first_line(text: str, name: str) -> int:
    """The function's own line; but below a long docstring, one just above the code."""
    head = rf'^(?:def {name}\(.*\n(?:\s*r?"""(?s:.*?)""")?|{name} *=)'
    if not (found := re.search(head, text, re.MULTILINE)):
        return 1
    start, end = (text.count("\n", 0, at) + 1 for at in found.span())
    return max(start, end - _TASK_LINES)


def _verdict(details: Panel, attempt: Attempt, report: Any) -> None:
    if not report:
        details.text(f"Running {attempt.path.name}…", dim=True)
        return
    picture_fault, mark = attempt.reports()[1], report.stages[attempt.stage]
    if report.passed or (mark.passed and not report.flagged):
        words = report.message if report.passed else f"this stage's {len(mark.cases)} named cases"
        _coloured(f"Passed: {words}.", _GOOD)
        if picture_fault:
            _coloured(f"But in the picture: {picture_fault.headline}", _WARM)
        rows = picture_fault.details() if picture_fault else []
    else:
        mark = next((it for it in report.stages if it.name == report.stage), mark)
        passes = sum(mark.cases.values())
        score = f" ({passes} of {len(mark.cases)} named cases pass)" * bool(passes)
        place = f"In {mark.name}: " * (mark is not report.stages[attempt.stage])
        _coloured(f"{place}{report.headline}{score}", _BAD)
        if report.hint:
            _coloured(report.hint, _WARM)
        rows = [
            row
            for row in report.details()
            if row not in (("Hint", report.hint), ("Stage", mark.name))
        ]
    imgui.push_style_var(imgui.StyleVar_.item_spacing, (6, 2))
    left = imgui.get_cursor_pos_x()
    rows = sorted([*rows, *_of_picture(details)], key=lambda row: len(row[1]) > _ONE_LINE)
    if details.memory["is_editing"]:
        rows.sort(key=lambda row: row[0] not in ("Differs", "Returned", "Expected"))
    for label, value in rows:
        details.text(label, dim=True)
        imgui.same_line()
        imgui.set_cursor_pos_x(left + 5 * imgui.get_font_size())
        details.text(value)
    imgui.pop_style_var()


def _of_picture(details: Panel) -> list[tuple[str, str]]:
    """The first wrong pixel, and why the picture is slow."""
    rows, yours, gap = [], details.frames.get("Yours"), details.frames.get("Difference")
    if gap and (wrong := gap.facts.get("first_wrong")):
        terms = " + ".join(f"{name} {_rgb(it)}" for name, it in wrong["terms"].items() if any(it))
        colours = f"yours is {_rgb(wrong['yours'])}, and ours {_rgb(wrong['ours'])}"
        colours += f" = {terms}" * bool(terms)
        rows.append(("Pixel", f"At {wrong['pixel']}, in the ring, {colours}"))
    if yours and "cannot compile" in yours.note:
        reason = yours.note.partition("plain Python: ")[2].partition(";")[0]
        rows.append(("Speed", f"{reason}, so the picture comes slowly. That is not an error."))
    return rows


def _rgb(values: list[float]) -> str:
    return f"({', '.join(f'{each:.0f}' for each in values)})"

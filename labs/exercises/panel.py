"""The function's signature, and under it what to do next, or the result of the check."""

from os.path import isfile

from imgui_bundle import ImVec4, imgui

from sandbox import Action, Panel
from sandbox.learn import EXERCISES, Attempt

from .model import attempt_of, own_file, run, start, stop

_GOOD, _BAD = ImVec4(0.5, 0.82, 0.54, 1), ImVec4(1, 0.48, 0.44, 1)
_CODE, _WARM = ImVec4(0.35, 0.66, 1, 1), ImVec4(1, 0.77, 0.35, 1)

_START = Action("Write the starter", start, "A file with the task and the signature.")
_RUN = Action("Run", run, "Runs the file's code now, and again on each save.")
_STOP = Action("Stop", stop, "Stops following the file, and shows all the exercises.")


def draw(details: Panel) -> None:
    exercise, attempt = EXERCISES[details.state.exercise.name], attempt_of(details.state)
    _coloured(exercise.signature, _CODE)
    if attempt:
        _verdict(details, attempt)
    else:
        details.text(f"Chapter {exercise.chapter}: {exercise.title}", dim=True)
        _next_step(details)


def _coloured(text: str, ink: ImVec4) -> None:
    imgui.push_style_color(imgui.Col_.text, ink)
    imgui.push_text_wrap_pos(0)
    imgui.text_unformatted(text)
    imgui.pop_text_wrap_pos()
    imgui.pop_style_color()


def _next_step(details: Panel) -> None:
    path = own_file(details.state.exercise)
    if isfile(path):  # noqa: PTH113
        details.button(_RUN)
        details.text("This runs the file's code, now and whenever you save it.")
    else:
        details.button(_START)
        details.text("Then open it in your editor. Each save is checked and drawn here.")
    details.text(str(path), dim=True)


def _verdict(details: Panel, attempt: Attempt) -> None:
    report, picture_fault = attempt.reports()
    details.button(_STOP)
    imgui.same_line()
    if not report:
        details.text(f"Running {attempt.path.name}…", dim=True)
        return
    if report.passed:
        _coloured(f"Passed: {report.message}.", _GOOD)
        if picture_fault:
            _coloured(f"But in the picture: {picture_fault.headline}", _WARM)
        rows = picture_fault.details() if picture_fault else []
    else:
        score = f" ({report.right} of {report.cases} cases are right)" * bool(report.right)
        _coloured(report.headline + score, _BAD)
        rows = report.details()
    imgui.push_style_var(imgui.StyleVar_.item_spacing, (6, 2))
    for label, value in rows:
        details.text(label, dim=True)
        imgui.same_line(5 * imgui.get_font_size())
        details.text(value)
    imgui.pop_style_var()
    details.text(f"Each save of {attempt.path.name} is checked.", dim=True)

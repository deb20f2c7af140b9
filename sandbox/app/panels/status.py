"""The status bar, with the tasks under way, and the notices in it or above it."""

import time

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.notices import Notice
from sandbox.app.tasks import Task
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.export.layout import Cell
from sandbox.system import with_local_keys

_LOOKS = {
    "done": (Icon.DONE, theme.GOOD),
    "info": (Icon.INFO, theme.ACCENT),
    "warning": (Icon.WARNING, theme.KEY),
    "error": (Icon.WARNING, theme.BAD),
}
_BUILDING = (
    "Click a thing to select it, and drag its arrows, rings or dot. Drag elsewhere to orbit. "
    "Drop a picture on an object, or a mesh anywhere."
)
_SMALL = 14
_QUIET = 0.2  # seconds; a task that is over sooner is never shown


def draw_status_bar(workspace: Workspace) -> None:
    tasks = [t for t in workspace.tasks if t.progress or time.perf_counter() - t.started > _QUIET]
    if workspace.is_presenting and not tasks:
        return
    screen, mouse = imgui.get_main_viewport(), ""
    with workspace.guarded():
        mouse = _mouse_help(workspace)
    with ui.font(None, _SMALL):
        lines = ui.wrapped(mouse, screen.size.x - 24)
    imgui.push_style_color(imgui.Col_.window_bg, theme.rgba(theme.WELL))
    imgui.push_style_var(imgui.StyleVar_.window_padding, ImVec2(10, 1))
    imgui.push_style_var(imgui.StyleVar_.window_border_size, 0)
    height, flags = 23 + _SMALL * (len(lines) - 1), imgui.WindowFlags_.no_scrollbar
    if imgui.internal.begin_viewport_side_bar("status", screen, imgui.Dir.down, height, flags):
        imgui.align_text_to_frame_padding()
        for task in tasks:
            imgui.push_id(id(task) & 0x7FFFFFFF)
            _task(workspace, task)
            imgui.pop_id()
        is_rendering = _stop_button(workspace)
        if notices := [notice for notice in workspace.notices if _is_in_bar(workspace, notice)]:
            room = imgui.get_content_region_avail().x - (110 if notices[-1].button else 50)
            _notice(workspace, notices[-1], ui.fitted(notices[-1].text, room))
            ui.mark("notice in the bar")
        elif not tasks:
            with ui.font(None, _SMALL):
                room = imgui.get_content_region_avail().x
                ui.text(ui.fitted(mouse, room) if is_rendering else "\n".join(lines), theme.DIM)
    imgui.end()
    imgui.pop_style_var(2)
    imgui.pop_style_color()


def _stop_button(workspace: Workspace) -> bool:
    """Returns whether there is one, as there is while a view takes long."""
    working = workspace.scheduler.working_on
    if workspace.scheduler.is_refining():
        if ui.button("Stop refining", "Keep the picture until something changes."):
            workspace.scheduler.stop()
    elif working and working[1].is_slow():
        if ui.button("Stop rendering", "Keep the preview until something changes."):
            working[1].cancel()
        imgui.same_line()
        ui.text(f"{working[1].progress:.0%}", theme.DIM)
    else:
        return False
    imgui.same_line(spacing=12)
    return True


def _mouse_help(workspace: Workspace) -> str:
    words = workspace.lab.mouse_help(workspace.document.pose)
    words = _BUILDING if workspace.bench.is_building() else words
    return words and f"{Icon.MOUSE}  {with_local_keys(words)}"


def _task(workspace: Workspace, task: Task) -> None:
    is_live = workspace.live is not None and task.progress is workspace.live.progress
    ui.text(
        f"{Icon.RECORD}  " * is_live + ui.fitted(task.label, 300),
        theme.BAD if is_live else theme.TEXT,
    )
    imgui.same_line()
    if workspace.live and is_live:
        ui.text(f"{workspace.live.progress.total / workspace.live.fps:.1f} s", theme.DIM)
        imgui.same_line(spacing=20)
        return
    imgui.progress_bar(task.fraction() or -imgui.get_time() - 0.01, ImVec2(160, 0), "")
    imgui.same_line()
    if ui.button("Cancel"):  # before the figures, whose width keeps changing
        task.job.cancel()
    imgui.same_line()
    if slowness := task.job.slowness():
        ui.text(slowness, theme.KEY)
        imgui.same_line()
    elif progress := task.progress:
        left = progress.seconds_left()
        ending = "" if left is None else f", {int(left // 60)}:{int(left % 60):02} left"
        ui.text(f"frame {progress.done} of {progress.total}{ending}", theme.DIM)
        imgui.same_line()


def _is_in_bar(workspace: Workspace, notice: Notice) -> bool:
    """What is only good to know covers no picture. A presentation has no bar."""
    return notice.level == "info" and not workspace.is_presenting


def _notice(workspace: Workspace, notice: Notice, words: str, wrap: float = 0) -> None:
    index = workspace.notices.index(notice)
    imgui.align_text_to_frame_padding()
    ui.text(*_LOOKS[notice.level])
    imgui.same_line()
    ui.text(words, wrap=wrap)
    ui.tooltip(notice.text * (words != notice.text))
    imgui.same_line()
    is_pressed = False
    if notice.button:
        imgui.push_id(index)
        is_pressed = ui.button(notice.button[0], primary=True)
        imgui.pop_id()
        imgui.same_line()
    if ui.icon_button(Icon.CLOSE, f"dismiss {index}", "Dismiss") or is_pressed:
        workspace.notices.remove(notice)
    if notice.button and is_pressed:
        with workspace.guarded():
            notice.button[1]()


def draw_notices(workspace: Workspace, views: Cell) -> None:
    """At the foot of the views, where they cover no control."""
    if not (notices := [it for it in workspace.notices if not _is_in_bar(workspace, it)]):
        return
    foot = ImVec2(views.left + views.width / 2, views.top + views.height - 26)
    if workspace.dialog:  # which has the middle of the screen
        imgui.set_next_window_pos((imgui.get_main_viewport().size.x / 2, 2), pivot=ImVec2(0.5, 0))
    else:
        imgui.set_next_window_pos(foot, pivot=ImVec2(0.5, 1))
    flags = imgui.WindowFlags_
    imgui.push_style_color(imgui.Col_.window_bg, theme.rgba(theme.RAISED))
    imgui.begin(
        "notices",
        None,
        flags.no_decoration
        | flags.always_auto_resize
        | flags.no_saved_settings
        | flags.no_focus_on_appearing
        | flags.no_nav,
    )
    imgui.internal.bring_window_to_display_front(imgui.internal.get_current_window())
    for notice in notices:
        if notice in workspace.notices:  # a button may have brought newer ones in its place
            _notice(workspace, notice, notice.text, min(640, max(views.width - 170, 120)))
    ui.landmarks["notices"] = Cell(*imgui.get_window_pos(), *imgui.get_window_size()).edges
    imgui.end()
    imgui.pop_style_color()

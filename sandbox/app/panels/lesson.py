"""A lesson's step, in the column beside the views."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from imgui_bundle import ImVec2, imgui

from sandbox.app import lesson_commands, theme, ui
from sandbox.app.backend.painter import Painter
from sandbox.app.panels.parameters import Parameters
from sandbox.app.panels.prose import Prose, draw_spans, height_of
from sandbox.app.player import Player, Visit
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.learn.lessons.lesson import Question
from sandbox.learn.lessons.markdown import spans

_PAD = 9  # inside a box
_MOVED_ON = "You reached the goal, and have changed things since."
_THEN = " This is what you saw then:"


class LessonPanel:
    def __init__(
        self,
        workspace: Workspace,
        parameters: Parameters,
        painter: Painter,
        show_source: Callable[[], None],
    ) -> None:
        self._workspace, self._parameters, self._show_source = workspace, parameters, show_source
        self._prose = Prose(painter)
        self._visit: Visit | None = None
        self._revealed: object = None
        self._scrolls = 0  # frames for which to keep new words in sight

    def draw(self, player: Player) -> None:
        """A button that changes the step acts last, so that a frame shows one step."""
        size = 19 if self._workspace.is_presenting else 17
        after = self._header(player)
        if is_new := player.visit is not self._visit:
            self._prose.forget_pictures()
            imgui.set_next_window_scroll(ImVec2(0, 0))
        imgui.begin_child("step", ImVec2(0, -imgui.get_frame_height() - 16))
        with ui.font(theme.Fonts.bold, size + 4):
            if player.step.title:
                ui.text(player.step.title, wrap=True)
        with ui.font(None, size):
            self._prose.draw(player.step.text, player.lesson.folder)
        imgui.spacing()
        self._controls(player)
        with ui.font(None, size):
            top = imgui.get_cursor_pos_y()
            if player.stage.goal:
                self._goal(player)
            if player.is_asking and player.step.question:
                top = self._question(player, player.step.question) or top
        self._keep_in_sight(player, top, is_new)
        imgui.end_child()
        if after := self._footer(player) or after:
            after()

    def _keep_in_sight(self, player: Player, top: float, is_new: bool) -> None:
        """Scrolls to what has just appeared, from `top` down."""
        self._visit = visit = player.visit
        revealed = visit.is_reached, visit.has_hint, visit.answer
        self._scrolls = 0 if is_new else 2 if revealed != self._revealed else self._scrolls - 1
        self._revealed = revealed
        if self._scrolls > 0:
            imgui.set_scroll_y(max(min(top, imgui.get_scroll_max_y()), imgui.get_scroll_y()))

    def _header(self, player: Player) -> Callable[[], None] | None:
        workspace, after = self._workspace, None
        corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
        tools: list[tuple[str, str, str, Callable[[], None]]] = [
            (
                Icon.RESET,
                "Start again",
                "Start this step again",
                workspace.lessons.start_step_again,
            ),
            (Icon.CODE, "Source", "The code that draws this", self._show_source),
            (Icon.CLOSE, "Leave", "Leave the lesson. Your place is kept", workspace.lessons.leave),
        ]
        if workspace.is_presenting:
            stop = partial(lesson_commands.present, workspace, False)
            tools[1:] = [(Icon.CLOSE, "Stop presenting", "Stop presenting (Esc)", stop)]
        elif player.draft.is_unsaved or player.draft.can_undo:
            edit = partial(lesson_commands.edit, workspace)
            tools[2] = Icon.EDIT, "Edit", "Go back to editing the lesson", edit
        ui.text_at(corner.x, corner.y + 3, player.lesson.title, theme.DIM, room - 24 * len(tools))
        for index, (icon, name, help, run) in enumerate(tools):
            imgui.set_cursor_screen_pos(corner + ImVec2(room - 24 * (len(tools) - index), 0))
            after = run if ui.icon_button(icon, name, help, width=24) else after
        ticks, steps = workspace.lessons.course.ticks(player.lesson), player.lesson.steps
        chosen = _ticks(ticks, room, player.index, [step.title for step in steps])
        imgui.spacing()
        return after if chosen is None else lambda: workspace.lessons.go_to_step(chosen)

    def _controls(self, player: Player) -> None:
        lab, pose, controls = player.stage.lab, self._workspace.document.pose, player.stage.controls
        if controls is None:
            self._parameters.draw_actions()
            self._parameters.draw_first(lab.about(pose).controls)
        else:
            actions = {action.label: action for action in lab.actions}
            if paths := [path for path in controls if path not in actions]:
                self._parameters.draw_first(paths)
            for action in (actions[label] for label in controls if label in actions):
                if not action.when or action.when(pose):
                    self._parameters.button(action)
        imgui.dummy(ImVec2(0, 2))

    def _goal(self, player: Player) -> None:
        visit, step = player.visit, player.step
        if visit.is_reached:
            with _box(theme.GOOD):
                words = "Done" if player.is_done else "Now the question"
                ui.heading(f"{Icon.DONE}  {words}", theme.GOOD)
                ui.mark(words)
                ui.mark("goal reached")
                if visit.has_moved_on:
                    with ui.font(None, theme.FONT_SIZE):
                        room = imgui.get_content_region_avail().x - _PAD
                        ui.text(_MOVED_ON + _THEN * bool(step.why), theme.DIM, wrap=room)
                    ui.mark("moved on")
                self._prose.draw(step.why, player.lesson.folder, margin=_PAD)
            return
        with _box(theme.KEY):
            right = ui.right_edge() - _PAD
            imgui.align_text_to_frame_padding()
            ui.heading("Your turn", theme.KEY)
            ui.mark("goal open")
            with ui.font(None, theme.FONT_SIZE):
                if step.hint and not visit.has_hint:
                    imgui.same_line(right - 70 * bool(step.solution) - 56)
                    visit.has_hint = ui.button("Hint", width=50)
                if step.solution:
                    imgui.same_line(right - 70)
                    if ui.button("Show me", "Do it for me", width=70):
                        player.show_solution()
            if visit.has_hint:
                self._prose.draw(step.hint, player.lesson.folder, margin=_PAD)
                ui.mark("hint")

    def _question(self, player: Player, question: Question) -> float | None:
        """Returns where its outcome begins, once it has one."""
        visit, folder = player.visit, player.lesson.folder
        self._prose.draw(question.ask, folder)
        top = imgui.get_cursor_pos_y()
        for index, choice in enumerate(question.choices):
            verdict = None
            if visit.answer is not None and choice in (question.answer, visit.answer):
                verdict = choice == question.answer
            if _choice(index, choice, verdict, visit.answer is None):
                visit.answer = choice
        if visit.answer is None:
            return None
        is_wrong = visit.answer not in ("", question.answer)
        if visit.answer or question.why:
            imgui.spacing()
            with _box(theme.KEY if is_wrong else theme.GOOD):
                if visit.answer:
                    words, ink = ("Not quite", theme.KEY) if is_wrong else ("Right", theme.GOOD)
                    ui.heading(words, ink)
                    ui.mark(words)
                self._prose.draw(question.why, folder, margin=_PAD)
        ui.mark("why")
        return top

    def _footer(self, player: Player) -> Callable[[], None] | None:
        workspace, corner = self._workspace, imgui.get_cursor_screen_pos()
        room, count = imgui.get_content_region_avail().x, len(player.lesson.steps)
        place = f"{player.index + 1} of {count}"
        ui.text_at(corner.x + (room - ui.width_of(place)) // 2, corner.y + 8, place, theme.DIM)
        imgui.set_cursor_pos_y(imgui.get_cursor_pos_y() + 2)
        imgui.push_style_var(imgui.StyleVar_.frame_padding, ImVec2(6, 6))
        imgui.begin_disabled(not player.index)
        goes_back = ui.button("Back", "Page Up", width=84)
        imgui.end_disabled()
        imgui.same_line(imgui.get_cursor_pos_x() + room - 84)
        imgui.begin_disabled(workspace.is_presenting and player.is_last and player.is_done)
        label = "Finish" if player.is_last and not workspace.is_presenting else "Next"
        goes_on = ui.button(label, "Page Down", width=84, primary=player.is_done)
        imgui.end_disabled()
        imgui.pop_style_var()
        go = lesson_commands.go_on if goes_on else lesson_commands.go_back
        return (lambda: go(workspace, player)) if goes_on or goes_back else None


def _ticks(ticks: list[bool], width: float, current: int, titles: list[str]) -> int | None:
    """A bar for each step. Returns the one that was clicked."""
    corner, chosen = imgui.get_cursor_screen_pos(), None
    each = width / len(ticks)
    for index, title in enumerate(titles):
        imgui.set_cursor_screen_pos(corner + ImVec2(index * each, -3))
        if imgui.invisible_button(f"tick {index}", ImVec2(max(each, 1), 12)):
            chosen = index
        ui.mark(f"step {index + 1}")
        ui.tooltip(f"{index + 1}. {title}" if title else f"Step {index + 1}")
    ui.ticks_at(corner.x, corner.y, width, ticks, current)
    return chosen


@contextmanager
def _box(ink: str) -> Iterator[None]:
    """Tints what is drawn within it, and gives that a margin."""
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    imgui.set_cursor_pos_y(imgui.get_cursor_pos_y() + _PAD - 2)
    imgui.indent(_PAD)
    draw = imgui.get_window_draw_list()
    draw.channels_split(2)  # its height is known last, but it goes underneath
    draw.channels_set_current(1)
    try:
        yield
        draw.channels_set_current(0)
        end = ImVec2(corner.x + room, imgui.get_cursor_screen_pos().y + 2)
        draw.add_rect_filled(corner, end, theme.packed(ink, 0.1), 6)
    finally:
        draw.channels_merge()
    imgui.unindent(_PAD)
    imgui.dummy(ImVec2(room, 6))


def _choice(index: int, words: str, verdict: bool | None, is_open: bool) -> bool:
    corner, room = imgui.get_cursor_screen_pos(), imgui.get_content_region_avail().x
    size, draw = imgui.get_font_size(), imgui.get_window_draw_list()
    left = _PAD + 1.4 * size
    height = height_of(spans(words), room - left - _PAD) + 10
    is_pressed = imgui.invisible_button(f"choice {index}", ImVec2(room, height))
    ui.mark(f"choice {words}")
    fill = theme.RAISED if is_open and imgui.is_item_hovered() else theme.FIELD
    draw.add_rect_filled(corner, corner + ImVec2(room, height), theme.packed(fill), 6)
    icon, ink = chr(ord("A") + index % 26), theme.DIM
    if verdict is not None:
        icon, ink = (Icon.DONE, theme.GOOD) if verdict else (Icon.CLOSE, theme.BAD)
        draw.add_rect(corner, corner + ImVec2(room, height), theme.packed(ink), 6)
    ui.text_at(corner.x + _PAD, corner.y + 7, icon, ink)
    ink = theme.TEXT if is_open or verdict else theme.DIM
    draw_spans(spans(words), corner.x + left, corner.y + 7, room - left - _PAD, ink)
    return is_pressed and is_open

"""The course page: every lesson and exercise, how far the student has got, and where to go on."""

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.course import subject_of
from sandbox.app.dialogs.exercises import ExerciseList
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.learn.lessons.lesson import Lesson

_CARD, _GAP, _NARROWEST = 62, 8, 310
_EXERCISES = 310  # the width of their column


class CourseDialog:
    title = "The course"

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._exercises = ExerciseList(workspace)

    def draw(self) -> bool:
        workspace, screen = self._workspace, imgui.get_main_viewport().size
        course, width = workspace.lessons.course, min(screen.x - 70, 1400)
        beside = min(_EXERCISES, width / 2)
        width -= beside + 16
        imgui.begin_group()
        lessons, following = course.lessons(), course.next_lesson()
        ticks = [course.ticks(lesson) for lesson in lessons]
        with ui.font(theme.Fonts.bold, 20):
            ui.text(f"{sum(map(all, ticks))} of {len(lessons)} lessons finished")
        chosen = None
        if following:
            verb = "Go on" if course.record.latest() else "Start"
            chosen = (
                following if ui.button(f"{Icon.PLAY}  {verb}", width=90, primary=True) else None
            )
            imgui.same_line(spacing=10)
            ui.text(f"{following.title}, at step {course.place_in(following) + 1}", theme.DIM)
        imgui.spacing()
        columns = max(int(width // _NARROWEST), 1)
        rows = -(-len(lessons) // columns)
        imgui.begin_child("lessons", ImVec2(width, min(rows * (_CARD + _GAP), screen.y - 200)))
        each = (imgui.get_content_region_avail().x + _GAP) // columns
        for index, lesson in enumerate(lessons):
            column, row = divmod(index, rows)
            imgui.set_cursor_pos(ImVec2(column * each, row * (_CARD + _GAP)))
            if self._card(index + 1, lesson, each - _GAP, lesson is following):
                chosen = lesson
        imgui.end_child()
        imgui.end_group()
        height = imgui.get_item_rect_size().y
        imgui.same_line(spacing=16)
        imgui.begin_child("exercises", ImVec2(beside, height))
        ui.heading(self._exercises.summary())
        is_opened = self._exercises.draw()
        imgui.end_child()
        if chosen:
            workspace.lessons.open(chosen.path)
        return not (ui.button("Close", width=85) or chosen or is_opened)

    def _card(self, number: int, lesson: Lesson, width: float, is_next: bool) -> bool:
        course, low = self._workspace.lessons.course, imgui.get_cursor_screen_pos()
        ticks = course.ticks(lesson)
        high = low + ImVec2(width, _CARD)
        draw = imgui.get_window_draw_list()
        is_chosen = imgui.invisible_button(f"lesson {number}", high - low)
        ui.mark(f"lesson {lesson.name}")
        ui.tooltip(lesson.summary, "Right-click to clear its ticks." * any(ticks))
        fill = theme.RAISED if imgui.is_item_hovered() else theme.FIELD
        if imgui.begin_popup_context_item():
            if ui.menu_item("Clear its ticks"):
                course.record.forget(subject_of(lesson))
            imgui.end_popup()
        draw.add_rect_filled(low, high, theme.packed(fill), 6)
        if is_next:
            draw.add_rect(low, high, theme.packed(theme.ACCENT), 6)
        badge, ink = (Icon.DONE, theme.GOOD) if all(ticks) else (str(number), theme.DIM)
        with ui.font(theme.Fonts.bold, 20):
            ui.text_at(low.x + 22 - ui.width_of(badge) // 2, low.y + 20, badge, ink)
        with ui.font(theme.Fonts.bold):
            ui.text_at(low.x + 44, low.y + 8, lesson.title, theme.TEXT, width - 54)
        lab = self._workspace.catalogue.labs.get(lesson.name.partition("-")[0])
        steps = f"{sum(ticks)} of {len(ticks)} steps" if any(ticks) else f"{len(ticks)} steps"
        with ui.font(None, 13):
            words = f"{lab.title}  ·  {steps}" if lab else steps
            ui.text_at(low.x + 44, low.y + 27, words, theme.DIM, width - 54)
        ui.ticks_at(low.x + 44, low.y + 47, width - 54, ticks)
        return is_chosen

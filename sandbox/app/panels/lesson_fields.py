"""The parts of the lesson editor: text boxes, the choice of controls, and the question."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.player import Player
from sandbox.app.theme import Icon
from sandbox.errors import InputError
from sandbox.learn.lessons.lesson import Question
from sandbox.params.kinds import ParameterError
from sandbox.params.labels import label_of
from sandbox.params.paths import leaves

_MOST_OFFERED = 60


class Fields:
    """What is typed goes into the lesson at once. If it cannot, it waits here with the reason."""

    def __init__(self) -> None:
        self._refused: dict[str, tuple[str, str]] = {}
        self.search = ""

    def forget(self) -> None:
        self._refused.clear()

    def has_problem(self, name: str) -> bool:
        return any(each.partition(":")[0] == name for each in self._refused)

    def box(
        self, name: str, text: str, take: Callable[[str], None], lines: int = 1, width: float = -1
    ) -> None:
        """A box of the full width has its name above it."""
        text = ui.typed(self._refused.get(name, (text,))[0])
        if width == -1:
            with ui.font(None, 12.5):
                ui.text(name, theme.DIM)
            imgui.set_cursor_pos_y(imgui.get_cursor_pos_y() - 3)
        imgui.set_next_item_width(width)
        if lines > 1:
            size = ImVec2(width, lines * imgui.get_font_size() + 7)
            wraps = imgui.InputTextFlags_.word_wrap
            is_changed, text = imgui.input_text_multiline(f"##{name}", text, size, wraps)
        else:
            is_changed, text = imgui.input_text(f"##{name}", text)
        ui.mark(name.partition(":")[0])
        if is_changed:
            try:
                take(text)
                self._refused.pop(name, None)
            except InputError as error:
                problem = error.problem if isinstance(error, ParameterError) else str(error)
                self._refused[name] = text, problem
        if name in self._refused and width == -1:
            ui.text(f"Not taken: {self._refused[name][1]}", theme.BAD, wrap=True)
            ui.mark(f"problem {name.partition(':')[0]}")


def draw_controls(player: Player, fields: Fields) -> None:
    stage, edit = player.stage, partial(player.draft.edit, player.index)
    pose, right = stage.solved.pose, ui.right_edge()
    controls, start = stage.controls, stage.start.pose
    if controls is None:  # then students see the lab's own, and its buttons
        buttons = [each.label for each in stage.lab.actions if not each.when or each.when(start)]
        controls = (*stage.lab.about(start).controls, *buttons)

    def label(path: str) -> str:
        with suppress(ParameterError):
            return label_of(pose, path)
        return f"Button: {path}" if any(path == it.label for it in stage.lab.actions) else path

    imgui.align_text_to_frame_padding()
    ui.heading("Controls")
    imgui.same_line(right - 20)
    if ui.icon_button(Icon.ADD, "Add a control", "Add a control"):
        imgui.open_popup("controls")
        fields.search = ""
    for path in controls:
        corner = imgui.get_cursor_screen_pos()
        ui.text_at(corner.x, corner.y + 3, label(path), theme.DIM, right - 40)
        imgui.set_cursor_pos_x(right - 20)
        if ui.icon_button(Icon.CLOSE, f"Remove control {path}", "Remove it"):
            edit(controls=tuple(each for each in controls if each != path))
    if stage.lab.has_panel(pose):
        is_changed, is_on = imgui.checkbox("Show the lab's details", stage.details is not False)
        ui.mark("Show the lab's details")
        if is_changed:
            edit(details=is_on)
    if imgui.begin_popup("controls"):
        if imgui.is_window_appearing():
            imgui.set_keyboard_focus_here()
        imgui.set_next_item_width(330)
        fields.search = imgui.input_text_with_hint("##search", "Search", fields.search)[1]
        paths = [*player.step.solution, *player.step.set, *(path for path, _ in leaves(pose))]
        known = {path for path, _ in leaves(pose) if not path.startswith("tracks.")}
        offered = [p for p in dict.fromkeys(paths) if p in known and p not in controls]
        words, chosen = fields.search.lower().split(), None
        offered = [p for p in offered if all(word in f"{p} {label(p)}".lower() for word in words)]
        imgui.begin_child("list", ImVec2(330, 260))
        for path in [*offered[:_MOST_OFFERED], *(a.label for a in stage.lab.actions if not words)]:
            chosen = path if ui.row(path, label(path)) else chosen
            ui.mark(f"control {path}")
        imgui.end_child()
        if chosen:
            imgui.close_current_popup()
        imgui.end_popup()
        if chosen:
            edit(controls=tuple(dict.fromkeys([*controls, chosen])))


def draw_question(
    question: Question | None, fields: Fields, take: Callable[[Question | None], None]
) -> None:
    right = ui.right_edge()
    imgui.align_text_to_frame_padding()
    ui.heading("Question")
    imgui.same_line(right - 20)
    if not question:
        if ui.icon_button(Icon.ADD, "Add a question", "Add a question"):
            take(Question("What will happen?", ("Choice 1", "Choice 2"), "Choice 1"))
        return
    if ui.icon_button(Icon.REMOVE, "Remove the question", "Remove the question"):
        take(None)
        return
    choices = question.choices

    def reword(old: str, new: str) -> None:
        answer = new if question.answer == old else question.answer
        reworded = tuple(new if each == old else each for each in choices)
        take(replace(question, choices=reworded, answer=answer))

    fields.box("Ask", question.ask, lambda text: take(replace(question, ask=text)), 2)
    for number, choice in enumerate(choices, 1):
        if imgui.radio_button(f"##right {number}", choice == question.answer):
            take(replace(question, answer=choice))
        ui.mark(f"Answer {number}")
        ui.tooltip("This is the right answer")
        imgui.same_line()
        fields.box(f"Choice {number}", choice, partial(reword, choice), width=-26)
        if len(choices) > 2 and choice != question.answer:
            imgui.same_line(right - 20)
            if ui.icon_button(Icon.CLOSE, f"Remove choice {number}", "Remove it"):
                take(replace(question, choices=tuple(each for each in choices if each != choice)))
        if fields.has_problem(f"Choice {number}"):
            ui.text("Not taken: each choice needs words of its own", theme.BAD, wrap=True)
    if ui.button("+  Add a choice"):
        new = next(name for n in count(len(choices) + 1) if (name := f"Choice {n}") not in choices)
        take(replace(question, choices=(*choices, new)))
    fields.box("Why that is the answer", question.why, lambda t: take(replace(question, why=t)), 3)

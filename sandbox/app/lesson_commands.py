"""What the menus, buttons and keys that play and build a lesson do."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from sandbox.app.dialogs.course import CourseDialog
from sandbox.app.dialogs.files import FileDialog
from sandbox.app.dialogs.questions import Question
from sandbox.app.player import Player, moment_of
from sandbox.app.workspace import Workspace
from sandbox.errors import InputError
from sandbox.formats.reports import gathering
from sandbox.formats.writing import keeping_inputs
from sandbox.learn.lessons.draft import Draft
from sandbox.learn.lessons.lesson import Lesson, read_lesson
from sandbox.learn.lessons.replay import faults
from sandbox.learn.lessons.stages import stages_of
from sandbox.learn.lessons.writing import pack_lesson


def go_on(workspace: Workspace, player: Player) -> None:
    """In a presentation, the same key first shows the step's solution and its answer."""
    if workspace.is_presenting and player.reveal():
        return
    if not player.is_last:
        workspace.lessons.go_to_step(player.index + 1)
    elif not workspace.is_presenting and player.draft.is_unsaved:
        edit(workspace)
    elif not workspace.is_presenting:
        if not player.draft.can_undo:  # or else its author may want to go on editing
            workspace.lessons.leave()
        workspace.dialog = CourseDialog(workspace)


def go_back(workspace: Workspace, player: Player) -> None:
    workspace.lessons.go_to_step(max(player.index - 1, 0))


def explore(workspace: Workspace) -> None:
    """Leaves the lesson, and takes its present state into the lab."""
    lab, state, bench = workspace.lab, workspace.document.snapshot(), workspace.bench
    workspace.switch(lab.name)
    workspace.load(state, "From the lesson")
    workspace.bench.arrange(bench.arrangement())


def unless_unsaved(workspace: Workspace, then: Callable[[], None]) -> None:
    """Asks first, if `then` would drop a lesson that is being built."""
    if not ((player := workspace.lessons.player) and player.draft.is_unsaved):
        then()
        return

    def discard() -> None:
        workspace.lessons.drop()
        then()

    workspace.dialog = Question(
        workspace, "Save the lesson?", f"{player.lesson.title} has changes that are not saved.",
        {"Discard": discard, "Save…": partial(save, workspace, player.draft, then=then)},
    )  # fmt: skip


def start_new(workspace: Workspace) -> None:
    def start() -> None:
        lesson = Lesson("New lesson", (), Path("lesson.toml").absolute())
        workspace.lessons.play(Draft(lesson, [], workspace.catalogue, None), is_editing=True)

    unless_unsaved(workspace, start)


def edit(workspace: Workspace) -> None:
    if player := workspace.lessons.player:
        player.is_editing, workspace.is_presenting = True, False
        workspace.lessons.go_to_step(player.index, afresh=True)


def try_out(workspace: Workspace, player: Player) -> None:
    if player.lesson.steps:
        player.is_editing = False
        workspace.lessons.go_to_step(player.index, afresh=True)


def present(workspace: Workspace, is_on: bool) -> None:
    if is_on and (player := workspace.lessons.player) and player.is_editing:
        try_out(workspace, player)
    workspace.is_presenting = is_on


def add_step(workspace: Workspace) -> None:
    """After the step that is open. With no lesson open, it starts one."""
    if not workspace.lessons.player:
        start_new(workspace)
    assert workspace.lessons.player
    player, bench = workspace.lessons.player, workspace.bench
    index = player.index + 1 if player.lesson.steps else 0
    player.draft.add(index, moment_of(bench), bench.document.name, **_shown(workspace))
    player.is_editing, bench.in_lesson = True, bench.document.state
    workspace.lessons.go_to_step(index, afresh=True)


def retake_step(workspace: Workspace, player: Player) -> None:
    bench = workspace.bench
    player.draft.retake(player.index, moment_of(bench), bench.document.name, **_shown(workspace))
    bench.in_lesson = bench.document.state
    workspace.lessons.go_to_step(player.index, afresh=True)


def take_solution(workspace: Workspace, player: Player) -> None:
    player.draft.solve(player.index, moment_of(workspace.bench))
    workspace.bench.in_lesson = workspace.document.state


def _shown(workspace: Workspace) -> dict[str, Any]:
    """The keys of a step that say how the window stands."""
    bench, document = workspace.bench, workspace.document
    bench.update_views()
    pinned, shown = bench.pinned_view(), [view.title for view in bench.shown_views()]
    usual = [view.title for view in sorted(bench.views, key=lambda v: v.place) if view.shown]
    views = list(dict.fromkeys([pinned.title, *shown])) if pinned else shown
    plays = document.is_playing
    return {
        "views": tuple(views) if pinned or views != usual else None,
        "pin": moment_of(bench).pin,
        "time": round(document.time, 4) if document.time and not plays else None,
        "play": plays if plays != document.lab.plays else None,
    }


def save(
    workspace: Workspace, draft: Draft, ask: bool = False, then: Callable[[], None] | None = None
) -> None:
    def write(path: Path) -> None:
        with gathering(warnings := list[str]()):
            draft.save(path)
        workspace.lessons.kept.keep(draft)
        workspace.settings.remember(path)
        workspace.notify(f"Saved {path}")
        workspace.warn([*warnings, *_wordless(draft.lesson)])
        lesson, stages = draft.lesson, draft.stages
        workspace.start("Checking the lesson", lambda: [*faults(lesson, stages)], workspace.warn)
        if then:
            then()

    draft.checked()
    if draft.file and not ask:
        write(draft.file)
    else:
        name = draft.file or Path(f"{_stem(draft)}.toml")
        workspace.dialog = FileDialog(
            workspace, "Save lesson", [("Lessons", (".toml",))], write, name
        )


def _wordless(lesson: Lesson) -> list[str]:
    return [
        f"Step {number} has no text and no question, so students will not know what to do."
        for number, step in enumerate(lesson.steps, 1)
        if not (step.title.strip() or step.text.strip() or step.question)
    ]


def ask_to_pack(workspace: Workspace, draft: Draft) -> None:
    lesson, stages = draft.lesson, draft.checked()

    def write(path: Path) -> None:
        def work() -> None:
            with keeping_inputs([lesson.path]):
                pack_lesson(lesson, stages, path)

        words = f"Saved {path}, with every file that the lesson uses"
        workspace.start(f"Packing {path.name}", work, lambda _: workspace.notify(words))

    name = Path(f"{_stem(draft)}.zip")
    workspace.dialog = FileDialog(workspace, "Pack lesson", [("Zip", (".zip",))], write, name)


def _stem(draft: Draft) -> str:
    words = "".join(c if c.isalnum() else " " for c in draft.lesson.title.lower()[:60]).split()
    return draft.file.stem if draft.file else "-".join(words) or "lesson"


def offer_kept_lesson(workspace: Workspace) -> None:
    """The latest lesson that was being built when the window closed, or another took its place."""
    if not (file := workspace.lessons.kept.latest()):
        return

    def restore() -> None:
        lesson = read_lesson(file)
        stages = stages_of(lesson, workspace.catalogue, checks_names=False)
        draft = Draft(lesson, stages, workspace.catalogue, None)
        draft.saved = None
        workspace.lessons.play(draft, is_editing=True)
        if workspace.lessons.kept.keep(draft):
            file.unlink(missing_ok=True)

    with suppress(InputError):
        words = f"The lesson {read_lesson(file).title} was not saved, and has been kept."
        workspace.notify(words, "warning", ("Open it", partial(unless_unsaved, workspace, restore)))

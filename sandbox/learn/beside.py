"""Puts a student's renderer beside ours, in any lab that shows a 3D scene."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from sandbox.errors import FileError, InputError
from sandbox.lab.guests import Guest, invite
from sandbox.lab.lab import Lab
from sandbox.lab.view import View
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.programs.pictures import Source, YourDifference, YourRender
from sandbox.learn.project import Project
from sandbox.learn.submissions import exercise_of
from sandbox.render.rendered import Rendered

YOURS, DIFFERENCE = "Yours", "Yours − ours"


def source_of(path: Path) -> Source:
    """The file is read, but not run."""
    project = exercise_of(path)
    if not _is_renderer(project):
        names = " or ".join(name for name, each in EXERCISES.items() if _is_renderer(each))
        raise FileError(path, f"it solves {project.name}, but only {names} can draw a scene")
    assert isinstance(project, Project)
    return Source(project, path.absolute())


def _is_renderer(task: Any) -> bool:
    return isinstance(task, Project) and task.scene is not None


def beside(views: Sequence[View], source: Source) -> list[View]:
    """Two more views, after the first that shows a scene. They move as that one does."""
    if all(view.title != YOURS for view in views):
        for index, view in enumerate(views):
            shown = view.bare or getattr(view.picture, "under", None) or view.picture
            if isinstance(shown, Rendered) and shown.buffer == "colour":
                yours = YourRender(source.now(), shown.scene)
                like = View(YOURS, yours, view.size, view.gesture, view.handles, place=view.place)
                gap = replace(like, title=DIFFERENCE, picture=YourDifference(yours), handles=())
                return [*views[: index + 1], like, gap, *views[index + 1 :]]
    return list(views)


def invite_renderer(source: Source) -> None:
    invite(Guest(partial(beside, source=source), source.path))


def with_yours_first(lab: Lab[Any], source: Source) -> Lab[Any]:
    """For a command, which saves the main view."""

    def views(state: Any, time: float) -> list[View]:
        every = beside(lab.views(state, time), source)
        if all(view.title != YOURS for view in every):
            raise InputError(f"--solution is for 3D scenes, and {lab.name} shows none")
        return sorted(every, key=lambda view: view.title != YOURS)

    return replace(lab, views=views)

"""A lab is data and a function."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Generic, NamedTuple

from sandbox.errors import InputError, suggestion
from sandbox.folders import SCENES
from sandbox.formats.scene_file import SceneFile
from sandbox.formats.text import read_text
from sandbox.lab.panel import Panel
from sandbox.lab.view import Action, OpenFile, View
from sandbox.params.state import S

TOPICS = ("2D", "3D", "Viewing", "Learn")


class About(NamedTuple):
    """What stands beside the views. The fields are as in `Lab`."""

    idea: str
    equation: str
    things_to_try: Sequence[str]
    controls: Sequence[str] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Lab(Generic[S]):
    """Assign one to the name LAB in a module under `labs/`, and the sandbox finds it."""

    name: str  # on the command line and in scene files
    title: str
    state: type[S]
    # Gets the state as its keyframes pose it at that time. The first view is the main one. It is
    # called in the window's thread, so leave slow work to the pictures.
    views: Callable[[S, float], Sequence[View]]
    # The lab opens on the first. A string names a file among the shipped scenes.
    presets: Mapping[str, S | str] = field(default_factory=dict)

    topic: str = "My labs"
    order: int = 0  # within its topic
    # Each of the next six may be a function of the state, so that it follows what is on screen.
    idea: str | Callable[[S], str] = ""
    equation: str | Callable[[S], str] = ""  # docs/api/core.md has the notation
    things_to_try: Sequence[str] | Callable[[S], Sequence[str]] = ()
    mouse: str | Callable[[S], str] = ""  # for the status bar
    read_first: str | Callable[[S], str] = ""  # the function or shader at which Source opens

    # The paths of the parameters to show first; the rest are folded away.
    controls: Sequence[str] | Callable[[S], Sequence[str]] = ()
    # Gives those of the idea, equation, things to try and controls that are not given above.
    text: Callable[[S], About] | None = None
    actions: Sequence[Action] = ()
    # Or the name of a module with a `draw(panel)`. It is imported only by the window, so a panel
    # that uses ImGui does not slow down the commands.
    panel: Callable[[Panel], None] | str | None = None
    panel_when: Callable[[S], bool] | None = None  # the panel is left out while this is false
    # Gets a typed character, or "left", "right", "up", "down", "delete", "enter" or "escape".
    key: Callable[[S, str], S] | None = None
    plays: bool = False  # its timeline runs from the start
    # Gets the states before and after a gesture, and says whether that sets the timeline going.
    plays_after: Callable[[S, S], bool] | None = None
    # For a moment after a key or a click, the views get `glide(before, after, share)`.
    glide: Callable[[S, S, float], S] | None = None

    opens: Mapping[str, OpenFile] = field(default_factory=dict)  # by lower-case suffix
    # The suffixes that come here unless the open lab takes them, and the renderers whose scene
    # files come here if they name no lab.
    home_of: Sequence[str] = ()

    def has_panel(self, state: S) -> bool:
        return self.panel is not None and (self.panel_when is None or self.panel_when(state))

    def draw_panel(self, panel: Panel) -> None:
        if isinstance(self.panel, str):
            import_module(self.panel).draw(panel)
        elif self.panel:
            self.panel(panel)

    def mouse_help(self, state: S) -> str:
        return self.mouse if isinstance(self.mouse, str) else self.mouse(state)

    def about(self, state: S | None = None) -> "About":
        """What it says of this state, or else of its first preset."""
        parts = self.idea, self.equation, self.things_to_try, self.controls
        if state is None and (self.text or any(map(callable, parts))):
            state = self.preset()
        own = About._make(part(state) if callable(part) and state else part for part in parts)
        rest = self.text(state) if self.text and state else own
        return About._make(first or second for first, second in zip(own, rest, strict=True))

    def first_to_read(self, state: S) -> str:
        return self.read_first if isinstance(self.read_first, str) else self.read_first(state)

    def preset_names(self) -> list[str]:
        return list(self.presets) or ["default"]

    def preset(self, name: str | None = None) -> S:
        names = self.preset_names()
        name = name or names[0]
        if name not in names:
            raise InputError(f"{self.name} has no preset '{name}'{suggestion(name, names)}")
        preset = self.presets.get(name) or self.state()
        if not isinstance(preset, str):
            return preset
        return SceneFile.parse(SCENES / preset, read_text(SCENES / preset, [])).state(self.state())

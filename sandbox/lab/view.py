"""What a lab shows, and how the user reaches into it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from sandbox.params.state import Size, State
from sandbox.render.core.pictures import Picture


@dataclass(frozen=True)
class Pointer:
    """One mouse event in a view. Places are in the picture's pixels, or a drawing's own units."""

    kind: Literal["press", "drag", "release", "move", "leave", "wheel"]
    x: float
    y: float
    extent: tuple[float, float]  # the view's width and height
    button: Literal["left", "right", "middle"] | None = None
    dx: float = 0.0  # since the last event
    dy: float = 0.0
    start: tuple[float, float] = (0.0, 0.0)  # where the button went down
    wheel: float = 0.0  # notches, away from the user
    shift: bool = False
    point: float = 1.0  # the length of one point on the screen, to size tolerances by

    @property
    def is_click(self) -> bool:
        """A release near where the button went down."""
        travel = abs(self.x - self.start[0]) + abs(self.y - self.start[1])
        return self.kind == "release" and travel < 4 * self.point


# Takes the state as it is posed now, and returns it changed or not.
Gesture = Callable[[Any, Pointer], Any]


@dataclass(frozen=True)
class Handle:
    """A spot that can be dragged. It keeps its size at any zoom, and is not in exports."""

    at: tuple[float, float]
    move: Callable[[Any, float, float], Any]  # (state, x, y) → state
    label: str = ""
    colour: tuple[float, float, float] | str = "#ffffff"
    icon: Literal["dot", "light", "eye", "target"] = "dot"
    wheel: Callable[[Any, float], Any] | None = None  # (state, notches) → state
    remove: Callable[[Any], Any] | None = None  # on a right click

    @property
    def rgb(self) -> tuple[float, float, float]:
        if not isinstance(self.colour, str):
            return self.colour
        red, green, blue = bytes.fromhex(self.colour[1:7])
        return red / 255, green / 255, blue / 255


class Send(NamedTuple):
    """What an action returns to carry on in another lab. It starts from its defaults and these."""

    lab: str
    values: dict[str, Any]  # by path


@dataclass(frozen=True)
class Action:
    """A button or a menu item. `run(state)` returns a new state, a Send, a message, or None.

    With `opens` or `saves`, a file dialog for those suffixes comes first, and it is
    `run(state, path)`. Actions run in a worker thread, so they may be slow.
    """

    label: str
    run: Callable[..., Any]
    help: str = ""
    opens: Sequence[str] = ()
    saves: Sequence[str] = ()
    when: Callable[[Any], bool] | None = None  # among a lab's actions, it shows only if this holds


@dataclass(frozen=True)
class View:
    title: str  # unique within its lab
    picture: Picture
    size: Size | None = None  # in pixels, if not the state's `image.size`
    gesture: Gesture | None = None
    handles: Sequence[Handle] = ()
    menu: Sequence[Action] = ()  # on a right click
    shown: bool = True  # until the user says otherwise
    place: int = 0  # views are laid out by this, and then in their order
    exported: Picture | None = None  # what is saved and recorded, if `picture` has a tool's marks
    bare: Picture | None = None  # without gizmos and labels, for a film with no overlay
    is_diagram: bool = False  # it explains the other views, and joins a film with the full overlay
    readout: Callable[[float, float], str] | None = None  # the pointer's place, in its own terms
    is_framed: bool = False  # its edges are the lesson's view volume, so what is outside is shaded

    def pixel_size(self, state: State) -> Size:
        """At which it is exported."""
        return self.size or state.image.size

    def extent(self, state: State) -> tuple[float, float]:
        """The width and height in the units of its pointer events and handles."""
        return self.picture.area() or self.pixel_size(state)


OpenFile = Callable[[Any, Path], Any]  # (state, path) → state

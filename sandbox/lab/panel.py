"""What a lab's own panel is given to work with."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Protocol

from sandbox.geometry.transforms import Array
from sandbox.lab.view import Action
from sandbox.render.core.frame import Frame


class Panel(Protocol):
    """The strip under the views. A panel may also call ImGui and ImPlot itself."""

    state: Any  # posed at `time`
    time: float
    pointer: tuple[str, float, float] | None  # the view that it was last over, and where
    frames: Mapping[str, Frame]  # the latest of each view that is shown, by title
    memory: dict[str, Any]  # the panel's own, kept while the window is open

    def edit(self, state: Any) -> None:
        """Makes this the lab's state."""

    def columns(self, *weights: float) -> Iterator[int]:
        """Splits the panel. Each step of the iterator moves on to the next column."""

    def text(self, text: str, dim: bool = False) -> None:
        """Wrapped, and taken literally."""

    def formula(self, text: str) -> None:
        """As `text`, but _ and ^ lower and raise the next character, or a {group} of them."""

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], lit: int = -1) -> None:
        """The header is set as formulas. Row number `lit` is highlighted."""

    def matrix(self, title: str, values: Array, editable: bool = False) -> Array | None:
        """A grid whose entries light up as they change. Returns the new values after an edit."""

    def shader(self, name: str, source: str, errors: Mapping[int, str], line: int = 0) -> str:
        """An editor of GLSL that fills the room left. Returns the source, edited or not.

        `errors` has a message for each line to mark, counted from 1. A name that ends in .py
        makes it an editor of Python. It scrolls to `line` whenever that changes.
        """

    def parameter(self, path: str) -> None:
        """The usual widget for one parameter."""

    def radio(self, options: Sequence[str], chosen: str) -> str | None:
        """A row of radio buttons. Returns the option that was just clicked, if one was."""

    def file_buttons(self) -> None:
        """Open, Save and Export, as in the File menu."""

    def button(self, action: Action) -> None: ...

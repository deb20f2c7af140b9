"""Splines, patches, subdivision, the half-edge structure and simplification."""

from dataclasses import replace

from sandbox import Lab, View

from .figures import Figure
from .files import ACTIONS, MODEL_SUFFIXES, open_mesh
from .model import Surfaces
from .presets import PRESETS
from .subjects import SUBJECTS
from .text import read_first, text_of


def views(state: Surfaces, time: float) -> list[View]:
    return [_with_bare(view) for view in SUBJECTS[state.subject].views(state)]


def _with_bare(view: View) -> View:
    """A film with no overlay shows the solid alone. A diagram is nothing without its lines."""
    if isinstance(view.picture, Figure) and not view.is_diagram:
        return replace(view, bare=replace(view.picture, is_bare=True))
    return view


def on_key(state: Surfaces, key: str) -> Surfaces:
    action = SUBJECTS[state.subject].steps.get(key)
    return action.run(state) if action else state


LAB = Lab(
    name="surfaces",
    title="Surfaces",
    topic="3D",
    order=35,
    state=Surfaces,
    views=views,
    presets=PRESETS,
    panel=f"{__name__}.panel",
    key=on_key,
    opens=dict.fromkeys(MODEL_SUFFIXES, open_mesh),
    actions=ACTIONS,
    text=text_of,
    read_first=read_first,
    mouse=lambda state: SUBJECTS[state.subject].mouse,
)

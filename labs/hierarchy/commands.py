"""The keys, and the right-click menu."""

from functools import partial

from sandbox import Action, Track, get, put

from .model import Hierarchy
from .traversal import stepped


def key(state: Hierarchy, name: str) -> Hierarchy:
    if name in ("down", "up"):
        return stepped(state, 1 if name == "down" else -1)
    if name in ("+", "=", "-"):
        path = state.path_of(state.selected_part())
        return put(state, path, (get(state, path) + (-5 if name == "-" else 5) + 180) % 360 - 180)
    return state


def menu_for(state: Hierarchy, time: float) -> list[Action]:
    other = "figure" if state.subject == "arm" else "arm"
    return [
        Action("Make the next call", partial(stepped, by=1)),
        Action("Make all the calls", partial(put, path="traversal.progress", value=1)),
        Action("Keyframe this pose", partial(_keyframed, time=time)),
        Action(
            "Straighten the joints", partial(put, path=state.subject, value=type(state.angles())())
        ),
        Action(f"Show the {other}", partial(put, path="subject", value=other)),
        *(
            Action(
                f"Select the {part.title.lower()}", partial(put, path="selected", value=part.name)
            )
            for part in state.root().family()
        ),
    ]


def _keyframed(state: Hierarchy, time: float) -> Hierarchy:
    tracks = {track.path: track for track in state.tracks}
    for path in map(state.path_of, state.root().family()):
        track = tracks.get(path) or Track(path=path, ease="smooth")
        tracks[path] = track.with_key(time, get(state, path))
    return state.but(tracks=list(tracks.values()))

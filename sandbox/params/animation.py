"""Posing a state at a time, and the edits that involve its tracks."""

from collections.abc import Sequence
from typing import Any

from sandbox.params.kinds import Number
from sandbox.params.paths import find, get, put
from sandbox.params.state import S, State
from sandbox.params.tracks import Key, Track


def posed(state: S, time: float) -> S:
    """The state with every animated parameter at its value for `time`."""
    if not state.tracks:
        return state
    pose = state.but(tracks=())
    for track in state.tracks:
        pose = put(pose, track.path, track.value_at(time, find(pose, track.path).kind))
    return pose.but(tracks=state.tracks)


def keyed(edited: S, before: S, time: float) -> S:
    """Makes an edit of the pose `before` last: an animated parameter that changed gets a key."""
    if edited.tracks != before.tracks:
        return edited
    for track in edited.tracks:
        value = get(edited, track.path)
        if value is not None and value != get(before, track.path):
            edited = with_track(edited, track.with_key(time, value))
    return edited


def track_of(state: State, path: str) -> Track:
    """The track that moves `path`, or a new one without keys."""
    return next((t for t in state.tracks if t.path == path), None) or Track(path=path)


def with_track(state: S, track: Track) -> S:
    """Adds or replaces a track. One without keys is removed."""
    tracks = {other.path: other for other in state.tracks} | {track.path: track}
    return state.but(tracks=[each for each in tracks.values() if each.keys])


def without_tracks(state: S, path: str) -> S:
    """Nothing at that path, or under it, is animated any longer."""
    return state.but(tracks=[t for t in state.tracks if not f"{t.path}.".startswith(f"{path}.")])


def with_key_toggled(pose: S, path: str, time: float) -> S:
    track = track_of(pose, path)
    if track.key_at(time):
        return with_track(pose, track.without_key(time))
    return with_track(pose, track.with_key(time, get(pose, path)))


def swept(state: S, path: str) -> S:
    """Runs a slider from end to end over the timeline, at an even pace along the slider."""
    kind = find(state, path).kind
    assert isinstance(kind, Number)
    low, high = kind.span() or (0, 1)
    values: list[Any] = [low, high]
    if kind.log and low > 0:
        values = [kind.clamp(low * (high / low) ** (step / 8)) for step in range(9)]
    gap = state.timeline.duration / (len(values) - 1)
    keys = tuple(Key(time=step * gap, value=value) for step, value in enumerate(values))
    return with_track(state, Track(path=path, keys=keys))


def reordered(state: S, path: str, order: Sequence[int]) -> S:
    """A list with its items in this order of their old places. Their tracks go with them."""
    tracks = []
    for track in state.tracks:
        if track.path.startswith(f"{path}."):
            place, _, rest = track.path.removeprefix(f"{path}.").partition(".")
            track = track.but(path=f"{path}.{order.index(int(place))}.{rest}")
        tracks.append(track)
    items = get(state, path)
    return put(state.but(tracks=()), path, [items[place] for place in order]).but(tracks=tracks)


def without_item(state: S, path: str) -> S:
    """Removes an item of a list, or a named entry, with its tracks. Later items keep theirs."""
    parent, _, name = path.rpartition(".")
    holder = get(state, parent)
    is_list = isinstance(holder, tuple)
    tracks = []
    for track in state.tracks:
        step, _, rest = track.path.removeprefix(f"{parent}.").partition(".")
        if not track.path.startswith(f"{parent}."):
            tracks.append(track)
        elif is_list and int(step) > int(name):
            tracks.append(track.but(path=f"{parent}.{int(step) - 1}.{rest}"))
        elif step != name:
            tracks.append(track)
    remaining: Any
    if is_list:
        remaining = holder[: int(name)] + holder[int(name) + 1 :]
    else:
        remaining = {key: value for key, value in holder.items() if key != name}
    return put(state.but(tracks=()), parent, remaining).but(tracks=tracks)

"""Every handle of every preset is enrolled here by existing."""

import re

import numpy as np
import pytest

from sandbox.params.animation import posed
from tests.labs.test_every_lab import LABS

WAYS = [(9, 0), (0, 9), (-9, 0), (0, -9)]  # points on the screen


def kinds_of_handle(lab):
    """The first preset that shows each; handles whose labels differ only in a number are alike."""
    found = {}
    for preset in lab.preset_names():
        state = lab.preset(preset)
        for view in lab.views(posed(state, state.timeline.time), state.timeline.time):
            for index, handle in enumerate(view.handles if view.shown else ()):
                kind = re.sub(r"\d+", "N", f"{lab.name}, {view.title}, {handle.label}")
                found.setdefault(kind, (lab.name, preset, view.title, index))
    return found


HANDLES = {kind: case for lab in LABS.values() for kind, case in kinds_of_handle(lab).items()}


@pytest.mark.parametrize("name", sorted({name for name, *_ in HANDLES.values()}))
def test_each_kind_of_handle_follows_the_pointer_and_a_drag_is_one_step(open_window, name):
    window = open_window(name)
    window.workspace.settings.details_height = 180.0  # so no late report moves the views
    for kind, (_, preset, title, index) in HANDLES.items():
        if not kind.startswith(f"{name},"):
            continue
        window.workspace.load_preset(preset)
        window.frames(2)
        window.move(f"handle {title} {index}")  # a lab may keep what is under the pointer
        handle, before = f"handle {title} {index}", window.document.state
        start, gains = np.array(window.place(handle)), []
        for way in WAYS if "walker" not in kind else [(0, 45)]:  # it goes a whole cell at a time
            window.drag(tuple(start), tuple(start + way), steps=1)
            if window.document.state != before:
                if window.has(handle):
                    gains.append((window.place(handle) - start) @ way / np.linalg.norm(way))
                window.document.undo()
                window.frames(2)
                assert window.document.state == before, kind
            if gains and gains[-1] > 2:
                break
        assert max(gains, default=0) > 2, kind

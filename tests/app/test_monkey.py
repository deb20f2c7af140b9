"""Seeded random clicks, drags, scrolls and keys in every lab."""

import numpy as np
import pytest

from sandbox import put
from sandbox.lab.discovery import shipped_labs
from sandbox.params.paths import leaves
from tests.support.monkey import play

EVENTS = 2500  # for each lab


def work(state):
    return [(path, found.value) for path, found in leaves(state)]


@pytest.mark.parametrize("name", shipped_labs().labs)
def test_no_exception_and_undo_returns_to_the_start(open_window, monkeypatch, name):
    start = put(shipped_labs().find(name).preset(), "image.size", (120, 90))
    window = open_window(name, state=start)
    document = window.document
    monkeypatch.setattr("sandbox.app.app._SAME_FRAME", 0)  # the hand does not wait for pictures
    play(window, np.random.default_rng(7), EVENTS)
    window.settle()
    assert document.can_undo
    while document.can_undo:
        document.undo()
    assert work(document.state) == work(start)

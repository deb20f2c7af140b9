import threading
import time
from dataclasses import dataclass, field

import numpy as np
import pytest

from sandbox import Frame, Lab, Picture, Pixels, State, View
from sandbox.app.scheduler import Scheduler, _step_for
from sandbox.jobs import current_job

FULL = (400, 400)


@dataclass(frozen=True, eq=False)
class Slow(Picture):
    """It claims to take a second at full size, where it waits to be let through."""

    gate: threading.Event = field(default_factory=threading.Event)
    sizes: list = field(default_factory=list)

    def coarsens(self):
        return True

    def render(self, size):
        self.sizes.append(size)
        while size == FULL and not self.gate.wait(0.005):
            current_job().check()
        return Frame(np.zeros((*size[::-1], 4), np.uint8), size[0] * size[1] / 160_000)


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.005)
    pytest.fail("it never happened")


def test_coarse_first_then_sharp_and_a_change_cancels():
    scheduler, first, second = Scheduler(lambda: None), Slow(), Slow()
    scheduler.want({"view": (first, FULL)})
    until(lambda: FULL in first.sizes)
    assert scheduler.result("view").is_coarse

    scheduler.want({"view": (second, FULL)})
    until(lambda: FULL in second.sizes)  # though the first was never let through
    assert second.sizes == [(75, 75), FULL]  # 35 ms worth, at the pace that it has learnt
    second.gate.set()
    until(scheduler.is_settled)
    assert (scheduler.result("view").frame.size, scheduler.result("view").is_coarse) == (
        FULL,
        False,
    )
    scheduler.close()


def test_a_render_that_the_user_stops_is_not_tried_again():
    scheduler, picture = Scheduler(lambda: None), Slow()
    scheduler.want({"view": (picture, FULL)})
    until(lambda: FULL in picture.sizes)
    scheduler.working_on[1].cancel()
    until(scheduler.is_settled)
    assert scheduler.result("view").is_coarse
    assert picture.sizes.count(FULL) == 1
    scheduler.close()


def test_a_file_that_changes_during_a_render_is_not_missed():
    def draw(size):
        read = file[0]
        reads.append(read)
        gate.wait(60)
        return [[read]]

    file, reads, gate, scheduler = [0.0], [], threading.Event(), Scheduler(lambda: None)
    scheduler.want({"view": (Pixels(draw), (1, 1))})
    until(lambda: reads)
    file[0] = 1.0
    scheduler.refresh()
    gate.set()
    until(scheduler.is_settled)
    assert scheduler.result("view").frame.pixels[0, 0, 0] == 255
    scheduler.close()


def test_pictures_that_cannot_be_compared_are_a_fault_of_the_lab_and_no_crash(open_window):
    def views(state, time):
        return [View("Grey", Pixels(draw, [np.full(2, time)]))]

    def draw(size, rows):
        return rows

    window = open_window(Lab(name="a", title="A", state=State, views=views))
    window.expects_fault = True
    window.key("right")
    assert window.has("fault")
    assert "'Grey' has an unhashable type: 'list'" in str(window.workspace.bench.trouble)


def test_a_cost_that_is_the_same_at_any_size_does_not_shrink_previews_to_a_dot():
    step = 1
    for _ in range(40):
        step = _step_for(0.07 * step**2)  # what the full size seems to cost, after a 70 ms preview
    assert step == pytest.approx(12)  # twice 35 ms, at twice a step of 6

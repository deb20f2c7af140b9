"""The strip under the views: the buttons that step, and one point with its numbers."""

import numpy as np
from imgui_bundle import imgui

from sandbox import Panel

from .report import Report
from .subjects import SUBJECTS


def draw(panel: Panel) -> None:
    subject = SUBJECTS[panel.state.subject]
    for index, action in enumerate(subject.steps.values()):
        if index:
            imgui.same_line()
        panel.button(action)
    if not (report := subject.report(panel.state) if subject.report else _from_frames(panel)):
        return
    for column in panel.columns(*((6, 5, 4) if report.quadric else (5, 4))):
        if column == 2:
            panel.matrix("Q = Q_a + Q_b", np.array(report.quadric))
        elif column == 1:
            for words in report.words:
                panel.text(words)
        elif report.rows:
            panel.table(report.header, report.rows, report.lit)


def _from_frames(panel: Panel) -> Report | None:
    """A report that is slow to make comes with a picture. That of a close-up says most."""
    facts = (frame.facts.get(panel.state.subject) for frame in reversed([*panel.frames.values()]))
    return next((Report(**each) for each in facts if each), None)

"""The numbers under the views, for Euler angles and for slerp."""

import math

import numpy as np

from sandbox import Panel, put
from sandbox.viewing import linked_matrix

from .aeroplane import RINGS, gimbal_frames
from .attitudes import Attitude, Blend
from .quaternions import arc_between, matrix_of, nearer, to_euler

_ANGLES = [f"attitude.{name}" for name, *_ in RINGS]


def euler_numbers(panel: Panel) -> None:
    attitude: Attitude = panel.state.attitude
    for column in panel.columns(1, 1, 1.25):
        if column == 0:
            linked_matrix(
                panel, "R", lambda now: np.array(matrix_of(now.attitude.quaternion())), _ANGLES
            )
        elif column == 1:
            frames = gimbal_frames(attitude.angles())
            axes = np.array(
                [frame[:3, ring[1]] for ring, frame in zip(RINGS, frames, strict=False)]
            )
            panel.matrix("Rows: yaw, pitch, roll axes", axes.round(2) + 0.0)
            panel.text(f"They span a volume of {abs(np.linalg.det(axes)):.2f}.", dim=True)
        else:
            _quaternion(panel, attitude)


def _quaternion(panel: Panel, attitude: Attitude) -> None:
    shown = np.round([nearer(attitude.quaternion(), (1, 0, 0, 0))], 3) + 0.0
    edited = panel.matrix("q = (w, x, y, z)", shown, editable=True)
    if edited is not None and (length := np.linalg.norm(edited)) > 1e-6:
        panel.edit(put(panel.state, "attitude", Attitude.of(tuple(edited[0] / length))))
    panel.text("Drag a number. The four are then scaled to length 1.", dim=True)


def slerp_numbers(panel: Panel) -> None:
    blend: Blend = panel.state.blend
    (p, q), t = blend.ends, blend.share
    rival = blend.turn_at(blend.rival, t)
    turns = {"Start p": p, "End q": q, "Slerp": (best := blend.turn_at("slerp", t))}
    turns[blend.rival.capitalize()] = nearer(rival, best)
    rows = [
        [name, *(f"{each:.3f}" for each in np.round(turn, 3) + 0.0),
         ", ".join(f"{round(each)}°" for each in to_euler(turn))]
        for name, turn in turns.items()
    ]  # fmt: skip
    rows = [[cell.replace("-", "−") for cell in row] for row in rows]
    panel.table(["", "w", "x", "y", "z", "Yaw, pitch, roll"], rows, 2)
    omega, apart = arc_between(p, q), 2 * arc_between(best, nearer(rival, best))
    words = f"Ω = {math.degrees(omega):.1f}°. At t = {t:.2f}, the two aeroplanes differ by"
    panel.text(f"{words} {math.degrees(apart):.1f}°.", dim=True)

"""The algorithm's steps for a state, and the ways through them."""

from sandbox import InputError
from sandbox.draw import Stepper

from .algorithm import Step, run
from .model import ScanState


def fault_in(state: ScanState) -> str:
    for number, polygon in enumerate(state.polygons, 1):
        if fault := polygon.fault():
            return f"Polygon {number} {fault}."
    return ""


def steps_of(state: ScanState) -> tuple[Step, ...]:
    if fault := fault_in(state):
        raise InputError(fault)
    return run(state.polygons, state.scanline.grid)


STEPPER = Stepper(
    "scanline.step",
    steps_of,
    {"pixel": (), "line": ("pixel",), "polygon": ("pixel", "line", "table", "clip")},
)


def on_key(state: ScanState, key: str) -> ScanState:
    return state if fault_in(state) else STEPPER.key(state, key)


def visit(state: ScanState, pixel: tuple[int, int]) -> ScanState:
    """Goes to the next step that tests the pixel."""
    if fault_in(state):
        return state
    return STEPPER.visit(state, lambda step: step.kind == "pixel" and (step.x, step.y) == pixel)

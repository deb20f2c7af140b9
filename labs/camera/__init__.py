"""The camera: place an observer in three parallel views, and see what it sees."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from sandbox import (
    RENDERER_TITLES,
    Action,
    Hint,
    InputError,
    Lab,
    Picture,
    Rendered,
    View,
    orbit,
)
from sandbox.draw import Drawing
from sandbox.viewing import OPENS_CAMERAS, save_camera

from . import text
from .elevations import TITLES, elevation, refitted
from .model import CameraScene
from .presets import PRESETS
from .steps import board, board_size, screen_points, stage


def views(state: CameraScene, time: float) -> list[View]:
    def drawn(draw: Callable[[CameraScene], Picture]) -> Picture:
        try:
            return draw(state)
        except InputError as error:
            return Hint(str(error))

    has_steps = state.steps.shown
    perspective = View(
        "Perspective", Rendered(state), gesture=orbit, shown=not has_steps, is_framed=True
    )
    plans = [elevation(state, title, title == "Top" or not has_steps) for title in TITLES]
    points = View("Four points", drawn(screen_points), (1400, 112), shown=False)
    if not has_steps:
        return [perspective, *plans, points]
    moved, (width, height) = drawn(stage), board_size(state)
    bare = moved.under if isinstance(moved, Drawing) else None
    steps = View("Steps", moved, gesture=partial(orbit, camera="steps.spectator"), bare=bare)
    matrices = View("Matrices", drawn(board), (2 * width, 2 * height), is_diagram=True)
    return [steps, perspective, *plans, matrices, points]


def open_file(state: CameraScene, path: Path) -> CameraScene:
    if path.suffix.lower() not in OPENS_CAMERAS:
        raise InputError(f"{path.name} is neither a mesh nor a camera.")
    return refitted(OPENS_CAMERAS[path.suffix.lower()](state, path))


def save(state: CameraScene, path: Path, as_four_points: bool = False) -> str:
    save_camera(state, path, as_four_points)
    return f"Saved {path.name}"


def shown_by(renderer: str, state: CameraScene, wireframe: bool = False) -> CameraScene:
    shading = "phong" if state.render.shading == "wireframe" else state.render.shading
    render = state.render.but(renderer=renderer, shading="wireframe" if wireframe else shading)
    return state.but(render=render, steps=state.steps.but(shown=False))


LAB = Lab(
    name="camera",
    title="Camera",
    topic="3D",
    order=20,
    state=CameraScene,
    views=views,
    presets=PRESETS,
    opens=dict.fromkeys(OPENS_CAMERAS, open_file),
    home_of=[".geo", ".cam"],
    controls=text.controls,
    actions=[
        Action("Wireframe", partial(shown_by, "raster", wireframe=True)),
        Action("Software", partial(shown_by, "raster"), RENDERER_TITLES["raster"]),
        Action("OpenGL", partial(shown_by, "gl")),
        Action("Ray trace", partial(shown_by, "ray"), "The same view, with shadows and mirrors."),
        Action("Open…", open_file, "A mesh with its .cam, or a .cam.", opens=list(OPENS_CAMERAS)),
        Action(
            "Save camera…", save, "Name it like the mesh, and they open together.", saves=[".cam"]
        ),
        Action(
            "As four points…",
            partial(save, as_four_points=True),
            "Save the eye and the screen's corners, as a ray tracer takes them.",
            saves=[".cam"],
        ),
        Action("Fit views", refitted, "Fit the three views round the scene and the eye."),
    ],
    idea=text.idea,
    equation=text.equation,
    read_first="observer_steps",
    things_to_try=text.things_to_try,
    mouse="Drag the eye or the target in the front, top or side view, and scroll there to zoom. "
    "Drag in the perspective view to orbit.",
)

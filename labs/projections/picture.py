"""What the camera sees: in the whole window, in viewports, or once for each eye."""

from dataclasses import dataclass

import numpy as np

from sandbox import Array, Camera, Frame, Object, Picture, Rendered, Scene, Size, View
from sandbox.draw import (
    AXIS_INKS,
    DIM,
    WARM,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Shape,
    Sketch,
    Text,
    rectangle,
)

from .model import SHEET, Rig, Viewing
from .scenery import EDGES, PAINT, model_of

Box = tuple[float, float, float, float]  # left, top, width and height on the sheet
EYE_INKS = ("#ff6b5e", "#4fd8e0")

# Third-angle layout: the top view is over the front view, and the right one beside that.
ELEVATIONS = {
    name: Camera(eye=eye, height=3.3, near=1, far=20)
    for name, eye in {"Top": (0, 4, 0), "Front": (0, 0, 4), "Right": (4, 0, 0)}.items()
}


def seen(state: Viewing, camera: Camera, thing: Object | None = None) -> Rendered:
    objects = (thing or model_of(state.model).thing,)
    return Rendered(
        Scene(
            image=state.image, render=state.render, camera=camera, materials=PAINT, objects=objects
        )
    )


def marked(title: str, drawing: Drawing) -> View:
    """A view whose shapes are marks, which a film without an overlay leaves out."""
    return View(title, drawing, bare=Drawing((), drawing.size, under=drawing.under))


@dataclass(frozen=True)
class Viewports(Picture):
    """Pictures in parts of one window, each stretched to fit its part."""

    panes: tuple[tuple[Picture, Box], ...]

    def render(self, size: Size) -> Frame:
        black = np.array([8, 9, 12, 255], np.uint8).view(np.uint32)
        window, seconds = np.full((size[1], size[0], 1), black).view(np.uint8), 0.0
        for picture, (x, y, width, height) in self.panes:
            edges = np.array([(x, y), (x + width, y + height)]) * size / SHEET
            (left, top), (right, bottom) = edges.round().astype(int).tolist()
            frame = picture.frame((max(right - left, 1), max(bottom - top, 1)))
            part = window[max(top, 0) : max(bottom, 0), left:right]
            part[:] = frame.pixels[max(-top, 0) :][: part.shape[0], : part.shape[1]]
            seconds += frame.seconds
        return Frame(window, seconds)


@dataclass(frozen=True)
class Anaglyph(Picture):
    """The left eye's picture in the red channel, and the right eye's in green and blue."""

    left: Picture
    right: Picture

    def render(self, size: Size) -> Frame:
        left, right = self.left.frame(size), self.right.frame(size)
        pixels = right.pixels.copy()
        # Green stands for lightness, so that both eyes find a red roof equally bright.
        pixels[:, :, 0] = left.pixels[:, :, 1]
        return Frame(pixels, left.seconds + right.seconds)


def eyes_of(state: Viewing, rig: Rig) -> list[Camera]:
    """Left and right. They look the same way, and their frusta lean in to meet at the target."""
    camera, (left, right, _, _) = rig.camera, rig.lens.window()
    width = (right - left) * camera.distance() / rig.lens.near  # at the target's depth
    return [
        camera.but(
            eye=camera.eye + offset * rig.view[0, :3],
            target=camera.target + offset * rig.view[0, :3],
            shift=(camera.shift[0] - offset / width, camera.shift[1]),
        )
        for offset in (-state.stereo.separation / 2, state.stereo.separation / 2)
    ]


def viewport_box(state: Viewing) -> Box:
    x, y, width, height = state.viewport
    return x, SHEET[1] - y - height, width, height


def _fitted(camera: Camera, box: Box) -> Box:
    """The largest part of the box that does not stretch the camera's picture."""
    (left, top, width, height), aspect = box, camera.aspect or box[2] / box[3]
    across, down = min(width, height * aspect), min(height, width / aspect)
    return left + (width - across) / 2, top + (height - down) / 2, across, down


def _panes(state: Viewing, rig: Rig) -> list[tuple[str, Camera, Box]]:
    width, height = SHEET
    if state.subject == "viewport":
        return [("", rig.camera, viewport_box(state))]
    cameras = {"": rig.camera}
    boxes: list[Box] = [(0, 0, width, height)]
    if state.subject == "four viewports":
        cameras = {**ELEVATIONS, "Camera": rig.camera}
        corners = [(0, 0), (0, 1), (1, 1), (1, 0)]
        boxes = [(x * width / 2, y * height / 2, width / 2, height / 2) for x, y in corners]
    elif state.subject == "stereo" and state.stereo.layout != "anaglyph":
        cameras = dict(zip(("Left eye", "Right eye"), eyes_of(state, rig), strict=True))
        boxes = [(0, 0, width / 2, height), (width / 2, 0, width / 2, height)]
        boxes = boxes[::-1] if state.stereo.layout == "cross-eyed" else boxes
    pairs = zip(cameras.items(), boxes, strict=True)
    return [(name, camera, _fitted(camera, box)) for (name, camera), box in pairs]


def picture_of(state: Viewing, rig: Rig) -> Drawing:
    panes = _panes(state, rig)
    pictures: list[tuple[Picture, Box]] = [(seen(state, camera), box) for _, camera, box in panes]
    if state.subject == "stereo" and state.stereo.layout == "anaglyph":
        pictures = [(Anaglyph(*(seen(state, eye) for eye in eyes_of(state, rig))), panes[0][2])]
    is_whole = np.allclose(pictures[0][1], (0, 0, *SHEET), 0, 1e-6)
    shapes: list[Shape] = []
    for name, camera, box in panes:
        if not is_whole:
            shapes.append(rectangle(*box, Pen(WARM if state.subject == "viewport" else DIM, 1)))
        if name:
            shapes.append(Text(name, (box[0] + 6, box[1] + 5), 12, DIM, (0, 0)))
        elif state.guides.vanishing and camera.height is None:
            shapes += _vanishing_lines(camera, box, model_of(state.model).corners)
    if len(panes) == 1 and not state.guides.vanishing:
        compass = Sketch(rig.camera, SHEET)
        compass.compass()
        shapes += compass.shapes
    under = pictures[0][0] if is_whole else Viewports(tuple(pictures))
    return Drawing(shapes, SHEET, under=under, note=_note(state, rig))


def readout_of(state: Viewing, rig: Rig, x: float, y: float) -> str:
    """The pointer in window coordinates if viewports are the subject, or else in device ones."""
    if state.subject not in ("viewport", "four viewports"):
        for _, _, (left, top, width, height) in _panes(state, rig):
            across, up = 2 * (x - left) / width - 1, 1 - 2 * (y - top) / height
            if max(abs(across), abs(up)) <= 1:
                return f"Device ({across:.2f}, {up:.2f})"
    return f"Window ({x:.0f}, {SHEET[1] - y:.0f})"


def axis_images(rig: Rig) -> Array:
    """A unit step along x, y and z as a parallel view draws it: right and up, in scene units."""
    return (rig.view[:2, :3] - np.outer(rig.lens.slide(), rig.view[2, :3])).T


def vanishing_points(camera: Camera, size: tuple[float, float]) -> dict[int, Array]:
    """By axis. The point at infinity along an axis has w = 0, so its image is a column of P·V."""
    columns = (camera.projection_matrix(size, 1, 2) @ camera.view_matrix()).T[:3]
    return {
        axis: (np.array([x, -y]) / w + 1) * size / 2
        for axis, (x, y, _, w) in enumerate(columns)
        if abs(w) > 1e-4
    }


def _vanishing_lines(camera: Camera, box: Box, corners: Array) -> list[Shape]:
    left, top, width, height = box
    sketch = Sketch(camera, (width, height))
    shapes, points = sketch.shapes, vanishing_points(camera, (width, height))
    if 0 in points and 2 in points:
        along = (points[2] - points[0]) / np.linalg.norm(points[2] - points[0])
        middle = points[0] + along * (along @ ((width / 2, height / 2) - points[0]))
        shapes.append(Line([middle - 400 * along, middle + 400 * along], Pen(DIM, 1)))
    for axis, point in points.items():
        ink, away = AXIS_INKS[axis], -np.sign(camera.view_matrix()[2, axis])
        starts = corners[EDGES[axis][:, int(away < 0)]]
        sketch.segments(np.stack([starts, starts + 1e6 * away * np.eye(3)[axis]], 1), Pen(ink, 0.9))
        shapes.append(Dots([point], 4, ink))
        rise = 14 if point[1] < height / 2 else -12  # on the side away from the lines
        x, y = np.clip(np.add(point, (left, top - rise)), (14, 10), np.subtract(SHEET, (14, 10)))
        shapes.append(Text("V" + "xyz"[axis], (x - left, y - top), 13, ink, bold=True))
    return [Group(tuple(shapes), ((1, 0, left), (0, 1, top)))]


def _note(state: Viewing, rig: Rig) -> str:
    left, right, bottom, top = rig.lens.window()
    if state.subject == "viewport":
        wanted, given = (right - left) / (top - bottom), state.viewport[2] / state.viewport[3]
        return f"Aspect {wanted:.2f} in a viewport of {given:.2f}: widths ×{given / wanted:.2f}"
    if rig.lens.is_parallel():
        return "Axes scaled by x {:.3f}, y {:.3f}, z {:.3f}".format(*np.hypot(*axis_images(rig).T))
    if state.guides.vanishing:
        return f"{len(vanishing_points(rig.camera, SHEET))}-point perspective"
    angles = np.degrees(np.arctan(np.divide([left, right, bottom, top], rig.lens.near)))
    return f"Field of view {angles[1] - angles[0]:.0f}° across, {angles[3] - angles[2]:.0f}° up"

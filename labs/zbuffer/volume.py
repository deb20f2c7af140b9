"""The view volume seen from outside, with what its six planes clip away dimmed."""

import numpy as np

from sandbox import Array, Camera, Picture, Pixels, Rendered, Scene, Size
from sandbox.draw import WARM, Pen, Sketch

_ROUND = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def _to_scene(camera: Camera, size: Size, places: Array, distance: Array) -> Array:
    """The points at `distance` that show at `places`, which run from −1 to 1 over the picture."""
    projection = camera.projection_matrix(size, 1, 2)
    z, w = projection[2:, 3:] - projection[2:, 2:3] * distance
    clip = np.stack([*places.T * w, z, w], axis=1)
    return (clip @ np.linalg.inv(projection @ camera.view_matrix()).T)[:, :3]


def _dimmed(size: Size, scene: Scene, outside: Camera) -> Array:
    camera, seen = scene.camera, scene.but(camera=outside).rendered_by("raster")
    pixels = Rendered(seen).frame(size).pixels.copy()
    depths = Rendered(seen, "depth").frame(size).values
    assert depths is not None and camera.near is not None and camera.far is not None
    rows, columns = np.nonzero(np.isfinite(depths))
    places = (2 * (np.stack([columns, rows], axis=1) + 0.5) / size - 1) * [1, -1]
    points = _to_scene(outside, size, places, depths[rows, columns])
    # In clip coordinates the six planes are x = ±w, y = ±w and z = ±w.
    matrix = (
        camera.projection_matrix(scene.image.size, camera.near, camera.far) @ camera.view_matrix()
    )
    clip = matrix[:, :3] @ points.T + matrix[:, 3:]
    is_cut = (abs(clip[:3]) > clip[3]).any(axis=0)
    pixels[rows[is_cut], columns[is_cut], :3] //= 3
    return pixels


def view_volume(scene: Scene) -> Picture:
    """For a camera whose near and far planes are both given."""
    camera, (width, height) = scene.camera, scene.image.size
    near, far = (
        _to_scene(camera, scene.image.size, _ROUND, np.full(4, distance))
        for distance in (camera.near, camera.far)
    )
    points = np.vstack([near, far, camera.position()])
    side = np.array([1, 0.45, 0.25]) @ camera.view_matrix()[:3, :3]
    bounds = np.array([points.min(axis=0), points.max(axis=0)])
    outside = Camera(fov=25, up=camera.up).framing(bounds, (width, height), tuple(side))

    sketch, pen = Sketch(outside, (360, 360 * height / width)), Pen(WARM, 1.2)
    sketch.line(near, pen, closed=True)
    sketch.line(far, pen, closed=True)
    sketch.segments(np.stack([near, far], axis=1), pen)
    if camera.height is None:
        sketch.segments([(camera.position(), p) for p in near], Pen(WARM, 0.7, dashes=(3, 3)))
    sketch.dots(camera.position(), 3, WARM)
    for name, point in (("eye", camera.position()), ("near", near[1]), ("far", far[1])):
        sketch.label(name, point, WARM)
    return sketch.drawing(under=Pixels(_dimmed, scene, outside))

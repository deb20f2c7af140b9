"""What is drawn over the scene: the probed triangle, its vectors, and the mapping's own shape."""

import numpy as np

from sandbox import Array, Mesh, unit
from sandbox.draw import AXIS_INKS, BRIGHT, DIM, Circle, Drawing, Line, Pen, Sketch
from sandbox.meshes import scene_mesh, standard_mesh, wire_edges

from .ink import MARK, SHADE, outlined, ringed, tag
from .mappings import Projector, middle_and_reach
from .probe import Fragment, Probe, Study, positions_of, probe_of
from .shapes import shape_mesh

_MOST_COPIES = 200
_OUTLINED = ("coordinates", "mappings", "cut-outs")  # the topics that show the triangle


def scene_marks(study: Study) -> Drawing:
    probe, sketch, topic = (
        probe_of(study),
        Sketch(study.scene.camera, study.sheet),
        study.options.topic,
    )
    if study.options.mapping != "own":
        _draw_projector(sketch, study.options.projector(), scene_mesh(study.scene)[0])
    if probe.copies:
        _draw_copies(sketch, probe.mesh, *probe.copies)
    if fragment := probe.fragment:
        corners = sketch.project(probe.mesh.positions[probe.mesh.triangles[fragment.triangle]])
        if topic in _OUTLINED and np.isfinite(corners).all():
            sketch.shapes += outlined(corners, fill="00")
        _draw_vectors(sketch, probe, fragment)
        x, y = np.add(fragment.pixel, 0.5) * study.sheet / study.size
        # A ring leaves the pixel's own colour to be read under the pointer.
        sketch.shapes += [Circle((x, y), 5, pen) for pen in (Pen(SHADE, 3.2), Pen(MARK, 1.6))]
    return sketch.drawing()


def _draw_copies(sketch: Sketch, mesh: Mesh, triangles: Array, weights: Array) -> None:
    """Those on faces that are turned away are grey."""
    positions = positions_of(mesh, triangles, weights)
    a, b, c = mesh.positions[mesh.triangles[triangles]].transpose(1, 0, 2)
    to_eye, places = sketch.camera.position() - positions, sketch.project(positions)
    is_facing, is_ahead = (
        (np.cross(b - a, c - a) * to_eye).sum(axis=1) > 0,
        np.isfinite(places[:, 0]),
    )
    sketch.shapes += ringed(places[is_ahead & ~is_facing][:_MOST_COPIES], 4, DIM)
    sketch.shapes += ringed(places[is_ahead & is_facing][:_MOST_COPIES], 5)


def _draw_vectors(sketch: Sketch, probe: Probe, fragment: Fragment) -> None:
    point, arrows = fragment.point, []
    if probe.name == "environment":
        arrows = [("R", 1.3 * point["R"], MARK), ("N", 0.9 * point["N"], AXIS_INKS[2])]
    elif probe.name in ("normal", "bump") and probe.reading:
        frame = probe.reading["frame"] * [[1], [1], [1.7]]  # N shows from behind N′
        arrows = [*zip("TBN", frame, AXIS_INKS, strict=True)]
        arrows.append(("N′", point["N"], MARK))
    start = positions_of(probe.mesh, np.array(fragment.triangle), fragment.weights)
    length = 0.11 * np.linalg.norm(start - sketch.camera.position())
    for name, direction, ink in arrows:
        tail, tip = sketch.project([start, start + length * direction])
        if np.linalg.norm(tip - tail) > 8:  # or else it points at the eye
            way = unit(tip - tail)
            sketch.shapes.append(Line([tail + 5 * way, tip - 4 * way], Pen(SHADE, 3.4)))
            sketch.shapes.append(Line([tail + 5 * way, tip], Pen(ink, 2), arrow=True))
            x, y = tip + 14 * way
            sketch.shapes += tag(name, x, y, ink)


def _draw_projector(sketch: Sketch, projector: Projector, mesh: Mesh) -> None:
    origin, axes = projector.frame(mesh)
    if projector.mapping == "planar":
        wires = wire_edges(shape_mesh("card")) + np.array([0, 0, 1])
    elif projector.mapping == "cube":
        wires = wire_edges(standard_mesh("cube"))
    else:
        turn, half = np.linspace(0, 2 * np.pi, 49), np.linspace(-np.pi / 2, np.pi / 2, 49)
        ring = np.column_stack([np.sin(turn), 0 * turn, np.cos(turn)])
        if projector.mapping == "cylindrical":
            seam = np.linspace((0, -1, -1), (0, 1, -1), 49)
            lines = [ring + np.array([0, y, 0]) for y in (-1, 1)]
        else:
            seam, lines = np.column_stack([0 * half, np.sin(half), -np.cos(half)]), [ring]
        lines += [seam[:, ::-1] * (side, 1, 0) for side in (-1, 1)]
        wires = np.vstack([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
        sketch.line(origin + seam @ axes, Pen(AXIS_INKS[0], 1.4, (5, 4)))
        sketch.label("seam", origin + seam[36] @ axes, AXIS_INKS[0])
    sketch.segments(origin + wires @ axes, Pen(BRIGHT + "70", 1))
    sketch.line([origin, axis_tip(projector, mesh)], Pen(AXIS_INKS[1], 1.2, (4, 3)))


def axis_tip(projector: Projector, mesh: Mesh) -> Array:
    return projector.frame(mesh)[0] + middle_and_reach(mesh)[1] * np.array(projector.axis)

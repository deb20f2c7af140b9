"""The lab's state: a table for each subject."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from sandbox import (
    XYZ,
    Camera,
    Image,
    Light,
    Lighting,
    Params,
    Scene,
    choice,
    file,
    group,
    integer,
    items,
    number,
    text,
    toggle,
    vector,
)
from sandbox.draw import PAPER

from .shapes import SHAPES

MESH_SUBJECTS = ("subdivision", "half-edges", "simplification")
MOST_POINTS = 24  # of a curve
WEIGHTS = 0.01, 100
FARTHEST = 1000
_ANY = 10**9  # the most that the number of a vertex or a half-edge can be


class CurvePoint(Params):
    at: tuple[float, float] = vector((0, 0), -FARTHEST, FARTHEST, axes="xy")
    weight: float = number(1, *WEIGHTS, slider=(0.1, 10), log=True, help="Only NURBS use it.")


class NetPoint(Params):
    at: XYZ = vector((0, 0, 0), -FARTHEST, FARTHEST)
    weight: float = number(1, *WEIGHTS, slider=(0.1, 10), log=True, help="Only NURBS use it.")


class Knot(Params):
    at: float = number(1, 0, 1)


def knots_at(values: Iterable[float]) -> tuple[Knot, ...]:
    return tuple(Knot(at=value) for value in values)


class Spline(Params):
    kind: str = choice("b-spline", ["b-spline", "nurbs", "catmull-rom"], label="Curve")
    degree: int = integer(
        3, 1, 5, symbol="p", when=lambda spline: spline.kind != "catmull-rom",
        help="Of each polynomial piece. At any t, one more point than this has a weight.",
    )  # fmt: skip
    spacing: str = choice(
        "clamped", ["clamped", "uniform"], label="Knots",
        when=lambda spline: spline.kind != "catmull-rom" and not spline.has_own_knots(),
        help="Clamped knots are repeated at both ends, so the curve reaches its end points.",
    )  # fmt: skip
    alpha: float = number(
        0.5, 0, 1, symbol="α", label="Spacing",
        when=lambda spline: spline.kind == "catmull-rom" and not spline.has_own_knots(),
        help="The gap between two knots is their points' distance to this power: 0 is uniform, "
        "½ centripetal and 1 chordal.",
    )  # fmt: skip
    t: float = number(0.42, 0, 1, label="Point at", symbol="t", help="The point to explain.")
    construction: bool = toggle(True, help="Shows the linear interpolations that find P(t).")
    circle: bool = toggle(False, label="Unit circle", help="Measures the curve against it.")
    held: int = integer(1, 0, MOST_POINTS, advanced=True, help="The point last dragged.")
    points: tuple[CurvePoint, ...] = items(CurvePoint, most=MOST_POINTS, advanced=True)
    knots: tuple[Knot, ...] = items(Knot, most=MOST_POINTS + 6, advanced=True, label="Own knots")

    def knots_needed(self) -> int:
        return len(self.points) + (0 if self.kind == "catmull-rom" else self.degree + 1)

    def has_own_knots(self) -> bool:
        return len(self.knots) == self.knots_needed()

    def through(self, points: Iterable[Sequence[float]]) -> "Spline":
        """Each point is x, y and, if it is not 1, the weight."""
        made = [CurvePoint(at=(x, y), weight=(*rest, 1)[0]) for x, y, *rest in points]
        return self.but(points=made)


def _is_nurbs(patch: "Patch") -> bool:
    return patch.kind == "nurbs"


class Patch(Params):
    kind: str = choice("bezier", ["bezier", "nurbs"], label="Patch")
    degree: int = integer(
        3, 1, 5, symbol="p", when=_is_nurbs, help="In u and in v, if the net has enough points."
    )
    joint: str = choice(
        "none", ["none", "c0", "g1", "c1"], when=lambda patch: not _is_nurbs(patch),
        help="A second patch shares an edge (C⁰), the tangent planes too (G¹), or the derivative "
        "too (C¹).",
    )  # fmt: skip
    ratio: float = number(
        0.4, 0.05, 5, slider=(0.2, 2), symbol="k", when=lambda patch: patch.seam() == "g1",
        help="The length of the net's legs after the joint, over that of the legs before it.",
    )  # fmt: skip
    at: tuple[float, float] = vector(
        (0.62, 0.4), 0, 1, axes="uv", slider=(0, 1), label="Point at", help="The point to explain."
    )
    construction: bool = toggle(False, help="Shows each row's curve, and the curve across them.")
    sections: int = integer(48, 1, 256, slider=(1, 64), help="Of the mesh, in u and in v.")
    held: int = integer(5, 0, _ANY, slider=(0, 31), advanced=True, help="The point last dragged.")
    columns: int = integer(4, 2, 12, advanced=True, help="The number of points in each row.")
    points: tuple[NetPoint, ...] = items(NetPoint, most=144, advanced=True)
    second: tuple[NetPoint, ...] = items(NetPoint, most=144, advanced=True)
    u_knots: tuple[Knot, ...] = items(Knot, most=18, advanced=True, when=_is_nurbs)
    v_knots: tuple[Knot, ...] = items(Knot, most=78, advanced=True, when=_is_nurbs)

    def seam(self) -> str:
        """Its joint, or empty. Only Bézier patches have one."""
        return "" if _is_nurbs(self) or self.joint == "none" else self.joint


class Move(Params):
    of: str = text(help="The shape that it belongs to, or 'file'.")
    vertex: int = integer(0, 0, _ANY, slider=(0, 100))
    at: XYZ = vector((0, 0, 0), -FARTHEST, FARTHEST)


class Source(Params):
    shape: str = choice("cactus", list(SHAPES), when=lambda source: source.file is None)
    file: Path | None = file("mesh", help="Any 3D file. You can also drop one on the window.")
    held: int = integer(0, 0, _ANY, slider=(0, 100), advanced=True, help="The vertex last dragged.")
    moves: tuple[Move, ...] = items(Move, advanced=True)

    def name(self) -> str:
        return "file" if self.file else self.shape


class Subdivision(Params):
    scheme: str = choice("catmull-clark", ["catmull-clark", "loop"])
    level: int = integer(2, 0, 10, slider=(0, 6), help="Each has four times the faces of the last.")
    quads: bool = toggle(
        True, label="Keep quads", when=lambda each: each.scheme != "loop",
        help="Starts from the mesh's polygons, or from quads recovered from its triangles.",
    )  # fmt: skip
    smooth: bool = toggle(False, label="Smooth shading", help="Hides the facets.")
    edges: bool = toggle(True, help="On a fine mesh, only those that came from the cage's edges.")
    cage: bool = toggle(True, help="The mesh that it started from, with vertices to drag.")
    vertex: int = integer(0, 0, _ANY, slider=(0, 1000), help="The vertex to explain.")


class Edit(Params):
    of: str = text(help="The shape that it belongs to, or 'file'.")
    kind: str = choice("flip", ["flip", "split", "collapse"])
    half_edge: int = integer(0, 0, _ANY, slider=(0, 300))


class Walk(Params):
    half_edge: int = integer(0, 0, _ANY, slider=(0, 300), label="Half-edge", symbol="h")
    edits: tuple[Edit, ...] = items(Edit, most=10_000, advanced=True)


class Simplify(Params):
    triangles: int = integer(600, 1, _ANY, slider=(4, 30_000), log=True, help="The most to keep.")
    compare: bool = toggle(
        False, label="Shortest edges", help="Beside it, shows what collapsing by length gives."
    )
    ellipsoids: bool = toggle(
        False, help="Round each vertex, the places with equal error. Up to 2,000 vertices."
    )
    vertex: int | None = integer(
        0, 0, _ANY, slider=(0, 1000), unset="the next to go", start=0,
        help="The vertex whose cheapest edge is explained.",
    )  # fmt: skip
    trial: tuple[float, float] = vector(
        (0.4, 0.3), -1, 1, axes="xy", advanced=True, help="The trial point's place in the close-up."
    )
    plain: bool = toggle(
        False, label="Plain Python", advanced=True,
        help="Runs the code that Source shows, on a mesh of up to 400 triangles.",
    )  # fmt: skip


def _in(*subjects: str) -> Callable[["Surfaces"], bool]:
    return lambda state: state.subject in subjects


_LIGHTS = (
    Light(kind="directional", direction=(0.5, -0.7, -0.6), intensity=(0.74, 0.71, 0.66)),
    Light(kind="directional", direction=(-0.8, 0.1, -0.45), intensity=(0.2, 0.24, 0.3)),
)
_WAVE = [(-1.3, -0.9), (-1.2, 0.7), (-0.4, 1.2), (-0.2, -0.5), (0.6, -1.2), (1.3, -0.2), (0.9, 1.1)]
_HEIGHTS = [
    (0, 0.5, 0.3, -0.2),
    (0.3, 1.4, 0.9, 0.2),
    (0.1, 0.5, -0.3, 0.1),
    (-0.3, 0.1, -0.4, -0.1),
]
_HILL = [
    NetPoint(at=(round(0.8 * i - 1.2, 2), y, round(0.8 * j - 1.2, 2)))
    for j, row in reversed(list(enumerate(_HEIGHTS)))
    for i, y in enumerate(row)
]


class Surfaces(Scene):
    """Its lights are in the camera's coordinates, so the mesh seems to turn under them."""

    image: Image = group(Image().but(size=(960, 880), background=PAPER))
    camera: Camera = group(Camera(eye=(1.7, 1.3, 4.2), fov=30))
    lighting: Lighting = group(Lighting(ambient=(0.26, 0.26, 0.28)))
    lights: tuple[Light, ...] = items(Light, _LIGHTS, most=256)
    subject: str = choice("subdivision", ["curves", "patches", *MESH_SUBJECTS], keyframes=False)
    spline: Spline = group(Spline().through(_WAVE), when=_in("curves"))
    patch: Patch = group(Patch(points=tuple(_HILL)), when=_in("patches"))
    mesh: Source = group(Source(), when=_in(*MESH_SUBJECTS))
    subdivision: Subdivision = group(Subdivision(), when=_in("subdivision"))
    walk: Walk = group(Walk(), when=_in("half-edges"))
    simplify: Simplify = group(Simplify().but(vertex=None), when=_in("simplification"))

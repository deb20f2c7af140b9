"""OpenGL's ten ways to join a list of vertices into points, lines and polygons."""

from collections.abc import Callable, Sequence

Face = tuple[int, ...]

# A face lists its vertices in the order that decides its winding. The last is the provoking
# vertex, whose colour the whole face takes in flat shading.
_FACES: dict[str, Callable[[int], Sequence[Face]]] = {
    "points": lambda n: [(i,) for i in range(n)],
    "lines": lambda n: [(i, i + 1) for i in range(0, n - 1, 2)],
    "line strip": lambda n: [(i, i + 1) for i in range(n - 1)],
    "line loop": lambda n: [(i, (i + 1) % n) for i in range(n) if n > 1],
    "triangles": lambda n: [(i, i + 1, i + 2) for i in range(0, n - 2, 3)],
    # Every other triangle of a strip is turned round, so that they all face one way.
    "triangle strip": lambda n: [(i + i % 2, i + 1 - i % 2, i + 2) for i in range(n - 2)],
    "triangle fan": lambda n: [(0, i + 1, i + 2) for i in range(n - 2)],
    "quads": lambda n: [(i, i + 1, i + 2, i + 3) for i in range(0, n - 3, 4)],
    "quad strip": lambda n: [(i + 2, i, i + 1, i + 3) for i in range(0, n - 3, 2)],
    "polygon": lambda n: [(*range(1, n), 0)] if n > 2 else [],
}
PRIMITIVES = tuple(_FACES)


def faces_of(primitive: str, count: int) -> list[Face]:
    """The faces that `count` vertices make. Vertices left over at the end are in none."""
    return list(_FACES[primitive](count))

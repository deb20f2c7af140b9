"""The half-edge structure of a triangle mesh in plain Python, and three ways to edit it.

Each edge is two half-edges that run opposite ways, one in each of its faces. Whatever is near a
half-edge is found by following `next` and `twin`, with no search.
"""

from dataclasses import dataclass

from sandbox import InputError

from .plain_splines import Point, between

NONE = -1  # the twin of a half-edge on a border, and the origin of one that has been removed


@dataclass
class HalfEdgeMesh:
    """Vertices, half-edges and faces are numbers, which are never used again."""

    positions: list[Point]  # for each vertex
    leaving: list[int]  # for each vertex, one of the half-edges that leave it
    origin: list[int]  # for each half-edge, the vertex that it leaves
    next: list[int]  # the half-edge after it, counter-clockwise round its face
    twin: list[int]  # the other half of its edge
    face: list[int]
    faces: int  # how many numbers have been given to faces

    def sides(self, h: int) -> list[int]:
        """The half-edges of a triangle, starting from h."""
        return [h, self.next[h], self.next[self.next[h]]]

    def corners(self, h: int) -> list[int]:
        return [self.origin[side] for side in self.sides(h)]

    def edges(self) -> list[int]:
        """One half-edge of each."""
        return [h for h, twin in enumerate(self.twin) if twin < h and self.origin[h] != NONE]

    def around(self, vertex: int) -> list[int]:
        """The half-edges that leave a vertex, counter-clockwise."""
        fan = [self.leaving[vertex]]
        while (h := self.twin[self.sides(fan[-1])[2]]) not in (NONE, fan[0]):
            fan.append(h)
        while h == NONE and self.twin[fan[0]] != NONE:  # it met a border, so go the other way too
            fan.insert(0, self.next[self.twin[fan[0]]])
        return fan

    def neighbours(self, vertex: int) -> set[int]:
        return {other for h in self.around(vertex) for other in self.corners(h)[1:]}

    def is_on_border(self, vertex: int) -> bool:
        return self.twin[self.around(vertex)[0]] == NONE

    def make_triangle(self, face: int, sides: list[int], corners: list[int]) -> None:
        for k, (h, vertex) in enumerate(zip(sides, corners, strict=True)):
            self.origin[h], self.next[h], self.face[h] = vertex, sides[(k + 1) % 3], face
            self.leaving[vertex] = h

    def make_twins(self, h: int, g: int) -> None:
        for one, other in ((h, g), (g, h)):
            if one != NONE:
                self.twin[one] = other

    def new_half_edge(self) -> int:
        for column in (self.origin, self.next, self.twin, self.face):
            column.append(NONE)
        return len(self.origin) - 1


def flip(mesh: HalfEdgeMesh, ab: int) -> int:
    """Turns the edge between the triangles abc and bad, so that it joins d and c."""
    if (ba := mesh.twin[ab]) == NONE:
        raise InputError("An edge on the border has only one triangle, so it cannot flip.")
    (_, bc, ca), (_, ad, db) = mesh.sides(ab), mesh.sides(ba)
    (a, b, c), d = mesh.corners(ab), mesh.origin[db]
    if d == c or d in mesh.neighbours(c):
        raise InputError(
            f"Vertices {c} and {d} have an edge already, and a flip would add another."
        )
    mesh.make_triangle(mesh.face[ab], [ab, ca, ad], [d, c, a])
    mesh.make_triangle(mesh.face[ba], [ba, db, bc], [c, d, b])
    return ab


def split(mesh: HalfEdgeMesh, ab: int) -> int:
    """Puts a vertex m in the middle of the edge, and cuts each of its triangles in two."""
    a, b, _ = mesh.corners(ab)
    m, ba = len(mesh.positions), mesh.twin[ab]
    mesh.positions.append(between(mesh.positions[a], mesh.positions[b], 0.5))
    mesh.leaving.append(NONE)
    mb = cut_triangle(mesh, ab, m)
    if ba != NONE:
        ma = cut_triangle(mesh, ba, m)
        mesh.make_twins(ab, ma)
        mesh.make_twins(ba, mb)
    return mb


def cut_triangle(mesh: HalfEdgeMesh, ab: int, m: int) -> int:
    """Makes abc into amc and mbc. The half-edge ab now ends at m; returns the one from m to b."""
    (_, bc, ca), (a, b, c) = mesh.sides(ab), mesh.corners(ab)
    mb, mc, cm = (mesh.new_half_edge() for _ in range(3))
    mesh.make_triangle(mesh.face[ab], [ab, mc, ca], [a, m, c])
    mesh.make_triangle(mesh.faces, [mb, bc, cm], [m, b, c])
    mesh.make_twins(mc, cm)
    mesh.faces += 1
    return mb


def why_not_collapse(mesh: HalfEdgeMesh, ab: int) -> str:
    """Empty if the mesh would still be a manifold of the same kind: the link condition."""
    a, b, _ = mesh.corners(ab)
    tips = {mesh.corners(h)[2] for h in (ab, mesh.twin[ab]) if h != NONE}
    borders = mesh.is_on_border(a) + mesh.is_on_border(b)
    if shared := (mesh.neighbours(a) & mesh.neighbours(b)) - tips:
        return f"Both ends are also joined to vertex {min(shared)}, so the surface would pinch."
    if borders == 2 and mesh.twin[ab] != NONE:
        return "The edge runs from border to border, so the surface would pinch."
    if len(mesh.around(a)) + len(mesh.around(b)) - 2 * len(tips) < (1 if borders else 3):
        return "This piece of the mesh is as small as it can be."
    return ""


def collapse(mesh: HalfEdgeMesh, ab: int, place: Point | None = None) -> int:
    """Makes one vertex of the edge's two ends. The triangles beside the edge go."""
    if reason := why_not_collapse(mesh, ab):
        raise InputError(f"This edge cannot collapse. {reason}")
    a, b = sorted(mesh.corners(ab)[:2])  # the lower number stays
    halves = [h for h in (ab, mesh.twin[ab]) if h != NONE]
    gone = [side for h in halves for side in mesh.sides(h)]
    near = [h for vertex in {mesh.origin[h] for h in gone} for h in mesh.around(vertex)]
    for h in halves:  # the other two sides of a lost triangle become one edge
        _, second, third = mesh.sides(h)
        mesh.make_twins(mesh.twin[second], mesh.twin[third])
    for h in near:
        if h in gone:
            mesh.origin[h] = NONE
        else:
            mesh.origin[h] = a if mesh.origin[h] == b else mesh.origin[h]
            mesh.leaving[mesh.origin[h]] = h
    mesh.positions[a] = place or between(mesh.positions[a], mesh.positions[b], 0.5)
    mesh.leaving[b] = NONE
    return mesh.leaving[a]

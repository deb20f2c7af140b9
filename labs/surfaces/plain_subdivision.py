"""The rules of subdivision in plain Python, with exact fractions.

A rule gives a stencil: the weight that each old vertex has in one new vertex. Vertices are their
numbers, and a face is a list of them.
"""

from fractions import Fraction

Stencil = dict[int, Fraction]


def mix(*terms: tuple[Fraction, Stencil]) -> Stencil:
    """The weighted sum of some stencils."""
    total: Stencil = {}
    for weight, stencil in terms:
        for vertex, share in stencil.items():
            total[vertex] = total.get(vertex, Fraction(0)) + weight * share
    return {vertex: weight for vertex, weight in total.items() if weight}


def average(vertices: list[int]) -> Stencil:
    return dict.fromkeys(vertices, Fraction(1, len(vertices)))


def loop_edge(ends: list[int], opposite: list[int]) -> Stencil:
    """⅜ of each end of the edge, and ⅛ of the third corner of each of its two triangles."""
    return mix((Fraction(3, 4), average(ends)), (Fraction(1, 4), average(opposite)))


def loop_vertex(vertex: int, neighbours: list[int]) -> Stencil:
    """β of each of the n neighbours, and the rest of itself. This β is Warren's."""
    n = len(neighbours)
    beta = Fraction(3, 16) if n == 3 else Fraction(3, 8 * n)
    return mix((1 - n * beta, average([vertex])), (n * beta, average(neighbours)))


def face_point(face: list[int]) -> Stencil:
    """Catmull–Clark, step 1: the centre of the face."""
    return average(face)


def edge_point(ends: list[int], faces: list[list[int]]) -> Stencil:
    """Catmull–Clark, step 2: the average of the edge's two ends and its two face points."""
    centres = [(Fraction(1, 4), face_point(face)) for face in faces]
    return mix((Fraction(1, 2), average(ends)), *centres)


def vertex_point(vertex: int, neighbours: list[int], faces: list[list[int]]) -> Stencil:
    """Catmull–Clark, step 3: (F + 2R + (n − 3)·v) / n, for a vertex v with n edges.

    F is the average of the face points round it, and R that of its edges' midpoints.
    """
    share, v = Fraction(1, len(neighbours)), average([vertex])
    f = mix(*((share, face_point(face)) for face in faces))
    r = mix(*((share, average([vertex, other])) for other in neighbours))
    return mix((share, f), (2 * share, r), (1 - 3 * share, v))


def border_edge(ends: list[int]) -> Stencil:
    """In both schemes a border takes no notice of the faces, and becomes a cubic B-spline."""
    return average(ends)


def border_vertex(vertex: int, along_border: list[int]) -> Stencil:
    return mix((Fraction(3, 4), average([vertex])), (Fraction(1, 4), average(along_border)))

"""The text and the controls beside the views."""

from sandbox import About

from .model import Surfaces

_CURVE = ["subject", "spline.kind", "spline.degree", "spline.spacing", "spline.alpha", "spline.t"]
_PATCH = ["subject", "patch.kind", "patch.degree", "patch.joint", "patch.ratio", "patch.at"]
_MESH = ["subject", "mesh.shape", "mesh.file"]
_SUBDIVISION = [*_MESH, *(f"subdivision.{name}" for name in ("scheme", "level", "smooth", "cage"))]

# With the function at which Source opens.
_TEXTS = {
    "b-spline": ("de_boor", About(
        "A B-spline is a chain of polynomial pieces of degree p, which meet at the knots. A "
        "control point has a weight over only p + 1 pieces, so moving it changes only those.",
        r"P(t) = \sum_{i} N_{i,p}(t) P_i" "\n"
        r"N_{i,p} = a_i N_{i,p−1} + (1 − a_{i+1}) N_{i+1,p−1}" "\n"
        r"a_i = \frac{t − t_i}{t_{i+p} − t_i}",
        [
            "Drag one point. Which part of the curve moves? Find its bar under the knots.",
            "Drag the three inner knots on to one another. What appears on the curve?",
            "Press Insert knot several times, with t moved between. Where does the polygon go?",
        ],
        [*_CURVE, "spline.construction"],
    )),
    "nurbs": ("de_boor", About(
        "A NURBS gives each control point a weight w, and divides by the total. That is a B-spline "
        "in homogeneous coordinates. No polynomial is a circle, but such a ratio can be.",
        r"P(t) = \sum_{i} R_i(t) P_i" "\n" r"R_i(t) = \frac{w_i N_i(t)}{Σ_j w_j N_j(t)}",
        [
            "Scroll over a corner. The circle needs w = cos 45°: what do other weights give?",
            "Change the curve to a B-spline, which has no weights. How far from round is it?",
            "Move t evenly. Does P(t) go round the circle at an even speed?",
        ],
        [*_CURVE, "spline.circle"],
    )),
    "catmull-rom": ("barry_goldman", About(
        "A Catmull–Rom curve passes through every point: it is at point i when t is knot i. Its "
        "direction there comes from the two neighbours, so four points shape each piece.",
        r"P(t) = \sum_{i} C_i(t) P_i" "\nt_{i+1} − t_i ∝ |P_{i+1} − P_i|^α",
        [
            "Set α to 0, and look at the two points that are close together. Then try ½ and 1.",
            "Drag two knots close together. How does the curve make up the distance?",
            "Find a negative weight. Can the curve leave its points' convex hull?",
        ],
        [*_CURVE, "spline.construction"],
    )),
    "bezier patch": ("patch_point", About(
        "A patch is a curve of curves. Each row of the net is a Bézier curve, and gives one point "
        "at u. Those points control a curve across the rows, which gives S(u, v).",
        r"S(u, v) = \sum_{j} \sum_{i} B_i(u) B_j(v) P_{ij}" "\nN ∝ ∂S/∂u × ∂S/∂v",
        [
            "Drag an inner point. Do the edges of the patch move? Which points does it touch?",
            "Turn Construction on, and drag the dot in the Domain view along u.",
            "Set Joint to C0 and then to C1, and drag a point beside the joint.",
        ],
        [*_PATCH, "patch.construction", "patch.sections"],
    )),
    "nurbs patch": ("patch_point", About(
        "A NURBS patch has knots in u and in v, and a weight w at each point of its net. A point "
        "acts only near itself, and the right weights give exact circles.",
        r"S(u, v) = \frac{Σ w_{ij} N_i(u) N_j(v) P_{ij}}{Σ w_{ij} N_i(u) N_j(v)}",
        [
            "Scroll over a point to raise its weight. How close does the surface come to it?",
            "Drag a point near a corner. In the Domain view, where is its weight zero?",
            "Lower the degree to 1. What is the surface then?",
        ],
        [*_PATCH, "patch.construction", "patch.sections"],
    )),
    "joint": ("nets_of", About(
        "Two patches P and Q that share an edge are C⁰. If their nets' legs also go straight "
        "through it, all in one ratio k, there is no crease: G¹. With k = 1 it is C¹.",
        "C^0:  Q_{1j} = P_{4j}\nG^1:  Q_{2j} − Q_{1j} = k (P_{4j} − P_{3j})\nC^1:  k = 1",
        [
            "Go through the three joints. Which of the two plots has a jump in each?",
            "With G1, change k. The dots are at even steps of u: what happens to them?",
            "With C1, drag a green point. Which other point moves, and why must it?",
        ],
        _PATCH,
    )),
    "catmull-clark": ("vertex_point", About(
        "Each level puts a vertex in every face and on every edge, joins them into quads, and "
        "moves the old vertices. F averages the face points round v, and R its n edges' midpoints.",
        r"v′ = \frac{F + 2R + (n − 3) v}{n}",
        [
            "Go from level 0 to 4. Count the vertices with 3 or 5 edges: do new ones appear?",
            "Click an old vertex, one on an edge and one in a face. Compare their stencils.",
            "Drag a vertex of the cage. How far over the surface does the change reach?",
        ],
        [*_SUBDIVISION, "subdivision.quads"],
    )),
    "loop": ("loop_vertex", About(
        "Each level cuts every triangle into four. A new vertex comes from its edge ab and the "
        "corners c and d beside it. An old vertex moves towards its n neighbours.",
        r"e = \frac{3}{8} (a + b) + \frac{1}{8} (c + d)" "\n"
        r"v′ = (1 − nβ) v + β \sum_{i} v_i" "\nβ = 3/(8n), or 3/16 if n = 3",
        [
            "Click a new vertex and then an old one. How many neighbours does each have?",
            "Choose the cube. Why is the result not as symmetric as Catmull–Clark's?",
            "Choose the open sheet, and click its border. Do inner vertices have a weight there?",
        ],
        _SUBDIVISION,
    )),
    "half-edges": ("flip", About(
        "Each edge is two half-edges, one in each face. A half-edge knows its origin, its face, "
        "the next one round that face, and its twin. These reach every neighbour with no search.",
        "twin(twin(h)) = h\norigin(twin(h)) = origin(next(h))\nV − E + F = 2 for a sphere",
        [
            "Press Round vertex until you are back. Which two pointers does it follow?",
            "Flip, split and collapse. What does each do to V, E and F, and to V − E + F?",
            "Keep collapsing. Which edges are refused, and what is the smallest mesh?",
        ],
        [*_MESH, "walk.half_edge"],
    )),
    "simplification": ("simplify", About(
        "A vertex's quadric Q adds up squared distances to the planes p of its triangles. The edge "
        "that can collapse with least error goes first, and its new vertex gets both quadrics.",
        r"Q = \sum_{p} p p^T" "\nerror(v) = v^T (Q_a + Q_b) v",
        [
            "Lower the triangles slowly. Where do they stay small, and where do they grow?",
            "Turn Shortest edges on. What does that way lose first?",
            "Click a vertex on a sharp edge, and drag the trial point along it and then across.",
        ],
        [*_MESH, "simplify.triangles", "simplify.compare", "simplify.ellipsoids"],
    )),
}  # fmt: skip


def _topic(state: Surfaces) -> str:
    patch = "joint" if state.patch.seam() else f"{state.patch.kind} patch"
    topics = {
        "curves": state.spline.kind,
        "patches": patch,
        "subdivision": state.subdivision.scheme,
    }
    return topics.get(state.subject, state.subject)


def text_of(state: Surfaces) -> About:
    """A NURBS also shows the weight of the point that is held."""
    about, name = _TEXTS[_topic(state)][1], "spline" if state.subject == "curves" else "patch"
    table = getattr(state, name)
    if not (_topic(state).startswith("nurbs") and table.points):
        return about
    weight = f"{name}.points.{table.held % len(table.points)}.weight"
    return about._replace(controls=[*about.controls, weight])


def read_first(state: Surfaces) -> str:
    return _TEXTS[_topic(state)][0]

"""The mistakes: what each looks like, why, and the line that fixes it."""

from typing import NamedTuple

RASTERISER, RAY_TRACER = "Rasteriser", "Ray tracer"


class Mistake(NamedTuple):
    title: str
    symptom: str
    cause: str
    wrong: str
    right: str
    shows_in: tuple[str, ...] = (RASTERISER,)


# Each name is a switch among the lab's parameters.
MISTAKES = {
    "wrong_depth_clear": Mistake(
        "Wrong depth clear",
        "All that lies past some distance is missing; at worst, everything.",
        "A fragment is drawn only if it is nearer than what the Z-buffer holds, so the buffer "
        "must start at the farthest depth that there is.",
        "depth[x, y] = 0, or any value under 1", "depth[x, y] = 1",
    ),
    "affine_interpolation": Mistake(
        "Affine interpolation",
        "Straight lines in a texture kink at the triangles' edges, and swim as the camera moves.",
        "Even steps across the screen are uneven steps across a slanted triangle. It is u/w and "
        "1/w that vary evenly.",
        "u = mix(u₀, u₁, t)", "u = mix(u₀/w₀, u₁/w₁, t) / mix(1/w₀, 1/w₁, t)",
    ),
    "normals_not_transformed": Mistake(
        "Normals not transformed",
        "The light seems stuck to an object that turns, and disagrees with its neighbours'.",
        "The vertices went to the world's coordinates, where the lights are, but the normals "
        "stayed in the object's own.",
        "N = normal", "N = transpose(inverse(M)) · normal",
    ),
    "normals_not_renormalised": Mistake(
        "Normals not renormalised",
        "Highlights vanish or break into spots, and scaled objects are too dark or too bright.",
        "Scaling changes a normal's length, and a blend of unit vectors is shorter than 1. The "
        "power g magnifies the error.",
        "N = blend of the corners' normals", "N = normalize(blend of the corners' normals)",
    ),
    "unclamped_n_dot_l": Mistake(
        "Unclamped N·L",
        "The side away from a light is too dark, and tinged with that light's opposite colour.",
        "Behind a surface N·L is negative, so that light is subtracted from the others.",
        "colour += E · diffuse · N·L", "colour += E · diffuse · max(N·L, 0)",
        (RASTERISER, RAY_TRACER),
    ),
    "byte_overflow": Mistake(
        "Byte overflow",
        "The brightest places turn dark, or to wild colours, with a sharp border.",
        "Light adds up to more than 1, and a byte wraps round from 255 to 0, one channel at a "
        "time.",
        "byte = int(255 · c)", "byte = round(255 · clamp(c, 0, 1))",
        (RASTERISER, RAY_TRACER),
    ),
    "swapped_matrix_order": Mistake(
        "Swapped matrix order",
        "Objects are in the wrong places, and circle the origin where they should spin.",
        "With column vectors, the matrix on the right acts first. This moves the object first, "
        "and then turns and scales the move as well.",
        "M = S · R · T", "M = T · R · S",
    ),
    "flipped_winding": Mistake(
        "Flipped winding",
        "Solids show their far insides, and open surfaces vanish.",
        "Culling tells front from back by the order of the corners on the screen. Listed "
        "clockwise, it is the front faces that go.",
        "triangle(a, c, b)", "triangle(a, b, c), counter-clockwise from outside",
    ),
    "no_near_clipping": Mistake(
        "No near clipping",
        "Triangles that reach behind the eye tear away, or are flung across the picture.",
        "Behind the eye w is negative, so dividing by it throws a vertex to the opposite side.",
        "screen = clip / w", "cut the triangle at z = −w, and then divide",
    ),
    "shadow_acne": Mistake(
        "Shadow acne",
        "Lit surfaces are peppered with dark specks and rings.",
        "Rounding leaves about half of the hit points just inside their surface, which then "
        "blocks their own shadow rays.",
        "shadow ray from P", "shadow ray from P + ε·N",
        (RAY_TRACER,),
    ),
    "inverted_ior": Mistake(
        "Inverted index of refraction",
        "Glass looks like a bubble: it shrinks what is behind it, and its rim is a mirror.",
        "Snell's law takes the index that the ray leaves over the one that it enters, and that "
        "ratio is inverted between the way in and the way out.",
        "entering: ratio = η", "entering: ratio = 1/η; leaving: ratio = η",
        (RAY_TRACER,),
    ),
}  # fmt: skip

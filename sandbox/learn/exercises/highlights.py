"""Beyond Phong: the half vector, microfacets, and a normal from a map."""

from collections.abc import Callable

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import CORAL, GOLD, MINT, NIGHT, VIOLET, dot
from sandbox.learn.exercises.studio import (
    EYE,
    SUN,
    UP,
    Ball,
    Hits,
    camera_rays,
    cast,
    faded,
    random_view,
    shadowed,
    sunlit,
)
from sandbox.params.state import Size

_BALLS = [
    Ball((-1.45, 0.6, 1.2), 0.6, MINT * 0.8),
    Ball((0, 1.25, -0.4), 1.25, CORAL * (0.85, 0.55, 0.5)),
    Ball((1.35, 0.65, 1.4), 0.65, VIOLET * 0.7),
]


def _with_highlights(size: Size, highlight: Callable[[Hits, Array, Array], Array]) -> Array:
    """Under a light in front, and a low one behind. `highlight` gets the hits, L and V."""
    rays = camera_rays(size)
    hits = cast(EYE, rays, _BALLS)
    colours = 0.12 * hits.colour
    for place, tint in (((-5, 7, 5), np.full(3, 0.7)), ((6, 3, -9), 0.6 * GOLD)):
        to_light = unit(place - hits.point)
        matte = dot(hits.normal, to_light).clip(0)[..., None] * hits.colour
        is_lit = (hits.ball >= 0) | ~shadowed(hits, to_light, _BALLS)
        colours += (
            (0.8 * matte + highlight(hits, to_light, -rays)[..., None]) * tint * is_lit[..., None]
        )
    return faded(colours, hits)


def _power(cosine: Array, normal: Array, to_light: Array, shininess: Array) -> Array:
    return np.where(dot(normal, to_light) > 0, np.maximum(cosine, 0) ** shininess, 0)


def blinn(normal: Array, to_light: Array, to_eye: Array, shininess: Array) -> Array:
    return _power(dot(normal, unit(to_light + to_eye)), normal, to_light, shininess)


def draw_blinn(f: Function, size: Size) -> Array:
    def highlight(hits: Hits, to_light: Array, to_eye: Array) -> Array:
        return f.each(hits.normal, to_light, to_eye, np.array([12, 50, 300, 90])[hits.ball])

    return _with_highlights(size, highlight)


BLINN = ArrayExercise(
    title="Blinn's highlight",
    chapter=7,
    task="Return (N·H)^shininess, where N is `normal`, and H is the unit vector halfway between "
    "`to_light` and `to_eye`. The three arguments are unit vectors (x, y, z) that point away from "
    "the surface, and the eye is in front of it. A light with N·L ≤ 0 gives 0.",
    reference=blinn,
    chosen_cases=[
        Case((0, 0, 1), (0.96, 0, 0.28), (0, 0, 1), 2),
        Case((0, 0, 1), (0.6, 0, 0.8), (-0.6, 0, 0.8), 20, about="the highlight's middle"),
        Case((0, 0, 1), (0.8, 0, 0.6), (0.8, 0, 0.6), 2, about="the light is at the eye"),
        Case((0, 1, 0), (0.6, 0.8, 0), (0, 0.8, 0.6), 10, about="L and V in different planes"),
        Case((0, 0, 1), (0.96, 0, -0.28), (-0.6, 0, 0.8), 2, about="N·L < 0 < N·H"),
    ],
    random_case=lambda d: Case(*random_view(d), d.number(1, 12)),
    mistakes={
        "a half vector that is not of length 1": lambda n, light, eye, g: _power(
            dot(n, light + eye) / 2, n, light, g
        ),
        "Phong's R·L in place of N·H": lambda n, light, eye, g: _power(
            dot(2 * dot(n, eye) * n - eye, light), n, light, g
        ),
        "a light that shines from behind": lambda n, light, eye, g: (
            np.maximum(dot(n, unit(light + eye)), 0) ** g
        ),
    },
    draw=draw_blinn,
)


def ggx(n_dot_h: Array, roughness: Array) -> Array:
    a2 = roughness**4
    return np.where(n_dot_h > 0, a2 / (np.pi * (n_dot_h**2 * (a2 - 1) + 1) ** 2), 0)


def draw_ggx(f: Function, size: Size) -> Array:
    def highlight(hits: Hits, to_light: Array, to_eye: Array) -> Array:
        n_dot_h = dot(hits.normal, unit(to_light + to_eye))
        density = f.each(n_dot_h, np.array([0.7, 0.45, 0.25, 0.55])[hits.ball])
        return 0.14 * density * dot(hits.normal, to_light).clip(0)

    return _with_highlights(size, highlight)


GGX = ArrayExercise(
    title="Microfacets",
    chapter=7,
    task="GGX says how many of a rough surface's tiny mirrors face the direction H. With "
    "α = roughness², return D = α² / (π·((N·H)²·(α² − 1) + 1)²). No mirror faces into the surface, "
    "so D is 0 if N·H ≤ 0. The roughness is above 0, and at most 1.",
    reference=ggx,
    chosen_cases=[
        Case(1, 0.5),
        Case(0.8, 0.5, about="off the peak"),
        Case(0.3, 1, about="the roughest surface"),
        Case(1, 0.2, about="a smooth surface, where D is far above 1"),
        Case(-0.9, 0.5, about="H points into the surface"),
    ],
    random_case=lambda d: Case(d.number(0.05, 1), d.number(0.2, 1)),
    mistakes={
        "taking the roughness itself for α": lambda cosine, roughness: ggx(cosine, roughness**0.5),
        "leaving out π": lambda cosine, roughness: np.pi * ggx(cosine, roughness),
        "mirrors that face into the surface": lambda cosine, roughness: ggx(abs(cosine), roughness),
        "limiting D to 1": lambda cosine, roughness: np.minimum(ggx(cosine, roughness), 1),
    },
    draw=draw_ggx,
)


def normal_map(texel: Array, tangent: Array, normal: Array) -> Array:
    n = 2 * texel - 1
    return unit(
        n[..., :1] * tangent + n[..., 1:2] * np.cross(normal, tangent) + n[..., 2:] * normal
    )


def draw_normal_map(f: Function, size: Size) -> Array:
    """Smooth balls that look quilted."""
    rays = camera_rays(size)
    hits = cast(EYE, rays, _BALLS)
    x, y, z = np.moveaxis(hits.normal, -1, 0)
    slopes = (
        0.5 * np.sin(14 * np.arctan2(x, z)) * np.hypot(x, z),
        0.5 * np.sin(14 * np.arcsin(y.clip(-1, 1))),
    )
    texels = (unit(np.stack([*slopes, np.ones_like(x)], axis=-1)) + 1) / 2
    normals, is_ball = hits.normal.copy(), hits.ball >= 0
    normals[is_ball] = f.each(
        texels[is_ball], unit(np.cross(UP, normals[is_ball])), normals[is_ball]
    )
    colours = sunlit(hits._replace(normal=normals), rays, shadowed(hits, SUN, _BALLS))
    return np.where(np.isnan(colours), NIGHT, colours)


def _random_frame(dice: Dice) -> Case:
    normal = dice.direction()
    tangent = tuple(unit(np.cross(normal, dice.direction())).tolist())
    return Case((*dice.vector(2, 0.1, 0.9), dice.number(0.6, 1)), tangent, normal)


NORMAL_MAP = ArrayExercise(
    title="A normal map",
    chapter=7,
    task="A normal map's texel (r, g, b) holds a direction: each channel from 0 to 1 stands for a "
    "number from −1 to 1. Red is along the tangent T, green along the bitangent B = N × T, and "
    "blue along the normal N. T and N are unit vectors at right angles. Return the direction as a "
    "unit vector (x, y, z).",
    reference=normal_map,
    returns=(3,),
    chosen_cases=[
        Case((0.5, 0.5, 1), (1, 0, 0), (0, 0, 1)),
        Case((0.8, 0.5, 0.9), (1, 0, 0), (0, 0, 1), about="tilted along the tangent"),
        Case((0.5, 0.2, 0.9), (1, 0, 0), (0, 0, 1), about="tilted against the bitangent"),
        Case((0.8, 0.5, 0.9), (0, 0, -1), (1, 0, 0), about="a surface that faces along x"),
        Case((0.6, 0.6, 0.7), (1, 0, 0), (0, 1, 0), about="a texel that filtering has shortened"),
    ],
    random_case=_random_frame,
    mistakes={
        "using the channels as they are, from 0 to 1": lambda c, t, n: normal_map(
            (c + 1) / 2, t, n
        ),
        "T × N in place of N × T": lambda c, t, n: normal_map(c * (1, -1, 1) + (0, 1, 0), t, n),
        "a result that is not of length 1": lambda c, t, n: (2 * c - 1) @ [t, np.cross(n, t), n],
        "staying in the tangent frame": lambda c, _t, _n: unit(2 * c - 1),
    },
    draw=draw_normal_map,
)

EXERCISES = BLINN, GGX, NORMAL_MAP

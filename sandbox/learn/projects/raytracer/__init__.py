"""Assignment 12: Whitted's ray tracer, from the eye's rays to mirrors and glass."""

from sandbox.learn.exercise import Exercise
from sandbox.learn.programs.renderer import OwnRenderer
from sandbox.learn.project import Project
from sandbox.learn.projects import props, still_lifes, vectors
from sandbox.learn.projects.raytracer import cases, given, mistakes, pictures, reference

_EYE_RAYS = Exercise(
    title="Eye rays",
    task="The picture is a screen in the world, in front of `eye`. `screen` has three of its "
    "corners: (upper_left, upper_right, lower_left). It is divided into width × height pixels, "
    "with column 0 on the left and row 0 on top.\n\n"
    "Return the unit direction from the eye through the pixel's centre. That centre is "
    "(column + 0.5) / width of the way across, and (row + 0.5) / height of the way down.",
    reference=reference.eye_ray,
    chosen_cases=cases.EYE_RAY,
    random_case=cases.random_eye_ray,
    draw=pictures.horizon,
    longest_side=320,
    mistakes=mistakes.EYE_RAY,
    body="# A first try, which knows nothing of the camera. Replace it.\n"
    "return unit((column / width - 0.5, row / height - 0.5, -1.0))",
)

_SPHERES = Exercise(
    title="Spheres",
    task="A ray is the points origin + t·direction, and its direction has length 1. Return the "
    "smallest t > EPSILON at which it meets the sphere, or math.inf if there is none.\n\n"
    "With m = origin − centre, the hits are the roots of t² + 2·(m·direction)·t + m·m − radius² "
    "= 0. The ray may start inside the sphere, or on it.",
    reference=reference.hit_sphere,
    chosen_cases=cases.SPHERE,
    random_case=cases.random_sphere,
    draw=pictures.distances,
    longest_side=280,
    mistakes=mistakes.SPHERE,
)

_TRIANGLES = Exercise(
    title="Triangles",
    task="Return (t, wb, wc), where origin + t·direction = a + wb·(b − a) + wc·(c − a). It is a "
    "hit, from either side, if t > EPSILON, wb ≥ 0, wc ≥ 0 and wb + wc ≤ 1. For a miss, return "
    "(math.inf, 0.0, 0.0). Möller and Trumbore solve it like this, where × is `cross`:\n\n"
    "    e1 = b − a,  e2 = c − a,  m = origin − a,  p = direction × e2,  q = m × e1\n"
    "    t = e2·q / e1·p,  wb = m·p / e1·p,  wc = direction·q / e1·p\n\n"
    "If e1·p is 0, the ray is parallel to the triangle, and misses. Triangles may be tiny, so do "
    "not take a small e1·p for 0.",
    reference=reference.hit_triangle,
    chosen_cases=cases.TRIANGLE,
    random_case=cases.random_triangle,
    agrees=cases.misses_alike,
    draw=pictures.weights,
    longest_side=240,
    mistakes=mistakes.TRIANGLE,
)

_NEAREST = Exercise(
    title="Nearest hit",
    task="Return (t, normal, material) for the nearest thing that the ray hits, or None. Keep the "
    "least t so far in a variable that starts as math.inf, and try all of these:\n\n"
    "    world.spheres: each has .centre, .radius and .material\n"
    "    triangles_near(origin, direction, world): each has .a, .b, .c, .normals, .material\n\n"
    "The normal has length 1, and does not depend on the side that the ray comes from. A sphere's "
    "points away from its centre. A triangle's is the mix of the three in .normals, with the "
    "weights 1 − wb − wc, wb and wc.",
    reference=reference.nearest_hit,
    chosen_cases=cases.NEAREST,
    random_case=cases.random_hit,
    draw=pictures.normals,
    longest_side=200,
    mistakes=mistakes.NEAREST,
)

_LIGHTING = Exercise(
    title="Lighting",
    task="Return the colour (red, green, blue) that a surface sends to the eye under one white "
    "light, by Phong's model. N is `normal`, L is `to_light` and V is `to_eye`, all of length 1. "
    "The material has the colours material.diffuse and .specular, and the number .shininess.\n\n"
    "    diffuse·(N·L) + specular·max(R·L, 0)^shininess,  where R = 2·(N·V)·N − V\n\n"
    "If N·L ≤ 0 the light is behind the surface: return (0.0, 0.0, 0.0).",
    reference=reference.direct_light,
    chosen_cases=cases.LIGHT,
    random_case=cases.random_light,
    draw=pictures.lit,
    longest_side=200,
    mistakes=mistakes.LIGHT,
)

_SHADOWS = Exercise(
    title="Shadows",
    task="A light is `distance` away from `point`, in the unit direction `to_light`. Return the "
    "share (red, green, blue) of it that gets through. Start with (1.0, 1.0, 1.0), and follow a "
    "shadow ray with your nearest_hit. Each surface before the light multiplies the share by its "
    "material.transmit, which is black unless it is glass. The ray then goes straight on from that "
    "hit, with less of the distance left. What is beyond the light casts no shadow. For a distant "
    "light, `distance` is math.inf.",
    reference=reference.light_through,
    chosen_cases=cases.SHADOW,
    random_case=cases.random_shadow,
    draw=pictures.shadows,
    longest_side=200,
    mistakes=mistakes.SHADOW,
)

_REFRACTION = Exercise(
    title="Refraction",
    task="A ray along `direction`, D, crosses a surface whose `normal`, N, points back to the side "
    "that it comes from. Both have length 1. `ratio` is the index of refraction on that side over "
    "the index on the other. Return the ray's new direction, by Snell's law:\n\n"
    "    c = −D·N,  k = 1 − ratio²·(1 − c²),  new direction = ratio·D + (ratio·c − √k)·N\n\n"
    "If k < 0, no light gets through. That is total internal reflection: return the mirrored "
    "direction, D − 2·(D·N)·N.",
    reference=reference.refracted,
    chosen_cases=cases.REFRACT,
    random_case=cases.random_refraction,
    draw=pictures.beams,
    mistakes=mistakes.REFRACT,
)

_RECURSION = Exercise(
    title="Recursion",
    task="Return the colour that a ray sees. The sandbox calls this with your eye_ray for every "
    "pixel. Do not limit the colour to 1.\n\n"
    "    1. Find the nearest_hit. If there is none, return world.background.\n"
    "    2. If direction·normal < 0 the ray enters, and ratio = 1 / material.ior.\n"
    "       If not, it leaves: ratio = material.ior, and the normal must be reversed.\n"
    "    3. Start with material.emission + material.ambient.\n"
    "    4. For each of world.lights, with L, distance, E = light_at(light, point),\n"
    "       add E · direct_light · light_through. The way to the eye is −direction.\n"
    "    5. If depth > 1, trace two more rays from the point, with depth − 1. Add\n"
    "       material.mirror times what the mirrored one sees, and material.transmit\n"
    "       times what the refracted one sees.\n\n"
    "The point is origin + t·direction, and the mirrored direction is D − 2·(D·N)·N, as in stage "
    "7. Colours multiply channel by channel, with `times`; .mirror and .transmit are colours too. "
    "To save much time, skip a ray whose factor is (0.0, 0.0, 0.0).",
    reference=reference.trace,
    chosen_cases=cases.TRACE,
    random_case=cases.random_trace,
    draw=pictures.whole,
    longest_side=160,
    mistakes=mistakes.TRACE,
)

EXERCISE = Project(
    name="raytracer",
    title="Your own ray tracer",
    chapter=12,
    task="Write a ray tracer with shadows, mirrors and glass, one function at a time. Each stage "
    "has its own picture in the Exercises lab. The last one calls the others, and then your "
    f"renderer can draw any scene in the 3D labs, beside ours.\n\n{props.SPEED}",
    given=props.given(vectors, given),
    stages=[
        _EYE_RAYS, _SPHERES, _TRIANGLES, _NEAREST, _LIGHTING, _SHADOWS, _REFRACTION, _RECURSION
    ],
    program=OwnRenderer("ray", still_lifes.GLASS_AND_MIRROR),
)  # fmt: skip

"""A path tracer, which goes on from the student's own ray tracer."""

from sandbox.learn.exercise import Exercise
from sandbox.learn.programs.path_renderer import OwnPathTracer
from sandbox.learn.project import Project
from sandbox.learn.projects import props, still_lifes, vectors
from sandbox.learn.projects.pathtracer import cases, given, mistakes, pictures, reference
from sandbox.learn.projects.raytracer import given as given_before

_DIRECTIONS = Exercise(
    title="Directions",
    task="u and v are random numbers from 0 to 1. Turn them into a unit direction above the "
    "surface, with the density cos θ / π. Take an even point of the unit disc, and lift it "
    "straight up to the hemisphere:\n\n"
    "    r = √u,  φ = 2π·v,  T, B = tangents(normal)\n"
    "    direction = r·cos φ·T + r·sin φ·B + √(1 − u)·normal",
    reference=reference.cosine_direction,
    chosen_cases=cases.DIRECTION,
    random_case=cases.random_direction,
    draw=pictures.dome,
    mistakes=mistakes.DIRECTION,
    body="# A first try, in which no light gets to the sides. Replace it.\n"
    "return unit(add(normal, (0.3 * u + 0.1, 0.0, 0.3 * v)))",
)

_POINTS = Exercise(
    title="Lamps",
    task="A lamp is a glowing triangle. Turn the random numbers s and t into an even point on it. "
    "The point a + s·(b − a) + t·(c − a) is even on a parallelogram, of which the triangle is one "
    "half. If s + t > 1 it is in the other half: use 1 − s and 1 − t, which folds it back.",
    reference=reference.point_on_triangle,
    chosen_cases=cases.POINT,
    random_case=cases.random_point,
    draw=pictures.spread,
    mistakes=mistakes.POINT,
)

_DIRECT = Exercise(
    title="Direct light",
    task="Estimate the light (red, green, blue) that falls on a point straight from the lights. "
    "`lamps` has the glowing triangles, with .a, .b, .c and .material.emission. If there are any, "
    "take number int(pick·len(lamps)), and your point on it for s and t. With L the unit direction "
    "to that point, r its distance, and X = (b − a) × (c − a), it gives\n\n"
    "    emission · (N·L) · solid angle · len(lamps),  solid angle = |X·L| / (2·r²)\n\n"
    "Each of world.lights, with L, r, E = light_at(light, point), adds π·E·(N·L).\n\n"
    "Either kind gives nothing if N·L ≤ 0, or if your nearest_hit finds anything along L that is "
    "nearer than 0.999·r. Glass blocks it too: the paths that go through will find that light.",
    reference=reference.irradiance,
    chosen_cases=cases.IRRADIANCE,
    random_case=cases.random_irradiance,
    draw=pictures.soft_shadows,
    longest_side=128,
    mistakes=mistakes.IRRADIANCE,
)

_FRESNEL = Exercise(
    title="Fresnel",
    task="Return the share of light that glass reflects. `cosine`, c, is that of the angle between "
    "the ray and the normal, and `ratio`, n, is as in your `refracted`. If k = 1 − n²·(1 − c²) is "
    "under 0, all is reflected. If not, with d = √k, it is the mean of the squares of\n\n"
    "    (n·c − d) / (n·c + d)  and  (c − n·d) / (c + n·d)",
    reference=reference.fresnel,
    chosen_cases=cases.FRESNEL,
    random_case=cases.random_fresnel,
    draw=pictures.reflectance,
    mistakes=mistakes.FRESNEL,
)

_SCATTERING = Exercise(
    title="Scattering",
    task="A path goes on in one direction only. Return (new direction, weight, is_matte), where "
    "the weight is the colour f·cos θ / p. First find the ratio and reverse the normal if need be, "
    "as in your `trace`. Let c = −direction·normal.\n\n"
    "    Glass, if material.transmit is not black: if choice < fresnel(c, ratio), the\n"
    "        mirrored direction and white; else the refracted one and material.transmit.\n"
    "    A mirror, if material.diffuse is black and material.mirror is not: the mirrored\n"
    "        direction, and mirror + (white − mirror)·(1 − c)⁵.\n"
    "    Else matte: cosine_direction(normal, u, v), and material.diffuse. The BRDF is\n"
    "        diffuse / π and the density is cos θ / π, so all the rest cancels.",
    reference=reference.scatter,
    chosen_cases=cases.SCATTER,
    random_case=cases.random_scatter,
    draw=pictures.fans,
    mistakes=mistakes.SCATTER,
)

_ROULETTE = Exercise(
    title="Roulette",
    task="A path's throughput is the product of its weights so far. A faint path is not worth much "
    "time, but to drop it would darken the picture. So let it survive with a chance: the largest "
    "channel of its throughput, but at most 1. If luck < chance, return the throughput divided by "
    "the chance. If not, return (0.0, 0.0, 0.0). On average, nothing is lost.",
    reference=reference.roulette,
    chosen_cases=cases.ROULETTE,
    random_case=cases.random_roulette,
    draw=pictures.survivors,
    longest_side=160,
    mistakes=mistakes.ROULETTE,
)

_PATHS = Exercise(
    title="Paths",
    task="Return the light that one path brings. The sandbox calls this many times for each pixel, "
    "and takes the mean. `numbers` has a row (pick, s, t, choice, u, v, luck) for each bounce that "
    "is allowed. Start with no light, and a white throughput β. For k = 0, 1, 2 and so on:\n\n"
    "    1. Find the nearest_hit. If there is none, add β·world.background, and stop.\n"
    "    2. Add β·material.emission, unless the last bounce was matte: then its\n"
    "       irradiance has counted the lamps already.\n"
    "    3. If k = len(numbers), stop. If not, scatter with row k, and multiply β by\n"
    "       the weight.\n"
    "    4. If this bounce is matte, add β·irradiance / π. Its normal must be on the\n"
    "       side that the ray came from.\n"
    "    5. If k ≥ 2, let β = roulette(β, luck). If β is black, stop.\n"
    "    6. Go on from the hit, in the new direction.",
    reference=reference.radiance,
    chosen_cases=cases.RADIANCE,
    random_case=cases.random_radiance,
    draw=pictures.whole,
    longest_side=72,
    mistakes=mistakes.RADIANCE,
)

EXERCISE = Project(
    name="pathtracer",
    title="Your own path tracer",
    chapter=12,
    task="Turn your ray tracer into a path tracer, with soft shadows, colour bleeding and "
    "caustics. Finish the project `raytracer` first: this one calls its eye_ray, nearest_hit and "
    "refracted. Each function is handed its random numbers, so it has one right answer, and needs "
    f"no `random` of its own.\n\n{props.SPEED}",
    given=f"{props.given(vectors, given_before, given)}\n{given.YOUR_OWN}",
    stages=[_DIRECTIONS, _POINTS, _DIRECT, _FRESNEL, _SCATTERING, _ROULETTE, _PATHS],
    program=OwnPathTracer("path", still_lifes.LIT_ROOM),
)

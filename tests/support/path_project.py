"""The path tracer project as a student might solve it, and its slips, as in `projects.py`."""

PATHTRACER = """
BLACK = (0.0, 0.0, 0.0)

def cosine_direction(normal, u, v):
    r, phi = math.sqrt(u), 2 * math.pi * v
    tangent, bitangent = tangents(normal)
    flat = add(scale(tangent, r * math.cos(phi)), scale(bitangent, r * math.sin(phi)))
    return add(flat, scale(normal, math.sqrt(1 - r * r)))

def point_on_triangle(a, b, c, s, t):
    if s + t > 1:
        s, t = 1 - s, 1 - t
    return add(a, add(scale(sub(b, a), s), scale(sub(c, a), t)))

def reaches(point, normal, way, r, world):
    if dot(normal, way) <= 0:
        return False
    hit = nearest_hit(point, way, world)
    if hit is None:
        return True
    t, _, _ = hit
    return t >= 0.999 * r

def irradiance(point, normal, world, lamps, pick, s, t):
    total = (0.0, 0.0, 0.0)
    if len(lamps) > 0:
        lamp = lamps[int(pick * len(lamps))]
        offset = sub(point_on_triangle(lamp.a, lamp.b, lamp.c, s, t), point)
        way, r = unit(offset), math.sqrt(dot(offset, offset))
        if reaches(point, normal, way, r, world):
            x = cross(sub(lamp.b, lamp.a), sub(lamp.c, lamp.a))
            angle = abs(dot(x, way)) / (2 * r * r)
            total = scale(lamp.material.emission, dot(normal, way) * angle * len(lamps))
    for light in world.lights:
        way, r, colour = light_at(light, point)
        if reaches(point, normal, way, r, world):
            total = add(total, scale(colour, math.pi * dot(normal, way)))
    return total

def fresnel(cosine, ratio):
    inside = 1 - ratio * ratio * (1 - cosine * cosine)
    if inside < 0:
        return 1.0
    d = math.sqrt(inside)
    first = (ratio * cosine - d) / (ratio * cosine + d)
    second = (cosine - ratio * d) / (cosine + ratio * d)
    return (first * first + second * second) / 2

def scatter(direction, normal, material, choice, u, v):
    ratio = 1 / material.ior
    if dot(direction, normal) >= 0:
        ratio, normal = material.ior, scale(normal, -1.0)
    c = -dot(direction, normal)
    back = add(direction, scale(normal, 2 * c))
    if material.transmit != BLACK:
        if choice < fresnel(c, ratio):
            return back, (1.0, 1.0, 1.0), False
        return refracted(direction, normal, ratio), material.transmit, False
    if material.diffuse == BLACK and material.mirror != BLACK:
        rest = sub((1.0, 1.0, 1.0), material.mirror)
        return back, add(material.mirror, scale(rest, (1 - c) ** 5)), False
    return cosine_direction(normal, u, v), material.diffuse, True

def roulette(throughput, luck):
    chance = min(max(throughput), 1.0)
    if luck < chance:
        return scale(throughput, 1 / chance)
    return BLACK

def radiance(origin, direction, world, lamps, numbers):
    light, beta, was_matte = BLACK, (1.0, 1.0, 1.0), False
    for k in range(len(numbers) + 1):
        hit = nearest_hit(origin, direction, world)
        if hit is None:
            return add(light, times(beta, world.background))
        distance, normal, material = hit
        if not was_matte:
            light = add(light, times(beta, material.emission))
        if k == len(numbers):
            break
        pick, s, t, choice, u, v, luck = numbers[k]
        origin = add(origin, scale(direction, distance))
        side = normal if dot(direction, normal) < 0 else scale(normal, -1.0)
        direction, weight, was_matte = scatter(direction, normal, material, choice, u, v)
        beta = times(beta, weight)
        if was_matte:
            direct = irradiance(origin, side, world, lamps, pick, s, t)
            light = add(light, scale(times(beta, direct), 1 / math.pi))
        if k >= 2:
            beta = roulette(beta, luck)
        if beta == BLACK:
            break
    return light
"""

PATH_SLIPS = [
    ("pathtracer", "cosine_direction", "radius of u", "math.sqrt(u)", "u"),
    ("pathtracer", "point_on_triangle", "not folded", "s + t > 1", "False"),
    ("pathtracer", "irradiance", "parallelogram", "(2 * r * r)", "(r * r)"),
    ("pathtracer", "irradiance", "both sides", "abs(dot(x, way))", "dot(x, way)"),
    ("pathtracer", "irradiance", "their number", "angle * len(lamps)", "angle"),
    ("pathtracer", "fresnel", "total internal", "inside < 0", "False"),
    ("pathtracer", "scatter", "leaves the glass", "normal = material.ior,", "normal = ratio,"),
    ("pathtracer", "roulette", "too dark", "scale(throughput, 1 / chance)", "throughput"),
    ("pathtracer", "radiance", "twice", "not was_matte", "True"),
    ("pathtracer", "radiance", "1/π", "1 / math.pi", "1"),
]

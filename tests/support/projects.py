"""The projects solved as a student might, from the starters' text. For each: the functions, and
the usual ways to get them wrong, as (words of the hint, some text, what stands in its place)."""

from sandbox.learn import EXERCISES
from tests.support.path_project import PATH_SLIPS, PATHTRACER

RASTERISER = """
def project(point, matrix, width, height):
    x, y, z, w = transform(matrix, point)
    return (x / w + 1) / 2 * width, (1 - y / w) / 2 * height, (z / w + 1) / 2, w

def area(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

def covered_pixels(a, b, c, width, height):
    whole = area(a, b, c)
    if whole == 0:
        return []
    pixels = []
    left, right = math.floor(min(a[0], b[0], c[0])), math.ceil(max(a[0], b[0], c[0]))
    top, bottom = math.floor(min(a[1], b[1], c[1])), math.ceil(max(a[1], b[1], c[1]))
    left, right, top, bottom = max(left, 0), min(right, width), max(top, 0), min(bottom, height)
    for row in range(top, bottom):
        for column in range(left, right):
            p = (column + 0.5, row + 0.5)
            wa, wb, wc = area(p, b, c) / whole, area(a, p, c) / whole, area(a, b, p) / whole
            if min(wa, wb, wc) >= 0:
                pixels.append((column, row, wa, wb, wc))
    return pixels

def visible_pixels(depths, a, b, c):
    height, width = depths.shape
    kept = []
    for pixel in covered_pixels(a, b, c, width, height):
        column, row, wa, wb, wc = pixel
        depth = wa * a[2] + wb * b[2] + wc * c[2]
        if depth < depths[row, column]:
            depths[row, column] = depth
            kept.append(pixel)
    return kept

def interpolate(a, b, c, weights, ws):
    u, v, w = weights[0] / ws[0], weights[1] / ws[1], weights[2] / ws[2]
    return scale(add(add(scale(a, u), scale(b, v)), scale(c, w)), 1 / (u + v + w))

def mix(p, q, t):
    return add(p, scale(sub(q, p), t))

def inside_by(vertex, matrix):
    x, y, z, w = transform(matrix, vertex[0])
    return z + w

def clip_near(a, b, c, matrix):
    kept = []
    for p, q in ((a, b), (b, c), (c, a)):
        dp, dq = inside_by(p, matrix), inside_by(q, matrix)
        if dp >= 0:
            kept.append(p)
        if (dp >= 0) != (dq >= 0):
            t = dp / (dp - dq)
            kept.append((mix(p[0], q[0], t), mix(p[1], q[1], t), mix(p[2], q[2], t)))
    return kept

def shade(point, normal, colour, eye, material, lights):
    total = add(material.emission, times(material.ambient, colour))
    view = unit(sub(eye, point))
    mirrored = sub(scale(normal, 2 * dot(normal, view)), view)
    for light in lights:
        to_light, distance, arriving = light_at(light, point)
        facing = dot(normal, to_light)
        if facing > 0:
            diffuse = scale(times(material.diffuse, colour), facing)
            gleam = max(dot(mirrored, to_light), 0) ** material.shininess
            total = add(total, times(arriving, add(diffuse, scale(material.specular, gleam))))
    return total

def draw_triangle(image, depths, a, b, c, matrix, eye, material, lights):
    height, width = depths.shape
    is_back = dot(cross(sub(b[0], a[0]), sub(c[0], a[0])), sub(eye, a[0])) < 0
    polygon = clip_near(a, b, c, matrix)
    for i in range(1, len(polygon) - 1):
        p, q, r = polygon[0], polygon[i], polygon[i + 1]
        sp, sq, sr = [project(each[0], matrix, width, height) for each in (p, q, r)]
        ws = sp[3], sq[3], sr[3]
        for column, row, wa, wb, wc in visible_pixels(depths, sp, sq, sr):
            point = interpolate(p[0], q[0], r[0], (wa, wb, wc), ws)
            normal = unit(interpolate(p[1], q[1], r[1], (wa, wb, wc), ws))
            colour = interpolate(p[2], q[2], r[2], (wa, wb, wc), ws)
            if is_back:
                normal = scale(normal, -1)
            image[row, column] = shade(point, normal, colour, eye, material, lights)
"""

RAYTRACER = """
def eye_ray(column, row, width, height, eye, screen):
    corner, right, below = screen
    across = scale(sub(right, corner), (column + 0.5) / width)
    down = scale(sub(below, corner), (row + 0.5) / height)
    return unit(sub(add(corner, add(across, down)), eye))

def hit_sphere(origin, direction, centre, radius):
    m = sub(origin, centre)
    b = dot(m, direction)
    delta = b * b - dot(m, m) + radius * radius
    if delta >= 0:
        for root in (-b - math.sqrt(delta), -b + math.sqrt(delta)):
            if root > EPSILON:
                return root
    return math.inf

def hit_triangle(origin, direction, a, b, c):
    e1, e2, m = sub(b, a), sub(c, a), sub(origin, a)
    p, q = cross(direction, e2), cross(m, e1)
    det = dot(e1, p)
    if det != 0:
        t, wb, wc = dot(e2, q) / det, dot(m, p) / det, dot(direction, q) / det
        if t > EPSILON and wb >= 0 and wc >= 0 and wb + wc <= 1:
            return t, wb, wc
    return math.inf, 0.0, 0.0

def nearest_hit(origin, direction, world):
    least, best = math.inf, None
    for sphere in world.spheres:
        t = hit_sphere(origin, direction, sphere.centre, sphere.radius)
        if t < least:
            normal = unit(sub(add(origin, scale(direction, t)), sphere.centre))
            least, best = t, (t, normal, sphere.material)
    for triangle in triangles_near(origin, direction, world):
        t, wb, wc = hit_triangle(origin, direction, triangle.a, triangle.b, triangle.c)
        if t < least:
            na, nb, nc = triangle.normals
            normal = unit(add(scale(na, 1 - wb - wc), add(scale(nb, wb), scale(nc, wc))))
            least, best = t, (t, normal, triangle.material)
    return best

def direct_light(normal, to_light, to_eye, material):
    facing = dot(normal, to_light)
    if facing <= 0:
        return 0, 0, 0
    mirrored = sub(scale(normal, 2 * dot(normal, to_eye)), to_eye)
    gleam = max(dot(mirrored, to_light), 0) ** material.shininess
    return add(scale(material.diffuse, facing), scale(material.specular, gleam))

def light_through(point, to_light, distance, world):
    share = (1.0, 1.0, 1.0)
    while share != (0.0, 0.0, 0.0):
        hit = nearest_hit(point, to_light, world)
        if hit is None:
            break
        t, normal, material = hit
        if t >= distance:
            break
        share = times(share, material.transmit)
        point, distance = add(point, scale(to_light, t)), distance - t
    return share

def reflected(direction, normal):
    return sub(direction, scale(normal, 2 * dot(direction, normal)))

def refracted(direction, normal, ratio):
    c = -dot(direction, normal)
    k = 1 - ratio**2 * (1 - c * c)
    if k < 0:
        return reflected(direction, normal)
    return add(scale(direction, ratio), scale(normal, ratio * c - math.sqrt(k)))

def trace(origin, direction, world, depth):
    hit = nearest_hit(origin, direction, world)
    if hit is None:
        return world.background
    t, normal, material = hit
    point, ratio = add(origin, scale(direction, t)), 1 / material.ior
    if dot(direction, normal) >= 0:
        normal, ratio = scale(normal, -1), material.ior
    colour = add(material.emission, material.ambient)
    for light in world.lights:
        to_light, distance, arriving = light_at(light, point)
        lit = times(arriving, direct_light(normal, to_light, scale(direction, -1), material))
        colour = add(colour, times(lit, light_through(point, to_light, distance, world)))
    if depth > 1 and material.mirror != (0.0, 0.0, 0.0):
        seen = trace(point, reflected(direction, normal), world, depth - 1)
        colour = add(colour, times(material.mirror, seen))
    if depth > 1 and material.transmit != (0.0, 0.0, 0.0):
        seen = trace(point, refracted(direction, normal, ratio), world, depth - 1)
        colour = add(colour, times(material.transmit, seen))
    return colour
"""

SOLVED = {
    name: EXERCISES[name].given + source
    for name, source in {
        "rasteriser": RASTERISER,
        "raytracer": RAYTRACER,
        "pathtracer": RAYTRACER + PATHTRACER,
    }.items()
}

SLIPS = [
    *PATH_SLIPS,
    ("rasteriser", "project", "upside down", "(1 - y / w)", "(1 + y / w)"),
    ("rasteriser", "project", "from −1 to 1", "(z / w + 1) / 2", "z / w"),
    ("rasteriser", "covered_pixels", "pixel's corner", "(column + 0.5, row + 0.5)", "column, row"),
    ("rasteriser", "covered_pixels", "go clockwise", "whole == 0", "whole <= 0"),
    ("rasteriser", "covered_pixels", "cracks", "wc) >= 0", "wc) > 0"),
    ("rasteriser", "covered_pixels", "not cut", "    left, right, top, bottom = max", "    max"),
    ("rasteriser", "covered_pixels", "cut at column 0", "max(left, 0)", "left"),
    ("rasteriser", "covered_pixels", "and row 0", "max(left, 0), min(right, width), max(top, 0)",
     "left, min(right, width), top"),
    ("rasteriser", "covered_pixels", "starts outside", "max(left, 0), min(right, width), max(top, "
     "0)", "int(min(a[0], b[0], c[0])), min(right, width), int(min(a[1], b[1], c[1]))"),
    ("rasteriser", "covered_pixels", "at the width", "min(right, width), max(top, 0), min(bottom, "
     "height)", "right, max(top, 0), bottom"),
    ("rasteriser", "visible_pixels", "row comes", "depths[row, column]", "depths[column, row]"),
    ("rasteriser", "draw_triangle", "clipped vertices", "        ws = sp",
     "        p, q, r = a, b, c\n        ws = sp"),
    ("rasteriser", "covered_pixels", "area of 0", "whole == 0", "False"),
    ("rasteriser", "visible_pixels", "never written", "depths[row, column] = depth", "pass"),
    ("rasteriser", "visible_pixels", "in a tie", "depth < depths", "depth <= depths"),
    ("rasteriser", "interpolate", "add up to 1", "1 / (u + v + w)", "1"),
    ("rasteriser", "clip_near", "w = 0, where", "return z + w", "return w"),
    ("rasteriser", "clip_near", "dropped", "(dp >= 0) != (dq >= 0)", "False"),
    ("rasteriser", "shade", "N·L without", "facing > 0", "True"),
    ("rasteriser", "shade", "R·L without", "to_light), 0) **", "to_light), -1) **"),
    ("rasteriser", "draw_triangle", "length 1", "unit(interpolate", "(interpolate"),
    ("rasteriser", "draw_triangle", "on the back", "if is_back", "if False"),
    ("rasteriser", "draw_triangle", "without `interp", "sp[3], sq[3], sr[3]", "1, 1, 1"),
    ("rasteriser", "draw_triangle", "left two", "len(polygon) - 1", "min(len(polygon) - 1, 2)"),
    ("raytracer", "eye_ray", "pixel's corner", " + 0.5", ""),
    ("raytracer", "eye_ray", "length 1", "unit(sub(add(corner", "(sub(add(corner"),
    ("raytracer", "hit_sphere", "acne", "root > EPSILON", "root > 0"),
    ("raytracer", "hit_sphere", "smaller root", ", -b + math.sqrt(delta))", ",)"),
    ("raytracer", "hit_triangle", "parallelogram", "wb + wc <= 1", "max(wb, wc) <= 1"),
    ("raytracer", "hit_triangle", "one side", "det != 0", "det > 0"),
    ("raytracer", "nearest_hit", "last hit", "t < least", "t < math.inf"),
    ("raytracer", "nearest_hit", "mixed normal", "unit(add(scale(na", "(add(scale(na"),
    ("raytracer", "direct_light", "N·L without", "facing <= 0", "False"),
    ("raytracer", "light_through", "beyond the light", "t >= distance", "False"),
    ("raytracer", "light_through", "not shortened", "distance - t", "distance"),
    ("raytracer", "refracted", "total internal", "k < 0", "False"),
    ("raytracer", "trace", "to_eye", "scale(direction, -1), material", "direction, material"),
    ("raytracer", "trace", "too many", "depth > 1", "depth > 0"),
    ("raytracer", "trace", "leaves the glass", "-1), material.ior", "-1), ratio"),
]  # fmt: skip

GAME = """
from sandbox.draw import Dots
from sandbox.learn import Case, Exercise, Game, Project

def move(x, speed, seconds):
    return x + speed * seconds

def update(code, x, event):
    if event.kind == "press":
        return event.x
    return code.move(x, 100, event.amount) if event.kind == "tick" else x

EXERCISE = Project(
    name="ball",
    title="A ball",
    task="Roll it.",
    stages=[Exercise(title="Move", task="Go on.", reference=move, chosen_cases=[Case(1, 2, 3)])],
    program=Game(start=100, update=update, draw=lambda code, x, _: [Dots((x, 240), 20, "#ffffff")]),
)
"""

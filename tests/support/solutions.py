"""Each exercise solved as a student might, apart from the references, and the usual ways to get it
wrong: (what the mistake is, some text of the solution, what stands in its place)."""

from typing import Any

from tests.support.lens_solutions import LENSES_AND_TURNS
from tests.support.shadow_solutions import SHADOWS_AND_STRIPS

VECTORS = """
import math

def dot(a, b):
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

def minus(a, b):
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]

def cross(a, b):
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]

def unit(a):
    size = math.sqrt(dot(a, a))
    return a[0] / size, a[1] / size, a[2] / size
"""

_SOLVED: dict[str, tuple[Any, ...]] = {
    "rings": (
        """
def rings(point, centre, width):
    distance = math.hypot(point[0] - centre[0], point[1] - centre[1])
    return int(distance / width) % 2
""",
        ("rounded", "int(", "round("),
        ("inverted", "return int", "return 1 - int"),
        ("whole distance", "int(distance / width)", "int(int(distance) / width)"),
        ("no centre", " - centre[0]", ""),
    ),
    "star": (
        """
def star(centre, outer, inner, n):
    corners = []
    for k in range(2 * n):
        angle = math.radians(k * 180 / n - 90)
        r = inner if k % 2 else outer
        corners.append((centre[0] + r * math.cos(angle), centre[1] + r * math.sin(angle)))
    return corners
""",
        ("y up", "centre[1] + r", "centre[1] - r"),
        ("starts on the right", " - 90", ""),
        ("whole degrees", "k * 180 / n", "k * (180 // n)"),
        ("half the corners", "range(2 * n)", "range(n)"),
        ("anticlockwise", "centre[0] + r", "centre[0] - r"),
    ),
    "collision": (
        """
def collision(p1, v1, p2, v2):
    dx, dy = p2[0] - p1[0], p2[1] - p1[1]
    k = ((v1[0] - v2[0]) * dx + (v1[1] - v2[1]) * dy) / (dx * dx + dy * dy)
    if k <= 0:
        return v1, v2
    return (v1[0] - k * dx, v1[1] - k * dy), (v2[0] + k * dx, v2[1] + k * dy)
""",
        ("parting balls stick", "k <= 0", "False"),
        ("swaps everything", "return (v1[0] -", "return v2, v1  #"),
        ("normal not of length 1", "(dx * dx + dy * dy)", "math.hypot(dx, dy)"),
    ),
    "hit_test": (
        """
def hit_test(point, a, b, reach):
    dx, dy, px, py = b[0] - a[0], b[1] - a[1], point[0] - a[0], point[1] - a[1]
    t = (px * dx + py * dy) / (dx * dx + dy * dy) if dx or dy else 0.0
    t = min(max(t, 0.0), 1.0)
    return math.hypot(px - t * dx, py - t * dy) <= reach
""",
        ("an endless line", "min(max(t, 0.0), 1.0)", "t"),
        ("no length", " if dx or dy else 0.0", ""),
        ("strict", "<= reach", "< reach"),
        ("squared", "<= reach", "<= reach**2"),
    ),
    "pivot_matrix": (
        """
import numpy as np

def move(x, y):
    return np.array([[1, 0, x], [0, 1, y], [0, 0, 1]])

def pivot_matrix(pivot, degrees, sx, sy):
    angle = math.radians(degrees)
    c, s = math.cos(angle), math.sin(angle)
    turn, scale = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]), np.diag([sx, sy, 1])
    there, back = move(-pivot[0], -pivot[1]), move(*pivot)
    return back @ turn @ scale @ there
""",
        ("order", "turn @ scale", "scale @ turn"),
        ("moves swapped", "there, back =", "back, there ="),
        ("degrees", "math.radians(degrees)", "degrees"),
        ("transposed", "back @ turn @ scale @ there", "(back @ turn @ scale @ there).T"),
    ),
    "bresenham": (
        """
def bresenham(x0, y0, x1, y1):
    dx, dy = abs(x1 - x0), abs(y1 - y0)
    sx, sy = (1 if x1 > x0 else -1), (1 if y1 > y0 else -1)
    steep = dy > dx
    long, short = (dy, dx) if steep else (dx, dy)
    pixels, x, y, d = [], x0, y0, 2 * short - long
    for _ in range(long + 1):
        pixels.append((x, y))
        if d > 0:
            x, y, d = x + sx, y + sy, d - 2 * long
        elif steep:
            y += sy
        else:
            x += sx
        d += 2 * short
    return pixels
""",
        ("never steep", "dy > dx", "False"),
        ("ties go diagonally", "d > 0", "d >= 0"),
        ("no last pixel", "long + 1", "long"),
        ("only to the right", "1 if x1 > x0 else -1", "1"),
    ),
    "over": (
        """
def over(a, b):
    rest = b[3] * (1 - a[3])
    alpha = a[3] + rest
    if alpha == 0:
        return 0.0, 0.0, 0.0, 0.0
    c = [(a[3] * a[i] + rest * b[i]) / alpha for i in range(3)]
    return c[0], c[1], c[2], alpha
""",
        ("premultiplied", " / alpha", ""),
        ("swapped", "    rest = ", "    a, b = b, a\n    rest = "),
        ("b is opaque", "rest * b[i]) / alpha", "(1 - a[3]) * b[i])"),
        ("divides by 0", "alpha == 0", "False"),
    ),
    "convolve": (
        """
def convolve(image, kernel, x, y):
    r, total = len(kernel) // 2, 0.0
    for j in range(-r, r + 1):
        for i in range(-r, r + 1):
            u, v = x - i, y - j
            column, row = min(max(u, 0), image.shape[1] - 1), min(max(v, 0), len(image) - 1)
            total += kernel[r + j][r + i] * image[row][column]
    return total
""",
        ("not flipped", "x - i, y - j", "x + i, y + j"),
        ("0 outside", "total += ", "total += (column == u and row == v) * "),
        ("transposed", "[r + j][r + i]", "[r + i][r + j]"),
        ("always 3×3", "len(kernel) // 2", "1"),
    ),
    "srgb_decode": (
        """
def srgb_decode(v):
    if v <= 0.04045:
        return v / 12.92
    return ((v + 0.055) / 1.055) ** 2.4
""",
        ("the power's inverse", "** 2.4", "** (1 / 2.4)"),
        ("a plain power", "    if v", "    return v**2.2\n    if v"),
        ("no straight part", "v <= 0.04045", "False"),
    ),
    "bayer_dither": (
        """
M = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))

def bayer_dither(value, x, y, levels):
    scaled = value * (levels - 1)
    lower = math.floor(scaled)
    return lower + 1 if scaled - lower > (M[y % 4][x % 4] + 0.5) / 16 else lower
""",
        ("transposed", "[y % 4][x % 4]", "[x % 4][y % 4]"),
        ("no half", " + 0.5", ""),
        ("a level too many", "(levels - 1)", "levels"),
    ),
    "bilinear": (
        """
def bilinear(image, x, y):
    j, i = min(int(x), len(image[0]) - 2), min(int(y), len(image) - 2)
    a, b = x - j, y - i
    top = image[i][j] * (1 - a) + image[i][j + 1] * a
    bottom = image[i + 1][j] * (1 - a) + image[i + 1][j + 1] * a
    return top * (1 - b) + bottom * b
""",
        ("past the edge", "min(int(x), len(image[0]) - 2)", "int(x)"),
        ("weights swapped", "top * (1 - b) + bottom * b", "top * b + bottom * (1 - b)"),
        ("axes swapped", "a, b =", "b, a ="),
        ("nearest", "top * (1 - b) + bottom * b", "image[round(y)][round(x)]"),
    ),
    "triangle_fill": (
        """
def edge(p, q, r):
    return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

def triangle_fill(point, a, b, c):
    area = edge(a, b, c)
    if area == 0:
        return None
    wa, wb = edge(b, c, point) / area, edge(c, a, point) / area
    wc = 1 - wa - wb
    if min(wa, wb, wc) >= 0:
        return wa, wb, wc
""",
        ("one winding", "area == 0", "area <= 0"),
        ("open edges", ">= 0", "> 0"),
        ("no area", "area == 0", "False"),
        ("weights turned", "return wa, wb, wc", "return wc, wa, wb"),
        ("a parallelogram", "min(wa, wb, wc)", "min(wa, wb)"),
    ),
    "attenuation": (
        """
def attenuation(r, c0, c1, c2):
    return min(1 / (c2 * r * r + c1 * r + c0), 1)
""",
        ("no limit", "min(1 / (c2 * r * r + c1 * r + c0), 1)", "1 / (c2 * r * r + c1 * r + c0)"),
        ("order", "c2 * r * r + c1 * r + c0", "c0 * r * r + c1 * r + c2"),
        ("not squared", "r * r", "r"),
        ("max", "min(", "max("),
    ),
    "phong": (
        """
def phong(normal, to_light, to_eye, kd, ks, shininess):
    nl = dot(normal, to_light)
    if nl <= 0:
        return 0
    rl = 2 * nl * dot(normal, to_eye) - dot(to_light, to_eye)
    return kd * nl + ks * max(rl, 0) ** shininess
""",
        ("N·L unclamped", "nl <= 0", "False"),
        ("R·L unclamped", "max(rl, 0)", "rl"),
        ("a highlight from behind", "if nl <= 0:\n        return 0", "kd *= nl > 0"),
        ("Blinn", "max(rl, 0)", "dot(normal, unit([l + v for l, v in zip(to_light, to_eye)]))"),
    ),
    **LENSES_AND_TURNS,
    **SHADOWS_AND_STRIPS,
    "look_at": (
        """
def look_at(eye, target, up):
    z = unit(minus(eye, target))
    x = unit(cross(up, z))
    y = cross(z, x)
    return [[*axis, -dot(axis, eye)] for axis in (x, y, z)] + [[0, 0, 0, 1]]
""",
        ("along +z", "minus(eye, target)", "minus(target, eye)"),
        ("up as it is", "cross(z, x)", "unit(up)"),
        ("not of length 1", "unit(cross(up, z))", "cross(up, z)"),
        ("moved after the turn", "-dot(axis, eye)", "-eye[(x, y, z).index(axis)]"),
    ),
    "spline_basis": (
        """
def spline_basis(k, i, p, t):
    if p == 0:
        return 1 if k[i] <= t < k[i + 1] else 0
    def ratio(a, b):
        return a / b if b else 0
    up, down = ratio(t - k[i], k[i + p] - k[i]), ratio(k[i + p + 1] - t, k[i + p + 1] - k[i + 1])
    return up * spline_basis(k, i, p - 1, t) + down * spline_basis(k, i + 1, p - 1, t)
""",
        ("the same ramp twice", "down * spline", "(1 - up) * spline"),
        ("a closed span", "t < k[i + 1]", "t <= k[i + 1]"),
        ("repeated knots", " if b else 0", ""),
    ),
    "bezier_patch": (
        """
def curve(points, t):
    n = len(points) - 1
    weights = [math.comb(n, i) * t**i * (1 - t) ** (n - i) for i in range(n + 1)]
    return [sum(w * p[axis] for w, p in zip(weights, points)) for axis in range(3)]

def bezier_patch(net, u, v):
    return curve([curve(row, u) for row in net], v)
""",
        ("no binomials", "math.comb(n, i) * ", ""),
        ("exchanged", "net, u, v", "net, v, u"),
    ),
    "loop_vertex": (
        """
def loop_vertex(vertex, neighbours):
    n = len(neighbours)
    beta = 3 / 16 if n == 3 else 3 / (8 * n)
    return [(1 - n * beta) * vertex[k] + beta * sum(p[k] for p in neighbours) for k in range(3)]
""",
        ("no brackets", "3 / (8 * n)", "3 / 8 * n"),
        ("always regular", "3 / 16 if n == 3 else 3 / (8 * n)", "1 / 16"),
        ("three neighbours", "n == 3", "False"),
    ),
    "valence": (
        """
def valence(h, nexts, twins):
    count, now = 1, nexts[twins[h]]
    while now != h:
        count, now = count + 1, nexts[twins[now]]
    return count
""",
        ("one short", "= 1,", "= 0,"),
        ("round the face", "twins):", "twins):\n    twins = range(len(nexts))"),
        ("the other end", "(h, nexts, twins)", "(h, twins, nexts)"),
    ),
    "plane_quadric": (
        """
def plane_quadric(a, b, c):
    n = unit(cross(minus(b, a), minus(c, a)))
    p = (*n, -dot(n, a))
    return [[x * y for y in p] for x in p]
""",
        ("not unit", "unit(cross", "(cross"),
        ("the offset's sign", "-dot", "dot"),
    ),
    "de_casteljau": (
        """
def de_casteljau(points, t):
    if len(points) == 1:
        return points[0]
    a, b = de_casteljau(points[:-1], t), de_casteljau(points[1:], t)
    return [(1 - t) * p + t * q for p, q in zip(a, b)]
""",
        ("backwards", "(1 - t) * p + t * q", "t * p + (1 - t) * q"),
        ("one level", "de_casteljau(points[:-1], t), de_casteljau(points[1:], t)", "points[:2]"),
        ("no end", "len(points) == 1", "False"),
    ),
    "depth_test": (
        """
def depth_test(z, colour, stored_z, stored_colour):
    if 0 <= z <= 1 and z < stored_z:
        return z, colour
    return stored_z, stored_colour
""",
        ("the farther wins", "z < stored_z", "z > stored_z"),
        ("ties", "z < stored_z", "z <= stored_z"),
        ("no near plane", "0 <= z", "z"),
        ("depth not written", "return z, colour", "return stored_z, colour"),
    ),
    "spotlight": (
        """
def spotlight(point, position, axis, cutoff, exponent):
    cosine = dot(unit(minus(point, position)), unit(axis))
    if math.acos(max(-1.0, min(cosine, 1.0))) > math.radians(cutoff):
        return 0.0
    return cosine**exponent
""",
        ("degrees", "math.radians(cutoff)", "cutoff"),
        ("towards the light", "minus(point, position)", "minus(position, point)"),
        ("a long axis", "unit(axis)", "axis"),
        ("half the angle", "radians(cutoff)", "radians(cutoff / 2)"),
    ),
    "frustum": (
        """
def frustum(l, r, b, t, n, f):
    return (
        (2 * n / (r - l), 0, (r + l) / (r - l), 0),
        (0, 2 * n / (t - b), (t + b) / (t - b), 0),
        (0, 0, (f + n) / (n - f), 2 * f * n / (n - f)),
        (0, 0, -1, 0),
    )
""",
        ("symmetric only", "(r + l) / (r - l)", "0"),
        ("w = z", "-1, 0)", "1, 0)"),
        ("depth from 0", "(f + n) / (n - f), 2 * f", "f / (n - f), f"),
        ("a 1 in the corner", "-1, 0)", "-1, 1)"),
    ),
    "shadow_matrix": (
        """
def shadow_matrix(plane, light):
    k = sum(p * l for p, l in zip(plane, light))
    return [[light[i] * plane[j] / k - (i == j) for j in range(4)] for i in range(4)]
""",
        ("transposed", "light[i] * plane[j]", "light[j] * plane[i]"),
        ("no d", "    k = ", "    plane = (*plane[:3], 0)\n    k = "),
        ("always a place", "    k = ", "    light = (*light[:3], 1)\n    k = "),
        ("zeros", "light[i] * plane[j] / k - (i == j)", "0"),
    ),
    "ray_sphere": (
        """
def ray_sphere(origin, direction, centre, radius):
    m = minus(origin, centre)
    a, b, c = dot(direction, direction), 2 * dot(m, direction), dot(m, m) - radius * radius
    delta = b * b - 4 * a * c
    if delta < 0:
        return None
    for sign in (-1, 1):
        t = (-b + sign * math.sqrt(delta)) / (2 * a)
        if t > 0:
            return t
    return None
""",
        ("the far side", "(-1, 1)", "(1, -1)"),
        ("never from inside", "(-1, 1)", "(-1,)"),
        ("behind", "t > 0", "True"),
        ("a unit direction", "dot(direction, direction)", "1"),
        ("NaN for None", "        return None", "        return math.nan"),
    ),
    "ray_triangle": (
        """
def ray_triangle(origin, direction, a, b, c):
    n = cross(minus(b, a), minus(c, a))
    slope = dot(n, direction)
    if abs(slope) < 1e-9:
        return None
    t = dot(n, minus(a, origin)) / slope
    p = origin[0] + t * direction[0], origin[1] + t * direction[1], origin[2] + t * direction[2]
    for u, v in ((a, b), (b, c), (c, a)):
        if dot(n, cross(minus(v, u), minus(p, u))) < 0:
            return None
    return t if t > 0 else None
""",
        ("one side", "abs(slope)", "-slope"),
        ("behind", "t > 0", "True"),
        ("two edges", "(b, c), ", ""),
        ("parallel", "abs(slope) < 1e-9", "False"),
    ),
    "refraction": (
        """
def refraction(direction, normal, n1, n2):
    ratio, c = n1 / n2, -dot(direction, normal)
    k = 1 - ratio**2 * (1 - c * c)
    if k < 0:
        return None
    s = ratio * c - math.sqrt(k)
    return [ratio * direction[i] + s * normal[i] for i in range(3)]
""",
        ("inverted", "n1 / n2", "n2 / n1"),
        ("no total reflection", "k < 0", "False"),
        ("the cosine's sign", "-dot(", "dot("),
    ),
    "mirror_repeat": (
        """
def mirror_repeat(u):
    copy = math.floor(u)
    return 1 - (u - copy) if copy % 2 else u - copy
""",
        ("no mirror", "copy % 2", "False"),
        ("towards zero", "math.floor", "int"),
    ),
    "mip_level": (
        """
def mip_level(across, down, size, last):
    rho = max(math.hypot(du * size[0], dv * size[1]) for du, dv in (across, down))
    return min(math.log2(max(rho, 1)), last)
""",
        ("the shorter", "= max(", "= min("),
        ("a square", "size[1]", "size[0]"),
        ("below 0", "max(rho, 1)", "rho"),
        ("no last level", "last)\n", "99)\n"),
    ),
    "lat_long": (
        """
def lat_long(direction):
    x, y, z = unit(direction)
    return 0.5 + math.atan2(x, -z) / math.tau, 0.5 + math.asin(y) / math.pi
""",
        ("upside down", "asin(y)", "asin(-y)"),
        ("the middle behind", "-z", "z"),
        ("any length", "unit(direction)", "direction"),
    ),
    "blinn": (
        """
def blinn(normal, to_light, to_eye, shininess):
    if dot(normal, to_light) <= 0:
        return 0
    half = unit([a + b for a, b in zip(to_light, to_eye)])
    return max(dot(normal, half), 0) ** shininess
""",
        ("a short half vector", "unit([a + b", "([(a + b) / 2"),
        ("from behind", "dot(normal, to_light) <= 0", "False"),
    ),
    "ggx": (
        """
def ggx(n_dot_h, roughness):
    if n_dot_h <= 0:
        return 0
    alpha, tan_squared = roughness**2, 1 / n_dot_h**2 - 1
    return 1 / (math.pi * alpha**2 * n_dot_h**4 * (1 + tan_squared / alpha**2) ** 2)
""",
        ("not squared", "roughness**2", "roughness"),
        ("no pi", "math.pi", "1"),
        ("from behind", "n_dot_h <= 0", "False"),
    ),
    "normal_map": (
        """
def normal_map(texel, tangent, normal):
    x, y, z = (2 * channel - 1 for channel in texel)
    bitangent = cross(normal, tangent)
    return unit([x * t + y * b + z * n for t, b, n in zip(tangent, bitangent, normal)])
""",
        ("not decoded", "2 * channel - 1", "channel"),
        ("green down", "cross(normal, tangent)", "cross(tangent, normal)"),
        ("any length", "return unit", "return "),
    ),
}

RIGHT = {name: VECTORS + source for name, (source, *_) in _SOLVED.items()}
WRONG = {
    (name, mistake): VECTORS + source.replace(old, new)
    for name, (source, *mistakes) in _SOLVED.items()
    for mistake, old, new in mistakes
}

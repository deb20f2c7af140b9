"""The projects of chapters 7 to 9 and 11, solved as a student might; and all ten as whole files."""

from sandbox.learn import EXERCISES
from tests.support import assignments_2d

LIT_SPHERE = """
def sphere_point(x, y):
    if x**2 + y**2 <= 1:
        return x, y, -math.sqrt(1 - (x**2 + y**2))

def fading(distance, c):
    return 1 / max(dot(c, (1, distance, distance * distance)), 1)

def reflected_light(normal, to_light, kd, ks, shininess):
    if dot(normal, to_light) <= 0:
        return (0, 0, 0)
    r = add(scale(normal, -2 * normal[2]), (0, 0, 1))
    return add(scale(kd, dot(normal, to_light)), scale(ks, max(dot(r, to_light), 0) ** shininess))

def chequer(point, degrees):
    angles = math.atan2(point[0], -point[2]), math.asin(point[1])
    return sum(math.degrees(a) // degrees for a in angles) % 2

def read_scene(text):
    scene = {"lights": []}
    for line in text.split("\\n"):
        words = line.split("#")[0].split()
        values = tuple(map(float, words[1:]))
        if len(values) == 6:
            scene["lights"].append((values[:3], values[3:]))
        elif values:
            scene[words[0]] = values[0] if len(values) == 1 else values
    return scene

def surface_colour(point, scene):
    k = scene["kd" if chequer(point, scene["squares"]) == 0 else "kd2"]
    total = times(k, scene["ambient"])
    for lamp, intensity in scene["lights"]:
        lit = reflected_light(point, unit(sub(lamp, point)), k, scene["ks"], scene["shininess"])
        arriving = scale(intensity, fading(math.dist(lamp, point), scene["fading"]))
        total = add(total, times(arriving, lit))
    return total

def render_sphere(text):
    scene, image = read_scene(text), []
    n = int(scene["size"])
    for row in range(n):
        image.append([(0, 0, 0)] * n)
        for column in range(n):
            p = sphere_point(1.1 * (2 * (column + 0.5) / n - 1), 1.1 * (1 - 2 * (row + 0.5) / n))
            if p is not None:
                image[row][column] = [min(it, 1) for it in surface_colour(p, scene)]
    return image
"""

WIREFRAME_VIEWER = """
def read_mesh(text):
    words, lists = text.replace(",", " ").split(), []
    for kind in (float, int):
        count = int(words[0])
        lists.append([tuple(map(kind, words[1 + 3 * i : 4 + 3 * i])) for i in range(count)])
        words = words[1 + 3 * count :]
    return lists

def edges_of(triangles):
    return sorted({tuple(sorted((t[k], t[k - 1]))) for t in triangles for k in range(3)})

def domain(points):
    return [[end(p[k] for p in points) for k in range(3)] for end in (min, max)]

def elevation(point, box, view):
    longest = max(sub(box[1], box[0]))
    x, y, z = scale(sub(point, scale(add(*box), 0.5)), 2 / longest if longest else 1)
    return (-z if view == "side" else x), (-z if view == "top" else y)

def to_observer(point, eye, target):
    forward = unit(sub(target, eye))
    right = cross(forward, (0, 1, 0))
    right = unit(right) if any(right) else (1, 0, 0)
    return [dot(sub(point, eye), axis) for axis in (right, cross(right, forward), forward)]

def perspective_line(a, b, fov):
    def cut(p, q):
        return p if p[2] >= 0.1 else add(p, scale(sub(q, p), (0.1 - p[2]) / (q[2] - p[2])))
    if max(a[2], b[2]) < 0.1:
        return []
    half = math.tan(math.radians(fov / 2))
    return [(x / z / half, y / z / half) for x, y, z in (cut(a, b), cut(b, a))]

def camera_text(eye, target, fov):
    return "eye %r %r %r\\ntarget %r %r %r\\nfov %r\\n" % (*eye, *target, fov)

def read_camera(text):
    words = text.split()
    def after(key, count):
        return tuple(map(float, words[words.index(key) + 1 :][:count]))
    return after("eye", 3), after("target", 3), *after("fov", 1)

def four_views(text, eye, target, fov):
    vertices, triangles = read_mesh(text)
    box, views = domain(vertices), {"perspective": [], "front": [], "top": [], "side": []}
    for edge in edges_of(triangles):
        for view in ("front", "top", "side"):
            views[view].append([elevation(vertices[i], box, view) for i in edge])
        a, b = [to_observer(vertices[i], eye, target) for i in edge]
        if line := perspective_line(a, b, fov):
            views["perspective"].append(line)
    return views
"""

LATHE_MODELLER = """
def bezier(points, t):
    n = len(points) - 1
    weights = [math.comb(n, i) * t**i * (1 - t) ** (n - i) for i in range(n + 1)]
    return [sum(w * p[k] for w, p in zip(weights, points)) for k in (0, 1)]

def flatten(points, pieces):
    return [bezier(points, i / pieces) for i in range(pieces + 1)]

def even_steps(line, pieces):
    lengths, found = list(map(math.dist, line, line[1:])), []
    for i in range(pieces + 1):
        d, side = sum(lengths) * i / pieces, 0
        while side < len(lengths) and d >= lengths[side]:
            d, side = d - lengths[side], side + 1
        is_past = side == len(lengths)
        found.append(line[-1] if is_past else bezier(line[side : side + 2], d / lengths[side]))
    return found

def revolve(profile, degrees, sectors):
    vertices = []
    for x, y in profile:
        for j in range(sectors + 1):
            a = math.radians(degrees * j / sectors)
            vertices.append((x * math.cos(a), y, -x * math.sin(a)))
    return vertices

def stitch(pieces, sectors):
    n = sectors + 1
    firsts = [i * n + j for j in range(sectors) for i in range(pieces)]
    return [(a + 1, a + n + 1, a) for a in firsts] + [(a, a + n + 1, a + n) for a in firsts]

def mesh_text(vertices, triangles):
    text = ""
    for rows in (vertices, triangles):
        text += f"{len(rows)}\\n" + "".join(f"{a} {b} {c}\\n" for a, b, c in rows)
    return text + "0\\n" * len(triangles)

def move_curve(points, dx, dy):
    beyond = min(0, *(x + dx for x, y in points))
    return [(x + dx - beyond, y + dy) for x, y in points]

def curve_text(points):
    return "".join("%r %r\\n" % tuple(point) for point in points)

def read_curve(text):
    numbers = list(map(float, text.split()))
    return list(zip(numbers[::2], numbers[1::2]))

def turn_solid(points, pieces, degrees, sectors):
    vertices = revolve(even_steps(flatten(points, 50), pieces), degrees, sectors)
    return mesh_text(vertices, stitch(pieces, sectors))
"""

BALL_SHADERS = '''
bounce = """
vec3 bounce(float time) {
    float u = fract(time), a = radians(time * 45.0);
    return vec3(4.0 * cos(a), 0.5 + 8.0 * u * (1.0 - u), 4.0 * sin(a));
}
"""

observer = """
vec3 observer(vec2 angles) {
    vec2 a = radians(angles);
    return 20.0 * vec3(cos(a.y) * sin(a.x), sin(a.y), cos(a.y) * cos(a.x));
}
"""

view_matrix = """
mat4 view_matrix(vec3 eye) {
    vec3 back = normalize(eye), right = normalize(cross(vec3(0, 1, 0), back));
    return transpose(mat4(
        vec4(right, 0), vec4(cross(back, right), 0), vec4(back, -length(eye)), vec4(0, 0, 0, 1)
    ));
}
"""

ortho_matrix = """
mat4 ortho_matrix(float reach, float near, float far) {
    float d = near - far, k = 1.0 / reach;
    return mat4(k, 0, 0, 0,  0, k, 0, 0,  0, 0, 2.0 / d, 0,  0, 0, (near + far) / d, 1);
}
"""

lens_matrix = """
mat4 lens_matrix(float fov, float near, float far) {
    float d = near - far, f = 1.0 / tan(radians(fov) / 2.0);
    return mat4(f, 0, 0, 0,  0, f, 0, 0,  0, 0, (near + far) / d, -1,  0, 0, 2 * near * far / d, 0);
}
"""

vertex = """
vec4 vertex(vec3 position, vec2 angles, float parallel) {
    mat4 projection = parallel > 0.5 ? ortho_matrix(5.4, 1.0, 40.0) : lens_matrix(30.0, 1.0, 40.0);
    return projection * view_matrix(observer(angles)) * vec4(position, 1.0);
}
"""

fragment = """
vec3 fragment(vec3 position, vec3 normal, vec2 angles, vec4 paint) {
    vec3 n = normalize(normal), l = normalize(vec3(-4, 10, 6) - position);
    vec3 h = normalize(l + normalize(observer(angles) - position));
    float diffuse = max(dot(n, l), 0.0);
    float gleam = diffuse > 0.0 ? pow(max(dot(n, h), 0.0), paint.a) : 0.0;
    return paint.rgb * (0.2 + 0.8 * diffuse) + 0.6 * gleam;
}
"""
'''

_TEXTS = vars(assignments_2d) | globals()
FINISHED = {
    name: f"{task.given}\n{_TEXTS[name.upper()]}"
    for name, task in EXERCISES.items()
    if name.upper() in _TEXTS
}

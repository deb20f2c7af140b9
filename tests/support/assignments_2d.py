"""The projects of chapters 1 to 6, solved as a student might, from the starters' text."""

PATTERN_MAKER = """
def fuzzy_rings(x, y, width):
    return min(128 * (math.sin(math.pi * math.sqrt(x * x + y * y) / width) + 1), 255)

def grid_lines(x, y, gap_x, gap_y, thickness):
    return 0 if x % gap_x < thickness or y % gap_y < thickness else 1

def checkerboard(x, y, side, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (math.floor((x * c + y * s) / side) + math.floor((y * c - x * s) / side)) % 2

def pinwheel(x, y, blades, twist):
    angle = math.degrees(math.atan2(y, x)) + twist * math.hypot(x, y)
    return math.floor(angle / (360 / (2 * blades))) % 2

def switch(mask, first, second):
    mask = max(0, min(1, mask))
    return [mask * first[i] + (1 - mask) * second[i] for i in range(3)]

def quilt(x, y, first, second):
    if x < 240 and y < 240:
        mask = fuzzy_rings(x - 120, y - 120, 12) / 255
    elif y < 240:
        mask = grid_lines(x - 360, y - 120, 40, 30, 8)
    elif x < 240:
        mask = checkerboard(x - 120, y - 360, 30, 45)
    else:
        mask = pinwheel(x - 360, y - 360, 6, 0.5)
    return switch(mask, first, second)
"""

POSTCARD = """
def sine_curve(phase, count, box):
    left, top, width, height = box
    points = []
    for i in range(count):
        value = math.sin(i * 4 * math.pi / (count - 1) + phase)
        points.append((left + i * width / (count - 1), top + height / 2 - value * height / 2))
    return points

def dashes(a, b, dash, gap):
    length, start, found = math.dist(a, b), 0, []
    while start < length:
        ends = start, min(start + dash, length)
        found.append([[p + (q - p) * d / length for p, q in zip(a, b)] for d in ends])
        start += dash + gap
    return found

def star_corners(centre, radius, tips):
    corners = []
    for i in range(tips):
        for r, turns in ((radius, i / tips), (0.4 * radius, (i + 0.5) / tips)):
            a = -2 * math.pi * turns
            corners.append((centre[0] + r * math.sin(a), centre[1] - r * math.cos(a)))
    return corners

def fit(aspect, box):
    left, top, w, h = box
    if w / h > aspect:
        return left + (w - h * aspect) / 2, top, h * aspect, h
    return left, top + (h - w / aspect) / 2, w, w / aspect

def block(x0, y0, x1, y1):
    return [(x0, y1), (x0, y0), (x1, y0), (x1, y1)]

def flag(colours, box):
    x, y, w, h = fit(1.5, box)
    h /= len(colours)
    return [(block(x, y + i * h, x + w, y + i * h + h), it) for i, it in enumerate(colours)]

def tree(x, y, height):
    h = height
    drawing = [(block(x - 0.05 * h, y - 0.2 * h, x + 0.05 * h, y), TRUNK)]
    for i, colour in enumerate(LEAVES):
        base, reach = y - 0.2 * h * (i + 1), h * (0.3 - 0.06 * i)
        drawing.append(([(x, base - 0.4 * h), (x - reach, base), (x + reach, base)], colour))
    return drawing

def draw_card(box, stars, trees):
    x, y, w, h = fit(1.2, box)
    drawing = [(block(x, y, x + w, y + h), SKY)]
    drawing += [(star_corners((x + u * w, y + v * h), h / 30, n), STAR) for u, v, n in stars]
    hills = sine_curve(0, 41, (x, y + h / 2, w, 0.06 * h))
    drawing.append(([(x, y + h)] + hills + [(x + w, y + h)], HILL))
    trees.sort(key=lambda it: it[1])
    for u, v in trees:
        drawing += tree(x + u * w, y + v * h, 0.7 * h * (v - 0.4))
    return drawing + flag(STRIPES, (x + 0.04 * w, y + 0.04 * h, 0.15 * w, 0.15 * h))
"""

CLOCKWORK = """
def clock_hands(seconds):
    return seconds / 120 % 360, seconds / 10 % 360, seconds * 6 % 360

def pendulum(time, length, amplitude, period):
    a = math.radians(amplitude * math.cos(2 * math.pi * time / period))
    return length * math.sin(a), length * math.cos(a)

def earth_and_moon(time, year, month):
    a, b = math.tau * time / year, math.tau * time / month
    x, y = 100 * math.cos(a), -100 * math.sin(a)
    return (x, y), (x + 25 * math.cos(b), y - 25 * math.sin(b))

def rain(drops, new, seconds, ground):
    kept = [(x, y + 200 * seconds) for x, y in drops if y + 200 * seconds < ground]
    return kept + [(x, 0) for x in new]

def roll(ball, seconds):
    x, y, vx, vy = ball
    x, y = x + vx * seconds, y + vy * seconds
    if not RADIUS <= x <= WIDTH - RADIUS:
        x, vx = 2 * (RADIUS if x < RADIUS else WIDTH - RADIUS) - x, -vx
    if not RADIUS <= y <= HEIGHT - RADIUS:
        y, vy = 2 * (RADIUS if y < RADIUS else HEIGHT - RADIUS) - y, -vy
    return x, y, vx, vy

def collide(a, b):
    d = math.dist(a[:2], b[:2])
    if 0 < d <= 2 * RADIUS:
        nx, ny = (b[0] - a[0]) / d, (b[1] - a[1]) / d
        k = max((a[2] - b[2]) * nx + (a[3] - b[3]) * ny, 0)
        a, b = (*a[:2], a[2] - k * nx, a[3] - k * ny), (*b[:2], b[2] + k * nx, b[3] + k * ny)
    return a, b

def time_step(balls, seconds):
    for i, (x, y, vx, vy) in enumerate(balls):
        balls[i] = roll((x, y, vx * 0.7**seconds, vy * 0.7**seconds), seconds)
    for i in range(len(balls)):
        for j in range(i + 1, len(balls)):
            balls[i], balls[j] = collide(balls[i], balls[j])
    return balls
"""

VECTOR_EDITOR = """
def outline(shape):
    kind, (ax, ay), (bx, by), colour = shape
    if kind == "circle":
        r, step = math.hypot(bx - ax, by - ay), math.pi / 18
        return [(ax + r * math.cos(i * step), ay + r * math.sin(i * step)) for i in range(37)]
    if kind == "line":
        return [(ax, ay), (bx, by)]
    return [(ax, ay), (bx, ay), (bx, by), (ax, by), (ax, ay)]

def handles(shape):
    kind, a, b, colour = shape
    return [a, b] if kind == "circle" else [[(p + q) / 2 for p, q in zip(a, b)], b, a]

def pick(shapes, point):
    every = [
        (-math.dist(at, point), i, j)
        for i, shape in enumerate(shapes) for j, at in enumerate(handles(shape))
    ]
    return max(every)[1:] if every and max(every)[0] >= -10 else None

def dragged(shape, handle, point):
    kind, a, b, colour = shape
    if handle == 0:
        centre = handles(shape)[0]
        a, b = [[end[k] + point[k] - centre[k] for k in (0, 1)] for end in (a, b)]
    return kind, point if handle == 2 else a, point if handle == 1 else b, colour

def to_text(shapes):
    return "".join(f"{k} {a[0]} {a[1]} {b[0]} {b[1]} {c}\\n" for k, a, b, c in shapes)

def from_text(text):
    rows = [line.split() for line in text.splitlines() if line.strip()]
    return [(k, (float(a), float(b)), (float(c), float(d)), ink) for k, a, b, c, d, ink in rows]

def on_event(editor, event):
    shapes, point = editor["shapes"], (event.x, event.y)
    if event.kind == "press":
        editor["held"] = None
        hit = pick(shapes, point)
        if event.button == "right" or editor["tool"] == "paint":
            if hit is not None:
                kind, a, b, colour = shapes.pop(hit[0])
                if event.button != "right":
                    shapes.insert(hit[0], (kind, a, b, editor["colour"]))
            return
        editor["held"] = hit or (len(shapes), 1)
        if hit is None:
            shapes.append((editor["tool"], point, point, editor["colour"]))
    elif editor["held"] is not None:
        i, handle = editor["held"]
        if event.kind == "drag":
            shapes[i] = dragged(shapes[i], handle, point)
        else:
            editor["held"] = None
            if math.dist(shapes[i][1], shapes[i][2]) < 3:
                shapes.pop(i)
"""

POSTER_MAKER = """
import numpy as np

def apply(matrix, point):
    return (np.array(matrix) @ (*point, 1))[:2]

def multiply(a, b):
    return np.array(a) @ np.array(b)

def placement(x, y, degrees, size):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    moved = multiply([[1, 0, x], [0, 1, y], [0, 0, 1]], [[c, -s, 0], [s, c, 0], [0, 0, 1]])
    return multiply(moved, np.diag([size, size, 1]))

def inverse(matrix):
    if matrix[0][0] * matrix[1][1] != matrix[0][1] * matrix[1][0]:
        return np.linalg.inv(matrix)

def element_at(elements, point):
    top = None
    for i, (name, matrix) in enumerate(elements):
        back = inverse(matrix)
        if back is not None and all(-1 <= it <= 1 for it in apply(back, point)):
            top = i
    return top

def drag_corner(matrix, start, end):
    x, y = apply(matrix, (0, 0))
    a, b = complex(start[0] - x, start[1] - y), complex(end[0] - x, end[1] - y)
    if abs(a) < 1 or abs(b) < 1:
        return matrix
    centred = multiply(placement(-x, -y, 0, 1), matrix)
    return multiply(placement(x, y, np.angle(b / a, deg=True), abs(b / a)), centred)

def poster_text(elements):
    return "".join(f"{name} {' '.join(map(str, np.ravel(m)[:6]))}\\n" for name, m in elements)

def read_poster(text):
    rows = np.reshape(text.split(), (-1, 7)).tolist()
    return [(name, np.reshape([*map(float, rest), 0, 0, 1], (3, 3))) for name, *rest in rows]

def on_input(poster, event):
    elements, i, mouse = poster["elements"], poster["chosen"], (event.x, event.y)
    if event.kind == "press":
        poster.update(chosen=element_at(elements, mouse), last=mouse)
        if event.button == "right" and poster["chosen"] is not None:
            elements.pop(poster["chosen"])
            poster["chosen"] = None
        return
    if i is None:
        return
    name, m = elements.pop(i)
    if event.kind == "drag":
        if poster["by_corner"]:
            m = drag_corner(m, poster["last"], mouse)
        else:
            m = multiply(placement(*np.subtract(mouse, poster["last"]), 0, 1), m)
        poster["last"] = mouse
    elif event.key in ARROWS:
        m = multiply(placement(*ARROWS[event.key], 0, 1), m)
    elif event.key in "qe":
        m = multiply(m, placement(0, 0, {"q": -2, "e": 2}[event.key], 1))
    else:
        i = poster["chosen"] = {"t": len(elements), "b": 0}[event.key]
    elements.insert(i, (name, m))
"""

IMAGE_WARPER = """
def mix(start, end, t):
    return tuple((1 - t) * a + t * b for a, b in zip(start, end))

def sample(image, x, y):
    x, y = max(0, min(x, len(image[0]) - 1)), max(0, min(y, len(image) - 1))
    rows = image[math.floor(y)], image[math.ceil(y)]
    upper, lower = [mix(row[math.floor(x)], row[math.ceil(x)], x % 1) for row in rows]
    return mix(upper, lower, y % 1)

def resize(image, width, height):
    def share(i, count):
        return i / (count - 1) if count > 1 else 0.5
    w, h = len(image[0]) - 1, len(image) - 1
    return [
        [sample(image, w * share(i, width), h * share(j, height)) for i in range(width)]
        for j in range(height)
    ]

def warp(image, strength):
    def source(i, n):
        return i + strength * n * math.sin(math.tau * i / n) / math.tau
    w, h = len(image[0]) - 1, len(image) - 1
    return [
        [sample(image, source(i, w), source(j, h)) for i in range(w + 1)] for j in range(h + 1)
    ]

def span(a, b, c, y):
    found = []
    for p, q in [(a, b), (b, c), (c, a)]:
        if (p[1] <= y) != (q[1] <= y):
            t = (y - p[1]) / (q[1] - p[1])
            found.append((p[0] + t * (q[0] - p[0]), mix(p[2], q[2], t)))
    return sorted(found)

def gouraud(image, a, b, c):
    for y, row in enumerate(image):
        if ends := span(a, b, c, y):
            (left, start), (right, end) = ends
            for x in range(len(row)):
                if left <= x < right:
                    row[x] = mix(start, end, (x - left) / (right - left))

def mosaic(image, triangles, zoom):
    large = resize(warp(image, 0.3), len(image[0]) * zoom, len(image) * zoom)
    for a, b, c in [[(x, y, sample(large, x, y)) for x, y in it] for it in triangles]:
        gouraud(large, a, b, c)
    return large
"""

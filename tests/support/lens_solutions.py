"""The exercises on lenses and turns, solved, in the form of `solutions.py`."""

LENSES_AND_TURNS = {
    "fisheye_ray": (
        """
def fisheye_ray(x, y, degrees):
    r = math.hypot(x, y)
    if r > 1:
        return None
    if r == 0:
        return 0.0, 0.0, -1.0
    theta = r * math.radians(degrees) / 2
    return x / r * math.sin(theta), y / r * math.sin(theta), -math.cos(theta)
""",
        ("the whole angle", " / 2", ""),
        ("degrees", "math.radians(degrees)", "degrees"),
        ("no middle", "r == 0", "False"),
        ("no rim", "r > 1", "False"),
    ),
    "tile_frustum": (
        """
def tile_frustum(window, columns, rows, column, row):
    l, r, b, t = window
    xs = [l + (r - l) * i / columns for i in (column, column + 1)]
    ys = [t + (b - t) * j / rows for j in (row + 1, row)]
    return xs + ys
""",
        ("from the bottom", "(row + 1, row)", "(rows - row, rows - row - 1)"),
        ("top first", "(row + 1, row)", "(row, row + 1)"),
        ("a centred window", "(r - l)", "2 * r"),
    ),
    "focal_length": (
        """
def focal_length(surfaces):
    y, nu, n = 1, 0, 1
    for radius, gap, index in surfaces:
        nu -= y * (index - n) / radius
        y += gap * nu / index
        n = index
    return -1 / nu
""",
        ("back focus", "-1 / nu", "-y / nu"),
        ("thin", "gap * nu", "0 * nu"),
        ("sign", "-1 / nu", "1 / nu"),
        ("glass as air", " / index", ""),
    ),
    "slerp": (
        """
def slerp(p, q, t):
    c = sum(a * b for a, b in zip(p, q))
    if c < 0:
        c, q = -c, [-b for b in q]
    if c > 1 - 1e-12:
        return p
    w = math.acos(c)
    j, k = math.sin((1 - t) * w) / math.sin(w), math.sin(t * w) / math.sin(w)
    return [j * a + k * b for a, b in zip(p, q)]
""",
        ("the long way", "c < 0", "False"),
        ("a straight line", "j * a + k * b", "(1 - t) * a + t * b"),
        ("equal turns", "c > 1 - 1e-12", "False"),
    ),
}

"""The exercises on shadow maps and strips, solved, in the form of `solutions.py`."""

SHADOWS_AND_STRIPS = {
    "shadow_lookup": (
        """
def shadow_lookup(depths, clip, bias):
    x, y, z, w = clip
    if w <= 0:
        return 1.0
    u, v, depth = (x / w + 1) / 2, (y / w + 1) / 2, (z / w + 1) / 2
    if not (0 <= u < 1 and 0 <= v < 1): return 1.0
    row, column = int(v * len(depths)), int(u * len(depths))
    return 0.0 if depth - bias > depths[row][column] else 1.0
""",
        ("the bias added", "depth - bias", "depth + bias"),
        ("transposed", "[row][column]", "[column][row]"),
        ("no division", "    u, v, depth", "    w = 1\n    u, v, depth"),
        ("z as it is", "(z / w + 1) / 2", "z / w"),
        ("dark outside", "v < 1): return 1.0", "v < 1): return 0.0"),
        ("behind the light", "w <= 0", "False"),
    ),
    "pcf": (
        """
def pcf(depths, u, v, depth):
    n, total, count = len(depths), 0.0, 0
    for j in range(int(v * n) - 1, int(v * n) + 2):
        for i in range(int(u * n) - 1, int(u * n) + 2):
            row, column = min(max(j, 0), n - 1), min(max(i, 0), n - 1)
            count += 1
            total += depth <= depths[row][column]
    return total / count
""",
        ("the share in shadow", "depth <= ", "depth > "),
        (
            "the depths averaged",
            "depth <= depths[row][column]\n    return total / count",
            "depths[row][column]\n    return float(depth <= total / count)",
        ),
        ("transposed", "[row][column]", "[column][row]"),
        ("round the edge", "min(max(j, 0), n - 1), min(max(i, 0), n - 1)", "j % n, i % n"),
    ),
    "strip_triangle": (
        """
def strip_triangle(i):
    return (i + 1, i, i + 2) if i % 2 else (i, i + 1, i + 2)
""",
        ("never swapped", "i % 2", "False"),
        ("a fan", "(i + 1, i, i + 2) if i % 2 else (i,", "(0,"),
        ("the newest moved", "i + 1, i, i + 2", "i, i + 2, i + 1"),
    ),
}

"""Warps. Each says where the result's point (u, v) looks in the source; all run from 0 to 1.

The edges stay on the edges: u′ = u where u is 0 or 1, and likewise for v.
"""

import numpy as np

from sandbox import RGB, Array, Explanation, Frame, Handle, Pixels, Pointer, Size, View, put
from sandbox.draw import PAPER, WARM, Bitmap, Drawing, Line, Pen, Shape, rectangle
from sandbox.pixels import Formula, sample, source_places

from .lookup import Lookup
from .model import Interpolation, Warp
from .pictures import fraction, is_dragging, over, source_pixels

PI = np.pi


def mapping(warp: Warp, u: Array, v: Array, aspect: float, time: float) -> tuple[Array, Array]:
    s, n = warp.strength, warp.waves
    match warp.kind:
        case "power":
            return u ** (3**s), v ** (3**s)
        case "squeeze" | "ripple":
            k = 2 * PI * (n if warp.kind == "ripple" else 1)  # the slope 1 + s·cos is never below 0
            return u + s * np.sin(k * u) / k, v + s * np.sin(k * v) / k
        case "waves":
            sway_u, sway_v = np.sin(2 * PI * n * v), np.sin(2 * PI * n * u)
            reach = s / (2 * PI * n)
            return u + reach * np.sin(PI * u) * sway_u, v + reach * np.sin(PI * v) * sway_v
        case "formula":
            across, down = (Formula(text, ("u", "v", "s", "t")) for text in (warp.u, warp.v))
            return across(u=u, v=v, s=s, t=time), down(u=u, v=v, s=s, t=time)
    return _about_centre(warp, u, v, aspect)


def _about_centre(warp: Warp, u: Array, v: Array, aspect: float) -> tuple[Array, Array]:
    """The effect is full at the centre, and fades to nothing on a circle that touches an edge."""
    cu, cv = warp.centre
    x, y = (u - cu) * aspect, v - cv
    radius = min(cu * aspect, (1 - cu) * aspect, cv, 1 - cv)
    effect = warp.strength * np.maximum(1 - (x * x + y * y) / radius**2, 0) ** 2
    if warp.kind == "bulge":
        x, y = x * (1 - effect), y * (1 - effect)
    else:
        cos, sin = np.cos(PI * effect), np.sin(PI * effect)
        x, y = x * cos - y * sin, x * sin + y * cos
    return cu + x / aspect, cv + y


class Previewed(Pixels):
    """A warp looks alike at any size, so a large photograph can follow a drag in coarse steps."""

    def coarsens(self) -> bool:
        return True


def places(size: Size, source: Array, warp: Warp, time: float) -> tuple[Array, Array]:
    """x′ and y′ in the source's pixels, for each row and column of the result."""
    height, width = source.shape[:2]
    u, v = (source_places(2, side).astype(np.float32) for side in size)
    across, down = mapping(warp, u[None, :], v[:, None], width / height, time)
    return across.clip(0, 1) * (width - 1), down.clip(0, 1) * (height - 1)


def warped(size: Size, source: Array, warp: Warp, background: RGB, time: float) -> Frame:
    pixels = sample(source, *places(size, source, warp, time))
    note = describe(warp, source.shape[1] / len(source), time)
    return Frame(over(pixels, background), note=note)


def explain(
    size: Size, pixel: Size, source: Array, warp: Warp, background: RGB, time: float
) -> Explanation:
    x, y = (np.broadcast_to(each, size[::-1]) for each in places(size, source, warp, time))
    place = np.nan_to_num([x[pixel[::-1]], y[pixel[::-1]]])
    return Lookup.at(place[0], place[1]).explanation(source, background)


def _on_grid(warp: Warp, u: Array, v: Array, aspect: float, time: float) -> Array:
    """(u′, v′) for each v and each u. What is outside the source is brought to its edge."""
    places = np.broadcast_arrays(*mapping(warp, u[None, :], v[:, None], aspect, time))
    return np.nan_to_num(np.stack(places, axis=-1)).clip(0, 1)


def describe(warp: Warp, aspect: float, time: float) -> str:
    """Whether the warp is separable and keeps the edges. It is sampled, to cover formulas too."""
    steps = np.linspace(0, 1, 62)
    u, v = np.moveaxis(_on_grid(warp, steps, steps, aspect, time), -1, 0)
    is_separable = np.allclose(u, u[:1], atol=1e-6) and np.allclose(v, v[:, :1], atol=1e-6)
    edges = np.concatenate([u[:, 0], 1 - u[:, -1], v[0], 1 - v[-1]])
    outcome = "stay on" if edges.max() < 1e-6 else "leave"
    return f"{'Separable' if is_separable else 'Not separable'}; the edges {outcome} the edges"


def grid_over_source(source: Array, warp: Warp, background: RGB, time: float) -> Drawing:
    """A square grid on the result, mapped to the points of the source that it samples."""
    height, width = source.shape[:2]
    sheet = np.array([width, height]) * 480 / max(width, height)
    few, many = np.linspace(0, 1, 13), np.linspace(0, 1, 161)
    rows = _on_grid(warp, many, few, width / height, time)
    columns = _on_grid(warp, few, many, width / height, time).swapaxes(0, 1)
    shapes: list[Shape] = [Bitmap(source, (0, 0, sheet[0], sheet[1]))]
    for pen in (Pen("#000000c0", 3.2), Pen(WARM, 1.6)):
        shapes += [Line(line * sheet, pen) for line in (*rows, *columns)]
    shapes.append(rectangle(0, 0, sheet[0], sheet[1], Pen(PAPER, 3.2)))  # over the outer lines
    return Drawing(shapes, tuple(sheet), background, note="Where a square grid on the result looks")


def move_centre(state: Interpolation, x: float, y: float) -> Interpolation:
    height, width = source_pixels(state.warp.source).shape[:2]
    return put(state, "warp.centre", (fraction(x, width, 0.05), fraction(y, height, 0.05)))


def strengthen(state: Interpolation, pointer: Pointer) -> Interpolation:
    if not is_dragging(pointer):
        return state
    strength = state.warp.strength + 2 * pointer.dx / pointer.extent[0]
    return put(state, "warp.strength", min(max(strength, -1), 1))


def views(state: Interpolation, time: float) -> list[View]:
    warp, background = state.warp, state.image.background
    source, time = source_pixels(warp.source), time if warp.kind == "formula" else 0
    height, width = source.shape[:2]
    centre = Handle((warp.centre[0] * width, warp.centre[1] * height), move_centre, "Centre")
    handles = [centre] if warp.kind in ("swirl", "bulge") else []
    result = Previewed(warped, source, warp, background, time, explain=explain)
    grid = grid_over_source(source, warp, background, time)

    def in_result(x: float, y: float) -> str:
        u, v = x / width, y / height
        across, down = _on_grid(warp, np.array([u]), np.array([v]), width / height, time)[0, 0]
        return f"(u, v) = ({u:.3f}, {v:.3f}) looks at ({across:.3f}, {down:.3f})"

    def in_source(x: float, y: float) -> str:
        return f"(u′, v′) = ({x / grid.size[0]:.3f}, {y / grid.size[1]:.3f})"

    return [
        View("Warped", result, (width, height), strengthen, handles, readout=in_result),
        View("Source", grid, (width, height), is_diagram=True, readout=in_source),
    ]

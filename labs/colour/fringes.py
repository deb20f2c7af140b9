"""Why alpha is multiplied in first: a small sprite, enlarged with and without doing so."""

import numpy as np
import PIL.Image

from sandbox import RGB, Array, Difference, Explanation, Pixels, Size, Table, Term, View
from sandbox.draw import load_reduced
from sandbox.pixels import fitted_size

from .common import rgba, shown, spot
from .model import Colour, Fringes
from .porter_duff import premultiplied

SIZE = 360, 270


def texels(job: Fringes) -> Array:
    """Straight RGBA, as a PNG stores it, cut out sharply and with a clear border."""
    size = fitted_size(job.source, job.side)
    assert job.source
    image = PIL.Image.fromarray(load_reduced(job.source, 128)).resize(
        size, PIL.Image.Resampling.BOX
    )
    colours = np.pad(np.asarray(image) / np.float32(255), ((1, 1), (1, 1), (0, 0)))
    colours[:, :, 3] = colours[:, :, 3] >= 0.5
    colours[colours[:, :, 3] == 0, :3] = job.hidden
    return colours


def _neighbours(size: Size, job: Fringes, stored: Array, axis: int) -> tuple[Array, Array]:
    """For each column (axis 0) or row of pixels: the texel before it, and the next one's weight."""
    count, scale = stored.shape[1 - axis], 0.9 * (job.side + 2) / min(size)
    places = (np.arange(size[axis]) + 0.5 - job.at[axis] * size[axis]) * scale + (count - 1) / 2
    before = np.floor(places).clip(0, count - 2)
    return before.astype(int), (places - before).clip(0, 1).astype("f4")


def over_ground(filtered: Array, ground: RGB, is_premultiplied: bool) -> Array:
    """If alpha is multiplied in only now, the clear texels' colour is already in the mixture."""
    colour, alpha = filtered[..., :3], filtered[..., 3:]
    if not is_premultiplied:
        colour = alpha * colour
    return colour + (1 - alpha) * np.array(ground, "f4")


def _stored(job: Fringes, is_premultiplied: bool) -> Array:
    return premultiplied(texels(job)) if is_premultiplied else texels(job)


def enlarged(size: Size, job: Fringes, is_premultiplied: bool) -> Array:
    """Bilinear filtering: along the rows, and then down."""
    stored = _stored(job, is_premultiplied)
    (x, right), (y, down) = (_neighbours(size, job, stored, axis) for axis in (0, 1))
    planes = np.moveaxis(stored, -1, 0)
    rows = (1 - right) * planes.take(x, 2) + right * planes.take(x + 1, 2)
    filtered = (1 - down[:, None]) * rows.take(y, 1) + down[:, None] * rows.take(y + 1, 1)
    return rgba(over_ground(np.moveaxis(filtered, 0, -1), job.ground, is_premultiplied))


def explain(size: Size, pixel: Size, job: Fringes, is_premultiplied: bool) -> Explanation:
    stored = _stored(job, is_premultiplied)
    (x, right), (y, down) = (
        [each[pixel[axis]] for each in _neighbours(size, job, stored, axis)] for axis in (0, 1)
    )
    weights = np.outer((1 - down, down), (1 - right, right))
    used = [
        (f"texel ({x + i}, {y + j})", weight, stored[y + j, x + i])
        for (j, i), weight in np.ndenumerate(weights)
    ]
    alpha = sum(weight * texel[3] for _, weight, texel in used)
    late = 1 if is_premultiplied else alpha
    terms = [Term(name, late * weight * texel[:3]) for name, weight, texel in used]
    terms.append(Term("background", (1 - alpha) * np.array(job.ground)))
    header = ["", "αR, αG, αB, α" if is_premultiplied else "R, G, B, α", "Weight"]
    cells = [[name, shown(texel, 2), shown(weight)] for name, weight, texel in used]
    return Explanation(terms, [Table("Texels", header, cells, f"filtered α = {alpha:.3f}")])


def without_alpha(size: Size, job: Fringes) -> Array:
    colours = texels(job)
    x, y = (np.add(*_neighbours(size, job, colours, axis)).round().astype(int) for axis in (0, 1))
    return rgba(colours[:, :, :3])[y].take(x, axis=1)


def views(state: Colour, time: float) -> list[View]:
    job = state.fringes
    straight, right = (Pixels(enlarged, job, way, explain=explain) for way in (False, True))
    pictures = {
        "Straight alpha": straight,
        "Premultiplied": right,
        "Wrong pixels": Difference(straight, right, 64),
        "Stored colours": Pixels(without_alpha, job),
    }
    handles = [spot(state, "fringes.at", SIZE, "Sprite")]
    return [View(title, picture, SIZE, handles=handles) for title, picture in pictures.items()]

"""Why alpha is multiplied in first: a small sprite, enlarged with and without doing so."""


import numpy as np
import PIL.Image

from sandbox import RGB, Array, Difference, Explanation, Pixels, Size, Table, Term, View
from sandbox.draw import load_reduced
from sandbox.pixels import fitted_size

from .common import rgba, shown, spot
from .model import Colour, Fringes
from .porter_duff import premultiplied

SIZE = 320, 320


def texels(job: Fringes) -> Array:
    """Straight RGBA, as a PNG stores it, cut out sharply and with a clear border."""
    size = fitted_size(job.source, job.side)
    assert job.source
    image = PIL.Image.fromarray(load_reduced(job.source, 128)).resize(size, PIL.Image.Resampling.BOX)
    colours = np.pad(np.asarray(image) / np.float32(255), ((1, 1), (1, 1), (0, 0)))
    colours[:, :, 3] = colours[:, :, 3] >= 0.5
    colours[colours[:, :, 3] == 0, :3] = job.hidden
    return colours


def _weights(size: Size, job: Fringes, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """Bilinear filtering as two matrices: of each texel row in each pixel row, and so of columns."""
    scale, found = (job.side + 2) / min(size), []
    for pixels, share, count in zip(size[::-1], job.at[::-1], shape, strict=False):
        places = (np.arange(pixels) + 0.5 - share * pixels) * scale + (count - 1) / 2
        distances = abs(places.clip(0, count - 1)[:, None] - np.arange(count))
        found.append(np.maximum(1 - distances, 0).astype("f4"))
    return found[0], found[1]


def over_ground(filtered: Array, ground: RGB, is_premultiplied: bool) -> Array:
    """If alpha is multiplied in only now, the clear texels' colour is already in the mixture."""
    colour, alpha = filtered[..., :3], filtered[..., 3:]
    if not is_premultiplied:
        colour = alpha * colour
    return colour + (1 - alpha) * np.array(ground, "f4")


def _stored(job: Fringes, is_premultiplied: bool) -> Array:
    return premultiplied(texels(job)) if is_premultiplied else texels(job)


def enlarged(size: Size, job: Fringes, is_premultiplied: bool) -> Array:
    stored = _stored(job, is_premultiplied)
    rows, columns = _weights(size, job, stored.shape)
    filtered = np.moveaxis(rows @ np.moveaxis(stored, -1, 0) @ columns.T, 0, -1)
    return rgba(over_ground(filtered, job.ground, is_premultiplied))


def explain(size: Size, pixel: Size, job: Fringes, is_premultiplied: bool) -> Explanation:
    stored = _stored(job, is_premultiplied)
    rows, columns = _weights(size, job, stored.shape)
    weights = np.outer(rows[pixel[1]], columns[pixel[0]])
    used = [(f"texel ({x}, {y})", weights[y, x], stored[y, x]) for y, x in np.argwhere(weights)]
    alpha = sum(weight * texel[3] for _, weight, texel in used)
    late = 1 if is_premultiplied else alpha
    terms = [Term(name, late * weight * texel[:3]) for name, weight, texel in used]
    terms.append(Term("background", (1 - alpha) * np.array(job.ground)))
    header = ["", "αR, αG, αB, α" if is_premultiplied else "R, G, B, α", "Weight"]
    cells = [[name, shown(texel, 2), shown(weight)] for name, weight, texel in used]
    return Explanation(terms, [Table("Texels", header, cells, f"filtered α = {alpha:.3f}")])


def without_alpha(size: Size, job: Fringes) -> Array:
    colours = texels(job)
    rows, columns = (each.argmax(axis=1) for each in _weights(size, job, colours.shape))
    return rgba(colours[:, :, :3])[rows].take(columns, axis=1)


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

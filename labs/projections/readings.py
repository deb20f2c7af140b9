"""The numbers under the views, for tiles and the real lens."""

from collections.abc import Callable

import numpy as np

from sandbox import Panel

from .ghosts import GLASS, reflectance
from .model import Viewing, rig_of
from .optics import FOCAL_LENGTH, PLACES, film_for, paraxial_matrix
from .section import blur_of
from .tiles import chosen_tile, tile_lens


def _tile_window(panel: Panel, state: Viewing) -> None:
    whole = rig_of(state.pose, state.lens).lens
    tile = tile_lens(whole, chosen_tile(state), state.image.size)
    rows = [
        [name, *(f"{edge + 0.0:.3f}" for edge in np.round(lens.window(), 3))]
        for name, lens in (("Picture", whole), ("Tile", tile))
    ]
    panel.table(["glOrtho" if whole.is_parallel() else "glFrustum", "l", "r", "b", "t"], rows, 1)
    is_turned = state.tiles.by == "turning"
    words = "These are the right numbers, which turning does not use."
    panel.text(words if is_turned else "All tiles have the same V, near and far.", dim=True)


def _tile_matrix(panel: Panel, state: Viewing) -> None:
    tile = tile_lens(rig_of(state.pose, state.lens).lens, chosen_tile(state), state.image.size)
    panel.matrix("The tile's P", tile.matrix(state.pose.distance()).round(3) + 0.0)


def _paraxial(panel: Panel, state: Viewing) -> None:
    panel.matrix("Paraxial matrix", paraxial_matrix().round(5))
    entry = f"−{1 / FOCAL_LENGTH:.6f}"  # the matrix shows too few digits to give f
    panel.text(f"Its lower left entry, {entry}, is −1/f. So f = {FOCAL_LENGTH:.2f} mm.", dim=True)


def _focus(panel: Panel, state: Viewing) -> None:
    optics = state.optics
    lengths = {
        "Entrance pupil D": 2 * optics.iris().pupil_radius(),
        "Last glass to the film": optics.film() - PLACES[-1],
        "Last glass to the point's image": film_for(1000 * optics.distance) - PLACES[-1],
        "The point's patch on the film": blur_of(optics),
    }
    panel.table(["Length", "mm"], [[name, f"{each:.2f}"] for name, each in lengths.items()])


def _reflections(panel: Panel, state: Viewing) -> None:
    numbers = sorted(state.optics.ghost)
    shares = [reflectance(GLASS[number - 1], state.optics.coated) for number in numbers]
    rows = [
        [f"At surface {number}", *(f"{each:.2%}" for each in share)]
        for number, share in zip(numbers, shares, strict=True)
    ]
    rows.append(["At both", *(f"{each:.5%}" for each in shares[0] * shares[1])])
    panel.table(["Reflected", "Red", "Green", "Blue"], rows, 2)


# By subject: the columns of the panel, and their widths.
READINGS: dict[str, tuple[list[Callable[[Panel, Viewing], None]], list[float]]] = {
    "tiles": ([_tile_window, _tile_matrix], [1.4, 1]),
    "real lens": ([_paraxial, _focus], [1, 1.5]),
    "flare": ([_reflections], [1]),
}

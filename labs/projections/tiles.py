"""A huge picture, put together from tiles that are each drawn through an asymmetric frustum."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from sandbox import (
    Camera,
    Difference,
    Explanation,
    Frame,
    Handle,
    InputError,
    Picture,
    Rendered,
    Scene,
    Size,
    Table,
    View,
    put,
)
from sandbox.draw import ACCENT, BRIGHT, WARM, Drawing, Pen, Segments, Sketch, rectangle
from sandbox.viewing import draw_volume, project_points

from .handles import steer
from .lens import WINDOW, Lens
from .model import SHEET, Rig, Tiles, Viewing
from .picture import marked, seen
from .pose import Pose

Edges = tuple[int, int, int, int]  # left, right, top and bottom, in pixels from the top left


def tile_lens(lens: Lens, edges: Edges, size: Size) -> Lens:
    """The same projection, with only the tile's share of the window on the near plane."""
    left, right, bottom, top = lens.window()
    across, down = (right - left) / size[0], (top - bottom) / size[1]  # of one pixel
    return lens.but(
        call=lens.call if lens.is_parallel() else "frustum",
        left=left + edges[0] * across,
        right=left + edges[1] * across,
        top=top - edges[2] * down,
        bottom=top - edges[3] * down,
    )


def turned_camera(whole: Camera, lens: Lens) -> Camera:
    """The mistake: a symmetric frustum as wide as the tile, turned to look at its middle."""
    left, right, bottom, top = lens.window()
    middle = np.array([(left + right) / 2, (bottom + top) / 2, -lens.near])
    reach, axes = float(np.linalg.norm(middle)), whole.view_matrix()[:3, :3]
    return whole.but(
        target=whole.eye + middle @ axes, up=axes[1], near=lens.near, far=lens.far,
        fov=2 * math.degrees(math.atan((top - bottom) / 2 / reach)),
        aspect=(right - left) / (top - bottom),
    )  # fmt: skip


def edges_of(columns: int, rows: int, size: Size) -> list[Edges]:
    """Row by row. Tiles meet between pixels, so they may differ in size by one."""
    xs, ys = (
        sorted({side * step // count for step in range(count + 1)})
        for side, count in zip(size, (columns, rows), strict=True)
    )
    return [(*across, *down) for down, across in product(pairwise(ys), pairwise(xs))]


def tile_at(tiles: list[Edges], x: float, y: float) -> Edges:
    return next((each for each in tiles if x < each[1] and y < each[3]), tiles[-1])


def chosen_tile(state: Viewing) -> Edges:
    tiles, size = state.tiles, state.image.size
    x, y = np.minimum(np.multiply(tiles.at, size), np.subtract(size, 1))
    return tile_at(edges_of(tiles.columns, tiles.rows, size), x, y)


@dataclass(frozen=True)
class Mosaic(Picture):
    """The renderer never draws more than one tile at a time."""

    scene: Scene
    pose: Pose
    lens: Lens
    grid: tuple[int, int]
    is_turned: bool

    def coarsens(self) -> bool:
        return True

    def hurried(self) -> Picture:
        """Without antialiasing, like the whole picture that it is compared with."""
        render = self.scene.render.but(samples=1, multisample=False)
        return replace(self, scene=self.scene.but(render=render))

    @cached_property
    def _whole(self) -> Camera:
        return self.pose.camera()

    def camera(self, edges: Edges, size: Size) -> Camera:
        lens = tile_lens(self.lens, edges, size)
        return turned_camera(self._whole, lens) if self.is_turned else lens.on(self._whole)

    def _tile(self, edges: Edges, size: Size) -> tuple[Rendered, Size]:
        left, right, top, bottom = edges
        scene = self.scene.but(camera=self.camera(edges, size))
        return Rendered(scene), (right - left, bottom - top)

    def render(self, size: Size) -> Frame:
        pixels, seconds = np.empty((*size[::-1], 4), np.uint8), 0.0
        for left, right, top, bottom in edges_of(*self.grid, size):
            tile, tile_size = self._tile((left, right, top, bottom), size)
            frame = tile.render(tile_size)
            pixels[top:bottom, left:right] = frame.pixels
            seconds += frame.seconds
        return Frame(pixels, seconds)

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        edges = tile_at(edges_of(*self.grid, size), *pixel)
        tile, tile_size = self._tile(edges, size)
        inner = pixel[0] - edges[0], pixel[1] - edges[2]
        windows = zip(
            WINDOW, self.lens.window(), tile_lens(self.lens, edges, size).window(), strict=True
        )
        rows = [[name, f"{whole:.4f}", f"{part:.4f}"] for name, whole, part in windows]
        words = "Pixel ({}, {}) of a tile of {}×{}".format(*inner, *tile_size)
        table = Table("Its tile", ["Edge", "Of the picture", "Of the tile"], rows, words)
        explanation = tile.explain(tile_size, inner)
        return replace(explanation, tables=[table, *explanation.tables])


def _mosaic(state: Viewing, rig: Rig) -> Mosaic:
    tiles: Tiles = state.tiles
    is_turned = tiles.by == "turning" and not rig.lens.is_parallel()
    scene = seen(state, rig.camera).scene
    return Mosaic(scene, state.pose, rig.lens, (tiles.columns, tiles.rows), is_turned)


def tiled_views(state: Viewing, rig: Rig) -> list[View]:
    def choose(state: Viewing, x: float, y: float) -> Viewing:
        return put(state, "tiles.at", np.divide((x, y), sheet).clip(0, 1).round(3))

    if state.tiles.by == "turning" and rig.lens.is_parallel():
        raise InputError("A parallel view has no eye to turn about. Shift the window instead.")
    mosaic, (width, height) = _mosaic(state, rig), state.image.size
    scale = SHEET[0] / max(width, height)
    sheet = width * scale, height * scale
    tiles = np.array(edges_of(*mosaic.grid, (width, height))) * scale
    left, right, top, bottom = np.multiply(chosen := chosen_tile(state), scale)
    shapes = [
        Segments(tiles[:, [0, 2, 1, 2, 0, 2, 0, 3]], Pen(BRIGHT + "50", 0.6)),
        rectangle(left, top, right - left, bottom - top, Pen(ACCENT, 1.5)),
    ]
    each = f"{chosen[1] - chosen[0]}×{chosen[3] - chosen[2]}"
    note = f"{width}×{height}, in {len(tiles)} tiles of {each}"
    picture = marked("Picture", Drawing(shapes, sheet, under=mosaic, note=note))
    handle = Handle(tuple(np.multiply(state.tiles.at, sheet)), choose, "Tile", ACCENT)
    wrong = Difference(mosaic, seen(state, rig.camera), full_scale=64)
    return [
        replace(picture, gesture=steer, handles=[handle], exported=picture.bare),
        replace(marked("Wrong pixels", Drawing((), sheet, under=wrong)), gesture=steer, place=1,
                shown=mosaic.is_turned),
    ]  # fmt: skip


def draw_tiles(sketch: Sketch, state: Viewing, rig: Rig) -> None:
    """Every tile's window on the near plane, and the chosen one's whole view volume."""
    mosaic, size = _mosaic(state, rig), state.image.size
    across, up = (np.linspace(-1, 1, count + 1)[1:-1] for count in mosaic.grid)
    lines = [[(x, -1, z), (x, 1, z)] for x in across for z in (-1, 1)]
    lines += [[(-1, y, z), (1, y, z)] for y in up for z in (-1, 1)]
    if lines:
        to_world = np.linalg.inv(rig.projection @ rig.view)
        sketch.segments(project_points(to_world, lines), Pen(WARM + "70", 0.8))
    camera = mosaic.camera(chosen_tile(state), size)
    projection = camera.projection_matrix(size, camera.near or 0, camera.far or 1)
    corners = draw_volume(sketch, projection @ camera.view_matrix(), ACCENT)
    if not rig.lens.is_parallel():
        sketch.segments([(state.pose.eye, each) for each in corners[::2]], Pen(ACCENT + "80", 1))

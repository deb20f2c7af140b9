"""The mip level of every pixel, worked out from the triangles, and shown as a tint."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from sandbox import Array, Frame, Material, Mesh, Object, Render, Rendered, Scene, Size
from sandbox.draw import PAPER, Bitmap, Drawing, Shape, Text, rectangle
from sandbox.meshes import mipmap, scene_mesh

from .layout import placed, vertex_uvs
from .model import map_of
from .probe import Study, probe_of

MOST_PROBES = 16
_TINTS = np.array([
    (0.95, 0.33, 0.3), (1, 0.62, 0.25), (0.97, 0.88, 0.3), (0.42, 0.82, 0.4), (0.25, 0.8, 0.82),
    (0.35, 0.55, 1), (0.68, 0.45, 1), (1, 0.5, 0.8),
])  # fmt: skip


def level_of(across: Array, down: Array, most_probes: Array) -> Array:
    """λ, from the lengths in texels of the footprint's two sides."""
    longer, shorter = np.maximum(across, down), np.minimum(across, down)
    probes = np.clip(np.ceil(longer / np.maximum(shorter, 1) - 0.01), 1, most_probes)
    return np.log2(np.maximum(longer / probes, 1))


@lru_cache(maxsize=2)
def _numbered(mesh: Mesh) -> Mesh:
    """Each triangle has its number, from 1, as the three bytes of its colour."""
    numbers = np.repeat(np.arange(len(mesh.triangles)) + 1, 3)
    colours = (numbers[:, None] >> [0, 8, 16] & 255) / 255
    return replace(Mesh(mesh.positions, mesh.triangles).unshared(), colours=colours)


def triangles_seen(scene: Scene, size: Size) -> Array:
    """The triangle at each pixel, or −1."""
    mesh = scene_mesh(scene)[0]
    numbers = Scene(
        camera=scene.camera, render=Render(lit=False, cull=scene.render.cull),
        materials={"white": Material(diffuse=(1, 1, 1))},
        objects=(Object(geometry=_numbered(mesh), material="white"),),
    )  # fmt: skip
    numbers = numbers.but(image=numbers.image.but(background=0))
    seen = Rendered(numbers).frame(size).pixels[:, :, :3] @ [1, 1 << 8, 1 << 16] - 1
    return np.minimum(seen, len(mesh.triangles) - 1)


def mip_levels(scene: Scene, size: Size, name: str) -> Array:
    """For each pixel; NaN where there is no map. u/w, v/w and 1/w are linear on the screen."""
    (mesh, materials), seen = scene_mesh(scene), triangles_seen(scene, size)
    camera, levels = scene.camera, np.full(seen.shape, np.nan)
    to_clip = (camera.projection_matrix(size, 1, 2) @ camera.view_matrix())[[0, 1, 3]]
    corners = (mesh.positions @ to_clip[:, :3].T + to_clip[:, 3])[mesh.triangles]
    edge_functions = np.cross(np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1))
    for part, material in enumerate(materials):
        given = map_of(material, name)[1]
        rows, columns = np.nonzero((seen >= 0) & (np.append(mesh.part_numbers(), -1)[seen] == part))
        if not (len(rows) and (pictures := mipmap(given))):
            continue
        texels = placed(vertex_uvs(mesh, given), given) * pictures[0].shape[1::-1]
        values = np.column_stack([texels, np.ones(len(texels))])[mesh.triangles]
        # Each of u/w, v/w and 1/w is a·x + b·y + c, in device coordinates.
        a, b, c = (edge_functions.transpose(0, 2, 1) @ values)[seen[rows, columns]].transpose(
            1, 2, 0
        )
        here = a * ((columns + 0.5) * 2 / size[0] - 1) + b * (1 - (rows + 0.5) * 2 / size[1]) + c
        across, down = (  # by the quotient rule
            np.hypot(*(slope[:2] - here[:2] / here[2] * slope[2])) / abs(here[2]) * 2 / side
            for slope, side in zip((a, b), size, strict=True)
        )
        most = np.array(MOST_PROBES if given.filter == "anisotropic" else 1)
        levels[rows, columns] = np.minimum(level_of(across, down, most), len(pictures) - 1)
    return levels


def tinted(size: Size, scene: Scene, name: str) -> Frame:
    """The scene in grey, times the colour of the finer of the two levels that each pixel reads."""
    with np.errstate(all="ignore"):
        levels = mip_levels(scene, size, name)
    grey = Rendered(scene).frame(size).pixels[:, :, :3].mean(axis=2, keepdims=True) / 255
    tints = _TINTS[np.nan_to_num(levels).astype(int) % len(_TINTS)]
    colours = np.where(np.isnan(levels)[:, :, None], 0.5 * grey, tints * (0.55 + 0.45 * grey))
    return Frame(colours, values=levels, value_name="level")


def _chip(number: int, x: float, y: float) -> list[Shape]:
    fill = tuple(_TINTS[number % len(_TINTS)].tolist())
    return [rectangle(x, y, 22, 18, fill=fill), Text(f"{number}", (x + 11, y + 9), 13, PAPER)]


def legend(study: Study) -> Drawing:
    given = probe_of(study).map
    shapes = [each for n in range(len(mipmap(given))) for each in _chip(n, 6 + 24 * n, 6)]
    note = "Each pixel blends its tint's level with the next"
    if given.filter in ("nearest", "bilinear"):
        note = f"Trilinear would read these; {given.filter} reads only 0"
    return Drawing(shapes, study.sheet, note=note)


def pyramid(study: Study) -> Drawing:
    """All the levels, each drawn as large as the first."""
    levels, (width, height) = mipmap(probe_of(study).map), study.sheet
    columns = max(int(np.ceil(np.sqrt(len(levels) * width / height))), 1)
    side = min(width / columns, height / max(-(-len(levels) // columns), 1))
    shapes: list[Shape] = []
    for number, texels in enumerate(levels):
        x, y = side * (number % columns) + 3, side * (number // columns) + 3
        shapes.append(Bitmap(texels, (x, y, side - 6, side - 6), smooth=len(texels) > side))
        shapes += _chip(number, x, y)
    share = sum(each.size for each in levels) / levels[0].size if levels else 0
    return Drawing(
        shapes, study.sheet, note=f"{len(levels)} levels take {share:.2f} times the memory"
    )

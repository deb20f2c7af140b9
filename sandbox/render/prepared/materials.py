"""A scene's materials, as the tables that renderers read."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.tables import new_table, pack
from sandbox.render.core.same import Same
from sandbox.render.prepared.filtering import TRILINEAR, Sampler
from sandbox.render.prepared.lighting import MaterialTable, Surface, TextureSpan
from sandbox.render.prepared.mapping import BLENDS, MAP_NAMES, Finish, MapData, MapTables
from sandbox.render.prepared.mesh_tables import Vertex, VertexExtra
from sandbox.render.prepared.reflection import UNLIT
from sandbox.render.prepared.sky import NO_SKY, Sky
from sandbox.render.prepared.textures import atlas_of, has_alpha, picture_of
from sandbox.scene.maps import FILTERS, WRAPS, Map, Maps
from sandbox.scene.materials import COLOUR_ATTRIBUTES, MODELS, Material
from sandbox.scene.scene import Render

_PLAIN = Material()
_FEATURES = "model", "opacity", "cutout", "single_sided", "unlit"
_COLOUR_MAPS = "colour", "specular", "emission", "transmit"  # they hold colours as people see them
_USUAL_CHANNELS = {"roughness": "green", "metalness": "blue", "shininess": "grey"}
_CHANNELS = {
    None: (0, 0, 0), "red": (1, 0, 0), "green": (0, 1, 0), "blue": (0, 0, 1),
    "alpha": (0, 0, 1), "grey": (1 / 3, 1 / 3, 1 / 3),
}  # fmt: skip
_NO_MAP = MapData._make((Sampler._make([0] * 8), *[(0, 0, 0)] * 2, 0, 0, (0, 0, 0), 0, 0, 1, 0))

MapPictures = dict[str, Array]  # of one material, by the map's name


def as_drawn(material: Material, render: Render) -> Material:
    """Without what these settings cannot show."""
    shading = render.shading if render.uses("shading") else "phong"
    if shading == "wireframe":
        return Material(ambient=material.diffuse, emission=material.emission, srgb=material.srgb)
    if material.srgb:
        material = _with_texture_as_map(material)
    if render.lit and shading == "phong":
        return material
    own = material.maps
    maps = Maps(colour=own.colour, emission=own.emission, opacity=own.opacity)
    if render.lit:  # at the vertices, where no map is read
        metalness = 0 if own.metalness.is_used() else material.metalness
        return material.but(maps=maps.but(transmit=own.transmit), metalness=metalness)
    if render.traces_paths():  # which has no ambient light
        return material.but(unlit=True, transmit=0)
    # The diffuse colour shows as it is, under an ambient light of 1.
    texture = material.texture
    if texture.attribute not in ("colour", "diffuse", "emission"):
        texture = _PLAIN.texture
    elif texture.attribute == "diffuse":
        texture = texture.but(attribute="colour")
    kept = "emission", "opacity", "cutout", "single_sided", "srgb"
    return _PLAIN.but(
        ambient=material.diffuse, texture=texture, maps=maps,
        **{name: getattr(material, name) for name in kept},
    )  # fmt: skip


def _with_texture_as_map(material: Material) -> Material:
    """Only maps have their gamma undone."""
    texture = material.texture
    is_factor = texture.is_used() and texture.attribute == "colour" and not any(texture.value)
    if not is_factor or material.maps.colour.is_used():
        return material
    colour = Map(image=texture.image, pattern=texture.pattern, repeat=texture.repeat)
    return material.but(texture=_PLAIN.texture, maps=material.maps.but(colour=colour))


def is_plain(material: Material) -> bool:
    """Whether the kernels can draw it without `MapTables`."""
    has_features = any(getattr(material, name) != getattr(_PLAIN, name) for name in _FEATURES)
    return not has_features and (material.maps is _PLAIN.maps or not any(material.maps.used()))


def map_pictures(material: Material) -> MapPictures:
    used = () if material.maps is _PLAIN.maps else material.maps.used()
    return {name: picture_of(name, each) for name, each in used}


@lru_cache(maxsize=8)
def material_table(
    materials: tuple[Material, ...], textures: tuple[Same | None, ...], gamma: float, has_maps: bool
) -> MaterialTable:
    both = [each for material in materials for each in (material, material.where_black())]
    rows = [_surface(material, gamma if material.srgb else 1) for material in both]
    images = tuple(dict.fromkeys(filter(None, textures)))
    texels, starts = _texels(images) if images or has_maps else (np.zeros(0, np.int32), {})
    spans = pack(
        TextureSpan,
        len(materials),
        start=[starts[image] if image else 0 for image in textures],
        width=[image.array.shape[1] if image else 1 for image in textures],
        height=[image.array.shape[0] if image else 1 for image in textures],
        repeat_u=[material.texture.repeat[0] for material in materials],
        repeat_v=[material.texture.repeat[1] for material in materials],
    )
    return MaterialTable(_table(Surface, rows), spans, texels)


def _surface(material: Material, gamma: float) -> Surface:
    fields = {name: getattr(material, name) for name in Surface._fields}
    fields["model"] = UNLIT if material.unlit else MODELS.index(material.model)
    if material.model == "pbr":
        fields["specular"] = (0, 0, 0)
    if material.mirror is None:
        fields["mirror"] = fields["specular"]
    if material.unlit:
        fields |= dict.fromkeys(("ambient", "specular", "mirror"), (0, 0, 0))
    if gamma != 1:
        fields |= {name: np.power(fields[name], gamma).clip(0, 1e9) for name in COLOUR_ATTRIBUTES}
    return Surface(**fields)


@lru_cache(maxsize=4)
def _texels(images: tuple[Same, ...]) -> tuple[Array, dict[Same, int]]:
    """All the images' texels end to end after one white one, and where each image starts."""
    runs = [np.full(1, -1, np.int32), *(image.array.view(np.int32).ravel() for image in images)]
    return np.concatenate(runs), dict(zip(images, np.cumsum([len(r) for r in runs]), strict=False))


def map_tables(
    materials: list[Material], pictures: list[MapPictures], gamma: float, sky: Sky
) -> MapTables:
    """A renderer fills in its own vertices."""
    keys = tuple(tuple(map(Same, each.values())) for each in pictures)
    return _map_tables(tuple(materials), keys, gamma)._replace(sky=sky)


@lru_cache(maxsize=2)
def _map_tables(
    materials: tuple[Material, ...], pictures: tuple[tuple[Same, ...], ...], gamma: float
) -> MapTables:
    atlas, levels = atlas_of(tuple(dict.fromkeys(each for own in pictures for each in own)))
    rows: list[MapData] = []
    finishes: list[Finish] = []
    for material, own in zip(materials, pictures, strict=True):
        undone, before = gamma if material.srgb else 1, None
        data = dict.fromkeys(MAP_NAMES, _NO_MAP)
        for (name, each), picture in zip(material.maps.used(), own, strict=True):
            row = _map_data(name, each, picture, levels[picture], undone)
            data[name] = row._replace(is_as_before=row[:4] == before)
            before = before if name == "opacity" else row[:4]  # which is read by itself
        rows += data.values()
        cutout = BLENDS if material.cutout is None else material.cutout
        has_fresnel = material.model == "pbr" and material.mirror is None and not material.unlit
        finishes.append(
            Finish(material.opacity, cutout, material.single_sided, has_fresnel, undone)
        )
    geometry = new_table(Vertex, 0), new_table(VertexExtra, 0)
    return MapTables(_table(Finish, finishes), _table(MapData, rows), atlas, NO_SKY, *geometry)


def _map_data(name: str, given: Map, picture: Same, levels: range, gamma: float) -> Any:
    channel = given.channel or _USUAL_CHANNELS.get(name)
    if name in ("normal", "bump"):
        channel = None
    elif name == "opacity" and not channel:
        channel = "alpha" if has_alpha(picture) else "grey"
    height, width = picture.array.shape[:2]
    kind = FILTERS.index(given.filter)
    sampler = Sampler(
        width, height, levels.start, len(levels) - 1 if kind >= TRILINEAR else 0,
        WRAPS.index(given.wrap), WRAPS.index(given.wrap_v or given.wrap), kind,
        8 * (channel == "alpha"),
    )  # fmt: skip
    cos, sin = math.cos(math.radians(given.rotate)), math.sin(math.radians(given.rotate))
    (times_u, times_v), (plus_u, plus_v) = given.repeat, given.offset
    return MapData._make((
        sampler, (cos * times_u, -sin * times_v, plus_u),
        (-sin * times_u, -cos * times_v, 1 - plus_v), given.uv_set, False, _CHANNELS[channel],
        *given.levels, gamma if name in _COLOUR_MAPS else 1, given.strength,
    ))  # fmt: skip


def _table(record: Any, rows: list[Any]) -> Array:
    """From a record of plain numbers for each row."""

    def transposed(cells: Any) -> Any:
        if hasattr(cells[0], "_fields"):
            return cells[0]._make(map(transposed, zip(*cells, strict=True)))
        return cells

    return pack(record, len(rows), **transposed(rows)._asdict())

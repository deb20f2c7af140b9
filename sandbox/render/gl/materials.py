"""A stage's materials as OpenGL takes them: shader switches, uniforms, textures and samplers."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from sandbox.kernels.tables import columns
from sandbox.render.core.same import Same
from sandbox.render.gl.device import Device
from sandbox.render.gl.samplers import sampler_object, uploaded
from sandbox.render.gl.shaders import FIRST_MAP_UNIT, set_uniform
from sandbox.render.prepared.lighting import Surface
from sandbox.render.prepared.mapping import BLENDS, MAP_NAMES, Finish, MapData
from sandbox.render.prepared.stage import Stage
from sandbox.scene.maps import FILTERS, WRAPS


class _Read(NamedTuple):
    """One look into a picture, which several maps may share."""

    picture: Same
    uv_set: int
    placement: tuple[float, ...]  # a 3×2 matrix, column by column
    wraps: tuple[str, str]
    filter: str


class DrawnMaterial:
    def __init__(self, stage: Stage, index: int) -> None:
        self._stage, self._index = stage, index
        self._reads: dict[_Read, int] = {}
        surface = columns(Surface, stage.material_table.surfaces[2 * index : 2 * index + 2])
        self._uniforms = {"repeat": stage.materials[index].texture.repeat}
        for name, (white, black) in surface._asdict().items():
            self._uniforms |= {f"white.{name}": white, f"black.{name}": black}
        finish = Finish(1, BLENDS, 0, 0, 1)
        if stage.maps:
            finish = Finish._make(each[index] for each in columns(Finish, stage.maps.finishes))
        self._uniforms |= {"cutout": finish.cutout, "colour_gamma": finish.gamma}
        self.is_single_sided = bool(finish.is_single_sided)
        switches: dict[str, int | str] = {
            "MODEL": int(surface.model[0]), "CUTS_OUT": int(finish.cutout != BLENDS),
            "FRESNEL_MIRROR": int(finish.has_fresnel_mirror), "DECODES": int(finish.gamma != 1),
            "MAP_COUNT": len(MAP_NAMES),
        }  # fmt: skip
        for kind, name in enumerate(MAP_NAMES):
            switches |= {name.upper(): kind, f"{name.upper()}_MAP": self._add_map(kind, name)}
        switches["PICTURES"] = len(self._reads)
        switches["READ_PICTURES"] = " ".join(map(_reading, self._reads.items()))
        self.switches = tuple(switches.items())

    def _add_map(self, kind: int, name: str) -> int:
        """Returns the number of the picture that it reads, or −1 if there is no such map."""
        stage, row = self._stage, self._index * len(MAP_NAMES) + kind
        if not stage.maps or (picture := stage.map_pictures[self._index].get(name)) is None:
            return -1
        data = columns(MapData, stage.maps.maps[row : row + 1])
        sampler, weights = data.sampler, data.channel[0]
        self._uniforms |= {
            f"maps[{kind}].channel": (0, *weights) if sampler.shift[0] else (*weights, 0),
            f"maps[{kind}].levels": (data.black[0], data.white[0]),
            f"maps[{kind}].strength": data.strength[0],
        }
        placement = tuple(np.column_stack([data.to_u[0], data.to_v[0]]).ravel().tolist())
        wraps, filter = (WRAPS[sampler.wrap_u[0]], WRAPS[sampler.wrap_v[0]]), sampler.filter[0]
        read = _Read(Same(picture), int(data.uv_set[0]), placement, wraps, FILTERS[filter])
        return self._reads.setdefault(read, len(self._reads))

    def set_uniforms(self, program: Any) -> None:
        for name, value in self._uniforms.items():
            set_uniform(program, name, value)
        if (pictures := program.get("pictures", None)) is not None:
            # The compiler may have dropped the last ones.
            units = range(FIRST_MAP_UNIT, FIRST_MAP_UNIT + pictures.array_length)
            pictures.write(np.array(units, np.int32))
        if (placements := program.get("placements", None)) is not None:
            rows = [read.placement for read in self._reads][: placements.array_length]
            placements.write(np.array(rows, np.float32))

    def bind_textures(self, device: Device) -> None:
        if (texels := self._stage.textures[self._index]) is not None:
            device.keep(Same(texels), partial(uploaded, device, texels)).use()
        if not (self._reads and self._stage.maps):
            return
        textures: dict[Any, Any] = device.keep_few(
            "maps", Same(self._stage.maps.atlas.texels), dict
        )
        for unit, read in enumerate(self._reads, FIRST_MAP_UNIT):
            if read.picture not in textures:
                textures[read.picture] = uploaded(device, read.picture.array)
                textures[read.picture].build_mipmaps()
            textures[read.picture].use(unit)
            sampler_object(device, read.filter, *read.wraps).use(unit)


def _reading(item: tuple[_Read, int]) -> str:
    read, number = item
    uv, (u, v) = "second_uv" if read.uv_set else "uv", (int(w == "mirror") for w in read.wraps)
    return f"MIRROR({number}, {uv}, {u}, {v})" if u or v else f"READ({number}, {uv})"


def surface_texture(context: Any, stage: Stage) -> Any:
    """A row for each material, and a texel for each field that `surface_of` reads."""
    s = columns(Surface, stage.material_table.surfaces[::2])
    shininess = np.repeat(s.shininess[:, None], 3, axis=1)
    fields = [s.diffuse, shininess, s.specular, s.ambient, s.emission, s.mirror, s.transmit]
    rows = np.stack(fields, axis=1)
    return context.texture(rows.shape[1::-1], 3, rows.tobytes(), dtype="f4")

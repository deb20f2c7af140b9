"""The scene's shaders, compiled with switches so that no pixel pays for what it does not use."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sandbox.render.gl.device import shader_text

# Unit 0 has a material's `texture`. OpenGL 3.3 promises 16 units, and there are 11 maps.
SURFACES_UNIT, SKY_UNIT, FIRST_MAP_UNIT = 1, 2, 3


class Variant(NamedTuple):
    lights: int
    special_lights: bool
    per_vertex: bool
    textured: bool
    transparent: bool
    gamma: bool
    perspective_correct: bool
    depth_levels: int
    mixed_materials: bool
    mapped: bool  # the scene has `MapTables`
    sky: bool
    extras: bool  # the vertices have `VertexExtra`s
    material: tuple[tuple[str, int | str], ...]  # the material's own switches


@cache
def shader_file(name: str) -> str:
    return (Path(__file__).parent / name).read_text("utf-8")


def scene_program(context: Any, variant: Variant) -> Any:
    switches = {name.upper(): on for name, on in variant._asdict().items() if name != "material"}
    pairs = *((name, int(on)) for name, on in switches.items()), *variant.material
    start = [*(f"#define {name} {value}" for name, value in pairs), shader_file("lighting.glsl")]
    fragment = "maps.glsl", "sky.glsl", "scene.frag.glsl"
    return context.program(
        shader_text([*start, shader_file("scene.vert.glsl")]),
        shader_text([*start, *map(shader_file, fragment)]),
    )


def set_uniform(program: Any, name: str, value: Any) -> None:
    """The compiler drops a uniform that a variant does not use."""
    if (uniform := program.get(name, None)) is not None:
        uniform.value = np.asarray(value).tolist()

"""What the sandbox knows about a renderer. `render/renderers.py` has the table of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.scene.scene import Scene

if TYPE_CHECKING:
    from sandbox.render.prepared.stage import Stage

PictureOf = Callable[[Scene], Picture]  # for an explanation that draws the scene from elsewhere

# The part of `Renderer.source` that the software renderers share.
MATERIAL_SOURCE = {
    "textbook/reflection.py blinn": "render/prepared/reflection.py by_model",
    "textbook/reflection.py microfacets": "render/prepared/reflection.py microfacets",
    "textbook/reflection.py ggx": "render/prepared/reflection.py distribution",
    "textbook/reflection.py smith": "render/prepared/reflection.py visibility",
    "textbook/reflection.py schlick": "render/prepared/reflection.py schlick",
    "textbook/surfaces.py mapped": "render/prepared/mapping.py mapped",
    "textbook/surfaces.py alpha_test": "render/prepared/mapping.py opacity_at",
    "textbook/maps.py placed": "render/prepared/mapping.py placed",
    "textbook/filtering.py wrap": "render/prepared/filtering.py _neighbours",
    "textbook/filtering.py read_level": "render/prepared/filtering.py _bilinear",
    "textbook/filtering.py mipmap": "render/prepared/textures.py mip_levels",
    "textbook/filtering.py mip_level": "render/prepared/filtering.py footprint_of",
    "textbook/filtering.py filtered": "render/prepared/filtering.py sample",
    "textbook/bumps.py tangent_frame": "render/prepared/mapping.py tangent_frame",
    "textbook/bumps.py normal_mapped": "render/prepared/mapping.py _tilted",
    "textbook/bumps.py bump_texel": "render/prepared/textures.py _normals",
    "textbook/environment.py environment_towards": "render/prepared/sky.py sky_towards",
}


@dataclass(frozen=True, kw_only=True)
class Renderer:
    """Its functions import their code when first called, so that the window opens quickly."""

    name: str  # in scene files and on the command line
    title: str
    render: Callable[["Stage", str], Frame]  # gets the name of a buffer
    explain: Callable[[Scene, Size, Pixel, PictureOf], Explanation] | None = None
    buffers: tuple[str, ...] = ("colour",)
    previews: bool = False  # a smaller picture is much quicker, so the window shows one first
    settings: tuple[str, ...] = ()  # the keys of [render] that it reads, beyond those that all do
    # For the Source panel: each textbook function, and the tuned code that does the same. Each is
    # a file under `sandbox/`, and then perhaps a function in it.
    source: Mapping[str, str] = field(default_factory=dict)

"""A view of a scene that stays as it is while things are dragged over it."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import lru_cache

from sandbox.formats.files import stamp
from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.prepared.world import world_of
from sandbox.render.rendered import Rendered
from sandbox.scene.scene import Scene


def scene_bounds(scene: Scene) -> Array:
    """The box [[min], [max]] round everything in the scene."""
    return world_of(scene.objects).bounds


@dataclass(frozen=True)
class Still(Rendered):
    """Keeps its pixels, so that a Drawing over it costs only its own shapes from then on."""

    def render(self, size: Size) -> Frame:
        scene = self.scene
        if scene.render.traces_paths():  # which keeps its own film
            return super().render(size)
        images = [scene.image.backdrop, scene.lighting.environment]
        images += [image for each in scene.materials.values() for image in each.images()]
        stamps = tuple(stamp(image) for image in images if image)
        return _kept(Rendered(scene, self.buffer), size, (world_of(scene.objects), stamps))


@lru_cache(maxsize=4)
def _kept(picture: Rendered, size: Size, _sources: Hashable) -> Frame:
    """`_sources` changes when a mesh's or a picture's file does."""
    return replace(picture.render(size), seconds=0)

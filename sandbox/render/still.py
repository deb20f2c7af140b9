"""A view of a scene that stays as it is while things are dragged over it."""

from dataclasses import dataclass, replace
from functools import lru_cache

from sandbox.geometry.transforms import Array
from sandbox.render.frame import Frame
from sandbox.render.rendered import Rendered
from sandbox.render.world import World, world_of
from sandbox.scene.scene import Scene
from sandbox.scene.state import Size


def scene_bounds(scene: Scene) -> Array:
    """The box [[min], [max]] round everything in the scene."""
    return world_of(scene.objects).bounds


@dataclass(frozen=True)
class Still(Rendered):
    """Keeps its pixels, so that a Drawing over it costs only its own shapes from then on."""

    def render(self, size: Size) -> Frame:
        return _kept(Rendered(self.scene, self.buffer), size, world_of(self.scene.objects))


@lru_cache(maxsize=4)
def _kept(picture: Rendered, size: Size, _world: World) -> Frame:
    """The world is in the key because it is made anew when a file changes."""
    return replace(picture.render(size), seconds=0)

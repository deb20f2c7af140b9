"""The table of renderers. A new one is a folder with a record, and a line here."""

from sandbox.render.gl.record import GL
from sandbox.render.path.record import PATH
from sandbox.render.raster.record import RASTER
from sandbox.render.ray.record import RAY
from sandbox.render.textbook.record import TEXTBOOK_PATH, TEXTBOOK_RASTER, TEXTBOOK_RAY
from sandbox.scene.scene import allow_renderer

_TEXTBOOK = TEXTBOOK_RASTER, TEXTBOOK_RAY, TEXTBOOK_PATH
RENDERERS = {each.name: each for each in (RASTER, GL, RAY, PATH, *_TEXTBOOK)}
RENDERER_TITLES = {name: each.title for name, each in RENDERERS.items()}

for _renderer in RENDERERS.values():
    allow_renderer(_renderer.name, _renderer.settings)

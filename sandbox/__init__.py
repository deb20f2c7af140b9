"""What a lab is written with. docs/api.md describes it; `sandbox.draw` has the 2D shapes."""

from sandbox.documents.camera_files import OPENS_MODELS
from sandbox.documents.models import framed
from sandbox.errors import InputError
from sandbox.folders import ASSETS
from sandbox.formats.images import IMAGE_SUFFIXES, load_image
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, look_at, rotation, scaling, translation, unit
from sandbox.lab.gestures import ORBIT_HELP, light_handles, orbit
from sandbox.lab.lab import About, Lab
from sandbox.lab.panel import Panel
from sandbox.lab.view import Action, Handle, Pointer, Send, View
from sandbox.params.animation import reordered, without_item
from sandbox.params.declaring import (
    RGB,
    XYZ,
    Params,
    choice,
    colour,
    computed,
    file,
    group,
    integer,
    items,
    number,
    text,
    toggle,
    vector,
)
from sandbox.params.kinds import ParameterError
from sandbox.params.paths import get, put
from sandbox.params.state import Image, Size, State, Timeline
from sandbox.params.tracks import Key, Track
from sandbox.render.compare.difference import Difference
from sandbox.render.core.explanation import Explanation, Figure, Table, Term
from sandbox.render.core.frame import Frame
from sandbox.render.core.lit_points import LightTerm, LitPoint
from sandbox.render.core.pictures import Hint, Picture, Pixels
from sandbox.render.path.bsdf import Bsdf
from sandbox.render.ray.levels import bvh_boxes
from sandbox.render.ray.tree import trace_pixel
from sandbox.render.rendered import Rendered
from sandbox.render.renderers import RENDERER_TITLES
from sandbox.scene.camera import Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import MATERIALS, Material, Texture
from sandbox.scene.objects import Object, Transform
from sandbox.scene.scene import Render, Scene
from sandbox.system import find_runtime as _find_runtime

_find_runtime()

__all__ = [
    "ASSETS",
    "IMAGE_SUFFIXES",
    "MATERIALS",
    "OPENS_MODELS",
    "ORBIT_HELP",
    "RENDERER_TITLES",
    "RGB",
    "XYZ",
    "About",
    "Action",
    "Array",
    "Bsdf",
    "Camera",
    "Difference",
    "Explanation",
    "Figure",
    "Frame",
    "Handle",
    "Hint",
    "Image",
    "InputError",
    "Key",
    "Lab",
    "Light",
    "LightTerm",
    "Lighting",
    "LitPoint",
    "Map",
    "Maps",
    "Material",
    "Mesh",
    "Object",
    "Panel",
    "ParameterError",
    "Params",
    "Picture",
    "Pixels",
    "Pointer",
    "Render",
    "Rendered",
    "Scene",
    "Send",
    "Size",
    "State",
    "Table",
    "Term",
    "Texture",
    "Timeline",
    "Track",
    "Transform",
    "View",
    "bvh_boxes",
    "choice",
    "colour",
    "computed",
    "file",
    "framed",
    "get",
    "group",
    "integer",
    "items",
    "light_handles",
    "load_image",
    "look_at",
    "number",
    "orbit",
    "put",
    "reordered",
    "rotation",
    "scaling",
    "text",
    "toggle",
    "trace_pixel",
    "translation",
    "unit",
    "vector",
    "without_item",
]

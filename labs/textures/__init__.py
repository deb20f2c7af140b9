"""Textures: a mesh beside its layout in the picture, and all that happens between the two."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from sandbox import (
    IMAGE_SUFFIXES,
    OPENS_MODELS,
    RENDERER_TITLES,
    Action,
    Difference,
    Lab,
    Maps,
    Picture,
    Pixels,
    Rendered,
    Scene,
    View,
    framed,
    load_image,
    put,
)
from sandbox.draw import Drawing
from sandbox.meshes import scene_mesh

from . import text
from .gestures import layout_handles, on_scene, on_texture, scene_handles
from .levels import legend, pyramid, tinted
from .model import SURFACE, TextureScene, shown_scene
from .pictures import Enlarged, Marked, Window
from .presets import PAINT, PRESETS
from .probe import Study
from .scene_marks import scene_marks
from .texture_marks import (
    footprint,
    layout_marks,
    level_tag,
    texture_marks,
    texture_window,
    wrap_plots,
)

FILTERS = ("Nearest", "Bilinear", "Trilinear", "Anisotropic")
# The views that each topic shows at first, after the main one.
SHOWN = {
    "coordinates": ("Texture", "OpenGL", "UV layout"),
    "mappings": ("Texture", "OpenGL", "UV layout"),
    "wrapping": ("Texture", "OpenGL", "Wrapping"),
    "magnifying": ("Texture", "OpenGL", "Footprint"),
    "filtering": ("OpenGL", "Mip levels", "Footprint"),
    "four filters": FILTERS,
    "bumps": ("Texture", "OpenGL", "Without bumps"),
    "cut-outs": ("Texture", "OpenGL", "Ray traced"),
    "environment": ("Texture", "OpenGL", "Ray traced"),
}


def views(state: TextureScene, time: float) -> list[View]:
    scene, size, topic = shown_scene(state), state.image.size, state.textures.topic
    study = Study(scene, size, state.textures, state.hover)
    window, handles = texture_window(study), scene_handles(state, study)
    keeps_pixels = topic in ("filtering", "four filters")

    def scene_view(title: str, picture: Picture, is_marked: bool = False) -> View:
        under = Enlarged(picture, size) if keeps_pixels else picture
        shown = (
            Marked(scene_marks, study, under)
            if is_marked
            else Drawing([], study.sheet, under=under)
        )
        return View(title, shown, gesture=on_scene, handles=handles, exported=picture, bare=picture)

    def texture_view(title: str, picture: Picture) -> View:
        return View(
            title, picture, gesture=partial(on_texture, window), is_diagram=title == "Texture",
            handles=layout_handles(state, window), readout=partial(_readout, window),
        )  # fmt: skip

    main, hardware = Rendered(scene), Rendered(scene.rendered_by("gl"))
    title = RENDERER_TITLES[scene.render.renderer].replace("OpenGL", "Main: OpenGL")
    levels = Enlarged(Pixels(tinted, scene.rendered_by("raster"), state.textures.map), size)
    found = [
        scene_view(title, main, is_marked=True),
        texture_view("Texture", Marked(texture_marks, study)),
        scene_view("OpenGL", hardware),
        texture_view("UV layout", Marked(layout_marks, study)),
        View("Mip levels", Marked(legend, replace(study, hover=None), levels), gesture=on_scene),
        View("Footprint", Marked(footprint, study, heading=level_tag)),
        View("Wrapping", Marked(wrap_plots, study, fills_pane=False)),
        View("Mipmap", Marked(pyramid, study, fills_pane=False)),
        scene_view("Ray traced", Rendered(scene.rendered_by("ray"))),
        scene_view("Difference", Difference(main, hardware)),
    ]
    if topic == "bumps":
        found.append(scene_view("Without bumps", Rendered(without_bumps(scene))))
    if topic == "four filters":
        found[:1] = [scene_view(name, Rendered(filtered(scene, name.lower()))) for name in FILTERS]
    return [found[0], *(replace(view, shown=view.title in SHOWN[topic]) for view in found[1:])]


def _readout(window: Window, x: float, y: float) -> str:
    u, v = window.to_uv(np.array([x, y]))
    return f"u {u:.3f}  v {v:.3f}".replace("-", "−")


def without_bumps(scene: Scene) -> Scene:
    flat = {"normal": Maps().normal, "bump": Maps().bump}
    return scene.but(
        materials={name: it.but(maps=it.maps.but(**flat)) for name, it in scene.materials.items()}
    )


def filtered(scene: Scene, kind: str) -> Scene:
    for name, material in scene.materials.items():
        maps = {key: each.but(filter=kind) for key, each in material.maps.used()}
        changed = material.but(maps=material.maps.but(**maps))
        scene = scene.but(materials={**scene.materials, name: changed})
    return scene


def with_model(state: TextureScene, path: Path) -> TextureScene:
    """It keeps its own maps if it has any. Otherwise it wears the lab's picture."""
    surface = state.materials.get(SURFACE, PAINT)
    surface = surface if any(surface.maps.used()) and not surface.unlit else PAINT
    opened = OPENS_MODELS[path.suffix.lower()](state, path).rendered_by("raster")
    if opened.objects == state.objects and path.suffix.lower() == ".cam":
        return opened
    mesh, worn = scene_mesh(opened)
    topic = state.textures.topic
    if not any(each.images() for each in worn):
        opened = _wearing(opened.but(materials={**opened.materials, SURFACE: surface}))
    mapping = "own" if mesh.uvs is not None and mesh.uvs.any() else "cube"
    if topic not in ("bumps", "environment"):
        topic = "coordinates" if mapping == "own" else "mappings"
    options = state.textures.but(
        shape=None, mapping=mapping, topic=topic, spot=(0.47, 0.56), span=1.25
    )
    if topic == "environment":
        materials = {**opened.materials, SURFACE: state.materials.get(SURFACE, PAINT)}
        opened = _wearing(
            opened.but(materials=materials, lighting=state.lighting, render=state.render)
        )
    return opened.but(textures=options, hover=None)


def _wearing(state: TextureScene) -> TextureScene:
    return state.but(objects=[each.but(material=SURFACE) for each in state.objects])


def with_picture(state: TextureScene, path: Path) -> TextureScene:
    load_image(path)  # a file that is no picture is refused here, and the scene stays as it was
    if state.textures.topic == "environment":
        return put(state, "lighting.environment", path)
    if not state.map_path():
        state = _wearing(state.but(materials={SURFACE: PAINT, **state.materials}))
    return put(state, f"materials.{SURFACE}.maps.{state.textures.map}.image", path)


def frame_all(state: TextureScene) -> TextureScene:
    return state.but(camera=framed(shown_scene(state).but(image=state.image)).camera)


LAB = Lab(
    name="textures",
    title="Textures",
    topic="3D",
    order=55,
    state=TextureScene,
    views=views,
    presets=PRESETS,
    opens=dict.fromkeys(OPENS_MODELS, with_model) | dict.fromkeys(IMAGE_SUFFIXES, with_picture),
    actions=[
        Action("Open a mesh…", with_model, opens=list(OPENS_MODELS)),
        Action("Picture…", with_picture, "Use your own picture as the map.", opens=IMAGE_SUFFIXES),
        Action("Frame all", frame_all, "Move the camera until everything shows."),
    ],
    text=text.text_of,
    controls=text.controls,
    read_first=text.read_first,
    mouse="Point at the mesh or at the texture to find the same place in the other. "
    "Drag the mesh to orbit, and the texture to move the layout.",
)

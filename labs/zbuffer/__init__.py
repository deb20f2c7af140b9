"""The Z-buffer: any mesh or scene, rasterised in software beside OpenGL."""

from pathlib import Path

from sandbox import (
    IMAGE_SUFFIXES,
    OPENS_MODELS,
    ORBIT_HELP,
    RENDERER_TITLES,
    About,
    Action,
    Difference,
    Lab,
    Picture,
    Rendered,
    Scene,
    View,
    choice,
    framed,
    group,
    light_handles,
    load_image,
    orbit,
    put,
)
from sandbox.draw import Drawing
from sandbox.pipeline import RandomTriangles, Rated, RatePlot

from .memory import Buffers, memory_diagram
from .text import CONSTANT_AREA, RANDOM_TRIANGLES, RAY_TRACED, TOPICS
from .volume import view_volume

PRESETS = (
    "shell", "still-life", "facets", "clipping", "culling", "depth-sort", "perspective-correction",
    "z-fighting", "transparency", "spotlights", "backdrop", "random-triangles",
    "constant-area", "memory",
)  # fmt: skip


class ZBufferScene(Scene):
    subject: str = choice(
        "scene", ["scene", "random triangles"],
        help="The scene's objects, or random triangles against the clock.",
    )  # fmt: skip
    triangles: RandomTriangles = group(RandomTriangles(), when=lambda it: it.subject != "scene")
    buffers: Buffers = group(Buffers(), help="For the Memory view. They change no picture.")
    topic: str = choice(
        "depth test", list(TOPICS), when=lambda it: it.subject == "scene",
        help="What the text and the first controls are about.",
    )  # fmt: skip


def text_of(state: ZBufferScene) -> About:
    if state.subject != "scene":
        return CONSTANT_AREA if state.triangles.constant_area else RANDOM_TRIANGLES
    return RAY_TRACED if state.render.uses("bvh") else TOPICS[state.topic]


def controls(state: ZBufferScene) -> list[str]:
    text = text_of(state)
    if text is TOPICS["transparency"]:
        names = [thing.material for thing in state.objects if thing.material]
        return [*(f"materials.{name}.transmit" for name in names[-1:]), *text.controls]
    return list(text.controls)


def rate_plot(state: ZBufferScene) -> Picture:
    """With a note on what it measured, which is not the single frame that a view times."""
    plot, (width, height) = RatePlot(state.triangles, state.image.size), state.image.size
    note = f"Median of 3 Gouraud frames at {width}×{height}; a view times 1 frame"
    return Drawing([], plot.area(), under=plot, note=note)


def views(state: ZBufferScene, time: float) -> list[View]:
    is_random, scene = state.subject != "scene", state.visible_part().but(image=state.image)
    if is_random:
        scene = state.triangles.scene(state.image).but(render=state.render)
    render, in_software = scene.render, scene.rendered_by("raster")
    main, hardware = Rendered(scene), Rendered(scene.rendered_by("gl"))
    gesture, lights = (None, []) if is_random else (orbit, light_handles(state))

    # Two of these views are shown at first, chosen by the settings.
    others: dict[str, Picture] = {
        "Depth buffer": Rendered(in_software, "depth"),
        "Difference": Difference(main, hardware),
        "Overdraw": Rendered(in_software, "fragments"),
        "Memory": memory_diagram(state.image.size, state.buffers, render.depth_bits),
    }
    shown = ["Depth buffer", "Difference"]
    right = render.but(depth_test=True, depth_bits=24, perspective_correct=True)
    if right != render:
        others["Done right"] = Rendered(scene.but(render=right))
        others["Wrong pixels"] = Difference(main, others["Done right"], full_scale=64)
        is_about_bits = state.topic == "depth test" and render.depth_bits < 24
        shown = ["Depth buffer" if is_about_bits else "Done right", "Wrong pixels"]
    elif scene.camera.near and scene.camera.far and scene.camera.near < scene.camera.far:
        others["View volume"] = view_volume(scene)
        shown = ["Depth buffer", "View volume"]
    if state.topic == "memory":
        shown = ["Depth buffer", "Memory"]
    if is_random:
        others["Time against triangles"] = rate_plot(state)
        shown = ["Overdraw", "Time against triangles"]

    title = RENDERER_TITLES[render.renderer].replace("OpenGL", "Main: OpenGL")  # titles must differ
    first = Rated(scene) if is_random and render.uses("depth_bits") else main
    second = Rated(hardware.scene) if is_random else hardware
    return [
        View(title, first, gesture=gesture, handles=lights),
        View("OpenGL", second, gesture=gesture, handles=lights),
        *(
            View(
                name,
                each,
                gesture=None if name == "Memory" else gesture,
                shown=name in shown,
                is_diagram=name in shown,
            )
            for name, each in others.items()
        ),
    ]


def with_model(state: ZBufferScene, path: Path) -> ZBufferScene:
    # A model with mirrors or glass turns the ray tracer on. The next model starts without it.
    renderer = "raster" if state.render.uses("bvh") else state.render.renderer
    state = put(state, "render.renderer", renderer).but(subject="scene", topic="depth test")
    return OPENS_MODELS[path.suffix.lower()](state, path)


def with_backdrop(state: ZBufferScene, path: Path) -> ZBufferScene:
    load_image(path)  # a file that is no picture is refused here, and the scene stays as it was
    return put(state, "image.backdrop", path)


LAB = Lab(
    name="zbuffer",
    title="Z-buffer",
    topic="3D",
    order=40,
    state=ZBufferScene,
    views=views,
    presets={name: f"zbuffer/{name}.toml" for name in PRESETS},
    opens=dict.fromkeys(OPENS_MODELS, with_model),
    home_of=[
        ".obj",
        ".stl",
        ".ply",
        ".gltf",
        ".glb",
        ".off",
        ".3mf",
        ".dae",
        ".fbx",
        "raster",
        "gl",
    ],
    controls=controls,
    actions=[
        Action("Open a mesh…", with_model, opens=list(OPENS_MODELS)),
        Action("Backdrop…", with_backdrop, "Put a picture behind the scene.", opens=IMAGE_SUFFIXES),
        Action("Frame all", framed, "Move the camera until everything shows."),
    ],
    text=text_of,
    read_first=lambda state: "bytes_needed" if text_of(state) is TOPICS["memory"] else "",
    mouse=f"{ORBIT_HELP} Drag a light to move it. Ctrl+scroll zooms in on the pixels.",
)

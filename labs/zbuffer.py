"""The Z-buffer: any mesh or scene, rasterised in software beside OpenGL."""

from sandbox import (
    OPENS_MODELS,
    ORBIT_HELP,
    RENDERER_TITLES,
    Action,
    Difference,
    Lab,
    Rendered,
    Scene,
    View,
    framed,
    light_handles,
    orbit,
)


def views(scene: Scene, time: float) -> list[View]:
    software, hardware = Rendered(scene), Rendered(scene.rendered_by("gl"))
    renderer, lights = scene.render.renderer, light_handles(scene)
    title = "Main: OpenGL" if renderer == "gl" else RENDERER_TITLES[renderer]
    return [
        View(title, software, gesture=orbit, handles=lights),
        View("OpenGL", hardware, gesture=orbit, handles=lights),
        View("Depth buffer", Rendered(scene.rendered_by("raster"), "depth"), gesture=orbit),
        View("Difference", Difference(software, hardware), gesture=orbit),
    ]


LAB = Lab(
    name="zbuffer",
    title="Z-buffer",
    topic="3D",
    order=40,
    state=Scene,
    views=views,
    presets={
        name: f"zbuffer/{name}.toml" for name in ("shell", "still-life", "facets", "clipping")
    },
    opens=OPENS_MODELS,
    home_of=[".obj", "raster", "gl"],
    controls=["render.shading", "camera", "materials"],
    actions=[
        Action("Open a mesh…", OPENS_MODELS[".obj"], opens=list(OPENS_MODELS)),
        Action("Frame all", framed, "Move the camera until everything shows."),
    ],
    idea="Each pixel remembers the depth of the nearest fragment so far. A new fragment is drawn "
    "only if it is nearer still, so the triangles can come in any order.",
    equation="if z < depth[x, y]:\n depth[x, y] ← z, colour[x, y] ← c",
    things_to_try=[
        "In the Facets preset, go from flat to Gouraud to Phong shading and watch the highlight.",
        "In the Clipping preset, drag the near plane through the shell.",
        "Drop an OBJ file on the window, and zoom in (Ctrl+scroll) where the two differ.",
    ],
    mouse=f"{ORBIT_HELP} Drag a light to move it. Ctrl+scroll zooms in on the pixels.",
)

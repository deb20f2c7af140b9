"""A model in daylight, seen through its camera and from outside."""

from functools import lru_cache

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array
from sandbox.lab.gizmos import draw_camera, draw_volume, point_gizmo
from sandbox.lab.view import Handle
from sandbox.params.declaring import group, items
from sandbox.params.paths import put
from sandbox.params.state import Image
from sandbox.render.canvas.shapes import PAPER
from sandbox.render.canvas.sketch import Sketch
from sandbox.render.rendered import Rendered
from sandbox.scene.camera import TINY, Camera
from sandbox.scene.lights import Light, Lighting
from sandbox.scene.materials import Material
from sandbox.scene.objects import Object
from sandbox.scene.scene import MOST_LIGHTS, Render, Scene

_PAINT = Material(
    diffuse=(1, 1, 1), ambient=(1, 1, 1), specular=(0.12, 0.12, 0.12), mirror=(0, 0, 0)
)
_GHOST = "#7d7355"
_DAYLIGHT = (
    Light(kind="directional", direction=(-0.35, -0.8, -0.6), intensity=(0.62, 0.6, 0.56)),
    Light(kind="directional", direction=(0.8, -0.1, 0.3), intensity=(0.2, 0.22, 0.27)),
)


class Showroom(Scene):
    """The base of a state whose model is one mesh, coloured at its vertices, in daylight."""

    image: Image = group(Image().but(size=(720, 600), background=PAPER))
    render: Render = group(Render(renderer="gl", depth=1, multisample=True))
    lighting: Lighting = group(Lighting(ambient=(0.36, 0.36, 0.38)))
    lights: tuple[Light, ...] = items(Light, _DAYLIGHT, most=MOST_LIGHTS)
    spectator: Camera = group(Camera(eye=(6, 6, 12), fov=30), help="The camera of the World view.")

    def sheet(self) -> tuple[float, float]:
        """A size for a Sketch of the picture's shape, with labels legible in half a window."""
        width, height = self.image.size
        return 360 * width / max(width, height), 360 * height / max(width, height)

    def photograph(self, mesh: Mesh | None, camera: Camera, lit: bool = True) -> Rendered:
        """Renders the mesh and the user's objects. A material named "paint" overrides its own."""
        model = (Object(geometry=mesh, material="paint"),) if mesh else ()
        scene = Scene(
            image=self.image,
            render=self.render if lit else self.render.but(lit=False),
            camera=camera,
            lighting=self.lighting,
            lights=self.lights,
            materials={"paint": _PAINT, **self.materials},
            objects=(*model, *self.objects),
        )
        return Rendered(scene)

    def surroundings(self, floor: float, reach: float) -> tuple[Sketch, list[Handle]]:
        """The World view's sketch of the floor and the camera, and the camera's handles."""
        kept, handles = _surroundings(self.spectator, self.camera, self.image, floor, reach)
        return kept.copy(), list(handles)

    def show_camera(
        self, sketch: Sketch, camera: Camera, reach: float, path: str = "", axes: str = ""
    ) -> list[Handle]:
        """Draws a camera and its view volume, which ends at `reach` unless it has a far plane.

        With the camera's `path`, it returns handles that move the eye, freely and along `axes`.
        """
        far = camera.far or max(reach, 2 * (camera.near or 0))
        near = camera.near or far / 50
        if camera.distance() >= TINY and max(near, 1e-9 * camera.distance()) < far:
            view = camera.view_matrix()
            draw_volume(sketch, camera.projection_matrix(self.image.size, near, far) @ view, _GHOST)
            if path:
                draw_camera(sketch, view, 0.3)
        if not path:
            return []

        def place_eye(state: Scene, eye: Array) -> Scene:
            return put(state, path, camera.but(eye=eye, turn=0))

        return point_gizmo(sketch, camera.position(), place_eye, "Eye", icon="eye", axes=axes)


@lru_cache(maxsize=2)
def _surroundings(
    spectator: Camera, camera: Camera, image: Image, floor: float, reach: float
) -> tuple[Sketch, list[Handle]]:
    room = Showroom(image=image)
    sketch = Sketch(spectator, room.sheet())
    sketch.floor(floor)
    return sketch, room.show_camera(sketch, camera, reach, "camera")

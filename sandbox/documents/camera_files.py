"""Opening a camera file into a scene, alone or with its mesh, and saving a scene's camera."""

from pathlib import Path

from sandbox.documents.course_views import dressed, geometry_above, views_of
from sandbox.documents.models import SceneT, framed, with_model
from sandbox.formats.cam import CameraFile, camera_beside, read_cam, unmirrored, write_cam
from sandbox.formats.files import find_companion
from sandbox.formats.models import MODEL_SUFFIXES, load_model
from sandbox.formats.reports import reported
from sandbox.lab.view import OpenFile
from sandbox.scene.scene import Scene


def with_camera(scene: SceneT, path: Path) -> SceneT:
    """With the mesh of the same name too, unless there is none or the scene has it already."""
    file = read_cam(path, reported())
    names = [path.stem + suffix for suffix in (".geo", *MODEL_SUFFIXES)]
    meshes = [found for name in names if (found := find_companion(path.parent, name))]
    meshes = meshes or geometry_above(path)
    if meshes and not any(thing.mesh in meshes for thing in unmirrored(scene.objects)[0]):
        scene = _with_bare_model(scene, meshes[0])
    return dressed(_seen_by(scene, file), path)


def with_model_and_camera(scene: SceneT, path: Path) -> SceneT:
    """A mesh of any format, with the camera file of the same name if there is one."""
    return with_companions(_with_bare_model(scene, path), path)


def with_companions(scene: SceneT, mesh: Path) -> SceneT:
    """The camera, surfaces and lights of the mesh's name, or those of its first view."""
    camera = next(iter(views_of(mesh)), camera_beside(mesh))
    if camera.exists() and mesh.suffix.lower() != ".geo":  # which has read its own
        scene = _seen_by(scene, read_cam(camera, reported()))
    return dressed(scene, camera)


def open_model(scene: SceneT, path: Path) -> SceneT:
    """A 3D file of any format, or a camera file, with whatever goes with it."""
    if path.suffix.lower() == ".cam":
        return with_camera(scene, path)
    return with_companions(with_model(scene, path), path)


OPENS_MODELS: dict[str, OpenFile] = dict.fromkeys((*MODEL_SUFFIXES, ".cam"), open_model)


OPENS_CAMERAS: dict[str, OpenFile] = {
    **dict.fromkeys(MODEL_SUFFIXES, with_model_and_camera),
    ".cam": with_camera,
}


def save_camera(scene: Scene, path: Path, as_four_points: bool = False) -> None:
    """In the coordinates of the scene's files, whether they are right- or left-handed."""
    is_left_handed = unmirrored(scene.objects)[1]
    write_cam(path, CameraFile(scene.camera, scene.image.size, is_left_handed), as_four_points)


def _with_bare_model(scene: SceneT, path: Path) -> SceneT:
    opened = with_model(scene, path)
    if "camera" not in load_model(path).staging:  # a wide lens keeps the eye near the scene
        opened = framed(opened.but(camera=opened.camera.but(fov=50)))
    if any(opened.image.background):
        return opened
    return opened.but(image=scene.image.but(size=opened.image.size))


def _seen_by(scene: SceneT, file: CameraFile) -> SceneT:
    objects, was_left_handed = unmirrored(scene.objects)
    lights = scene.lights
    moved: tuple[str, ...] = ("camera.",)  # whose tracks no longer hold
    if was_left_handed != file.is_left_handed:  # the lights go where the objects do
        moved += ("objects.",)
        lights = tuple(
            light.but(position=_across(light.position), direction=_across(light.direction))
            for light in lights
        )
    tracks = [track for track in scene.tracks if not track.path.startswith(moved)]
    image = scene.image.but(size=file.size or scene.image.size)
    tables = {"objects": objects} | file.tables(objects)
    return scene.but(**tables | {"image": image, "lights": lights, "tracks": tracks})


def _across(point: tuple[float, float, float]) -> tuple[float, float, float]:
    return point[0], point[1], -point[2]

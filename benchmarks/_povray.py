"""An opaque scene of spheres and meshes, in POV-Ray's language and with our lighting equation."""

import math
from collections.abc import Iterable

from sandbox import Material, Mesh, Scene


def _vector(values: Iterable[float]) -> str:
    return "<" + ",".join(f"{value:.9g}" for value in values) + ">"


def _texture(material: Material) -> str:
    """POV-Ray multiplies its ambient term by the pigment, and ours has a colour of its own."""
    ambient = [a / d for a, d in zip(material.ambient, material.diffuse, strict=True)]
    return (
        f"texture {{ pigment {{ rgb {_vector(material.diffuse)} }} finish {{ diffuse 1 "
        f"ambient rgb {_vector(ambient)} phong {material.specular[0]} "
        f"phong_size {material.shininess} reflection rgb {_vector(material.mirror or ())} }} }}"
    )


def _mesh(mesh: Mesh) -> str:
    lists = {
        "vertex_vectors": mesh.positions,
        "normal_vectors": mesh.attribute("normals"),
        "face_indices": mesh.triangles,
    }
    return "\n".join(
        f"{name} {{ {len(rows)}, {', '.join(map(_vector, rows))} }}" for name, rows in lists.items()
    )


def povray_text(scene: Scene) -> str:
    camera, (width, height) = scene.camera, scene.image.size
    right, up, back = camera.view_matrix()[:3, :3]
    tall = 2 * math.tan(math.radians(camera.fov / 2))
    lines = [
        "#version 3.7;",
        f"global_settings {{ assumed_gamma 1 max_trace_level {scene.render.depth} "
        f"ambient_light rgb {_vector(scene.lighting.ambient)} }}",
        f"background {{ rgb {_vector(scene.image.background)} }}",
        f"camera {{ location {_vector(camera.eye)} direction {_vector(-back)} "
        f"right {_vector(right * tall * width / height)} up {_vector(up * tall)} }}",
        *(
            f"light_source {{ {_vector(each.position)} rgb {_vector(each.intensity)} }}"
            for each in scene.lights
        ),
    ]
    for thing in scene.objects:
        texture = _texture(scene.materials[thing.material])
        if thing.geometry:
            lines.append(f"mesh2 {{ {_mesh(thing.geometry)} {texture} }}")
        else:
            lines.append(f"sphere {{ {_vector(thing.center)}, {thing.radius} {texture} }}")
    return "\n".join(lines)

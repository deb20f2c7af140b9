"""Small scenes, and the lighting equation in double precision to check them by."""

import numpy as np

from sandbox import Camera, Image, Light, Lighting, Material, Mesh, Object, Scene, unit

PLASTIC = Material(
    diffuse=(0.8, 0.2, 0.1),
    specular=(0.6, 0.5, 0.4),
    shininess=35,
    ambient=(0.3, 0.1, 0.1),
    mirror=0,
)
LIGHTS = (
    Light(position=(4, 6, 5), intensity=(0.7, 0.65, 0.6)),
    Light(position=(-3, 0.5, 2), intensity=(0.2, 0.4, 0.9)),
    Light(position=(0.5, -2, 1.5), intensity=(0.5, 0.5, 0.1)),
)
BLACK = Material(diffuse=0, ambient=0)


def glowing(colour, **more):
    return BLACK.but(emission=colour, **more)


def lit_scene(*objects, material=PLASTIC, **tables):
    """An object that names no material has `material`."""
    usual = {
        "image": Image(size=(200, 150), background=(0.1, 0.15, 0.3)),
        "camera": Camera(eye=(0.7, 1.4, 5), fov=32),
        "lighting": Lighting(ambient=(0.2, 0.25, 0.2), attenuation=(0.6, 0.05, 0.02)),
        "lights": LIGHTS,
        "objects": [thing.but(material=thing.material or "main") for thing in objects],
    }
    return Scene(
        **usual | tables | {"materials": {"main": material, **tables.get("materials", {})}}
    )


def on_screen(triangles, size, materials=None, **render):
    """Triangles with corners (x, y) or (x, y, z) in pixels; y is down and z towards the eye."""
    width, height = size
    materials = materials or [glowing(1)] * len(triangles)
    objects = []
    for index, corners in enumerate(triangles):
        points = [(p[0] - width / 2, height / 2 - p[1], (*p, 0)[2]) for p in corners]
        objects.append(Object(geometry=Mesh(points, [0, 1, 2]), material=str(index)))
    scene = Scene(
        image=Image(size=size),
        camera=Camera(eye=(0, 0, 64), height=height),
        materials={str(index): material for index, material in enumerate(materials)},
        objects=objects,
    )
    return scene.but(render=scene.render.but(**render))


def eye_rays(scene):
    """Origins and unit directions through the pixels' centres, worked out from the conventions."""
    camera, (width, height) = scene.camera, scene.image.size
    forward = unit(np.subtract(camera.target, camera.eye))
    right = unit(np.cross(forward, camera.up))
    rows, columns = np.indices((height, width))[..., None] + 0.5
    across = (2 * columns - width) / height * right + (1 - 2 * rows / height) * np.cross(
        right, forward
    )
    if camera.height:
        return camera.eye + across * camera.height / 2, np.broadcast_to(forward, across.shape)
    return np.broadcast_to(camera.eye, across.shape), unit(
        forward + across * np.tan(np.radians(camera.fov / 2))
    )


def equation(scene, material, points, normals, directions):
    def dot(a, b):
        return (a * b).sum(axis=-1, keepdims=True)

    mirrored = directions - 2 * dot(directions, normals) * normals
    c0, c1, c2 = scene.lighting.attenuation
    colour = material.emission + np.multiply(material.ambient, scene.lighting.ambient) + 0 * points
    for light in scene.lights:
        r = np.linalg.norm(light.position - points, axis=-1, keepdims=True)
        to_light, f = (light.position - points) / r, np.minimum(1 / (c2 * r * r + c1 * r + c0), 1)
        if light.kind == "directional":
            to_light, f = -unit(light.direction), 1
        if light.kind == "spot":
            cos = -dot(to_light, unit(light.direction))
            f = f * (cos >= np.cos(np.radians(light.cutoff))) * np.maximum(cos, 0) ** light.exponent
        highlight = np.maximum(dot(mirrored, to_light), 0) ** material.shininess
        shares = material.diffuse * dot(normals, to_light) + material.specular * highlight
        colour = colour + (dot(normals, to_light) > 0) * f * shares * light.intensity
    return colour


def sphere_by_equation(scene):
    """The picture of the scene's first object, and where its outline is too close to call."""
    sphere, (origins, directions) = scene.objects[0], eye_rays(scene)
    to_centre = sphere.center - origins
    closest = (to_centre * directions).sum(axis=-1, keepdims=True)
    inside = sphere.radius**2 - (to_centre**2).sum(axis=-1, keepdims=True) + closest**2
    points = origins + directions * (closest - np.sqrt(np.maximum(inside, 0)))
    normals = (points - sphere.center) / sphere.radius
    colour = equation(scene, scene.materials[sphere.material], points, normals, directions)
    return np.where(inside > 0, colour, scene.image.background), abs(inside[..., 0]) < 1e-5

import math
import sys

import DracoPy
import numpy as np
import pytest

from sandbox import InputError
from sandbox.scene.vantage import vantage_of
from tests.support.gltf import CORNERS, add_accessor, add_view, document, first_primitive, read

QUARTER_TURN_ABOUT_Y = [0, 0.5**0.5, 0, 0.5**0.5]
TETRAHEDRON = [[-1, -1, 0], [1, -1, 0], [0, 1, 0], [0, 0, 1]]
OUTWARD = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]


def corners(model):
    return model.mesh.positions[model.mesh.triangles].round(3).tolist()


def solid(faces):
    tables = document({})
    first_primitive(tables)["attributes"] = {"POSITION": add_accessor(tables, TETRAHEDRON)}
    first_primitive(tables)["indices"] = add_accessor(tables, np.reshape(faces, (-1, 1)), "u1")
    return tables


def test_without_normals_or_a_material_faces_are_flat_and_white():
    model = read(solid(OUTWARD))
    normals = model.mesh.normals[model.mesh.triangles]
    assert np.allclose(normals[:2], [[[0, 0, -1]], [[0, -(0.5**0.5), 0.5**0.5]]])
    assert (model.materials[model.parts[0].material].diffuse, model.warnings) == ((1, 1, 1), [])


def test_y_is_up_even_if_the_model_stands_on_z():
    assert vantage_of(read(solid(OUTWARD))).up == (0, 1, 0)


def test_a_mirrored_node_keeps_its_front():
    mesh = read(document(nodes=[{"mesh": 0, "scale": [-1, 1, 1]}])).mesh
    assert (mesh.face_normals().tolist(), mesh.normals[0].tolist()) == ([[0, 0, 3.75]], [0, 0, 1])


def test_signed_normalised_positions_stop_at_minus_one():
    tables = document()
    number = add_accessor(tables, [[-128, -127, 127]] * 4, "i1", normalized=True)
    first_primitive(tables)["attributes"]["POSITION"] = number
    assert read(tables).mesh.positions[0].tolist() == [-1, -1, 1]


@pytest.mark.parametrize(("node", "z"), [({}, 2), ({"weights": [1, 1]}, 14)])
def test_morph_targets_take_the_weights_of_the_node_or_else_the_mesh(node, z):
    tables = document(nodes=[{"mesh": 0} | node])
    targets = [{"POSITION": add_accessor(tables, [[0, 0, dz]] * 4)} for dz in (4, 10)]
    first_primitive(tables)["targets"], tables["meshes"][0]["weights"] = targets, [0.5, 0]
    assert corners(read(tables)) == [[[0, 0, z], [1.5, 0, z], [0, 2.5, z]]]


def skinned(joints):
    nodes = [
        {"mesh": 0, "skin": 0, "translation": [100, 0, 0]},
        {"translation": [0, 3, 0], "children": [2]},
        {"rotation": QUARTER_TURN_ABOUT_Y},
    ]
    tables = document(nodes=nodes)
    down = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1]
    tables["skins"] = [{"joints": [1, 2], "inverseBindMatrices": add_accessor(tables, [down] * 2)}]
    first_primitive(tables)["attributes"] |= {
        "NORMAL": add_accessor(tables, [[0, 0, 1]] * 4),
        "JOINTS_0": add_accessor(tables, [joints] * 4, "u1"),
        "WEIGHTS_0": add_accessor(tables, [[1, 0, 0, 0], [0.5, 0.5, 0, 0], *[[0, 1, 0, 0]] * 2]),
    }
    return tables


def test_a_skinned_mesh_follows_its_joints_and_not_its_node():
    model = read(skinned([0, 1, 9, 9]))
    assert corners(model) == [[[0, 2, 0], [0.75, 2, -0.75], [0, 4.5, 0]]]
    assert np.allclose(model.mesh.normals[[0, 3]], [[0, 0, 1], [1, 0, 0]])


def test_a_joint_that_is_not_there():
    with pytest.raises(InputError, match="there is no joint 2: its skin has 2"):
        read(skinned([0, 2, 0, 0]))


def instanced(**more):
    tables = document()
    attributes = {
        "TRANSLATION": add_accessor(tables, [[0, 0, 1], [0, 0, 2]], **more),
        "SCALE": add_accessor(tables, [[1, 1, 1], [2, 1, 1]], **more),
    }
    extensions = {"EXT_mesh_gpu_instancing": {"attributes": attributes}}
    return tables | {"nodes": [{"mesh": 0, "scale": [1, 1, 10], "extensions": extensions}]}


def test_instances_are_placed_inside_their_node():
    assert [triangle[1] for triangle in corners(read(instanced()))] == [[1.5, 0, 10], [3, 0, 20]]


def test_instances_count_towards_the_limit():
    with pytest.raises(InputError, match="too many placed nodes"):
        read(instanced(count=10**9))


def test_hidden_nodes_and_primitives_without_positions_are_not_drawn():
    hidden = {"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": False}}}
    tables = document(nodes=[{"mesh": 0, "children": [1]}, hidden])
    tables["meshes"][0]["primitives"].append({"attributes": {}})
    model = read(tables)
    assert (len(corners(model)), model.warnings) == (
        1,
        ["passed over primitives without positions"],
    )


def test_points_take_the_colour_of_their_material():
    assert read(document({"mode": 0, "material": 0})).drawn.colours[0].tolist() == [1, 0, 0]


def compressed(length=None):
    data = DracoPy.encode(np.array(CORNERS), np.array([[0, 1, 2]]), quantization_bits=20)
    tables = document(extensionsRequired=["KHR_draco_mesh_compression"])
    packed = {"bufferView": add_view(tables, data[:length]), "attributes": {"POSITION": 0}}
    first_primitive(tables)["attributes"] = {"POSITION": 0}
    first_primitive(tables)["extensions"] = {"KHR_draco_mesh_compression": packed}
    return tables


def test_draco(monkeypatch):
    assert sorted(corners(read(compressed()))[0]) == CORNERS[:3]
    with pytest.raises(InputError, match="its Draco data is damaged"):
        read(compressed(20))
    monkeypatch.setitem(sys.modules, "DracoPy", None)
    with pytest.raises(InputError, match="DracoPy is not installed"):
        read(compressed())


def staged(*nodes, **tables):
    scenes = [{"nodes": list(range(len(nodes) + 1))}]
    return read(document(nodes=[{"mesh": 0}, *nodes], scenes=scenes, **tables))


@pytest.mark.parametrize(
    ("kind", "lens", "fov", "height"),
    [("perspective", {"yfov": math.pi / 9}, 20, None), ("orthographic", {"ymag": 1.5}, 40, 3)],
)
def test_the_first_camera_that_faces_the_model_is_used(kind, lens, fov, height):
    away = {"camera": 0, "translation": [0, 0, -5]}
    facing = {"camera": 0, "translation": [9, 1, 0], "rotation": QUARTER_TURN_ABOUT_Y}
    model = staged(away, facing, cameras=[{"type": kind, kind: lens}])
    camera = model.staging["camera"]
    assert np.allclose([camera.eye, camera.target], [[9, 1, 0], [0.75, 1, 0]])
    assert (camera.fov, camera.height) == (fov, height)
    assert model.warnings == ["passed over cameras that do not face the model"]


@pytest.mark.parametrize("place", [[0.75, 1.25, 100], [50, 0, 5]], ids=["far", "aside"])
def test_a_camera_that_shows_little_of_the_model_is_moved(place):
    lens = {"type": "perspective", "perspective": {"yfov": math.pi / 2}}
    camera = staged({"camera": 0, "translation": place}, cameras=[lens]).staging["camera"]
    assert np.allclose([camera.eye, camera.target], [[0.75, 1.25, 1.3], [0.75, 1.25, 0]])


def test_lights_keep_their_proportions_at_the_model():
    lights = [
        {"type": "directional", "intensity": 5, "color": [1, 0, 0]},
        {"type": "spot", "intensity": 500, "color": [0, 1, 0], "spot": {}},
    ]
    staging = staged(
        {"extensions": {"KHR_lights_punctual": {"light": 0}}},
        {"extensions": {"KHR_lights_punctual": {"light": 1}}, "translation": [0.75, 1.25, 10]},
        extensions={"KHR_lights_punctual": {"lights": lights}},
    ).staging
    sun, spot = staging["lights"]
    assert (sun.kind, sun.direction) == ("directional", (0, 0, -1))
    assert sun.intensity == pytest.approx((0.9, 0, 0))
    assert (spot.cutoff, spot.position) == (45, (0.75, 1.25, 10))
    c0, c1, c2 = staging["lighting"].attenuation
    assert (c0, c1) == (0, 0) and np.divide(spot.intensity, c2 * 100) == pytest.approx((0, 0.9, 0))
    # glTF's fall-off is the square of how far the cosine has come from the outer cone's.
    assert (0.5**0.5 + 0.5**0.5 * (1 - 0.5**0.5)) ** spot.exponent == pytest.approx(0.5)

import io
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image

from sandbox import InputError, load_image
from sandbox.formats.gltf.reader import read_gltf
from tests.support.gltf import CORNERS, DATA, chain, data_uri, document, glb, read


def test_nodes_place_instances_of_a_mesh():
    quarter_turn = [0, 0, 0.5**0.5, 0.5**0.5]
    nodes = [
        {"mesh": 0, "children": [1], "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 7, 1]},
        {"mesh": 0, "translation": [10, 0, 0], "rotation": quarter_turn, "scale": [2, 1, 1]},
    ]
    model = read(document(nodes=nodes))
    assert model.mesh.positions[model.mesh.triangles].round(9).tolist() == [
        [[0, 0, 7], [1.5, 0, 7], [0, 2.5, 7]],
        [[10, 0, 7], [10, 3, 7], [7.5, 0, 7]],
    ]
    assert [model.materials[part.material].diffuse for part in model.parts] == [(1, 0, 0)] * 2


def test_glb_with_interleaved_and_normalised_attributes():
    Path("a.GLB").write_bytes(glb(document()))
    mesh = read_gltf(Path("a.GLB")).mesh
    assert (mesh.triangles.tolist(), mesh.uvs[3].tolist()) == ([[0, 1, 3]], [1, 0.8])


@pytest.mark.parametrize(
    ("mode", "triangles", "lines", "points"),
    [
        (0, [], [], [0, 1, 2, 3]),
        (1, [], [[0, 1], [2, 3]], []),
        (2, [], [[0, 1], [1, 2], [2, 3], [3, 0]], []),
        (3, [], [[0, 1], [1, 2], [2, 3]], []),
        (5, [[0, 1, 2], [2, 1, 3]], None, None),
        (6, [[0, 1, 2], [0, 2, 3]], None, None),
    ],
)
def test_modes(mode, triangles, lines, points):
    model = read(document({"mode": mode}))
    marks = (
        (model.marks.lines.tolist(), model.marks.points.tolist()) if model.marks else (None,) * 2
    )
    corners = model.mesh.positions[model.mesh.triangles].tolist()
    numbers = [[CORNERS.index(corner) for corner in triangle] for triangle in corners]
    assert (numbers, *marks) == (triangles, lines, points)


def test_a_sparse_accessor_replaces_some_rows():
    tables = document()
    tables["accessors"][0]["sparse"] = {
        "count": 1,
        "indices": {"bufferView": 1, "byteOffset": 4, "componentType": 5123},
        "values": {"bufferView": 0, "byteOffset": 16},
    }
    assert read(tables).mesh.positions[2:].tolist() == [[1.5, 2.5, 0], [1.5, 0, 0]]


def textured(uri, **tables):
    surface = {"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0}}
    return document(materials=[surface], textures=[{"source": 0}], images=[{"uri": uri}], **tables)


def test_files_beside_it_and_pictures_inside_it():
    Image.new("RGB", (1, 1), "blue").save(picture := io.BytesIO(), "PNG")
    Path("żółć 1.png").write_bytes(picture.getvalue())
    Path("My Data.BIN").write_bytes(DATA)
    for uri in ("%C5%BC%C3%B3%C5%82%C4%87%201.png", data_uri(picture.getvalue())):
        model = read(textured(uri, buffers=[{"uri": "my%20data.bin"}]))
        assert load_image(model.materials["material 0"].maps.colour.image).tolist() == [
            [[0, 0, 255, 255]]
        ]


def test_a_missing_texture_is_only_a_warning():
    model = read(textured("gone.png"))
    assert model.warnings == ["a texture was passed over: the file 'gone.png' was not found"]


def test_indices_may_be_written_as_decimals_and_data_need_not_be_base64():
    buffers = [{"byteLength": 70.0, "uri": f" data:,{quote(DATA)} "}]
    model = read(document({"indices": 2.0, "material": 0.0}, buffers=buffers))
    assert model.bounds.tolist() == [[0, 0, 0], [1.5, 2.5, 0]]


def test_nodes_nest_64_deep():
    assert np.array_equal(read(document(nodes=chain(64))).bounds[0], (64, 0, 0))


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ([], "this is not a glTF file"),
        (document(asset={"version": "1.0"}), "it is glTF 1.0, and only version 2"),
        (document(asset={"version": "3.0"}), "it is glTF 3.0, and only version 2"),
        (
            document(extensionsRequired=["EXT_meshopt_compression"]),
            "it requires EXT_meshopt_compression, which cannot be read",
        ),
        (document(asset={"version": "2.1", "minVersion": "2.1"}), "it needs a reader of glTF 2.1"),
        (document({"mode": 7}), "a primitive's mode is 7"),
        (document(nodes=[{"name": "a", "children": [0]}]), "the node 'a' includes itself"),
        (document(nodes=[{"children": [1]}, {"children": [0]}]), "the node '0' includes itself"),
        (document(nodes=[{"mesh": 4}]), "it names number 4 of its 1 meshes"),
        (document(nodes=[{}]), "there are no meshes in its scene"),
        (document(buffers=[{"uri": "gone.bin"}]), "the file 'gone.bin' was not found"),
        (document(meshes=[{}]), "not valid glTF: 'primitives' is missing"),
    ],
)
def test_a_fault_is_named(tables, message):
    with pytest.raises(InputError, match=f"a.gltf: {message}"):
        read(tables)

import base64
import json
import struct
from pathlib import Path

import numpy as np
import pytest

from sandbox import InputError
from sandbox.formats.models import load_model

CORNERS = [[0, 0, 0], [1.5, 0, 0], [0, 2.5, 0]]
SOLID = (
    "solid żagiel\nfacet normal 0 0 1\nouter loop\n"
    "vertex 0 0 0\nvertex 1.5 0 0\nvertex 0 2.5 0\nendloop\nendfacet\nendsolid żagiel\n"
)
BINARY = b"solid or not".ljust(80) + struct.pack("<I12fH", 1, 0, 0, 1, *np.ravel(CORNERS), 0)


def load(name, data):
    Path(name).write_bytes(data)
    return load_model(Path(name))


@pytest.mark.parametrize(
    ("data", "count"),
    [
        (BINARY, 1),
        (SOLID.encode(), 1),
        (2 * SOLID.encode(), 2),
        (SOLID.upper().replace(".", ",").replace("\n", "\r\n").encode("utf-16"), 1),
    ],
)
def test_stl(data, count):
    mesh = load("a.STL", data).mesh
    assert mesh.positions[mesh.triangles].tolist() == [CORNERS] * count


def test_gltf_nodes_place_instances_of_a_mesh():
    data = np.array(CORNERS, "<f4").tobytes()
    document = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"mesh": 0, "translation": [10, 0, 0], "scale": [2, 2, 2]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"byteLength": 36, "uri": f"data:;base64,{base64.b64encode(data).decode()}"}],
    }
    model = load("a.gltf", json.dumps(document).encode("utf-8-sig"))
    assert (len(model.mesh.triangles), model.bounds.tolist()) == (2, [[0, 0, 0], [13, 5, 0]])
    assert [model.materials[part.material].diffuse for part in model.parts] == [(1, 0, 0)] * 2


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.stl", BINARY[:80] + struct.pack("<I", 4_000_000_000) + BINARY[84:]),
        ("a.stl", SOLID.replace("2.5 0", "").encode()),
        ("a.stl", SOLID.replace("2.5", "nan").encode()),
        ("a.stl", b""),
        ("a.glb", b"glTF" + bytes(30)),
        ("a.gltf", b"{"),
    ],
)
def test_a_broken_file_is_refused_by_name(name, data):
    with pytest.raises(InputError, match=f"{name}: "):
        load(name, data)

"""Small glTF files."""

import base64
import json
import struct
from pathlib import Path

import numpy as np

from sandbox.formats.gltf.reader import read_gltf

CORNERS = [[0, 0, 0], [1.5, 0, 0], [1.5, 2.5, 0], [0, 2.5, 0]]
# Each corner is followed by a UV in bytes; then come three indices.
DATA = b"".join(struct.pack("<3f2B2x", *corner, 255, 51) for corner in CORNERS)
DATA += np.array([0, 1, 3], "<u2").tobytes()


def data_uri(data):
    return f"data:;base64,{base64.b64encode(data).decode()}"


def document(primitive=None, **tables):
    primitive = {"indices": 2, "material": 0} if primitive is None else primitive
    corners = {"bufferView": 0, "count": 4}
    return {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}} | primitive]}],
        "materials": [
            {"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "metallicFactor": 0}}
        ],
        "accessors": [
            corners | {"componentType": 5126, "type": "VEC3"},
            corners | {"componentType": 5121, "type": "VEC2", "byteOffset": 12, "normalized": True},
            {"bufferView": 1, "componentType": 5123, "count": 3, "type": "SCALAR"},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": 64, "byteStride": 16},
            {"buffer": 0, "byteOffset": 64, "byteLength": 6},
        ],
        "buffers": [{"byteLength": len(DATA), "uri": data_uri(DATA)}],
    } | tables


def chain(levels, branches=1):
    """Nodes, each a step along x from its parent, of which the last has the mesh."""
    step = {"translation": [1, 0, 0]}
    return [step | {"children": [n] * branches} for n in range(1, levels)] + [step | {"mesh": 0}]


def glb(tables):
    text = json.dumps(tables | {"buffers": [{"byteLength": len(DATA)}]}).encode()
    body = struct.pack("<I", len(text)) + b"JSON" + text
    body += struct.pack("<I", len(DATA)) + b"BIN\0" + DATA
    return b"glTF" + struct.pack("<2I", 2, 12 + len(body)) + body


def add_view(tables, data):
    """Adds a buffer of these bytes, and returns the number of its view."""
    tables["buffers"].append({"byteLength": len(data), "uri": data_uri(data)})
    tables["bufferViews"].append({"buffer": len(tables["buffers"]) - 1, "byteLength": len(data)})
    return len(tables["bufferViews"]) - 1


def add_accessor(tables, rows, dtype="<f4", **more):
    """Adds an accessor of these rows, and returns its number."""
    rows = np.array(rows, dtype)
    accessor = {
        "bufferView": add_view(tables, rows.tobytes()),
        "componentType": {"i1": 5120, "u1": 5121, "<f4": 5126}[dtype],
        "count": len(rows),
        "type": {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}[rows.shape[1]],
    }
    tables["accessors"].append(accessor | more)
    return len(tables["accessors"]) - 1


def first_primitive(tables):
    return tables["meshes"][0]["primitives"][0]


def read(tables):
    Path("a.gltf").write_text(json.dumps(tables), "utf-8-sig")
    return read_gltf(Path("a.gltf"))

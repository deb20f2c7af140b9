"""Small binary FBX files. A record is a name, its values, and then the records inside it."""

import struct

import numpy as np

from tests.support.downloads import WOOD

_ROOT = np.int64(0)  # the id of the scene


def _value(value):
    if isinstance(value, np.ndarray):
        code, rows = (b"d", value) if value.dtype == float else (b"i", value.astype("<i4"))
        return code + struct.pack("<3I", rows.size, 0, rows.nbytes) + rows.tobytes()
    if isinstance(value, str | bytes):
        code, data = (b"S", value.encode()) if isinstance(value, str) else (b"R", value)
        return code + struct.pack("<I", len(data)) + data
    if isinstance(value, float):
        return b"D" + struct.pack("<d", value)
    is_id = value is _ROOT or value >= 10_000
    return b"L" + struct.pack("<q", value) if is_id else b"I" + struct.pack("<i", value)


def _record(at, name, *items):
    values = [_value(item) for item in items if not isinstance(item, tuple)]
    body = name.encode() + b"".join(values)
    for inner in (item for item in items if isinstance(item, tuple)):
        body += _record(at + 13 + len(body), *inner)
    body += bytes(13 * (len(values) < len(items)))
    sizes = at + 13 + len(body), len(values), sum(map(len, values)), len(name)
    return struct.pack("<3IB", *sizes) + body


def _properties(*rows):
    return "Properties70", *(("P", name, kind, "", "A", *rest) for name, kind, *rest in rows)


def rectangle(up=1, picture=WOOD, use="DiffuseColor"):
    """A textured 1×2 rectangle in the xy plane, moved by (10, 0, 5)."""
    axes = {"UpAxis": up, "FrontAxis": 3 - up, "FrontAxisSign": 1 if up == 1 else -1}
    direct = ("MappingInformationType", "ByPolygonVertex"), ("ReferenceInformationType", "Direct")
    records = [
        ("FBXHeaderExtension", ("FBXVersion", 7400)),
        ("GlobalSettings", _properties(*((name, "int", n) for name, n in axes.items()))),
        (
            "Objects",
            (
                "Geometry", 10_001, "g\0\1Geometry", "Mesh",
                ("Vertices", np.array([0, 0, 0, 1, 0, 0, 1, 2, 0, 0, 2, 0.0])),
                ("PolygonVertexIndex", np.array([0, 1, 2, ~3])),
                ("LayerElementUV", 0, *direct, ("UV", np.array([0.25, 0.75] * 4))),
                (
                    "LayerElementMaterial", 0, ("MappingInformationType", "AllSame"),
                    ("ReferenceInformationType", "IndexToDirect"), ("Materials", np.array([0])),
                ),
                (
                    "Layer", 0,
                    ("LayerElement", ("Type", "LayerElementUV"), ("TypedIndex", 0)),
                    ("LayerElement", ("Type", "LayerElementMaterial"), ("TypedIndex", 0)),
                ),
            ),
            (
                "Model", 10_002, "sail\0\1Model", "Mesh",
                _properties(("Lcl Translation", "Lcl Translation", 10.0, 0.0, 5.0)),
            ),
            (
                "Material", 10_003, "m\0\1Material", "",
                _properties(("DiffuseColor", "Color", 1.0, 0.5, 0.0)),
            ),
            ("Texture", 10_004, "t\0\1Texture", "", ("RelativeFilename", "maps\\a.png")),
            ("Texture", 10_006, "u\0\1Texture", "", ("RelativeFilename", "unused.png")),
            (
                "Video", 10_005, "v\0\1Video", "Clip", ("RelativeFilename", "maps\\a.png"),
                *([("Content", picture)] if picture else []),
            ),
        ),
        (
            "Connections", ("C", "OO", 10_002, _ROOT), ("C", "OO", 10_001, 10_002),
            ("C", "OO", 10_003, 10_002), ("C", "OP", 10_004, 10_003, use),
            ("C", "OO", 10_005, 10_004),
        ),
    ]  # fmt: skip
    data = b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", 7400)
    for record in records:
        data += _record(len(data), *record)
    return data + bytes(13)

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
        (BINARY + b"\r\n", 1),
        (SOLID.encode(), 1),
        (SOLID.replace("żagiel", "vertex, solid").encode(), 1),
        (2 * SOLID.encode(), 2),
        (SOLID.upper().replace(".", ",").replace("\n", "\r\n").encode("utf-16"), 1),
    ],
)
def test_stl(data, count):
    mesh = load("a.STL", data).mesh
    assert mesh.positions[mesh.triangles].tolist() == [CORNERS] * count


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (BINARY[:80] + struct.pack("<I", 4_000_000_000) + BINARY[84:], ": the file is too short"),
        (SOLID.replace("2.5 0", "").encode(), ":6: expected 3 numbers, found 1"),
        (SOLID.replace("2.5", "nan").encode(), ":6: nan is not a number"),
        (SOLID.replace("vertex 0 0 0", "").encode(), ": each facet must have three vertices"),
        (b"", ": the file is empty"),
        (b"hello " * 50, ": this is not an STL file"),
    ],
)
def test_a_fault_is_named(data, message):
    with pytest.raises(InputError, match=f"a.stl{message}"):
        load("a.stl", data)


def test_colours_are_reported():
    facets = (struct.pack("<12fH", *[0] * 6, 1, 0, 0, 0, 1, 0, spare) for spare in (0x801F, 0x83E0))
    data = bytes(80) + struct.pack("<I", 2) + b"".join(facets)
    assert load("c.stl", data).warnings == ["passed over its colours"]

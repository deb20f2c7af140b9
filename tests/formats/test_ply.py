import struct
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandbox import InputError
from sandbox.formats.ply import read_ply

POINTS = [(0, 0, 0), (1.5, 0, 0), (1.5, 1, 0), (0, 1, 0)]
HEADER = (
    "ply\nformat {} 1.0\ncomment a square\nelement vertex 4\nproperty float x\nproperty float y\n"
    "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n"
    "element {} {}\nproperty list uchar int vertex_indices\nend_header\n"
)


def text(faces, element="face"):
    rows = [(*point, 255, 51, 0) for point in POINTS] + [(len(face), *face) for face in faces]
    return HEADER.format("ascii", element, len(faces)) + "\n".join(
        " ".join(map(str, row)) for row in rows
    )


def binary(faces, order=">"):
    header = HEADER.format(
        {">": "binary_big_endian", "<": "binary_little_endian"}[order], "face", len(faces)
    )
    rows = [struct.pack(f"{order}3f3B", *point, 255, 51, 0) for point in POINTS]
    return header.encode() + b"".join(
        rows + [struct.pack(f"{order}B{len(f)}i", len(f), *f) for f in faces]
    )


def read(data):
    Path("a.ply").write_bytes(data)
    return read_ply(Path("a.ply"))


MIXED = [(0, 1, 2, 3), (3, 2, 1)]


@pytest.mark.parametrize(
    "data",
    [
        text(MIXED).encode(),
        text(MIXED).replace("1.5", "1,5").replace("\n", "\r\n").upper().encode("utf-16"),
        binary(MIXED),
        binary(MIXED, "<"),
        binary([(0, 1, 2), (0, 2, 3), (3, 2, 1)]),
    ],
)
def test_polygons_and_colours(data):
    mesh = read(data).mesh
    assert mesh.triangles.tolist() == [[0, 1, 2], [0, 2, 3], [3, 2, 1]]
    assert (mesh.positions[1].tolist(), mesh.colours[0].tolist()) == ([1.5, 0, 0], [1, 0.2, 0])


def test_strips_keep_their_winding():
    mesh = read(text([(0, 1, 3, 2, -1, 0, 1, 2)], "tristrips").encode()).mesh
    assert mesh.triangles.tolist() == [[0, 1, 3], [3, 1, 2], [0, 1, 2]]


def test_points_alone_are_a_warning():
    model = read(text([]).encode())
    assert (model.bounds[1].tolist(), len(model.warnings)) == ([1.5, 1, 0], 1)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (binary(MIXED)[:-3], "ends in the middle of a face"),
        (binary(MIXED).replace(b"vertex 4", b"vertex 4000000000"), "too short to hold"),
        (binary([(0, 1, 4)]), "there is no vertex 4"),
        (b"solid", "not a PLY file"),
    ],
)
def test_a_fault_is_named(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.filterwarnings("ignore:invalid value encountered in cast")
@given(
    st.sampled_from([binary(MIXED), text(MIXED).encode()]),
    st.integers(0, 10_000),
    st.binary(max_size=3),
)
def test_a_damaged_file_is_read_or_refused_cleanly(data, place, damage):
    place %= len(data)
    try:
        assert read(data[:place] + damage + data[place + 1 :]).mesh.triangles.shape[1] == 3
    except InputError as error:
        assert str(error).startswith("a.ply")

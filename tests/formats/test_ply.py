import struct
from pathlib import Path

import pytest
from PIL import Image

from sandbox import InputError
from sandbox.formats.ply.reader import read_ply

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


def test_points_alone_are_drawn_in_their_colours():
    model = read(text([]).replace("0 1 0 255", "nan nan nan 255").encode())
    assert (len(model.mesh.triangles), model.bounds[1].tolist()) == (0, [1.5, 1, 0])
    assert model.warnings == ["passed over 1 points that have no position"]
    assert (len(model.drawn.triangles), model.drawn.colours[0].tolist()) == (3 * 8, [1, 0.2, 0])


def test_faces_may_carry_uvs_for_the_texture_that_a_comment_names():
    Image.new("RGB", (1, 1)).save("Skóra.png")
    header = HEADER.format("ascii", "face", 1).replace("a square", "TextureFile Skóra.png")
    header = header.replace("end_header", "property list uchar float texcoord\nend_header")
    model = read(f"{header}{'0 0 0 9 9 9 ' * 4}3 2 1 0 6 0 0 1 0 .5 1".encode())
    assert model.mesh.uvs[model.mesh.triangles[0]].tolist() == [[0, 0], [1, 0], [0.5, 1]]
    assert model.materials[model.parts[0].material].texture.image.name == "Skóra.png"


def test_binary_data_may_begin_with_a_line_feed():
    data = binary(MIXED, "<").replace(b"end_header\n\0", b"end_header\n\n")
    assert read(data).mesh.positions[1].tolist() == [1.5, 0, 0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (binary(MIXED)[:-3], "ends in the middle of a face"),
        (binary(MIXED).replace(b"vertex 4", b"vertex 4000000000"), "too short to hold"),
        (binary([(0, 1, 4)]), "there is no vertex 4"),
        (text(MIXED).replace("1.5 1", "1.5 I").encode(), "a.ply:16: expected a number, not 'I'"),
        (b"solid", "not a PLY file"),
    ],
)
def test_a_fault_is_named(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_materials_and_edges_have_colours_and_an_alpha_of_all_zeros_means_nothing():
    colour = "property uchar {0}red\nproperty uchar {0}green\nproperty uchar {0}blue\n"
    model = read(
        "ply\nformat ascii 1.0\nelement vertex 3\n"
        "property float x\nproperty float y\nproperty float z\nproperty uchar alpha\n"
        "element face 2\nproperty list uchar int vertex_indices\nproperty int material_index\n"
        f"element edge 1\nproperty int vertex1\nproperty int vertex2\n{colour.format('')}"
        f"element material 1\n{colour.format('diffuse_')}end_header\n"
        "0 0 0 0\n1 0 0 0\n0 1 0 0\n3 0 1 2 0\n3 0 1 2 5\n0 2 0 0 255\n255 51 0\n".encode()
    )
    assert model.mesh.colours[::3].tolist() == [[1, 0.2, 0], [1, 1, 1]]
    assert model.marks.vertices.colours.tolist() == [[0, 0, 1]] * 2
    assert (model.mesh.opacities, model.warnings) == (None, [])


def test_faces_choose_among_textures_and_the_rest_is_reported():
    for name in "ab":
        Image.new("RGB", (1, 1)).save(f"{name}.png")
    Path("two.ply").write_text(
        "ply\nformat ascii 1.0\ncomment TextureFile a.png\ncomment TextureFile b.png\n"
        "element vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
        "property uchar alpha\nproperty float quality\n"
        "element face 3\nproperty list uchar int vertex_indices\nproperty int texnumber\n"
        "element camera 1\nproperty float focal\nend_header\n"
        "0 0 0 255 1\n1 0 0 128 1\n0 1 0 255 1\n3 0 1 2 1\n3 0 1 2 0\n3 0 1 2 7\n35\n"
    )
    model = read_ply(Path("two.ply"))
    materials = [model.materials.get(model.parts[n].material) for n in model.mesh.parts]
    assert [each and each.texture.image.name for each in materials] == ["b.png", "a.png", None]
    assert model.mesh.opacities[:, 0] == pytest.approx([1, 128 / 255, 1])
    assert model.warnings == [
        "passed over the elements camera",
        "passed over the properties vertex quality",
    ]

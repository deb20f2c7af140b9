from pathlib import Path

import numpy as np
import pytest

from sandbox import InputError
from sandbox.formats.nff import read_nff
from sandbox.geometry import quadrics

SCENE = """\
b 0.1 0.2 0.3  # the sky
v
from 0 0 5
at 0 0 0
up 0 1 0
angle 90
hither 0.01
resolution 3 3
l 1 2 3 0.5 0.25 1
f 1 0.5 0 0.8 0.3 20 0 0
s 1 2 3 0.5
c
0 0 0 1
0 4 0 0
c 0 0 0 1 0 0 2 1
f 1 1 1 0 0 1 0.9 1.33
p 6
0 0 0
2 0 0
2 1 0
1 1 0
1 2 0
0 2 0
pp 3
0 0 1 0 0 1
1 0 1 0 1 0
0 1 1 0 0 1
"""


def read(text):
    Path("scene.nff").write_text(text)
    return read_nff(Path("scene.nff"))


def test_every_statement():
    model = read(SCENE)
    orange, water = model.materials.values()
    assert (orange.diffuse, orange.specular, orange.mirror, orange.ior) == (
        (0.8, 0.4, 0),
        (0.3,) * 3,
        None,
        1,
    )
    assert (water.transmit, water.ior) == ((0.9,) * 3, 1.33)
    assert quadrics.bounds(model.quadrics).round(9).tolist() == [
        [[0.5, 1.5, 2.5], [1.5, 2.5, 3.5]],
        [[-1, 0, -1], [1, 4, 1]],
        [[-1, -1, 0], [1, 1, 2]],
    ]
    assert model.mesh.face_normals()[:4, 2].sum() / 2 == 3  # the L, without its notch
    assert model.mesh.normals[-2].tolist() == [0, 1, 0]
    assert model.mesh.parts.tolist() == [1] * 5
    assert model.staging["image"].background == (0.1, 0.2, 0.3)
    assert model.staging["lights"][0].intensity == (0.5, 0.25, 1)


def test_the_angle_is_between_the_centres_of_the_outer_rows():
    # Those centres are two pixels apart, and the edges three.
    assert np.tan(np.radians(read(SCENE).staging["camera"].fov / 2)) == pytest.approx(1.5)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("s 1 2 3 0.5", "s 1 2 x 0.5", "scene.nff:11: expected a number, not 'x'"),
        ("pp 3", "pp 4000000000", "scene.nff:27: the file ends in the middle"),
        ("p 6", "p 2", "scene.nff:17: a polygon cannot have 2 corners"),
        ("p 6", "p 5", "scene.nff:23: '0' is not an NFF statement"),
        ("0.9 1.33", "1.9 1.33", "scene.nff:16: transmit: 1.9 is out of range"),
        ("resolution 3 3", "resolution 99999 3", "it must be from 1 to 16384"),
    ],
)
def test_a_fault_is_named(old, new, message):
    with pytest.raises(InputError, match=message):
        read(SCENE.replace(old, new))

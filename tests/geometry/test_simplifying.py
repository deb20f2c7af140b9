import numpy as np

from sandbox import Rendered
from sandbox.geometry import shapes
from sandbox.geometry.mesh import merge
from sandbox.geometry.simplifying import simplified
from sandbox.geometry.transforms import scaling
from sandbox.jobs import Job
from sandbox.lab.discovery import shipped_labs

KNOT = shapes.knot(1, 0.3, 400, 40)


def test_a_fine_mesh_keeps_its_shape_even_on_a_huge_floor():
    floor = shapes.knot(1, 0.3, 8, 3).transformed(scaling(1000))
    few = simplified(merge([KNOT, floor]), 2000)
    assert 1000 < len(few.triangles) < 4000
    small = few.positions[abs(few.positions).max(axis=1) < 10]
    assert np.allclose(np.ptp(small, axis=0), np.ptp(KNOT.positions, axis=0), rtol=0.06)


def test_a_small_mesh_is_left_alone():
    assert simplified(KNOT, 30_000) is KNOT


def test_only_a_hurried_picture_has_fewer_triangles_and_it_looks_alike():
    picture, job = Rendered(shipped_labs().find("zbuffer").preset()), Job()
    job.is_hurried = True
    with job.running():
        rough = picture.render((120, 90))
    fine = picture.render((120, 90))
    counts = [int(frame.note.split()[0].replace(",", "")) for frame in (rough, fine)]
    assert counts[0] < counts[1] / 4
    assert abs(rough.pixels.astype(int) - fine.pixels).mean() < 3

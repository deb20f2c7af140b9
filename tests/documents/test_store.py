import os
import time
from dataclasses import replace

import numpy as np

from sandbox import scaling
from sandbox.documents.store import ALWAYS_KEPT, KEPT_FOR, store_folder, stored_mesh
from sandbox.meshes import standard_mesh


def stored(size, age=0):
    path = stored_mesh(standard_mesh("cube").transformed(scaling(size)), "cube")
    os.utime(path, (time.time() - age,) * 2)
    return path


def test_only_meshes_that_are_both_old_and_not_among_the_latest_go():
    old = [stored(size, KEPT_FOR + 1000 - size) for size in range(1, ALWAYS_KEPT + 1)]
    new = [stored(size) for size in (20, 21)]
    assert set(store_folder().iterdir()) == {*old[2:], *new}
    new += [stored(size) for size in range(30, 30 + ALWAYS_KEPT)]
    assert set(store_folder().iterdir()) == set(new)


def test_the_same_mesh_is_stored_once():
    assert stored(1) == stored(1) and len(list(store_folder().iterdir())) == 1


def test_the_same_shape_in_other_colours_leaves_the_earlier_file_alone():
    cube = standard_mesh("cube")
    plain = stored_mesh(cube, "cube")
    before = plain.read_bytes()
    stored_mesh(replace(cube, colours=np.zeros_like(cube.positions)), "cube")
    assert plain.read_bytes() == before

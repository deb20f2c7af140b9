import numpy as np
import pytest

from sandbox import unit
from sandbox.modelling import extruded, revolved
from tests.support.meshes import is_watertight, volume

SQUARE = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)]) / 2


def semicircle(sections):
    angle = np.linspace(-np.pi / 2, np.pi / 2, sections + 1)
    return np.column_stack([np.cos(angle), np.sin(angle)])


def normals_agree(mesh):
    return ((mesh.normals[mesh.triangles] * mesh.face_normals()[:, None]).sum(axis=2) > 0).all()


@pytest.mark.parametrize("flip", [(1, 1), (-1, 1), (1, -1), (-1, -1)])
def test_a_semicircle_drawn_either_way_on_either_side_makes_an_outward_sphere(flip):
    mesh = revolved(semicircle(12) * flip, 16)
    assert is_watertight(mesh)
    assert ((mesh.face_normals() * mesh.positions[mesh.triangles[:, 0]]).sum(axis=1) > 0).all()
    assert mesh.normals == pytest.approx(unit(mesh.positions), abs=1e-9)


def test_its_volume_tends_to_the_spheres_as_the_square_of_the_step():
    assert volume(revolved(semicircle(2), 4)) == pytest.approx(4 / 3)  # an octahedron
    gaps = [4 * np.pi / 3 - volume(revolved(semicircle(n), n)) for n in (32, 64, 128)]
    assert np.divide(gaps[:-1], gaps[1:]) == pytest.approx(4, rel=0.01)
    assert 0 < gaps[-1] < 0.003


def test_a_quarter_turn_goes_from_x_to_minus_z_and_is_open():
    mesh = revolved(semicircle(8), 4, 90)
    assert mesh.bounds() == pytest.approx(np.array([[0, -1, -1], [1, 1, 0]]))
    assert not is_watertight(mesh)


def test_a_closed_profile_makes_a_ring_of_the_volume_that_pappus_gives():
    mesh = revolved(SQUARE[::-1] + np.array([3, 0]), 200)
    assert is_watertight(mesh) and normals_agree(mesh)
    assert volume(mesh) == pytest.approx(2 * np.pi * 3, rel=1e-3)


@pytest.mark.parametrize("profile", [SQUARE, SQUARE[::-1]])
@pytest.mark.parametrize("end", [(0, 5, 0), (3, -4, 0), (0, 0, 5), (0, 0, -5)])
def test_a_square_along_a_line_is_a_closed_bar(profile, end):
    mesh = extruded(profile, np.linspace((0, 0, 0), end, 4))
    assert is_watertight(mesh) and normals_agree(mesh)
    assert volume(mesh) == pytest.approx(5)


def test_a_profile_follows_a_bend_or_is_only_translated():
    path = np.pad(3 * semicircle(200)[:101], ((0, 0), (0, 1)))  # a quarter, setting off along x
    assert volume(extruded(SQUARE, path)) == pytest.approx(1.5 * np.pi, rel=1e-3)
    assert volume(extruded(SQUARE, path, follows=False)) == pytest.approx(3, rel=0.01)


def test_a_twist_turns_the_far_end():
    mesh = extruded(SQUARE, np.linspace((0, 0, 0), (0, 0, 1), 9), twist=45)
    assert mesh.positions[mesh.positions[:, 2] == 1, 0].max() == pytest.approx(0.5**0.5)


def test_a_closed_path_closes_the_tube():
    angle = np.arange(41) % 40 * np.pi / 20
    mesh = extruded(SQUARE, 3 * np.column_stack([np.cos(angle), np.sin(angle), 0 * angle]))
    assert is_watertight(mesh) and normals_agree(mesh)

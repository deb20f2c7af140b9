"""The finished path tracer project at work. `test_projects.py` has its stages."""

from pathlib import Path

import numpy as np
import pytest

from labs.pathtracer import LAB
from sandbox import put
from sandbox.learn import EXERCISES
from sandbox.learn.beside import source_of
from sandbox.learn.programs import service
from sandbox.learn.programs.pictures import YourDifference, YourRender
from tests.support.path_project import PATHTRACER
from tests.support.projects import SOLVED

PROJECT = EXERCISES["pathtracer"]


@pytest.fixture
def path():
    Path("raytracer.py").write_text(SOLVED["raytracer"], "utf-8")
    Path("pathtracer.py").write_text(PROJECT.given + PATHTRACER, "utf-8")
    yield Path("pathtracer.py")
    service.stop()


def test_it_goes_on_from_the_students_own_ray_tracer(path, cli):
    assert cli("exercise", "check", path).status == 0
    Path("raytracer.py").unlink()
    outcome = cli("exercise", "check", path)
    assert outcome.status == 1
    assert "raytracer.py must be in the same folder" in outcome.out


def test_it_has_as_much_light_as_ours(path):
    yours = YourRender(source_of(path), put(PROJECT.scene, "render.samples", 256))
    theirs, ours = (
        (it.render((4, 4)).pixels[:, :, :3] / 255) ** 2.2 for it in (yours, yours.ours())
    )
    assert theirs.mean(axis=(0, 1)) == pytest.approx(ours.mean(axis=(0, 1)), 0.06)
    assert "of our light" in YourDifference(yours).render((2, 2)).note


def test_a_glowing_sphere_becomes_triangles_to_aim_at():
    scene = LAB.preset("caustics")
    reached = PROJECT.program.within_reach(scene)
    assert reached == PROJECT.program.within_reach(scene)
    lamp = scene.objects[0]
    radii = np.linalg.norm(reached.objects[0].geometry.positions - lamp.center, axis=1)
    assert radii == pytest.approx(lamp.radius, 1e-4)
    assert (reached.lights, reached.objects[1:]) == ((), scene.objects[1:])

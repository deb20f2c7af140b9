"""Work that would take days stops when asked. If it did not, these tests would never end."""

import threading
from dataclasses import dataclass

import numpy as np
import pytest

from sandbox import Camera, Light, Material, Mesh, Object, Picture, Pixels, Render, Rendered, Scene
from sandbox.app.scheduler import Scheduler
from sandbox.jobs import Cancelled, Job
from sandbox.render.gl import pieces
from tests.support.pictures import rgb
from tests.support.scenes import lit_scene

DEEP_GLASS = Scene(
    render=Render(renderer="ray", depth=64),
    camera=Camera(eye=(0, 0.5, 4)),
    lights=(Light(),),
    materials={"glass": Material().but(mirror=0.5, transmit=0.5), "m": Material().but(mirror=0.9)},
    objects=tuple(
        Object(shape="sphere", radius=radius, material=name)
        for radius, name in ((1, "glass"), (2, "glass"), (5, "m"))
    ),
)
PANES = Mesh([(-9, -9, 0), (9, -9, 0), (0, 9, 0)], np.tile([0, 1, 2], (1_000_000, 1)))
DEEP_PANES = DEEP_GLASS.but(
    render=Render(), lights=(Light(),) * 256, objects=(Object(geometry=PANES, material="glass"),)
)


class Restless(Job):
    def should_stop(self):
        return self.kernel_seconds > 0.15


@pytest.mark.parametrize(
    "work",
    [
        lambda: Rendered(DEEP_GLASS).render((2, 2)),
        lambda: Rendered(DEEP_GLASS).explain((9, 9), (4, 4)),
        lambda: Rendered(DEEP_PANES).render((64, 64)),
        lambda: Rendered(DEEP_PANES.rendered_by("gl")).render((64, 64)),
    ],
    ids=["ray", "a ray explained", "raster", "gl"],
)
def test_work_stops_inside_one_tile(work):
    with Restless().running(), pytest.raises(Cancelled):
        work()


def test_opengl_in_pieces_draws_the_same_picture(monkeypatch):
    scene = lit_scene(Object(shape="knot"))
    materials = {**scene.materials, "glass": Material().but(transmit=0.5)}
    objects = (*scene.objects, Object(shape="box", material="glass"))
    scene = scene.but(materials=materials, objects=objects)
    whole = rgb(scene, "gl")
    monkeypatch.setattr(pieces, "_PIXEL_WORK", 70_000)
    monkeypatch.setattr(pieces, "_VERTEX_WORK", 30_000)
    assert (rgb(scene, "gl") == whole).all()


def test_a_long_render_holds_up_no_other_and_says_what_to_do():
    job = Job()

    def endless():
        with job.running(), pytest.raises(Cancelled):
            Rendered(DEEP_GLASS).render((320, 240))

    (thread := threading.Thread(target=endless)).start()
    try:
        while not job.slowness():
            assert rgb(lit_scene(), "ray").any()
        assert "lower the depth" in job.slowness()
    finally:
        job.cancel()
        thread.join()


@dataclass(frozen=True)
class Deaf(Picture):
    """As a student's own loop, which never looks at the job."""

    release: threading.Event

    def render(self, size):
        self.release.wait()


def until(condition):
    while not condition():
        threading.Event().wait(0.01)


QUICK = Pixels(lambda size: np.zeros(size[::-1])), (4, 4)


def test_a_picture_that_never_ends_blocks_no_other_lab():
    scheduler, release = Scheduler(lambda: None), threading.Event()
    scheduler.want({"mine/view": (Deaf(release), (4, 4))})
    until(lambda: scheduler.working_on)
    scheduler.want({"other/view": QUICK})
    until(scheduler.is_settled)
    assert scheduler.result("other/view").frame.size == (4, 4)
    release.set()
    scheduler.close()


def test_the_other_views_come_and_stop_ends_them_all():
    scheduler, endless = Scheduler(lambda: None), Rendered(DEEP_GLASS)
    scheduler.want({"a": (endless, (320, 240)), "b": QUICK, "c": (endless, (321, 240))})
    until(lambda: scheduler.result("b").frame and scheduler.working_on)
    until(lambda: (working := scheduler.working_on) and working[1].kernel_seconds > 0.6)
    assert not scheduler.result("a").is_compiling
    scheduler.working_on[1].cancel()
    until(scheduler.is_settled)
    scheduler.close()


def test_running_out_of_memory_is_a_message():
    scheduler = Scheduler(lambda: None)
    scheduler.want({"a": (Pixels(lambda _: np.empty(1 << 60, np.uint8)), (4, 4))})
    until(scheduler.is_settled)
    assert "not enough memory" in str(scheduler.result("a").error)
    scheduler.close()


@pytest.mark.parametrize("shading", ["phong", "gouraud"])
def test_256_lights_add_up_in_every_renderer(shading):
    one = lit_scene(Object(shape="knot"), render=Render(shadows=False, shading=shading))
    one = one.but(lights=(Light(position=(2, 3, 4)).but(intensity=0.8),))
    dark = Light(kind="spot").but(intensity=0)
    many = one.but(lights=(dark,) * 128 + (one.lights[0].but(intensity=0.8 / 128),) * 128)
    for renderer in ("raster", "gl", "ray"):
        assert abs(rgb(many, renderer).astype(int) - rgb(one, renderer)).max() <= 1

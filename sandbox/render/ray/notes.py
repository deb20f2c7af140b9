"""What the tracer writes down while a pixel is being explained. Otherwise these do nothing."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.render.explain.findings import OWN, Finding
from sandbox.render.kernels.compiler import as_int, inline, routine
from sandbox.render.kernels.lanes import Ints, Vec3, spread
from sandbox.render.kernels.tables import Index, read, write
from sandbox.render.lighting import Ambience, Beam, Surface, own_light
from sandbox.render.ray.rays import MISS, Branch
from sandbox.render.ray.targets import Point


class Note(NamedTuple):
    """What was found at the end of a ray. For a miss, the background is `found.first`."""

    branch: Branch
    primitive: Index
    found: Finding


class Notebook(NamedTuple):
    rows: Array  # room for notes; empty unless a pixel is being explained
    used: Array  # one number: how many have been written


@inline
def is_noting(notebook: Notebook) -> bool:
    return len(notebook.rows) > 0


@inline
def note_miss(notebook: Notebook, branch: Branch, sky: Vec3) -> None:
    if is_noting(notebook):
        none = spread(Vec3(0, 0, 0))
        surface = Surface(none, none.x, none, none.x, none, none, none, none)
        beam = Beam(none, none.x, none.x)
        found = Finding(as_int(OWN), none, none, none, surface, beam, none, sky, none)
        _add(notebook, Note(branch, spread(MISS), found))


@inline
def note_hit(
    notebook: Notebook,
    branch: Branch,
    primitive: Ints,
    point: Point,
    mirrored: Vec3,
    ambience: Ambience,
) -> None:
    """The point, and the terms that need no light source."""
    if is_noting(notebook):
        surface, one = point.surface, spread(Vec3(1, 1, 1))
        ambient = own_light(surface, ambience) - surface.emission
        found = Finding(
            as_int(OWN), point.position, point.normal, mirrored, surface,
            Beam(one, one.x, one.x), one, surface.emission, ambient,
        )  # fmt: skip
        _add(notebook, Note(branch, primitive, found))


@inline
def note_light(
    notebook: Notebook, light: int, beam: Beam, unshadowed: Vec3, diffuse: Vec3, specular: Vec3
) -> None:
    """One light's terms at the point that was noted last."""
    if is_noting(notebook):
        branch, primitive, last = read(Note, notebook.rows, notebook.used[0] - 1)
        found = Finding(
            light, last.position, last.normal, last.mirrored, last.surface,
            beam, unshadowed, diffuse, specular,
        )  # fmt: skip
        _add(notebook, Note(branch, primitive, found))


@routine
def _add(notebook: Notebook, note: Note) -> None:
    if notebook.used[0] < len(notebook.rows):
        write(notebook.rows, notebook.used[0], note)
        notebook.used[0] += 1

"""The textures lab: its mappings by hand, its marks against the kernels, and its gestures."""

import re

import numpy as np
import pytest
from PIL import Image as Pillow

from labs.textures import LAB, with_model, with_picture
from labs.textures.layout import layout_edges, placed, points_at
from labs.textures.levels import mip_levels
from labs.textures.mappings import MAPPINGS, Projector, remapped
from labs.textures.model import Spot, shown_scene
from labs.textures.probe import Study, fragment_at, positions_of, probe_of
from labs.textures.shapes import SHAPES, shape_mesh
from labs.textures.text import text_of
from sandbox import ASSETS, InputError, Map, ParameterError, Rendered, get, put
from sandbox.meshes import scene_mesh

COLOUR = "materials.surface.maps.colour"


def probed(state, hover=None):
    return probe_of(Study(shown_scene(state), state.image.size, state.textures, hover))


def draw_all(state):
    for view in LAB.views(state, 0):
        if view.title not in ("OpenGL", "Difference", "Ray traced"):
            assert view.picture.render((48, 36)).pixels.shape == (36, 48, 4)


@pytest.mark.parametrize(
    ("name", "uv"), [("planar", (1, 1)), ("cylindrical", (0.75, 1)), ("spherical", (0.75, 0.75))]
)
def test_a_mapping_worked_by_hand(name, uv):
    assert MAPPINGS[name](1, 1, 0) == pytest.approx(uv)


def uv_areas(shape, mapping, mends_seam=True, centre=(0, 0, 0)):
    (mesh,) = remapped(
        shape_mesh(shape), Projector(mapping, centre, (0, 1, 0), mends_seam)
    ).values()
    u, v = mesh.uvs[mesh.triangles].transpose(2, 0, 1)
    return np.cross(u, v).sum(axis=1) / 2, np.ptp(u, axis=1)


def test_the_cube_mapping_gives_each_side_the_whole_picture_unmirrored():
    assert uv_areas("cube", "cube")[0] == pytest.approx(1 / 8)


@pytest.mark.parametrize("mapping", ["cylindrical", "spherical"])
def test_no_triangle_runs_back_across_a_mended_seam(mapping):
    assert uv_areas("torus", mapping, mends_seam=False, centre=(0.1, 0, 0))[1].max() > 0.9
    assert uv_areas("torus", mapping, centre=(0.1, 0, 0))[1].max() < 0.05
    areas, widths = uv_areas("sphere", mapping)  # the poles too
    assert (areas.min(), widths.max()) == pytest.approx((0, 1 / 32), abs=1e-9)


def test_the_cubes_net_has_its_edges_once_and_is_cut_only_at_its_rim():
    cube = shape_mesh("cube")
    assert len(layout_edges(cube, 0, 0)) == 6 * 16 - 5 * 2
    places = np.hstack([cube.uvs, cube.positions]).round(6) + 0.0
    assert len(np.unique(places, axis=0)) == len(np.unique(places[:, :2], axis=0))


@pytest.mark.parametrize(
    ("mode", "xs"),
    [("repeat", [-0.9, -0.4, 0.1, 0.6]), ("mirror", [-0.9, -0.1, 0.1, 0.9]), ("clamp", [-0.9])],
)
def test_a_texel_is_found_in_every_copy(mode, xs):
    card, given = shape_mesh("card"), Map(repeat=(4, 1), wrap=mode)
    found = positions_of(card, *points_at(card, 0, given, np.array([0.2, 0.7])))
    assert sorted(found[:, 0]) == pytest.approx(xs)
    assert found[:, 1] == pytest.approx(0.4)


@pytest.mark.parametrize("preset", ["unfolded-cube", "spherical", "wrapping", "cut-out"])
def test_the_link_goes_there_and_back(preset):
    state = LAB.preset(preset)
    state = put(state, f"{state.map_path()}.rotate", 5)
    there = probed(state)
    assert there.uv == pytest.approx(there.reading["uv"], abs=1e-4)
    back = probed(state, Spot(True, *there.uv.tolist()))
    gaps = positions_of(back.mesh, *back.copies) - there.fragment.point["position"]
    assert np.linalg.norm(gaps, axis=1).min() < 1e-3
    assert back.fragment


def test_the_environments_dot_is_on_the_colour_that_the_mirror_shows(tmp_path):
    ramps = np.dstack([*np.meshgrid(np.arange(256), np.arange(256)[::-1]), np.zeros((256, 256))])
    Pillow.fromarray(ramps.astype(np.uint8)).save(tmp_path / "ramps.png")
    state = with_picture(LAB.preset("environment"), tmp_path / "ramps.png")
    state = put(put(state, "materials.surface.mirror", 1), "lighting.environment_turn", 40)
    there = probed(state)
    seen = Rendered(shown_scene(state)).explain(state.image.size, there.fragment.pixel).colour
    assert seen[:2] == pytest.approx(there.uv, abs=0.01)
    back = probed(state, Spot(True, *there.uv.tolist()))
    gaps = positions_of(back.mesh, *back.copies) - there.fragment.point["position"]
    assert np.linalg.norm(gaps, axis=1).min() < 0.02


@pytest.mark.parametrize("preset", ["mipmaps", "anisotropic", "bump-map"])
def test_the_tints_are_the_rasterisers_own_levels(preset):
    scene, size = shown_scene(LAB.preset(preset)), (64, 48)
    levels, seen = mip_levels(scene, size, "colour"), []
    for x, y in [(x, y) for x in (20, 33, 41) for y in (11, 14, 22, 37)]:
        fragment = fragment_at(scene, size, (x + 0.5) / 64, (y + 0.5) / 48)
        seen.append(fragment.point["maps"]["colour"]["level"])
        assert levels[y, x] == pytest.approx(seen[-1], abs=0.01)
    assert np.ptp(seen) > 0.3
    assert np.isnan(levels[0, 0])


def test_a_pixel_is_found_beside_the_picture_where_a_pane_shows_more():
    scene = shown_scene(LAB.preset("mipmaps"))
    left, middle, right = (fragment_at(scene, (50, 40), x, 0.7) for x in (-0.29, 0.51, 1.31))
    ends = left.point["position"] + right.point["position"]
    assert ends / 2 == pytest.approx(middle.point["position"], abs=1e-3)


@pytest.mark.parametrize(
    "changes",
    [
        {"textures.shape": None},
        {"textures.shape": None, "textures.mapping": "spherical"},
        {"materials": {}},
        {f"{COLOUR}.repeat": (0, 0)},
        {f"{COLOUR}.repeat": (1e9, -1e9)},
        {f"{COLOUR}.image": None, f"{COLOUR}.pattern": "bricks"},
        {"render.shading": "wireframe"},
        {"render.shading": "gouraud", "camera.height": 4},
        {"textures.topic": "environment"},
        {"textures.mapping": "cylindrical", "textures.axis": (0, 0, 1), "textures.shape": "card"},
        *({"textures.shape": shape, "textures.mapping": "cube"} for shape in SHAPES[2:4]),
    ],
    ids=str,
)
def test_every_view_draws_at_the_edges_of_the_settings(changes):
    state = put(LAB.preset(), "image.size", (48, 36))
    for path, value in changes.items():
        state = put(state, path, value)
    for hover in (Spot(False, 0.5, 0.5), Spot(True, 0.4, 0.5)):
        draw_all(state.but(hover=hover))


def test_an_axis_of_no_length_is_refused():
    with pytest.raises(ParameterError, match="length above zero"):
        put(LAB.preset(), "textures.axis", (0, 0, 0))


def test_a_bare_model_wears_the_picture_and_a_textured_one_keeps_its_own(tmp_path):
    bare = with_model(LAB.preset("aliasing"), ASSETS / "meshes" / "vase.geo")
    assert (bare.textures.mapping, probed(bare).map.image.name) == ("cube", "grid.png")

    Pillow.new("RGB", (4, 4), "red").save(tmp_path / "red.png")
    (tmp_path / "a.mtl").write_text("newmtl red\nmap_Kd red.png\n")
    corners = "v -1 -1 0\nv 1 -1 0\nv 0 2 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
    (tmp_path / "a.obj").write_text(f"mtllib a.mtl\n{corners}usemtl red\nf 1/1 2/2 3/3\n")
    own = with_model(bare, tmp_path / "a.obj")
    assert (own.textures.mapping, probed(own).map.image.name) == ("own", "red.png")
    assert probed(put(own, "textures.mapping", "planar")).map.image.name == "red.png"
    assert scene_mesh(own)[0].bounds().tolist() == [[-1, -1, 0], [1, 2, 0]]
    assert probed(with_picture(own, ASSETS / "images" / "tiny.png")).map.image.name == "tiny.png"
    with pytest.raises(InputError):
        with_picture(own, tmp_path / "a.mtl")


def test_pointing_changes_no_work_and_dragging_moves_the_layout(open_window):
    window = open_window("textures")
    window.settle()
    before = window.pixels("Texture").copy()
    window.move(window.in_view("Software Z-buffer", 300, 200))
    window.settle()
    assert window.state.hover == pytest.approx((False, 300 / 480, 200 / 360), abs=0.01)
    assert not np.array_equal(window.pixels("Texture"), before)
    window.move(window.in_view("Texture", 240, 180))
    assert window.state.hover == pytest.approx((True, 0.5, 0.5), abs=0.01)
    assert not window.document.is_unsaved

    window.drag(window.in_view("Texture", 240, 180), window.in_view("Texture", 312, 180))
    assert get(window.state, f"{COLOUR}.offset") == pytest.approx((0.25, 0), abs=0.01)
    window.drag("handle Texture 2", window.in_view("Texture", 312, 108))
    assert placed((1, 1), get(window.state, COLOUR)) == pytest.approx((0.75, 0.75), abs=0.01)
    window.click(window.in_view("Software Z-buffer", 300, 200))
    window.settle()
    assert "Maps" in [table.title for table in window.workspace.explanation().tables]


def test_the_equation_follows_the_mapping():
    state = LAB.preset("unfolded-cube")
    assert "atan2" not in text_of(state).equation
    assert "atan2" in text_of(put(state, "textures.mapping", "cylindrical")).equation


def test_a_bump_map_is_read_out_as_a_unit_normal_in_the_tangent_frame():
    views = {view.title: view for view in LAB.views(LAB.preset("bump-map"), 0)}
    note = views["Texture"].picture.render((60, 60)).note
    parts = re.fullmatch(r".* gives −?(.*) T [+−] (.*) B \+ (.*) N", note).groups()
    assert np.linalg.norm(np.array(parts, float)) == pytest.approx(1, abs=0.01)


def test_the_level_is_named_in_the_corner_of_a_tall_pane():
    [view] = [each for each in LAB.views(LAB.preset(), 0) if each.title == "Footprint"]
    name = view.picture.widened((480, 720), 1, 2).as_drawing().shapes[-1]
    assert (name.text[:7], name.at) == ("Level 0", (8, 14))

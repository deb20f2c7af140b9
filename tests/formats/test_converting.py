"""What `convert` writes stands alone, and other programs read it."""

from dataclasses import replace
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest
import trimesh
from PIL import Image

from sandbox.formats.images import load_image
from sandbox.formats.models import load_model
from sandbox.formats.saving import save_model
from sandbox.geometry.mesh import Mesh
from sandbox.scene.maps import Map, Maps
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import Model, Part
from tests.support.downloads import WOOD, three_mf

CORNERS = np.array([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]])
MESH = Mesh(CORNERS, [[0, 1, 2], [0, 3, 1]], uvs=CORNERS[:, :2] / 4, parts=np.array([0, 1]))


def two_parts(image):
    Image.new("RGB", (2, 2), (200, 100, 50)).save(image)
    materials = {
        "wood": Material().but(texture=Texture(image=Path(image).absolute())),
        "glass": Material().but(diffuse=(0.25, 0.1, 0), transmit=0.5, emission=(0, 0.5, 0), ior=1),
    }
    return Model(MESH, [Part("deck", "wood"), Part("window", "glass")], materials=materials)


@pytest.mark.parametrize("image", ["a.png", "a.tga"])
def test_glb_is_read_back_by_us_and_by_trimesh(image):
    assert save_model(Path("a.glb"), two_parts(image)) == []
    Path(image).unlink()
    model = load_model(Path("a.glb"))
    for name in ("positions", "uvs"):
        assert np.array_equal(getattr(model.mesh.unshared(), name), getattr(MESH.unshared(), name))
    wood, glass = (model.materials[part.material] for part in model.parts)
    assert load_image(wood.maps.colour.image)[0, 0].tolist() == [200, 100, 50, 255]
    assert glass.diffuse + glass.emission == pytest.approx((0.5, 0.2, 0, 0, 1, 0))
    assert (glass.opacity, glass.single_sided) == (0.5, False)

    scene = trimesh.load("a.glb", process=False)
    assert scene.bounds.tolist() == [[0, 0, 0], [1, 2, 3]]
    deck = scene.geometry["deck"].visual
    assert deck.uv.tolist() == [[0, 0], [0.25, 0], [0, 0.5]]
    assert deck.material.baseColorTexture.getpixel((0, 0))[:3] == (200, 100, 50)


def picture(name, *texels):
    Image.fromarray(np.array([texels], np.uint8)).save(name)
    return Map(image=Path(name).absolute(), filter="trilinear")


def round_trip(name, material, mesh=MESH):
    model = Model(mesh, [Part("a", "m"), Part("b", "m")], materials={"m": material})
    warnings = save_model(Path(name), model)
    again = load_model(Path(name))
    assert again.warnings == []
    return again.materials[again.parts[0].material], again.mesh, warnings


def same_maps(given, found):
    assert [name for name, _ in found.used()] == [name for name, _ in given.used()]
    for (_, one), (_, other) in zip(given.used(), found.used(), strict=True):
        assert np.array_equal(load_image(one.image), load_image(other.image))
        numbers = [(m.rotate, *m.offset, *m.levels) for m in (one, other)]
        assert numbers[1] == pytest.approx(numbers[0])
        assert (
            other.but(image=one.image, rotate=one.rotate, offset=one.offset, levels=one.levels)
            == one
        )


def test_glb_keeps_a_whole_material():
    colour = picture("c.png", (255, 0, 0, 255), (0, 255, 0, 9))
    colour = colour.but(
        rotate=30, repeat=(2, -3), offset=(0.25, 0.5), wrap="clamp", wrap_v="mirror"
    )
    packed = picture("p.png", (9, 99, 199))
    maps = Maps(
        colour=colour, opacity=colour.but(channel="alpha"), transmit=colour,
        emission=packed.but(filter="nearest"), normal=packed.but(strength=2),
        ambient=packed.but(channel="red", levels=(0.25, 1), uv_set=1),
    )  # fmt: skip
    material = Material().but(
        model="pbr", srgb=True, diffuse=0.5, transmit=0.25, ior=1.3, emission=(3, 1, 0),
        roughness=0.25, opacity=0.75, cutout=0.3, single_sided=True, maps=maps,
    )  # fmt: skip
    mesh = replace(MESH, second_uvs=CORNERS[:, 1:] / 4, opacities=CORNERS[:, :1] / 2)
    found, again, warnings = round_trip("a.glb", material, mesh)
    assert warnings == []
    same_maps(maps, found.maps)
    for name in [
        "diffuse",
        "transmit",
        "ior",
        "emission",
        "roughness",
        "opacity",
        "cutout",
        "single_sided",
    ]:
        assert getattr(found, name) == pytest.approx(getattr(material, name))
    for name in ("uvs", "second_uvs", "opacities"):
        assert np.array_equal(getattr(again.unshared(), name), getattr(mesh.unshared(), name))


def test_glb_packs_separate_maps_into_channels():
    grey = picture("g.png", (51, 51, 51), (255, 255, 255))
    maps = Maps(
        colour=picture("c.png", (255, 0, 0)), opacity=grey, bump=grey,
        roughness=grey, metalness=grey.but(levels=(1, 0)),
    )  # fmt: skip
    found, _, warnings = round_trip("a.glb", Material().but(model="pbr", maps=maps))
    assert load_image(found.maps.opacity.image).tolist() == [[[255, 0, 0, 51], [255, 0, 0, 255]]]
    assert load_image(found.maps.metalness.image)[0, :, 1:3].tolist() == [[51, 204], [255, 0]]
    assert warnings == ["GLB cannot hold the bump map of the material 'm'"]


def test_obj_keeps_maps_with_their_options():
    colour = picture("c.png", (255, 0, 0), (0, 255, 0))
    maps = Maps(
        colour=colour.but(repeat=(2, -3), offset=(0.25, 0.5), wrap="clamp"),
        opacity=colour.but(channel="red"), emission=colour.but(levels=(0.5, 1)),
        roughness=colour.but(channel="green"), metalness=colour.but(channel="grey"),
        normal=picture("n.png", (128, 128, 255)).but(strength=2),
    )  # fmt: skip
    material = Material().but(
        model="pbr", roughness=0.25, metalness=0.5, opacity=0.75, emission=2, maps=maps
    )
    found, _, warnings = round_trip("a.obj", material)
    assert warnings == []
    same_maps(maps, found.maps)
    for name in ("model", "diffuse", "roughness", "metalness", "opacity", "emission", "transmit"):
        assert getattr(found, name) == getattr(material, name)


def test_obj_says_what_it_cannot_hold():
    maps = Maps(colour=picture("c.png", (255, 0, 0)).but(rotate=9, uv_set=1, wrap="mirror"))
    lost = "turned maps", "second texture coordinates", "wrapping", "back-face culling"
    assert round_trip("a.obj", Material().but(single_sided=True, maps=maps))[2] == [
        f"OBJ cannot hold the {what} of the material 'm'" for what in lost
    ]


def test_a_bundle_has_every_map_and_the_environment_and_nothing_from_the_cache(cli):
    round_trip("a.glb", Material().but(maps=Maps(normal=picture("inside.png", (1, 2, 3)))))
    round_trip("b.obj", Material().but(maps=Maps(bump=picture("bump.png", (9, 9, 9)))))
    for name in ("sky.png", "rough.png"):
        picture(name, (4, 5, 6))
    Path("s.toml").write_text(
        "format = 1\nlighting.environment = 'sky.png'\nmaterials.m.maps.roughness.image = "
        "'rough.png'\nobjects = [{mesh = 'a.glb'}, {mesh = 'b.obj'}]"
    )
    assert cli("pack", "s.toml", "-o", "s.zip").status == 0
    with ZipFile("s.zip") as bundle:
        names = {Path(name).name for name in bundle.namelist() if name.startswith("files/")}
    assert names == {"a.glb", "b.obj", "b.mtl", "bump.png", "sky.png", "rough.png"}


def test_glb_keeps_vertex_colours_and_a_distant_shape():
    mesh = replace(MESH, positions=CORNERS + 1e9, colours=np.full((4, 3), 0.5))
    save_model(Path("a.glb"), mesh)
    again = load_model(Path("a.glb")).mesh
    assert (again.bounds() - 1e9).tolist() == [[0, 0, 0], [1, 2, 3]]
    assert again.colours == pytest.approx(0.5)


def test_an_embedded_texture_is_put_beside_an_obj_and_spares_other_files(cli):
    Path("a.3mf").write_bytes(three_mf())
    Path("out").mkdir()
    Path("out/b-texture.png").write_bytes(b"mine")
    for _ in range(2):
        assert cli("convert", "a.3mf", "out/b.obj").status == 0
    assert "map_Kd b-texture-2.png\n" in Path("out/b.mtl").read_text()
    assert {path.read_bytes() for path in Path("out").glob("*.png")} == {b"mine", WOOD}
    assert len(list(Path("out").iterdir())) == 4


def test_a_texture_from_another_folder_is_copied():
    Path("out").mkdir()
    save_model(Path("out/b.obj"), two_parts("a.png"))
    assert "map_Kd a.png\n" in Path("out/b.mtl").read_text()
    assert Path("out/a.png").read_bytes() == Path("a.png").read_bytes()

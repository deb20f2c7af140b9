"""What `convert` writes stands alone, and other programs read it."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import trimesh
from PIL import Image

from sandbox.formats.images import load_image
from sandbox.formats.models import load_model
from sandbox.formats.saving import save_model
from sandbox.geometry.mesh import Mesh
from sandbox.scene.materials import Material, Texture
from sandbox.scene.model import Model, Part
from tests.support.downloads import WOOD, three_mf

CORNERS = np.array([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]])
MESH = Mesh(CORNERS, [[0, 1, 2], [0, 3, 1]], uvs=CORNERS[:, :2] / 4, parts=np.array([0, 1]))


def two_parts(image):
    Image.new("RGB", (2, 2), (200, 100, 50)).save(image)
    materials = {
        "wood": Material().but(texture=Texture(image=Path(image).absolute())),
        "glass": Material().but(diffuse=(0.25, 0.1, 0), transmit=0.5, emission=(0, 0.5, 0)),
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
    assert load_image(wood.texture.image)[0, 0].tolist() == [200, 100, 50, 255]
    assert glass.diffuse + glass.emission == pytest.approx((0.25, 0.1, 0, 0, 0.5, 0))
    assert glass.transmit == (0.5, 0.5, 0.5)

    scene = trimesh.load("a.glb", process=False)
    assert scene.bounds.tolist() == [[0, 0, 0], [1, 2, 3]]
    deck = scene.geometry["deck"].visual
    assert deck.uv.tolist() == [[0, 0], [0.25, 0], [0, 0.5]]
    assert deck.material.baseColorTexture.getpixel((0, 0))[:3] == (200, 100, 50)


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

"""OFF, 3MF, COLLADA and FBX, and advice about the formats that do not open."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from sandbox import InputError
from sandbox.formats.images import load_image
from sandbox.formats.models import load_model
from sandbox.scene.model import Y_UP, Z_UP
from tests.support import fbx
from tests.support.downloads import DAE, MODEL, OFF, WOOD, three_mf, zipped


def loaded(name, data):
    Path("a.png").write_bytes(WOOD)
    Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return load_model(Path(name))


def area(model):
    return np.linalg.norm(model.mesh.face_normals(), axis=1).sum() / 2


def texture(model, part):
    return load_image(model.materials[model.parts[part].material].texture.image)[0, 0].tolist()


@pytest.mark.parametrize(
    "text", [OFF, OFF.replace("OFF\n# a comment\n", "OFF"), OFF[4:], OFF.replace(".", ",")]
)
def test_off_has_concave_and_coloured_faces(text):
    model = loaded("a.off", text)
    assert area(model) == 3.5
    assert model.mesh.colours.tolist() == [[1, 0, 0]] * 12 + [[0, 0, 1]] * 3


def test_off_vertices_have_normals_colours_and_uvs():
    rows = "".join(f"{xy} 0  0 0 1  1 0.5 0 1  0.25 0.75\n" for xy in ("0 0", "1 0", "0 1"))
    model = loaded("a.off", f"STCNOFF 3 2 0\n{rows}3 0 1 2\n2 0 1\n3 2 1 0\n")
    first = [getattr(model.mesh, name)[0].tolist() for name in ("normals", "colours", "uvs")]
    assert first == [[0, 0, 1], [1, 0.5, 0], [0.25, 0.75]]
    assert len(model.marks.lines) == 1
    assert model.warnings == ["passed over what follows its last face, from line 7"]


def test_3mf_has_components_colours_and_textures():
    model = loaded("a.3mf", three_mf())
    assert model.bounds.tolist() == [[8, 0, 5], [10, 1, 5]]
    assert model.mesh.colours[0].tolist() == [0, 1, 0]
    assert model.mesh.uvs[3:].tolist() == [[0, 0], [0, 1], [0.5, 0]]
    assert texture(model, 1) == [200, 100, 50, 255]
    assert (model.up, model.parts[0].name, model.warnings) == (Z_UP, "sail", [])


def test_3mf_objects_may_be_in_other_files_and_what_is_lost_is_named():
    root = '<model><build><item objectid="3" p:path="/other"/></build></model>'
    other = MODEL.replace('v3="2"/>', 'v3="2" paint_color="4"/>').replace("Wood", "gone")
    model = loaded("a.3mf", three_mf(root, other=other))
    assert model.bounds.tolist() == [[0, 0, 0], [1, 2, 0]]
    assert "painted in a slicer" in model.warnings[0] and "gone.png" in model.warnings[1]


def test_collada_has_nodes_concave_faces_and_materials():
    model = loaded("a.dae", DAE)
    assert model.bounds == pytest.approx(np.array([[8, 0, 5], [10, 4, 5]]), abs=1e-5)
    assert area(model) == pytest.approx(6)
    assert texture(model, 0) == [200, 100, 50, 255]
    assert model.mesh.uvs[0].tolist() == [0.25, 0.75]
    assert (model.materials["wood"].specular, model.materials["wood"].shininess) == (
        (0.5, 0.25, 0), 20,
    )  # fmt: skip
    assert (model.up, model.parts[0].name, model.warnings) == (Z_UP, "ell", [])


def test_collada_has_other_maps_samplers_and_sides():
    given = '<texture texture="s" texcoord="uv"/>'
    text = DAE.replace("</source></sampler2D>", "</source><wrap_t>CLAMP</wrap_t></sampler2D>")
    more = f'<emission>{given}</emission><transparent opaque="RGB_ZERO">{given}</transparent>'
    extra = f"<extra><bump>{given}</bump><double_sided>0</double_sided></extra>"
    text = text.replace("</phong>", f"{more}<reflective>{given}</reflective></phong>{extra}")
    model = loaded("a.dae", text.replace("phong>", "blinn>"))
    wood = model.materials["wood"]
    assert [name for name, _ in wood.maps.used()] == ["colour", "emission", "bump"]
    assert (wood.maps.colour.wrap, wood.maps.colour.wrap_v) == ("repeat", "clamp")
    assert (wood.model, wood.single_sided, wood.emission) == ("blinn", True, (1, 1, 1))
    assert model.warnings == ["passed over the maps for reflective"]


def test_3mf_and_off_have_alpha_and_3mf_has_samplers():
    text = MODEL.replace("#00FF00FF", "#00FF0033").replace(
        'Wood.png"', 'Wood.png" tilestyleu="mirror"'
    )
    model = loaded("a.3mf", three_mf(text))
    assert model.mesh.opacities[:, 0].tolist() == [0.2] * 3 + [1] * 3
    assert model.materials[model.parts[1].material].maps.colour.wrap == "mirror"
    model = loaded("a.off", "OFF 3 2 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2 1 0 0 0.25\n3 0 1 2 0 1 0\n")
    assert model.mesh.opacities[:, 0].tolist() == [0.25] * 3 + [1] * 3


@pytest.mark.parametrize(
    ("use", "name"),
    [("EmissiveColor", "emission"), ("TransparentColor", "opacity"), ("Bump", "bump")],
)
def test_fbx_has_other_maps(use, name):
    model = loaded("a.fbx", fbx.rectangle(use=use))
    maps = model.materials[model.parts[0].material].maps
    assert ([found for found, _ in maps.used()], model.warnings) == ([name], [])


def test_collada_with_x_up_is_stood_on_y():
    model = loaded("a.dae", DAE.replace("Z_UP", "X_UP"))
    assert model.up == Y_UP and model.bounds[:, 1] == pytest.approx([8, 10], abs=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ('url="#e"', 'url="#gone"', "faulty material '#wood'"),
        ("file:///C:/my%20maps/a.png", "gone.png", "'gone.png' was not found"),
        ("<scene>", "<library_animations><animation/></library_animations><scene>", "animations"),
    ],
)
def test_collada_still_shows_when_something_is_dropped(old, new, warning):
    model = loaded("a.dae", DAE.replace(old, new))
    assert area(model) == pytest.approx(6) and warning in model.warnings[0]


@pytest.mark.parametrize(
    ("up", "bounds"), [(1, [[10, 0, 5], [11, 2, 5]]), (2, [[10, 5, -2], [11, 5, 0]])]
)
def test_fbx_has_nodes_and_an_embedded_texture_and_is_stood_on_y(up, bounds):
    Path("ż.fbx").write_bytes(fbx.rectangle(up))
    model = load_model(Path("ż.fbx"))
    assert model.bounds.tolist() == bounds and area(model) == 2
    assert texture(model, 0) == [200, 100, 50, 255]
    assert model.mesh.uvs[0].tolist() == [0.25, 0.75]
    assert (model.parts[0].name, model.warnings) == ("sail", [])


def test_fbx_without_its_texture_has_its_colour():
    Path("a.fbx").write_bytes(fbx.rectangle(picture=None))
    model = load_model(Path("a.fbx"))
    assert model.materials[model.parts[0].material].diffuse == (1, 0.5, 0)
    assert model.warnings == ["the texture 'maps/a.png' was not found"]


@pytest.mark.parametrize(
    ("limit", "cause"), [("SECONDS", "too long"), ("BYTES", "too much memory")]
)
def test_assimp_is_stopped_at_a_limit(monkeypatch, limit, cause):
    monkeypatch.setattr(f"sandbox.formats.fbx.process.ASSIMP_{limit}", (0, 0))
    with pytest.raises(InputError, match=f"a.fbx.*{cause}"):
        loaded("a.fbx", fbx.rectangle())


def test_a_zip_of_several_formats_opens_the_one_that_is_read_best(cli):
    Path("a.zip").write_bytes(zipped({"a.fbx": fbx.rectangle(), "a.off": OFF}))
    assert "this is a.off" in cli("convert", "a.zip", "b.stl").err


ENTITY = '?><!DOCTYPE a [<!ENTITY b "c">]>'
DOUBLING = "".join(
    f'<node id="n{n + 1}">' + f'<instance_node url="#n{n or ""}"/>' * 2 + "</node>"
    for n in range(30)
)
REFUSED = {
    "huge.off": ("OFF 99999999999 1 0", "too many vertices"),
    "short.off": (OFF.replace("7 2 0", "7 3 0"), "ends after 2 of its 3 faces"),
    "index.off": (OFF.replace("3 4 5 6", "3 4 5 7"), ":12: there is no vertex 7"),
    "entity.dae": (DAE.replace("?>", ENTITY), "entities"),
    "entity.3mf": (three_mf(MODEL.replace("?>", ENTITY)), "entities"),
    "circle.3mf": (three_mf(MODEL.replace('objectid="3"', 'objectid="4"')), "levels of nesting"),
    "deep.dae": ("<COLLADA>" + "<node>" * 999, "levels of nesting"),
    "doubling.dae": (
        DAE.replace('"#n"', '"#n30"').replace("</library_nodes>", DOUBLING + "</library_nodes>"),
        "too many placed nodes",
    ),
    "cut.fbx": (fbx.rectangle()[:300], "cannot be read.*export it from there as GLB"),
    "a.blend": ("BLENDER", "Export > glTF"),
    "a.usdz": ("PK", "import it into Blender"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals(name):
    data, cause = REFUSED[name]
    with pytest.raises(InputError, match=f"{name}.*{cause}"):
        loaded(name, data)


@pytest.mark.parametrize(
    ("name", "data", "triangles"), [("a.OFF", OFF, 5), ("a.3mf", three_mf(), 2), ("a.dae", DAE, 4)],
    ids=["off", "3mf", "dae"],
)  # fmt: skip
def test_from_a_zip_through_convert_to_info(cli, name, data, triangles):
    Path("a.zip").write_bytes(zipped({f"model/{name}": data, "model/a.png": WOOD}))
    assert cli("convert", "a.zip", "b.glb").status == 0
    assert cli("info", "b.glb", "--json").json["triangles"] == triangles


def test_advice_about_a_file_in_a_zip(cli):
    Path("a.zip").write_bytes(zipped({"boat.blend": "BLENDER", "a.png": WOOD}))
    assert "boat.blend: '.blend' files cannot be opened; open it" in cli("info", "a.zip").refusal


def test_one_false_reading_of_its_memory_refuses_no_fbx_file(monkeypatch):
    readings = iter([10**12])
    monkeypatch.setattr(
        "psutil.Process.memory_info", lambda _: SimpleNamespace(rss=next(readings, 0))
    )
    assert len(loaded("a.fbx", fbx.rectangle()).mesh.triangles) == 2
    assert next(readings, None) is None

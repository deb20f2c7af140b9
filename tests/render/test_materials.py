"""Maps, opacity, sides, models and the environment, by values worked out by hand."""

import math
from pathlib import Path

import numpy as np
import pytest
from PIL import Image as Picture

from sandbox import (
    Camera,
    Image,
    Light,
    Lighting,
    Map,
    Maps,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    Texture,
    Transform,
)  # fmt: skip
from sandbox.render.prepared.stage import stage_of
from tests.support.pictures import assert_agree, levels, rgb
from tests.support.scenes import BLACK, PLASTIC, glowing, lit_scene

every_renderer = pytest.mark.parametrize("renderer", ["raster", "gl", "ray"])
RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)
UNLIT = Material(diffuse=1, unlit=True)
CORNERS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])


def picture(rows, name="map.png"):
    Picture.fromarray(np.array(rows, np.uint8)).save(name)
    return Path(name).absolute()


def square(material="main", z=0, **vertices):
    """It fills the view, and has uv from 0 to 1."""
    positions = np.column_stack([2 * CORNERS - 1, np.full(4, z)])
    mesh = Mesh(positions, [0, 1, 2, 0, 2, 3], uvs=CORNERS, **vertices)
    return Object(geometry=mesh, material=material)


def flat(material, *objects, size=8, to_light=None, **tables):
    """Seen square on, in a parallel view, over blue."""
    usual = {
        "image": Image(size=(size, size), background=(0, 0, 1)),
        "camera": Camera(eye=(0, 0, 5), height=2),
        "lighting": Lighting(ambient=0),
        "lights": [Light(kind="directional", direction=np.negative(to_light))] if to_light else [],
        "objects": objects or [square()],
    }
    return Scene(
        **usual | tables | {"materials": {"main": material, **tables.get("materials", {})}}
    )


def assert_near(found, expected, within=1):
    assert abs(np.subtract(found, expected)).max() <= within, (found, expected)


def at(degrees):
    return math.sin(math.radians(degrees)), 0, math.cos(math.radians(degrees))


@every_renderer
@pytest.mark.parametrize(
    ("wrap", "expected"), [("repeat", "RGRGRGRG"), ("clamp", "RRRGGGGG"), ("mirror", "GRRGGRRG")]
)
def test_wrapping(renderer, wrap, expected):
    given = Map(
        image=picture([[RED, GREEN]]), repeat=4, offset=(-1, 0), wrap=wrap, filter="nearest"
    )
    row = rgb(flat(UNLIT.but(maps=Maps(colour=given))), renderer)[3]
    assert row.tolist() == [list(RED if each == "R" else GREEN) for each in expected]


@every_renderer
def test_a_map_is_scaled_then_turned_then_moved_and_v_has_a_wrap_of_its_own(renderer):
    image = picture([[RED, GREEN], [BLUE, WHITE]])
    given = Map(image=image, rotate=90, offset=(1, 0), filter="nearest")  # (u, v) → (1 − v, u)
    drawn = rgb(flat(UNLIT.but(maps=Maps(colour=given)), size=2), renderer)
    assert np.array_equal(drawn, [[BLUE, RED], [WHITE, GREEN]])
    given = Map(image=image, repeat=2, wrap_v="clamp", filter="nearest")
    drawn = rgb(flat(UNLIT.but(maps=Maps(colour=given)), size=4), renderer)
    assert np.array_equal(drawn, [[RED, GREEN] * 2] * 3 + [[BLUE, WHITE] * 2])


@every_renderer
def test_the_second_uv_set(renderer):
    given = Map(image=picture([[RED, GREEN]]), uv_set=1, filter="nearest")
    scene = flat(UNLIT.but(maps=Maps(colour=given)), square(second_uvs=1 - CORNERS), size=2)
    assert np.array_equal(rgb(scene, renderer)[0], [GREEN, RED])


@every_renderer
def test_a_colour_map_is_the_old_texture(renderer):
    image = picture(np.random.default_rng(0).integers(0, 256, (5, 7, 3)))
    old = PLASTIC.but(texture=Texture(image=image, repeat=(3, 2)))
    new = PLASTIC.but(maps=Maps(colour=Map(image=image, repeat=(3, 2))))
    for shading in ("phong", "gouraud"):
        first, second = (
            rgb(
                lit_scene(
                    Object(shape="sphere"),
                    material=m.but(specular=0),
                    render=Render(shading=shading),
                ),
                renderer,
            )
            for m in (old, new)
        )
        assert_agree(first, second, 2)


@every_renderer
def test_mipmaps_average_what_bilinear_filtering_aliases(renderer):
    stripes = picture([[WHITE, WHITE, (0, 0, 0), (0, 0, 0)] * 16] * 64)

    def drawn(kind):  # a pixel is 8 texels wide, and its centre is between two white ones
        given = Map(image=stripes, offset=(1 / 64, 0), filter=kind)
        return rgb(flat(UNLIT.but(maps=Maps(colour=given))), renderer)

    assert_near(drawn("bilinear"), 255)
    assert_near(drawn("trilinear"), 128)


@pytest.mark.parametrize("renderer", ["raster"])
def test_an_anisotropic_filter_keeps_what_lies_along_the_footprint(renderer):
    bands = picture([[WHITE] * 8, [(0, 0, 0)] * 8] * 4)  # a pixel is 1 texel tall, and 8 wide

    def column(kind):
        given = Map(image=bands, repeat=(8, 1), filter=kind)
        return rgb(flat(UNLIT.but(maps=Maps(colour=given))), renderer)[:, 3, 0]

    assert_near(column("trilinear"), 128)
    assert_near(column("anisotropic"), [255, 0] * 4)


@pytest.mark.parametrize("renderer", ["raster", "ray"])
def test_the_mip_level_is_the_logarithm_of_the_texels_across_a_pixel(renderer):
    given = Map(pattern="checker", repeat=0.1875, filter="trilinear")  # 512 · 0.1875 / 8 = 12
    scene = flat(UNLIT.but(maps=Maps(colour=given))).rendered_by(renderer)
    facts = Rendered(scene).explain((8, 8), (2, 1)).facts
    point = facts["rays"][0]["point"] if renderer == "ray" else facts["fragments"][0]["points"][0]
    reading = point["maps"]["colour"]
    assert reading["level"] == pytest.approx(math.log2(12), abs=1e-3)
    assert reading["uv"] == pytest.approx(0.1875 * np.array([2.5, 6.5]) / 8, abs=1e-5)


@every_renderer
def test_each_map_multiplies_its_own_value(renderer):
    half = Map(image=picture([[(128, 128, 128)]]))
    material = Material(diffuse=(0.4, 0, 0), ambient=(0, 0.6, 0), specular=(0, 0, 0.8), mirror=0)
    lit = {"to_light": at(0), "lighting": Lighting(ambient=1)}
    for name, expected in {
        "colour": (0.2, 0.3, 0.8), "ambient": (0.4, 0.3, 0.8), "specular": (0.4, 0.6, 0.4)
    }.items():  # fmt: skip
        drawn = rgb(flat(material.but(maps=Maps(**{name: half})), **lit), renderer)
        assert_near(drawn, levels(expected))
    glow = glowing(0.8, maps=Maps(emission=half.but(levels=(1, 0.5))))
    assert_near(rgb(flat(glow), renderer), levels(0.6))
    shiny = BLACK.but(specular=1, mirror=0, shininess=4, maps=Maps(shininess=half))
    assert_near(rgb(flat(shiny, to_light=at(60)), renderer), levels(0.5**2))
    glass = BLACK.but(transmit=1, ior=1, maps=Maps(transmit=half))
    assert_near(rgb(flat(glass), renderer), (0, 0, 128))


@every_renderer
def test_opacity_is_coverage_and_bends_no_ray(renderer):
    pane = square().but(transform=Transform(rotate=(0, 40, 0), scale=3))
    wall = UNLIT.but(maps=Maps(colour=Map(image=picture([[GREEN, BLUE]]), filter="nearest")))
    scene = flat(
        glowing((1, 0, 0), opacity=0.25, ior=2), pane, square("wall", z=-3),
        materials={"wall": wall}, render=Render(depth=1),
    )  # fmt: skip
    assert_near(rgb(scene, renderer)[4], [(64, 191, 0)] * 4 + [(64, 0, 191)] * 4)


@every_renderer
def test_opacity_comes_from_alpha_or_grey_or_the_vertices(renderer):
    red = glowing((1, 0, 0))
    for image in (picture([[(9, 9, 9, 51)]], "a.png"), picture([[(51, 51, 51)]], "b.png")):
        assert_near(rgb(flat(red.but(maps=Maps(opacity=Map(image=image)))), renderer), (51, 0, 204))
    fading = flat(red, square(opacities=CORNERS[:, :1]), size=2)
    assert_near(rgb(fading, renderer)[0], [(64, 0, 191), (191, 0, 64)])


@every_renderer
@pytest.mark.parametrize("shading", ["phong", "flat"])
def test_a_cut_out_hides_and_shows_whatever_the_order(renderer, shading):
    holes = Map(image=picture([[(0, 0, 0, 100), (0, 0, 0, 200)]]), filter="nearest")
    leaf = glowing((1, 0, 0), cutout=0.5, maps=Maps(opacity=holes))
    things = square(), square("wall", z=-1)
    for objects in (things, things[::-1]):
        scene = flat(leaf, *objects, materials={"wall": glowing((0, 1, 0))}, size=2)
        assert np.array_equal(
            rgb(scene.but(render=Render(shading=shading)), renderer)[0], [GREEN, RED]
        )


def test_shadows_have_the_holes_and_the_opacity_of_what_casts_them():
    holes = Map(image=picture([[(0, 0, 0), (128, 128, 128), WHITE, WHITE]]), filter="nearest")
    blind = square("blind", z=4).but(transform=Transform(translate=(4, 0, 0)))
    scene = flat(
        Material(diffuse=1), square(), blind, size=4, to_light=at(45),
        materials={"blind": BLACK.but(maps=Maps(opacity=holes))},
    )  # fmt: skip
    assert_near(rgb(scene, "ray")[1, :, 0], levels(np.array([1, 0.5, 0, 0]) * 0.5**0.5))


@every_renderer
def test_a_single_sided_surface_is_not_there_from_behind(renderer):
    red = glowing((1, 0, 0), single_sided=True)
    assert_near(rgb(flat(red), renderer), RED, 0)
    assert_near(rgb(flat(red, camera=Camera(eye=(0, 0, -5), height=2)), renderer), BLUE, 0)


def test_an_outline_shell_casts_no_shadow_on_what_is_inside():
    shell = square("shell", z=-1).but(transform=Transform(rotate=(0, 180, 0), scale=(9, 9, 1)))
    materials = {"shell": BLACK.but(single_sided=True)}
    scene = flat(Material(diffuse=1), square(), shell, to_light=at(0), materials=materials)
    assert_near(rgb(scene, "ray"), WHITE)


@every_renderer
def test_a_normal_map_tilts_the_normal_in_the_tangent_frame(renderer):
    def lit(texel, to_light, thing, **more):
        maps = Maps(normal=Map(image=picture([[texel]], f"{texel}.png"), **more))
        return rgb(flat(Material(diffuse=1, maps=maps), thing, to_light=to_light), renderer)

    right, up = (204, 128, 230), (128, 204, 230)  # (0.6, 0, 0.8) and (0, 0.6, 0.8)
    assert_near(lit(right, (0.6, 0, 0.8), square()), 255)
    assert_near(lit(right, (-0.6, 0, 0.8), square()), levels(0.28), 2)
    assert_near(lit(up, (0, 0.6, 0.8), square()), 255)
    assert_near(lit(right, (-0.6, 0, 0.8), square(), repeat=(-1, 1)), 255)  # a mirrored layout
    assert_near(lit(up, (0, 0.6, 0.8), square(), repeat=(-1, 1)), 255)
    assert_near(lit(right, (0.6, 0, 0.8), square(), strength=0), levels(0.8))
    behind = square().but(transform=Transform(rotate=(0, 180, 0)))
    assert_near(lit(right, (0.6, 0, 0.8), behind), 255)


@every_renderer
def test_a_bump_map_tilts_the_normal_by_its_slope(renderer):
    ramp = picture([[(x, x, x) for x in range(256)]] * 4)  # it rises 1/50 over its width
    bumpy = Material(diffuse=1, maps=Maps(bump=Map(image=ramp, strength=25, wrap="clamp")))
    tilt = math.degrees(math.atan(0.5))
    drawn = rgb(flat(bumpy, to_light=at(30)), renderer)
    assert_near(drawn, levels(math.cos(math.radians(30 + tilt))), 18)  # a byte holds the slope


@every_renderer
def test_blinn_uses_the_half_vector(renderer):
    blinn = BLACK.but(specular=1, shininess=8, model="blinn", mirror=0)
    assert_near(rgb(flat(blinn, to_light=at(60)), renderer), levels(0.75**4))  # cos⁸ 30°


# With V = N and the light at 60°: N·L = ½, and N·H = V·H = cos 30°, so (1 − V·H)⁵ = 4.3163e-5.
# Roughness ½: α² = 1/16, D = α²/(π(¾(α² − 1) + 1)²) = 0.225727,
#   ν = 1/(2(√(α² + (1 − α²)/4) + ½)) = 0.478532, and π·D·ν·N·L = 0.169674.
# Roughness 1: D = 1/π, ν = ⅓, and π·D·ν·N·L = ⅙.
@every_renderer
@pytest.mark.parametrize(("roughness", "lobe"), [(0.5, 0.169674), (1, 1 / 6)])
@pytest.mark.parametrize("metalness", [0, 0.5, 1])
def test_pbr_is_the_gltf_specifications(renderer, roughness, lobe, metalness):
    base, coat = np.array([0.9, 0.5, 0.1]), 0.04 + 0.96 * 4.3163e-5
    dielectric, metal = (1 - coat) * base / 2 + coat * lobe, (base + (1 - base) * 4.3163e-5) * lobe
    expected = 2 * ((1 - metalness) * dielectric + metalness * metal)
    material = Material(
        diffuse=base, model="pbr", roughness=roughness, metalness=metalness, mirror=0
    )
    light = Light(kind="directional", direction=np.negative(at(60)), intensity=2)
    scene = flat(material, lights=[light]).rendered_by(renderer)
    assert_near(rgb(scene), levels(expected))
    assert Rendered(scene).explain((8, 8), (2, 1)).colour == pytest.approx(expected, abs=1e-4)


@every_renderer
def test_roughness_is_read_from_green_and_metalness_from_blue(renderer):
    both = Map(image=picture([[(0, 128, 255)]]))
    plain = Material(model="pbr", roughness=0.502, metalness=1)
    mapped = plain.but(roughness=1, maps=Maps(roughness=both, metalness=both))
    assert_near(*(rgb(flat(each, to_light=at(40)), renderer) for each in (plain, mapped)))


@every_renderer
def test_srgb_colours_come_out_as_they_went_in_whatever_the_gamma(renderer):
    maps = Maps(colour=Map(image=picture([[(200, 100, 255)]])))
    material = Material(diffuse=(1, 1, 0.8), srgb=True, maps=maps)
    tinted = square(colours=np.tile([1, 0.5, 1], (4, 1)))
    for gamma in (1, 2.2):
        scene = flat(material, tinted, render=Render(gamma=gamma), to_light=at(0))
        assert_near(rgb(scene, renderer), (200, 50, 204))
    half_lit = scene.but(lights=flat(material, to_light=at(60)).lights)
    assert_near(rgb(half_lit, renderer), np.array((200, 50, 204)) * 0.5 ** (1 / 2.2))


@every_renderer
def test_the_short_way_to_write_a_colour_map_is_srgb_too(renderer):
    grey = UNLIT.but(srgb=True, texture=Texture(image=picture([[(128, 128, 128)]])))
    assert_near(rgb(flat(grey, render=Render(gamma=2.2)), renderer), 128)


@every_renderer
def test_the_background_shows_through_a_clear_backdrop_with_its_gamma(renderer):
    image = Image(size=(4, 4), background=0.25, backdrop=picture([[(0, 0, 0, 0)]]))
    assert_near(rgb(Scene(image=image, render=Render(gamma=2)), renderer), 128)


@every_renderer
def test_the_environment_is_behind_and_in_mirrors(renderer):
    # From the left edge: behind the camera (+z), then −x, −z and +x.
    ring = [WHITE] * 2 + [RED] * 4 + [GREEN] * 4 + [BLUE] * 4 + [WHITE] * 2
    sky = Lighting(environment=picture([[(90, 90, 90)] * 16, ring, ring, [(0, 0, 0)] * 16]))
    ball = Object(shape="sphere", radius=0.8, material="main")
    scene = flat(BLACK.but(mirror=0.8), ball, size=101, lighting=sky)
    drawn = rgb(scene, renderer)
    assert_near(drawn[0, 0], GREEN)
    assert_near([drawn[50, 50], drawn[50, 79], drawn[50, 21]], 0.8 * np.array([WHITE, BLUE, RED]))
    assert_near(drawn[21, 50], 72)
    hidden = rgb(scene.but(lighting=sky.but(environment_shows=False)), renderer)
    assert_near([hidden[0, 0], hidden[50, 50]], [BLUE, drawn[50, 50]])
    turned = scene.but(lighting=sky.but(environment_turn=90, environment_strength=0.5))
    assert_near(rgb(turned, renderer)[0, 0], (0, 0, 128))


@every_renderer
def test_an_hdr_environment_is_brighter_than_white(renderer):
    Path("sky.hdr").write_bytes(b"#?RADIANCE\n\n-Y 1 +X 2\n" + bytes([128, 64, 32, 131]) * 2)
    scene = flat(BLACK.but(mirror=0.2), lighting=Lighting(environment=Path("sky.hdr").absolute()))
    assert_near(rgb(scene, renderer), levels((0.8, 0.4, 0.2)))


def showpiece(model="pbr", kind="bilinear", **render):
    random = np.random.default_rng(1)
    noise = Picture.fromarray(random.integers(60, 256, (6, 6, 4), np.uint8), "RGBA")
    noise.resize((64, 48), Picture.Resampling.BICUBIC).save("noise.png")
    given = Map(image=Path("noise.png").absolute(), repeat=(2, 1), rotate=20, filter=kind)
    maps = Maps(
        colour=given, specular=given.but(wrap="mirror"), emission=given.but(wrap="clamp"),
        roughness=given, metalness=given, ambient=given.but(channel="red"),
        normal=given.but(strength=0.3), bump=given,
    )  # fmt: skip
    main = PLASTIC.but(
        model=model, roughness=0.9, metalness=0.6, emission=0.1, maps=maps, srgb=True
    )
    materials = {
        "leaf": PLASTIC.but(cutout=0.6, maps=Maps(opacity=given)),
        "veil": PLASTIC.but(opacity=0.8, single_sided=True, maps=Maps(opacity=given)),
    }
    return lit_scene(
        Object(shape="torus", transform=Transform(rotate=(50, 0, 0))), square("leaf", z=0.3),
        Object(shape="box", size=0.9, center=(0.7, 0.2, 1.4), material="veil"),
        material=main.but(mirror=None), materials=materials, render=Render(**render),
        lighting=Lighting(environment=given.image, environment_turn=30),
    )  # fmt: skip


@pytest.mark.parametrize("model", ["phong", "blinn", "pbr"])
@pytest.mark.parametrize(
    "render",
    [{}, {"gamma": 2.2}, {"shading": "gouraud"}, {"shading": "flat"}, {"lit": False}],
    ids=str,
)
def test_raster_and_gl_agree(model, render):
    scene = showpiece(model, **render)
    assert_agree(rgb(scene, "raster"), rgb(scene, "gl"), 2, 0.99)


def test_raster_and_ray_agree_without_shadows_and_reflections():
    scene = showpiece(depth=1, shadows=False)
    scene = scene.but(materials={name: m.but(mirror=0) for name, m in scene.materials.items()})
    assert_agree(rgb(scene, "raster"), rgb(scene, "ray"), 2, 0.99)


@pytest.mark.parametrize("renderer", ["raster", "ray"])
@pytest.mark.parametrize("shading", ["phong", "gouraud"])
def test_an_explanations_terms_add_up_to_the_pixel(renderer, shading):
    scene = showpiece(kind="anisotropic", shading=shading, gamma=1.5).rendered_by(renderer)
    drawn, said = rgb(scene), set()
    for x, y in np.ndindex(7, 6):
        pixel = 25 * x + 20, 22 * y + 15
        explanation = Rendered(scene).explain(scene.image.size, pixel)
        assert_near(levels(explanation.colour), drawn[pixel[::-1]])
        said |= {table.title for table in explanation.tables}
        said |= {each["verdict"] for each in explanation.facts.get("fragments", ())}
        said |= {each["kind"] for each in explanation.facts.get("rays", ())}
    assert {"Maps", "continued" if renderer == "ray" else "discarded: cut out"} <= said


def test_a_scene_without_any_of_this_uses_the_plain_kernels():
    textured = PLASTIC.but(texture=Texture(pattern="checker"), transmit=0.5)
    assert stage_of(lit_scene(Object(shape="box"), material=textured), (8, 8)).maps is None

"""The text, the first controls and the first code to read, for each topic."""

from sandbox import About

from .model import SURFACE, TextureScene

_FILTERING = About(
    "A far pixel covers many texels: its footprint. Reading just one of them gives noise and false "
    "patterns. A mipmap keeps averaged copies, each half as wide, and the level λ is chosen so "
    "that one texel spans the footprint. On a slope that is long and thin, so anisotropic "
    "filtering takes n probes along it, from a finer level.",
    "λ = log_2 \\frac{ρ_{long}}{n}\nn = min(16, ceil \\frac{ρ_{long}}{ρ_{short}})  or  1",
    [
        "Point at the floor, and go up to the horizon. Which side of the footprint grows faster?",
        "Choose trilinear. The noise goes. What else goes?",
        "Choose anisotropic, and count the probes. Which way do the tints move?",
    ],
)
_MAPPING_EQUATIONS = {
    "own": "(u, v) = α (u, v)_a + β (u, v)_b + γ (u, v)_c",
    "planar": "u = \\frac{x + 1}{2}     v = \\frac{y + 1}{2}",
    "cylindrical": "u = \\frac{1}{2} + \\frac{atan2(x, z)}{2π}     v = \\frac{y + 1}{2}",
    "spherical": "u = \\frac{1}{2} + \\frac{atan2(x, z)}{2π}\n"
    "v = \\frac{1}{2} + \\frac{atan2(y, \\sqrt{x^2 + z^2})}{π}",
    "cube": "Facing +z:  u = \\frac{x + 1}{2}    v = \\frac{y + 1}{2}\n"
    "Facing +x:  u = \\frac{1 − z}{2}    v = \\frac{y + 1}{2}",
}
TOPICS = {
    "coordinates": About(
        "Each vertex has texture coordinates (u, v): its place in a picture. So each triangle of "
        "the mesh has a twin in the picture, and a pixel takes its colour from the point of the "
        "twin that has the same barycentric weights.",
        _MAPPING_EQUATIONS["own"],
        [
            "Point at the mesh, and cross an edge. Where does the point in the texture jump?",
            "Drag the layout's upper right corner outwards. Do the squares grow or shrink?",
            "Choose the teapot, and point at the texture. Why are there several dots?",
        ],
    ),
    "mappings": About(
        "A mesh with no texture coordinates can get them from its positions. Put a plane, a "
        "cylinder, a sphere or a cube round it, and project the picture from there. Where the "
        "surface is not parallel to that shape, the picture is stretched.",
        "",
        [
            "Try each mapping on each shape. Where is the picture stretched most?",
            "Drag the mapping's centre and its axis, and watch the layout.",
            "With the spherical mapping, look at the back, and turn Mend the seam off and on.",
        ],
    ),
    "wrapping": About(
        "The picture lies between 0 and 1, but coordinates need not. The wrap mode says which "
        "texel stands in for a place outside: the picture repeats, every second copy is mirrored, "
        "or its edge goes on for ever.",
        "repeat:  u − floor(u)\nmirror:  1 − |(u mod 2) − 1|\nclamp:  min(max(u, 0), 1)",
        [
            "Point near a corner of the card, and follow the dashed line to its texel.",
            "Choose clamp. Where do the stripes come from? And the plain corners?",
            "Open a photo. Which mode hides the joins between its copies?",
        ],
    ),
    "magnifying": About(
        "From close by, one texel covers many pixels. The nearest filter shows it as a square. The "
        "bilinear filter mixes the four texels whose centres are round the point, each by how near "
        "it is. Here a and b say how far the point is from the first centre to the next.",
        "c = (1 − b)((1 − a) c_{00} + a c_{10})\n     + b ((1 − a) c_{01} + a c_{11})",
        [
            "Point at the card until one weight is 1. Where in the texel are you?",
            "Choose nearest. Which filter suits this picture, and which a photo?",
            "Choose trilinear. Why does nothing change?",
        ],
    ),
    "filtering": _FILTERING,
    "four filters": _FILTERING._replace(
        idea="The same floor through four filters. For each pixel, nearest reads 1 texel, bilinear "
        "4, trilinear 8 from two mip levels, and anisotropic up to 16 times 8. Only the last two "
        "take account of how much of the picture the pixel covers.",
        things_to_try=[
            "Press Play. Which floors shimmer?",
            "Scroll to come close to the floor. Which three become alike?",
            "Orbit until you look straight down. Does anisotropic filtering still help?",
        ],
    ),
    "bumps": About(
        "Lighting depends on the normal, so tilting the normal makes a smooth surface look rough. "
        "A bump map holds heights h, and a normal map holds the tilted normal n itself. Both are "
        "in the tangent frame: T points along u, B along v, and N out of the surface.",
        "N′ = unit(n_x T + n_y B + n_z N)\nnormal map:  n = 2 colour − 1\n"
        "bump map:  n = (−\\frac{∂h}{∂u}, −\\frac{∂h}{∂v}, 1)",
        [
            "Drag the light round the ball. Then look at the ball's outline. Is it bumpy?",
            "Point across one stone, and watch N′ swing while N keeps still.",
            "Make the strength negative. What happens to the stones?",
        ],
    ),
    "cut-outs": About(
        "This plant is three squares, and an opacity map gives them their shape. The alpha test "
        "throws a fragment away or keeps it whole, so the Z-buffer still works. Blending gives "
        "soft edges, but needs the triangles in order from far to near, and these cross.",
        "cut-out:  keep if α ≥ cutout\nblend:  c = α c_{new} + (1 − α) c_{behind}",
        [
            "Raise the cutout to 0.95. What happens to the leaves, and to their shadows?",
            "Clear the cutout to blend, and orbit. Which leaves jump in front? The rays are right.",
            "Click a gap between two leaves, and read what became of each fragment.",
        ],
    ),
    "environment": About(
        "An environment map holds the light from every direction, by longitude and latitude. A "
        "mirror looks up the reflected direction R in it. Only the direction counts, so the "
        "surroundings seem infinitely far, and the object cannot mirror itself.",
        "R = 2 (N·V) N − V\nu = \\frac{1}{2} + \\frac{atan2(R_x, −R_z)}{2π}\n"
        "v = \\frac{1}{2} + \\frac{asin(R_y)}{π}",
        [
            "Look for the spout and the handle in the teapot's side. Which view has them?",
            "Choose the sphere, and point all over the texture. How much of it does a ball show?",
            "Choose the cube. Why does a flat face show so little?",
        ],
    ),
}
_FIRST_TO_READ = {
    "coordinates": "interpolate", "wrapping": "wrap", "magnifying": "read_level",
    "filtering": "filtered", "four filters": "filtered", "bumps": "tangent_frame",
    "cut-outs": "alpha_test", "environment": "environment_towards",
}  # fmt: skip


def text_of(state: TextureScene) -> About:
    topic = state.textures.topic
    is_projected = topic == "coordinates" and state.textures.mapping != "own"
    about = TOPICS["mappings" if is_projected else topic]
    return about._replace(equation=about.equation or _MAPPING_EQUATIONS[state.textures.mapping])


def read_first(state: TextureScene) -> str:
    return _FIRST_TO_READ.get(state.textures.topic, state.textures.mapping.replace("own", "views"))


def controls(state: TextureScene) -> list[str]:
    path = state.map_path()

    def own(*keys: str) -> list[str]:
        return [f"textures.{key}" for key in keys]

    def of_map(*keys: str) -> list[str]:
        return [f"{path}.{key}" for key in keys if path]

    def of_material(*keys: str) -> list[str]:
        return [f"materials.{SURFACE}.{key}" for key in keys if path]

    return {
        "coordinates": own("shape", "mapping")
        + (of_map("repeat", "rotate", "offset") or own("map")),
        "mappings": own("mapping", "shape", "mends_seam", "centre", "axis") + of_map("repeat"),
        "wrapping": of_map("wrap", "wrap_v", "repeat", "rotate", "offset"),
        "magnifying": of_map("filter", "wrap", "repeat"),
        "filtering": of_map("filter", "repeat", "rotate") + own("shape"),
        "four filters": of_map("repeat", "rotate") + own("shape"),
        "bumps": of_map("strength") + own("shape", "map") + of_material("specular", "shininess"),
        "cut-outs": of_material("cutout", "opacity", "single_sided") + of_map("filter"),
        "environment": [*own("shape"), *of_material("mirror"), "lighting.environment_turn"],
    }[state.textures.topic]

"""The text and the controls beside the views, for each topic."""

from .model import PhongScene

_IDEAS = {
    "material": "A point's colour is the sum of four terms: emission, ambient, diffuse and "
    "specular. Diffuse light is strongest where the normal N points at the light. The highlight "
    "is where R, the mirrored view direction, does.",
    "attenuation": "Light gets weaker with the distance r from its source. Real light falls as "
    "1/r², which looks harsh, so a constant and a linear term soften it.",
    "pattern": "A pattern changes one attribute of the material from point to point. On a sphere "
    "it follows longitude and latitude. The lighting equation stays the same.",
    "moving light": "As the light moves, its direction L changes at every point. The diffuse term "
    "follows N·L, and the highlight follows R·L.",
}
_THINGS_TO_TRY = {
    "material": [
        "With Specular above 0, raise the shininess g. The highlight narrows, but its centre "
        "gets no brighter.",
        "Show the diffuse term alone, and orbit. Does it slide over the sphere? Does the specular?",
        "Point at the middle of a highlight. How near is R·L to 1?",
    ],
    "attenuation": [
        "Set c₂ to 0 and c₁ to 0.1. The far spheres get brighter.",
        "Set c₀ to 1, and c₁ and c₂ to 0. Why do the spheres still differ?",
        "Point at a near sphere, then a far one, and watch the light's dot on the plot.",
    ],
    "pattern": [
        "Show each term alone. Which ones carry the pattern?",
        "Put the pattern on another attribute, such as emission or specular.",
        "Orbit to a pole. What happens to the pattern there?",
    ],
    "moving light": [
        "Press Play with the specular term alone. Which highlight moves?",
        "Point at the sphere while it plays, and watch N·L and R·L.",
        "Show the ambient term alone. Why does the sphere stay the same?",
    ],
}

EQUATION = "\n".join(
    [
        r"I = S + k_aA + \sum_{i} f(r_i) E_i (D_i + H_i)",
        "D_i = k_d max(0, N·L_i)",
        "H_i = k_s max(0, R·L_i)^g",
        "H_i = 0 if N·L_i ≤ 0",
        r"f(r) = min(1, \frac{1}{c_2r^2 + c_1r + c_0})",
    ]
)


def idea(state: PhongScene) -> str:
    return _IDEAS[state.phong.topic]


def things_to_try(state: PhongScene) -> list[str]:
    return _THINGS_TO_TRY[state.phong.topic]


def controls(state: PhongScene) -> list[str]:
    topic, names = state.phong.topic, [thing.material for thing in state.objects if thing.material]
    material = [f"materials.{name}" for name in names[:1]]
    light = ["lights.0.position", "lights.0.intensity"] if state.lights else []
    if topic == "attenuation":
        return ["lighting.attenuation", *light]
    if topic == "pattern":
        return ["phong.term", *(f"{path}.texture" for path in material)]
    if topic == "moving light":
        return ["phong.term", *light]
    return ["phong.term", *material, *light[:1]]

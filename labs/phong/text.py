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
    "blinn": "Blinn's model needs no mirrored direction. H lies halfway between V and L: it is the "
    "normal that a mirror would need, to send this light to the eye. The highlight is where N is "
    "near H.",
    "pbr": "A rough surface is a mass of tiny mirrors, and a light is seen in those that face H. D "
    "says how many do, G how many of them are neither shaded nor hidden, and F how much each "
    "reflects. Here m is the metalness.",
    "models": "One material in three models. Phong compares R with L. Blinn compares N with H, "
    "which is halfway between V and L. Microfacets count the tiny mirrors that face H. They differ "
    "most when the light is low.",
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
    "blinn": [
        "Change the model to Phong and back. Which highlight is larger, for the same g?",
        "Point at the middle of a highlight. How near is N·H to 1?",
        "In Lobes, drag V until H lies on N. Where in the lobe is V then?",
    ],
    "pbr": [
        "Lower the roughness. The highlight narrows. Why does it get brighter, unlike Phong's?",
        "Raise the metalness to 1. What becomes of the diffuse term, and of the highlight?",
        "In Facets, drag L and V down to the surface. What happens to G, and to F?",
    ],
    "models": [
        "Turn Match the sizes off. Why is Blinn's highlight twice as wide?",
        "Raise the shininess g. Which highlight gets brighter as it narrows?",
        "In Lobes, drag L and V down to the surface. Which model's number grows?",
    ],
}

_SUM = r"I = S + k_aA + \sum f(r) E (diffuse + specular)"
_HALF = "H = unit(V + L)"
_EQUATIONS = {
    "phong": [
        r"I = S + k_aA + \sum_{i} f(r_i) E_i (D_i + H_i)",
        "D_i = k_d max(0, N·L_i)",
        "H_i = k_s max(0, R·L_i)^g",
        "H_i = 0 if N·L_i ≤ 0",
        r"f(r) = min(1, \frac{1}{c_2r^2 + c_1r + c_0})",
    ],
    "blinn": [_SUM, "diffuse = k_d N·L", "specular = k_s (N·H)^g", _HALF],
    "pbr": [
        "diffuse = (1 − m)(1 − F) k_d N·L",
        r"specular = π \frac{F D G}{4 N·V}",
        r"D = \frac{α^2}{π ((N·H)^2 (α^2 − 1) + 1)^2}",
        "F = F_0 + (1 − F_0)(1 − V·H)^5",
        f"α = roughness^2     {_HALF}",
    ],
    "models": [
        "Phong:  k_s (R·L)^g",
        "Blinn:  k_s (N·H)^{g′}",
        r"Microfacets:  π \frac{F D G}{4 N·V}",
        r"To match:  g′ = 4g,   α^2 = \frac{2}{4g + 2}",
    ],
}


def _subject(state: PhongScene) -> str:
    model = state.material().model
    return model if state.phong.topic == "material" and model != "phong" else state.phong.topic


def equation(state: PhongScene) -> str:
    is_comparing = state.phong.topic == "models"
    return "\n".join(_EQUATIONS["models" if is_comparing else state.material().model])


def read_first(state: PhongScene) -> str:
    model = "blinn" if state.phong.topic == "models" else state.material().model
    return model.replace("pbr", "microfacets")


def idea(state: PhongScene) -> str:
    return _IDEAS[_subject(state)]


def things_to_try(state: PhongScene) -> list[str]:
    return _THINGS_TO_TRY[_subject(state)]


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
    model = state.material().model
    if topic == "models" or model != "phong":
        keys = ["roughness", "metalness"] if model == "pbr" else ["shininess", "specular"]
        own = [f"{path}.{key}" for path in material for key in (*keys, "diffuse")]
        first = ["phong.matched"] if topic == "models" else [f"{path}.model" for path in material]
        return ["phong.term", *first, *own, *light[:1]]
    return ["phong.term", *material, *light[:1]]

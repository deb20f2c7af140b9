"""The text and the controls beside the views, for each topic of the lab."""

from sandbox import About

from .model import Shadows

_MATRIX = r"M = I − \frac{L π^T}{π·L}" "\nπ = (n, −n·q)"
_POINT = About(
    "A shadow on a plane is a perspective projection of the object, with the light L as its "
    "centre. One matrix flattens the object on to the plane π, where it is drawn again, dark.",
    _MATRIX + "\nL = (x, y, z, 1)",
    (
        "Lower the light past the top of the object, and on down into the plane.",
        "With the chair, find a shadow that only the ray tracer has. Look at the seat.",
        "Show the view From the light. Where is the shadow?",
    ),
    ("lights.{light}.position", "caster.shape", "caster.angle", "planes.{plane}.normal"),
)
_DIRECTIONAL = About(
    "A directional light is a point at infinity, so its w is 0. The same matrix then gives a "
    "parallel projection.",
    _MATRIX + "\nL = (x, y, z, 0)",
    (
        "Raise the object. Does its shadow grow?",
        "Read the bottom row of M. Why is there no need to divide by w?",
        "Drag the light down towards the plane, and watch π·L and the shadow's length.",
    ),
    ("lights.{light}.direction", "caster.position", "caster.shape"),
)
_SEVERAL = About(
    "Each pair of a light and a plane has its own shadow matrix. The object is drawn once more "
    "for every pair.",
    _MATRIX,
    (
        "Change the angle. Each shadow is the object's outline, as one light sees it.",
        "Choose another light and another plane, and compare their matrices.",
        "Show the view From the light. Can a light see the shadow that it casts?",
    ),
    ("caster.angle", "shadow.light", "shadow.plane", "lights.{light}.position"),
)
_Z_FIGHTING = About(
    "A shadow that lies exactly in its plane has the same depth as the plane, so rounding decides "
    "which is seen. This is z-fighting. Lifting the shadow by a small ε cures it.",
    r"p′ = \frac{M p}{w} + ε n",
    (
        "Orbit, and watch the pattern in the shadow change.",
        "Raise Lift a little. How small a lift is enough?",
        "Compare the ray-traced view. Why does it have no such problem?",
    ),
    ("caster.angle", "planes.{plane}.normal", "caster.shape"),
)

_TEST = "lit if z − bias ≤ map(u, v)\n" r"bias = b + s m \frac{k + 1}{2}"
_MAP_CONTROLS = tuple(
    f"shadow_map.{name}" for name in ("resolution", "bias", "slope_bias", "filter", "renderer")
)
_MAPS = {
    "spot": About(
        "The scene is first drawn from the light, and only its depths are kept: this is the shadow "
        "map. A point is in shadow if its own depth z is beyond the one in its texel. The bias "
        "allows for m, the change of depth across a texel.",
        _TEST,
        (
            "Click in the shadow, and then beside it. Compare the two depths each time.",
            "Take both biases to 0. The stripes are called shadow acne.",
            "Narrow the cutoff. Why do the shadow's steps get smaller?",
        ),
        ("lights.{light}.cutoff",),
    ),
    "directional": About(
        "A directional light's shadow map is a parallel view, just large enough for the scene. "
        "Every texel has the same size, so a larger scene has coarser shadows.",
        _TEST,
        (
            "Make the plane twice as large, and watch the shadow's edge.",
            "Drag the light down towards the plane. Which way are the steps stretched?",
            "Raise the bias to 0.5. Where does the shadow leave the object?",
        ),
        ("planes.{plane}.size",),
    ),
    "point": About(
        "A point light shines every way, and no flat picture can hold that. It gets six maps of "
        "90°, one for each face of a cube. A point is looked up in the face that it lies towards.",
        _TEST,
        (
            "Click near the light, and far from it. Which face holds each point?",
            "Drag the light up above the object. Which faces are still of use?",
            "Lower the resolution. Why do the steps grow with the distance?",
        ),
        ("caster.angle",),
    ),
}


def _map_text(state: Shadows) -> About:
    if not state.lights:
        return _MAPS["spot"]._replace(controls=("method", "lights"))
    light, plane = state.shown() or (state.shown_light(), None)
    topic = _MAPS[state.lights[light].kind]
    own = [path.format(light=light, plane=plane) for path in topic.controls if state.planes]
    return topic._replace(controls=("method", *_MAP_CONTROLS, *own))


def text_of(state: Shadows) -> About:
    if state.method == "shadow map":
        return _map_text(state)
    if not (shown := state.shown()):
        return _POINT._replace(controls=("lights", "planes", "caster.shape"))
    light, plane = shown
    if state.shadow.lift < 0.002:
        topic = _Z_FIGHTING
    elif len(state.lights) * len(state.planes) > 1:
        topic = _SEVERAL
    else:
        topic = _DIRECTIONAL if state.lights[light].kind == "directional" else _POINT
    paths = [path.format(light=light, plane=plane) for path in topic.controls]
    if state.lights[light].kind == "directional":
        paths = [path.replace(f"{light}.position", f"{light}.direction") for path in paths]
    # Lift is in every topic, so that it does not vanish when a drag of it changes the topic.
    return topic._replace(controls=("method", *paths, "shadow.lift"))

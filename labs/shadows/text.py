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


def text_of(state: Shadows) -> About:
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
    return topic._replace(controls=(*paths, "shadow.lift"))

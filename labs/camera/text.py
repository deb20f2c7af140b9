"""The text and the controls beside the views: for placing the camera, and for the four steps."""

from .model import LEFT_HANDED, CameraScene


def idea(state: CameraScene) -> str:
    if not state.steps.shown:
        return (
            "A camera is an eye, a target, an up direction and a field of view. It sees what is "
            "inside its frustum, the pyramid drawn in the top, front and side views."
        )
    if state.steps.frame == LEFT_HANDED:
        return (
            "The scene is right-handed and this observer is left-handed, so F first flips z. One "
            "translation and three rotations then put the target at the origin, and the eye at "
            "z = −d."
        )
    return (
        "OpenGL's observer sits at the origin and looks along −z. One translation and three "
        "rotations move the scene there. Both frames are right-handed, so z is not flipped."
    )


def equation(state: CameraScene) -> str:
    if not state.steps.shown:
        lines = [r"u = \frac{eye − target}{|eye − target|}", r"V = \frac{u × (up × u)}{|up × u|}"]
    elif state.steps.frame == LEFT_HANDED:
        lines = [
            "M = R_z R_x R_y T F",
            "F(x, y, z) = (x, y, −z)",
            r"x′ = \frac{x d}{d + z},  y′ = \frac{y d}{d + z}",
        ]
    else:
        lines = ["M = R_z R_x R_y T", r"x′ = \frac{x d}{−z},  y′ = \frac{y d}{−z}"]
    return "\n".join(lines)


def things_to_try(state: CameraScene) -> list[str]:
    if not state.steps.shown:
        return [
            "Drag the eye close and widen the field of view, then far and narrow it. What changes?",
            "In the Top view, drag the eye across the target. What happens to the up vector V?",
            "Turn on Four steps to see how the scene gets into the camera's coordinates.",
        ]
    return [
        "Drag Step from 0 to 4, and watch M · eye and M · target under the matrices.",
        "Set Up to (0, 1, 0). Why does step 4 now do nothing?",
        "At step 4, change the frame. Where does the eye end up in each, and which one needs F?",
    ]


def controls(state: CameraScene) -> list[str]:
    if state.steps.shown:
        return ["steps.shown", "steps.step", "steps.frame", "camera.up"]
    return ["steps.shown", "camera.eye", "camera.target", "camera.up", "camera.fov"]

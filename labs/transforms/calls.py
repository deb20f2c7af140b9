"""The same program as OpenGL calls."""

import numpy as np

from sandbox import Array, Camera, InputError
from sandbox.viewing import gl_call

from .model import Shape, Transforms
from .steps import Step


def _matrix_call(matrix: Array) -> str:
    """Written row by row, as the matrix is shown. glMultMatrixf would need its transpose."""
    rows = ",\n".join("    " + gl_call("", *row)[1:-2] for row in matrix)
    return f"glMultTransposeMatrixf((GLfloat[]){{\n{rows}}});"


def step_calls(step: Step) -> list[str]:
    match step.kind:
        case "translate":
            return [gl_call("glTranslatef", *step.offset)]
        case "rotate" if not any(step.axis):
            return ["/* A rotation needs an axis. */"]
        case "rotate":
            call = gl_call("glRotatef", step.angle, *step.axis)
        case "scale":
            call = gl_call("glScalef", *step.factors)
        case _:  # OpenGL has no call for a shear
            return [_matrix_call(step.matrix)]
    if not any(step.fixed_point):
        return [call]
    back = np.negative(step.fixed_point)
    return [gl_call("glTranslatef", *step.fixed_point), call, gl_call("glTranslatef", *back)]


def camera_calls(state: Transforms) -> list[str]:
    camera, (width, height) = state.camera, state.image.size
    near, far = state.depth_range()
    plain = Camera(fov=camera.fov, height=camera.height)
    if not np.allclose(plain.projection_matrix((width, height), near, far), state.projection()):
        lens = _matrix_call(state.projection())
    elif camera.height is None:
        lens = gl_call("gluPerspective", camera.fov, width / height, near, far)
    else:
        right, top = camera.height / 2 * width / height, camera.height / 2
        lens = gl_call("glOrtho", -right, right, -top, top, near, far)
    return [
        gl_call("glViewport", 0, 0, width, height),
        "glMatrixMode(GL_PROJECTION); glLoadIdentity();",
        lens,
        "glMatrixMode(GL_MODELVIEW); glLoadIdentity();",
        gl_call("gluLookAt", *camera.position(), *camera.target, *camera.up),
    ]


def shape_calls(shape: Shape) -> list[str]:
    mode = {"points": "GL_POINT", "wire": "GL_LINE", "solid": "GL_FILL"}[shape.style]
    detail = () if shape.kind == "cube" else (shape.slices, shape.stacks)
    return [f"glPolygonMode(GL_FRONT_AND_BACK, {mode});", gl_call(shape.kind, *detail)]


def program(state: Transforms) -> str:
    try:
        setting_up = camera_calls(state)
    except InputError as error:
        setting_up = [f"/* {error} */"]
    steps = [call for step in state.steps for call in step_calls(step)]
    return "\n".join([*setting_up, *steps, *shape_calls(state.shape), ""])

"""The shaders' source, in an editor that marks the lines which the driver objects to."""

from imgui_bundle import imgui

from sandbox import Action, Panel, get, put

from .model import GLState

_PARTS = ("fragment", "vertex", "shared")


def _restored(state: GLState) -> GLState:
    return put(state, state.shaders_path(), type(state.sources())())


_RESTORE = Action("Restore", _restored, "Put back the lab's own three texts.")


def draw(panel: Panel) -> None:
    part = panel.memory.get("part", _PARTS[0])
    part = panel.memory["part"] = panel.radio(_PARTS, part) or part
    imgui.same_line()
    panel.button(_RESTORE)
    errors = panel.state.sources().program().errors()
    # It always has a row of its own, so that the text stays still while errors come and go.
    panel.text(str(errors[0]) if errors else "Compiled", dim=not errors)

    path = f"{panel.state.shaders_path()}.{part}"
    source = get(panel.state, path)
    edited = panel.shader(part, source, {e.line: e.message for e in errors if e.part == part})
    if edited != source:
        panel.edit(put(panel.state, path, edited))

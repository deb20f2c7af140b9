"""The shaders' source, in an editor that marks the lines which the driver objects to."""

from imgui_bundle import imgui

from sandbox import Action, Panel, get, put

from .model import Sources

_PARTS = ("fragment", "vertex", "shared")
_RESTORE = Action(
    "Restore", lambda state: state.but(shaders=Sources()), "Put back the lab's own three texts."
)


def draw(panel: Panel) -> None:
    part = panel.memory.get("part", _PARTS[0])
    part = panel.memory["part"] = panel.radio(_PARTS, part) or part
    imgui.same_line()
    panel.button(_RESTORE)
    errors = panel.state.shaders.program().errors()
    panel.text(str(errors[0]) if errors else "Compiled", dim=not errors)

    source = get(panel.state, f"shaders.{part}")
    edited = panel.shader(part, source, {e.line: e.message for e in errors if e.part == part})
    if edited != source:
        panel.edit(put(panel.state, f"shaders.{part}", edited))

"""The shaders' source, in an editor that marks the lines which the driver objects to."""

from imgui_bundle import imgui

from sandbox import Action, Panel, get, put
from sandbox.draw import abbreviated

from .model import Sources

_PARTS = ("fragment", "vertex", "shared")
_RESTORE = Action(
    "Restore", lambda state: state.but(shaders=Sources()), "Put back the lab's own three texts."
)


def _rates(panel: Panel) -> None:
    rows = [
        [
            frame.facts.get("driver", title),
            abbreviated(frame.facts["triangles_per_second"]),
            abbreviated(frame.facts["pixels_per_second"]),
        ]
        for title, frame in panel.frames.items()
        if "triangles_per_second" in frame.facts
    ]
    panel.table(["Drawn by", "triangles/s", "pixels/s"], rows)


def draw(panel: Panel) -> None:
    if panel.state.subject == "random triangles":
        _rates(panel)
        panel.text(
            "Both draw the same lit, Gouraud shaded triangles with the depth test. Each clock runs "
            "until the pixels are in memory, so OpenGL has finished by then."
        )
        panel.text(
            "llvmpipe is a driver that draws on the processor. With many triangles, a graphics "
            "card is far faster than either.",
            dim=True,
        )
        return
    part = panel.memory.get("part", _PARTS[0])
    part = panel.memory["part"] = panel.radio(_PARTS, part) or part
    imgui.same_line()
    panel.button(_RESTORE)
    imgui.same_line()
    errors = panel.state.shaders.program().errors()
    panel.text(str(errors[0]) if errors else "Compiled", dim=not errors)

    source = get(panel.state, f"shaders.{part}")
    edited = panel.shader(part, source, {e.line: e.message for e in errors if e.part == part})
    if edited != source:
        panel.edit(put(panel.state, f"shaders.{part}", edited))

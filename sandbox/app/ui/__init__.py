"""Small pieces that the panels share.

ImGui reads "##" in a label as markup. So a user's text never goes into a label: it is drawn over
a widget that has none.
"""

from sandbox.app.ui.gestures import escapes, is_mouse_in_use, read_input
from sandbox.app.ui.marks import clashes, clipped, landmarks, mark, new_frame, recovering
from sandbox.app.ui.widgets import (
    button,
    columns,
    combo,
    flow,
    icon_button,
    menu_item,
    right_edge,
    row,
    section,
    ticks_at,
    tooltip,
)
from sandbox.app.ui.words import (
    abridged,
    fitted,
    font,
    heading,
    lettering,
    printable,
    small_heading,
    text,
    text_at,
    typed,
    unmarked,
    width_of,
    wrapped,
)
from sandbox.params.labels import title_of

__all__ = [
    "abridged", "button", "clashes", "clipped", "columns", "combo", "escapes", "fitted", "flow",
    "font", "heading", "icon_button", "is_mouse_in_use", "landmarks", "lettering", "mark",
    "menu_item", "new_frame", "printable", "read_input", "recovering", "right_edge", "row",
    "section", "small_heading", "text", "text_at", "ticks_at", "title_of", "tooltip", "typed",
    "unmarked", "width_of", "wrapped",
]  # fmt: skip

"""The text and the controls beside the views, for each topic of the lab."""

from sandbox import About

from .model import Hierarchy

_ARM = About(
    "Each part is modelled about its own joint, and placed in its parent's frame. So turning a "
    "joint carries every part beyond it.",
    "M_{base} = R_y(θ_1)\nM_{lower} = M_{base} T_2 R_z(θ_2)\nM_{upper} = M_{lower} T_3 R_z(θ_3)",
    (
        "Turn the base, then the upper arm. Which parts does each carry?",
        "Select the upper arm, and drag a number in the last column of the current matrix.",
        "Turn off Push and pop. Why does a chain of parts not need them?",
    ),
    ("subject", "arm", "traversal"),
)
_FIGURE = About(
    "The figure is a tree, which is drawn depth first. A push saves the torso's matrix before a "
    "branch, and a pop restores it for the next one.",
    "M_{part} = M_{parent} T R(θ)",
    (
        "Turn the torso, then the right arm. Which parts does each carry?",
        "Step with ↓ and watch the stack. After a limb, where does the pop put the axes?",
        "Turn off Push and pop. Where does each limb start now?",
    ),
    ("subject", "traversal", "figure.torso", "figure.right_arm", "figure.right_forearm"),
)
_NO_STACK = _FIGURE._replace(
    idea="Without push and pop, nothing restores the torso's matrix. Each branch starts where "
    "the last one ended, so the tree becomes a chain.",
    equation="M_{part} = M_{previous} T R(θ)",
    things_to_try=(
        "Turn the head. Which parts does it carry now?",
        "Step with ↓. Which is the first part to be drawn in the wrong place?",
        "Turn Push and pop back on, and find the new calls in the list.",
    ),
    controls=("subject", "traversal", "figure.torso", "figure.head"),
)


def text_of(state: Hierarchy) -> About:
    if state.subject == "arm":
        return _ARM
    return _FIGURE if state.traversal.stack else _NO_STACK

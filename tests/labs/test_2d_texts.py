"""The text and the controls of the 2D labs follow what is on the screen."""

import re

import pytest

from sandbox import put
from sandbox.params.paths import find
from tests.labs.test_every_lab import LABS

# For each lab: the preset to start from, and the choice that its equation must follow.
CHOICES = [
    ("animation", "clock", "subject"),
    ("drawing", "star", "subject"),
    ("interpolation", "enlarge", "subject"),
    ("interpolation", "swirl", "warp.kind"),
    ("patterns", "rings", "pattern.kind"),
]


def variants(name, preset, path):
    state = LABS[name].preset(preset)
    return [put(state, path, option) for option in find(state, path).kind.options]


@pytest.mark.parametrize(("name", "preset", "path"), CHOICES)
def test_each_subject_has_its_own_text(name, preset, path):
    texts = [LABS[name].about(state)[:2] for state in variants(name, preset, path)]
    assert len(set(texts)) == len(texts)


@pytest.mark.parametrize(
    "name", ["animation", "drawing", "editor", "interpolation", "patterns", "poster"]
)
def test_the_text_is_short_and_the_controls_are_few(name):
    lab = LABS[name]
    states = [lab.preset(preset) for preset in lab.presets]
    states += [state for case in CHOICES if case[0] == name for state in variants(*case)]
    for state in states:
        idea, equation, things_to_try, controls = lab.about(state)
        assert 2 <= len(re.findall(r"\.( |$)", idea)) <= 3, idea
        assert len(things_to_try) == 3
        assert 3 <= len({find(state, path) and path for path in controls}) == len(controls) <= 7
        for line in equation.split("\n"):
            assert len(re.sub(r"\\\w+|[{}_^]", "", line)) <= 36, line


@pytest.mark.parametrize(
    ("name", "preset", "symbols"),
    [
        ("animation", "clock", "TA"),
        ("animation", "solar-system", "Y"),
        ("animation", "snooker", "f"),
        ("animation", "rain", "λφ"),
        ("drawing", "star", "nRqφ"),
        ("drawing", "modes", "α"),
        ("interpolation", "swirl", "sC"),
        ("interpolation", "gouraud", "β"),
        ("interpolation", "random-triangles", "Na"),
        ("patterns", "spiral", ["w", "n", "c_1", "c_0"]),
        ("editor", "house", "g"),
        ("poster", "spiral", "sC"),
    ],
)
def test_the_controls_symbols_are_in_the_equation(name, preset, symbols):
    state = LABS[name].preset(preset)
    about = LABS[name].about(state)
    declared = [find(state, path).kind.symbol for path in about.controls]
    assert list(filter(None, declared)) == list(symbols)
    assert all(symbol in re.sub(r"\\?[a-z]{3,}", "", about.equation) for symbol in symbols)

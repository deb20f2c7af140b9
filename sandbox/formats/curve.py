"""The lathe's curves: a profile, and perhaps a path to extrude it along."""

from collections.abc import Mapping
from pathlib import Path

from sandbox.errors import suggestion
from sandbox.formats.reports import reported
from sandbox.formats.words import Words, number_lines, read_words
from sandbox.formats.writing import write_text
from sandbox.params.kinds import ParameterError
from sandbox.scene.curves import CURVE_KINDS, Curve

_OPTIONS = (*CURVE_KINDS, "uniform", "even-length", "closed", "k")


def read_curves(path: Path) -> dict[str, Curve]:
    """The "profile", and the "path" if the file has one."""
    return read_words(path, _parse, reported())


def write_curves(path: Path, curves: Mapping[str, Curve]) -> None:
    blocks = []
    for name, curve in curves.items():
        closed = ["closed"] if curve.closed else []
        options = [name, curve.kind, curve.sampling, *closed, f"k {curve.k!r}"]
        blocks.append(f"{' '.join(options)}\n{len(curve.points)}\n{number_lines(curve.array())}")
    write_text(path, "\n".join(blocks))


def _parse(words: Words) -> dict[str, Curve]:
    try:
        words.accept("profile")
        curves = {"profile": _curve(words)}
        if words.accept("path"):
            curves["path"] = _curve(words)
    except ParameterError as error:
        raise words.error(str(error)) from None
    words.finish("the points")
    return curves


def _curve(words: Words) -> Curve:
    curve = Curve()
    while words.peek()[:1].isalpha():
        match word := words.word():
            case "closed":
                curve = curve.but(closed=True)
            case "k":
                curve = curve.but(k=words.numbers(1, "k")[0])
            case "uniform" | "even-length":
                curve = curve.but(sampling=word)
            case _ if word in CURVE_KINDS:
                curve = curve.but(kind=word)
            case _:
                raise words.error(f"'{word[:20]}' is unknown{suggestion(word, _OPTIONS)}")
    count = words.count("the count of points")
    return curve.through(words.numbers(2 * count, "the points").reshape(-1, 2))

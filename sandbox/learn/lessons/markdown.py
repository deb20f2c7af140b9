"""The part of Markdown that a lesson's text may use. Anything else, HTML too, stays plain text."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

Style = Literal["plain", "italic", "bold", "code", "maths"]


class Span(NamedTuple):
    text: str
    style: Style = "plain"


class Block(NamedTuple):
    kind: Literal["paragraph", "heading", "item", "code", "maths", "picture"]
    spans: tuple[Span, ...] = ()  # for a picture, its caption
    text: str = ""  # an item's bullet or number, a picture's file, the code or the maths


_PICTURE = r"!\[(?P<caption>[^\]\n]*)\]\(<?(?P<file>(?:[^()<>\n]|\([^()\n]*\))+)>?\)"
_APART = re.compile(rf"```[^\n`]*\n(?P<code>.*?)```|\$\$(?P<maths>.+?)\$\$|{_PICTURE}", re.DOTALL)
_LINE_START = re.compile(r"(#{1,6}|[-*+]|\d{1,3}[.)]) +")
_INLINE = re.compile(
    r"\\(?P<plain>[\\`*_$\[\]#])|`(?P<code>[^`]+)`|\$(?!\s)(?P<maths>[^$]+)(?<!\s)\$(?!\d)"
    r"|\*\*(?!\s)(?P<bold>.+?)(?<!\s)\*\*|\*(?![\s*])(?P<italic>[^*]+)(?<!\s)\*"
    r"|(?<!\w)_(?!\s)(?P<under>[^_]+)(?<!\s)_(?!\w)"
    r"|\[(?P<link>[^\[\]]+)\]\((?P<address>[^()\s]+)\)"
)
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_SYMBOLS = {
    **{name: chr(ord("α") + index) for index, name in enumerate(_GREEK.split())},
    **{name.title(): chr(ord("Α") + index) for index, name in enumerate(_GREEK.split())},
    **{name: name for name in ("sin", "cos", "tan", "min", "max", "log", "ln", "exp", "det")},
    **dict.fromkeys(("left", "right", "text", "mathrm", "mathbf", "vec"), ""),
    "cdot": "·", "times": "×", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠",
    "approx": "≈", "pm": "±", "infty": "∞", "to": "→", "int": "∫", "partial": "∂", "circ": "°",
    "ldots": "…", "dots": "…", "quad": "  ", ",": " ", ";": " ",
}  # fmt: skip


@lru_cache(maxsize=256)
def blocks(text: str) -> tuple[Block, ...]:
    found: list[Block] = []
    done = 0
    for match in _APART.finditer(text):
        found += _prose(text[done : match.start()])
        done = match.end()
        if match["file"]:
            found.append(Block("picture", spans(match["caption"]), match["file"].strip()))
        elif match["maths"]:
            found.append(Block("maths", text=_notation(match["maths"].strip())))
        else:
            found.append(Block("code", text=match["code"].rstrip()))
    return (*found, *_prose(text[done:]))


def pictures_in(text: str) -> list[str]:
    return [block.text for block in blocks(text) if block.kind == "picture"]


def with_pictures_renamed(text: str, rename: Callable[[str], str]) -> str:
    def renamed(match: re.Match[str]) -> str:
        return (
            f"![{match['caption']}]({rename(match['file'].strip())})" if match["file"] else match[0]
        )

    return _APART.sub(renamed, text)


def _prose(text: str) -> Iterator[Block]:
    """A blank line, a heading or an item of a list ends a paragraph."""
    lines = "\n".join(line.strip() for line in text.split("\n"))
    lines = re.sub(r"(?m)^(#{1,6} .*)$", "\\1\n", lines)
    for part in re.split(r"\n\n+|\n(?=(?:#{1,6}|[-*+]|\d{1,3}[.)]) )", lines):
        words = " ".join(part.split())
        if not (start := _LINE_START.match(words)):
            yield from [Block("paragraph", spans(words))] * bool(words)
        elif words[0] == "#":
            yield Block("heading", spans(words[start.end() :], "bold"))
        else:
            yield Block(
                "item", spans(words[start.end() :]), start[1] if words[0].isdigit() else "•"
            )


@lru_cache(maxsize=256)
def spans(text: str, style: Style = "plain") -> tuple[Span, ...]:
    found: list[Span] = []
    done = 0
    for match in _INLINE.finditer(text):
        found.append(Span(text[done : match.start()], style))
        done = match.end()
        if match["code"]:
            found.append(Span(match["code"], "code"))
        elif match["maths"]:
            found.append(Span(_notation(match["maths"]), "maths"))
        elif match["plain"]:
            found.append(Span(match["plain"], style))
        elif match["link"]:
            found += [*spans(match["link"], style), Span(f" ({match['address']})", style)]
        elif match["bold"]:
            found += spans(match["bold"], "bold")
        else:
            found += spans(match["italic"] or match["under"], "italic")
    return tuple(span for span in (*found, Span(text[done:], style)) if span.text)


def _notation(maths: str) -> str:
    """LaTeX's names for letters and signs become the characters, which the typesetter takes."""
    return re.sub(r"\\(\\|[A-Za-z]+|[,;])", lambda name: _SYMBOLS.get(name[1], name[0]), maths)

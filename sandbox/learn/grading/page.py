"""The report: one HTML file that holds its pictures, runs no script and loads nothing."""

import base64
import html
import io
import statistics
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from PIL import Image

from sandbox.formats.reports import reported
from sandbox.geometry.transforms import Array
from sandbox.learn.cases import RANDOM
from sandbox.learn.exercise import drawn_size
from sandbox.learn.grading.assignment import Assignment, Part
from sandbox.learn.grading.marking import PICTURE_SIZE
from sandbox.learn.grading.marks import Mark, Result

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_VERDICTS = "right", "partly right", "wrong", "flagged", "missing"


class _Markup(str):
    """HTML. Any other text is escaped as it goes into an element."""


def _tag(name: str, *content: str | Iterable[str], **attributes: str) -> _Markup:
    """`name` may go on with classes, as in CSS: "div.card"."""
    name, *classes = name.split(".")
    attributes |= {"class": " ".join(classes)} if classes else {}
    written = "".join(f' {key}="{html.escape(value)}"' for key, value in attributes.items())
    pieces = (each for part in content for each in ([part] if isinstance(part, str) else part))
    inner = "".join(each if isinstance(each, _Markup) else html.escape(each) for each in pieces)
    end = "" if name in ("img", "meta") else f"</{name}>"
    return _Markup(f"<{name}{written}>{inner}{end}")


def page_text(assignment: Assignment, results: Sequence[Result], strays: Sequence[str]) -> str:
    parts, totals = list(assignment.parts.values()), [result.total for result in results]
    style = Path(__file__).with_suffix(".css").read_text("utf-8")
    for index, part in enumerate(parts):  # each of our pictures is stored once
        url = _our_picture(part)
        rule = f"background-image: url({url})" if url else "display: none"
        style += f".ours-{index} {{ {rule}; }}\n"
    facts = [
        f"{len(results)} student{'s' * (len(results) != 1)}",
        f"{assignment.points:g} points",
        f"mean {round(statistics.mean(totals), 2):g}",
        f"median {round(statistics.median(totals), 2):g}",
    ]
    if doubts := sum(bool(result.doubts) for result in results):
        facts.append(f"{doubts} to look at")
    head = _tag(
        "head",
        _tag("meta", charset="utf-8"),
        _tag("meta", **{"http-equiv": "Content-Security-Policy", "content": _POLICY}),
        _Markup('<meta name="viewport" content="width=device-width, initial-scale=1">'),
        _tag("title", assignment.title),
        _tag("style", _Markup(style)),
    )
    cards = (_exercise(i, part, [it.marks[i] for it in results]) for i, part in enumerate(parts))
    nobodys = _tag("h2", "Nobody's files"), _tag("ul.card", (_tag("li", it) for it in strays))
    body = _tag(
        "body",
        _tag("h1", assignment.title),
        _tag("p.faint", " · ".join(facts)),
        _tag("h2", "Exercises"),
        _tag("div.exercises", cards),
        _tag("h2", "Marks"),
        _tag("div.card.table", _table(assignment, results)),
        nobodys if strays else (),
        _tag("h2", "Students"),
        (_student(index, result, assignment) for index, result in enumerate(results)),
    )
    return f"<!doctype html>\n{_tag('html', head, body, lang='en')}\n"


def _exercise(index: int, part: Part, marks: Sequence[Mark]) -> _Markup:
    counted = Counter(mark.verdict for mark in marks)
    counts = {verdict: counted[verdict] for verdict in _VERDICTS if counted[verdict]}
    bar = (_tag(f"span.{_tone(it)}", style=f"flex: {count}") for it, count in counts.items())
    faults = Counter(
        case for it in marks if it.points for case in it.failed_cases if RANDOM not in case
    )
    common = [_tag("p.faint", f"{n} failed on: {it}") for it, n in faults.most_common(1) if n > 1]
    return _tag(
        "div.card",
        _ours(index),
        _tag("h3", part.exercise.name),
        _tag(
            "p.faint", f"{part.exercise.title} · {part.points:g}\xa0point{'s' * (part.points != 1)}"
        ),
        _tag("div.bar", bar),
        _tag(
            "p",
            ", ".join(
                f"{count} {verdict}".replace(" ", "\xa0") for verdict, count in counts.items()
            ),
        ),
        common,
    )


def _table(assignment: Assignment, results: Sequence[Result]) -> _Markup:
    def cell(mark: Mark) -> _Markup:
        words = mark.verdict if mark.verdict in ("missing", "flagged") else f"{mark.points:g}"
        return _tag("td", _tag(f"span.pill.{_tone(mark.verdict)}", words, title=mark.fault))

    titles = "Student", *assignment.parts, "Total", "Look at"
    rows = (
        _tag(
            "tr",
            _tag("th", _tag("a", result.student.name, href=f"#student-{index}")),
            map(cell, result.marks),
            _tag("td", _tag("b", f"{result.total:g}")),
            _tag("td", ", ".join([*result.doubts, *["late"] * result.student.is_late])),
        )
        for index, result in enumerate(results)
    )
    head = _tag("thead", _tag("tr", (_tag("th", title) for title in titles)))
    return _tag("table", head, _tag("tbody", rows))


def _student(index: int, result: Result, assignment: Assignment) -> _Markup:
    total = _tag("b", f"{result.total:g}", _tag("span.faint", f" / {assignment.points:g}"))
    notes = [_tag("li", _sentence(note)) for note in result.file_notes()]
    return _tag(
        "section.card.student",
        _tag("header", _tag("h3", result.student.name), total),
        (_mark(column, mark) for column, mark in enumerate(result.marks)),
        _tag("ul.faint", notes) if notes else (),
        id=f"student-{index}",
    )


def _mark(column: int, mark: Mark) -> _Markup:
    pill = _tag(f"span.pill.{_tone(mark.verdict)}", f"{mark.points:g} / {mark.part.points:g}")
    title = _tag(
        "h4", pill, mark.name, _tag("span.faint", mark.item.name if mark.item else "missing")
    )
    if mark.passed or not mark.report:
        return _tag("div.mark", _tag("div", title))
    details = [
        each for label, value in mark.details() for each in (_tag("dt", label), _tag("dd", value))
    ]
    words = _tag(
        "div",
        title,
        _tag("p", _sentence("flagged: " * mark.is_flagged + mark.fault)),
        _tag("dl", details),
        _tag("p.faint", mark.advice) if mark.advice else (),
    )
    if mark.pixels is None:
        return _tag("div.mark", words)
    theirs = _tag("img.picture", src=_data_url(mark.pixels), alt="The student's picture")
    pair = _tag(
        "aside.pair",
        _tag("figure", theirs, _tag("figcaption", "Student's")),
        _tag("figure", _ours(column), _tag("figcaption", "Expected")),
    )
    return _tag("div.mark", words, pair)


def _our_picture(part: Part) -> str | None:
    if not (stage := part.drawn_stage):
        return None
    try:
        size = drawn_size(PICTURE_SIZE, stage.longest_side)
        return _data_url(stage.pixels(stage.own_function(), size))
    except Exception as error:  # a teacher's own `draw` may fail, and the marks matter more
        reported().append(f"the picture of {stage.name} could not be drawn: {error}")
        return None


def _ours(column: int) -> _Markup:
    return _tag(f"span.picture.ours-{column}", role="img", title="The expected picture")


def _tone(verdict: str) -> str:
    return verdict.split()[0]


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def _data_url(pixels: Array) -> str:
    Image.fromarray(pixels).convert("RGB").save(encoded := io.BytesIO(), "PNG")
    return f"data:image/png;base64,{base64.b64encode(encoded.getvalue()).decode()}"

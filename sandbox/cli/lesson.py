"""List the shipped lessons, or check that a lesson can be played through."""

import argparse
import json

from sandbox.lab.discovery import shipped_labs


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="the shipped lessons, in the course's order")
    listing.add_argument("--json", action="store_true", help="as JSON")
    listing.set_defaults(action=_list)
    check = actions.add_parser("check", help="replay a lesson, and try each goal and its solution")
    check.add_argument("lesson", metavar="FILE|NAME", help="a lesson, a zip, or a shipped name")
    check.set_defaults(action=_check)


def run(options: argparse.Namespace) -> int:
    return options.action(options)


def _list(options: argparse.Namespace) -> int:
    from sandbox.learn.lessons.lesson import read_lesson
    from sandbox.learn.lessons.shipped import shipped_lessons
    from sandbox.learn.lessons.stages import stages_of

    catalogue, rows = shipped_labs(), []
    for name, path in shipped_lessons(catalogue).items():
        lesson = read_lesson(path)
        if not options.json:
            print(f"{name:<20}{len(lesson.steps):>2} steps  {lesson.title}")
            continue
        labs = list(dict.fromkeys(stage.lab.name for stage in stages_of(lesson, catalogue)))
        rows.append({"name": name, "title": lesson.title, "labs": labs, "steps": len(lesson.steps)})
    if options.json:
        print(json.dumps(rows, indent=2))
    return 0


def _check(options: argparse.Namespace) -> int:
    from sandbox.learn.lessons.replay import faults
    from sandbox.learn.lessons.shipped import find_lesson
    from sandbox.learn.lessons.stages import stages_of

    catalogue = shipped_labs()
    lesson = find_lesson(options.lesson, catalogue)
    if found := list(faults(lesson, stages_of(lesson, catalogue))):
        text = "\n".join(found)
        if options.lesson.lower().endswith(".zip"):  # the place where it was unpacked helps nobody
            text = text.replace(str(lesson.path), f"{options.lesson}/{lesson.path.name}")
        print(text)
        return 1
    counts = {
        "step": len(lesson.steps),
        "goal": sum(bool(step.goal) for step in lesson.steps),
        "question": sum(bool(step.question) for step in lesson.steps),
    }
    words = ", ".join(f"{count} {name}{'s' * (count != 1)}" for name, count in counts.items())
    print(f"{lesson.title} plays through: {words}")
    return 0

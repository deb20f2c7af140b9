"""Playing a lesson. Each step has a bench of its own, so the user's own work is never touched."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from sandbox.app.bench import Bench
from sandbox.app.course import parts_of, subject_of
from sandbox.app.pin import Pin
from sandbox.app.progress import Record
from sandbox.app.scheduler import Request, Result
from sandbox.documents.document import Document
from sandbox.errors import InputError
from sandbox.learn.lessons.changes import blended
from sandbox.learn.lessons.draft import Draft
from sandbox.learn.lessons.goal import Goal
from sandbox.learn.lessons.lesson import Lesson, Step
from sandbox.learn.lessons.replay import is_reached
from sandbox.learn.lessons.stages import Moment, Stage, with_settings
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture

GOAL_KEY = "lesson:goal"  # for the scheduler
_SHOWING = 0.8  # seconds that "Show me" takes


@dataclass(frozen=True)
class _Judged(Picture):
    """Wraps a goal that reads pixels as a picture, so that the scheduler's worker renders them."""

    goal: Goal
    now: Moment

    def render(self, size: Size) -> Frame:
        reached = self.goal if is_reached(self.goal, self.now) else None
        return Frame(np.zeros((1, 1, 4), np.uint8), facts={"reached": reached})


@dataclass
class Visit:
    """What the student has done in one step."""

    bench: Bench
    start: Moment
    is_reached: bool = False
    reached_with: object = None  # the state
    has_moved_on: bool = False  # from the goal, after reaching it
    has_hint: bool = False
    answer: str | None = None  # empty if the teacher has shown it, and nobody chose


class Player:
    def __init__(self, draft: Draft, record: Record) -> None:
        self.draft, self._record = draft, record
        self.index = 0
        self.is_editing = False
        self._visits: dict[int, Visit] = {}
        self._judging: Request | None = None

    @property
    def lesson(self) -> Lesson:
        return self.draft.lesson

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.index]

    @property
    def stage(self) -> Stage:
        return self.draft.stages[self.index]

    @property
    def visit(self) -> Visit:
        return self._visits[self.index]

    @property
    def is_last(self) -> bool:
        return self.index >= len(self.lesson.steps) - 1

    @property
    def is_asking(self) -> bool:
        """A question waits for its step's goal."""
        return bool(self.step.question) and (self.visit.is_reached or not self.stage.goal)

    @property
    def is_done(self) -> bool:
        is_answered = self.visit.answer is not None or not self.step.question
        return is_answered and (self.visit.is_reached or not self.stage.goal)

    def go_to(self, index: int, afresh: bool = False) -> Bench:
        """A step that has been visited is as the student left it. `afresh` forgets all visits."""
        if afresh:
            self._visits.clear()
        if index not in self._visits:
            start = self._carried_to(index) or self.draft.stages[index].start
            self._visits[index] = Visit(self._bench_for(index, start), start)
        self.index, self._judging = index, None
        if not self.is_editing:
            self._record.mark_place(subject_of(self.lesson), parts_of(self.lesson)[index])
        return self.visit.bench

    def start_again(self) -> Bench:
        self._visits[self.index] = Visit(
            self._bench_for(self.index, self.stage.start), self.stage.start
        )
        return self.go_to(self.index)

    def _carried_to(self, index: int) -> Moment | None:
        """The student's own state, if the next step goes on from it and still has its point."""
        stage, goes_on = self.draft.stages[index], self.lesson.steps[index].goes_on
        if not (goes_on and index == self.index + 1 and self.index in self._visits):
            return None
        now, last = self.now(), self.stage.goal
        if last and not (self.visit.is_reached and (last.uses_pixels or is_reached(last, now))):
            return None
        with suppress(InputError):
            start = replace(stage.start, state=with_settings(now.state, self.lesson, index))
            if not (goal := stage.goal):
                return start
            solved = start.after(self.lesson.steps[index].solution, self.lesson.folder)
            if not goal.uses_pixels and is_reached(goal, solved) and not is_reached(goal, start):
                return start
        return None

    def _bench_for(self, index: int, start: Moment) -> Bench:
        stage, step = self.draft.stages[index], self.lesson.steps[index]
        bench = Bench(Document(stage.lab, start.state, step.preset or f"step-{index + 1}"))
        bench.document.is_playing, bench.is_lesson = stage.plays, True
        bench.in_lesson = start.state if self.is_editing else None
        with suppress(InputError):  # the views' own panel says why there are none
            if stage.views:
                wanted = [title.lower() for title in stage.views]
                views = [*start.views, *stage.solved.views]
                bench.shown = {view.title: view.title.lower() in wanted for view in views}
                bench.hides_others = not self.is_editing
            bench.pin = _pin_of(start)
        return bench

    def now(self) -> Moment:
        return replace(
            moment_of(self.visit.bench), main=self.stage.start.main, arrival=self.visit.start
        )

    def show_solution(self) -> None:
        """From where the student is, if that reaches the goal; or else from the step's start."""
        visit, goal, solved = self.visit, self.stage.goal, self.stage.solved
        with suppress(InputError):
            own = self.now().after(self.step.solution, self.lesson.folder)
            if goal and not goal.uses_pixels and is_reached(goal, own):
                solved = own
        bench, document = visit.bench, visit.bench.document
        bench.start_glide(blended, _SHOWING)
        document.commit()
        document.state = solved.state
        document.commit()
        if {"time", "timeline.time"} & self.step.solution.keys():
            document.time, document.is_playing = solved.time, False
        if "pin" in self.step.solution:
            bench.pin = _pin_of(solved)
        visit.is_reached = True

    def reveal(self) -> bool:
        """For a clicker: shows the solution, or else the answer. False if neither is left."""
        if self.stage.goal and self.step.solution and not self.visit.is_reached:
            self.show_solution()
        elif self.is_asking and self.visit.answer is None:
            self.visit.answer = ""
        else:
            return False
        return True

    def judge(self, judged: Result, is_at_rest: bool) -> dict[str, Request]:
        """Ticks the goal, but not in the middle of a drag. Returns what must be rendered for it."""
        visit, goal = self.visit, self.stage.goal
        if goal and not visit.is_reached and is_at_rest:
            if goal.uses_pixels:
                self._judging = _Judged(goal, self.now()), (1, 1)
                visit.is_reached = bool(judged.frame and judged.frame.facts["reached"] is goal)
            else:
                visit.is_reached = is_reached(goal, self.now())
        if goal and visit.is_reached and is_at_rest:
            state = visit.bench.document.state
            visit.reached_with = visit.reached_with or state
            visit.has_moved_on = state != visit.reached_with and (
                goal.uses_pixels or not is_reached(goal, self.now())
            )
        if self.is_done:
            self._record.mark_done(subject_of(self.lesson), parts_of(self.lesson)[self.index])
        return {GOAL_KEY: self._judging} if self._judging and not visit.is_reached else {}


def moment_of(bench: Bench) -> Moment:
    document, view = bench.document, bench.pinned_view()
    state = document.state if document.time == document.state.timeline.time else document.snapshot()
    pin = bench.pin.pixel(view.pixel_size(state)) if bench.pin and view else None
    return Moment(document.lab, state, pin)


def _pin_of(moment: Moment) -> Pin | None:
    if not moment.pin:
        return None
    (x, y), (width, height) = moment.pin, moment.size_with(*moment.pin)
    return Pin(moment.view().title, ((x + 0.5) / width, (y + 0.5) / height))

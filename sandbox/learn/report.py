"""The verdict on one file."""

from dataclasses import dataclass, replace
from typing import Any

UNWRITTEN, UNCHECKED = "not written yet", "not checked"


@dataclass(frozen=True)
class StageMark:
    """How one stage did. An exercise is one stage."""

    name: str  # of its function
    title: str
    share: float  # of the stage's marks, from 0 to 1
    cases: dict[str, bool]  # each named case, and whether it passes
    note: str = ""  # UNWRITTEN or UNCHECKED, if it fails without being wrong

    @property
    def passed(self) -> bool:
        return all(self.cases.values())


@dataclass(frozen=True, kw_only=True)
class Report:
    """The marks, and the first thing that went wrong, as text that is ready to show."""

    passed: bool = False
    right: int = 0  # cases
    cases: int
    message: str
    line: int | None = None  # in the student's file
    call: str = ""
    about: str = ""  # what is special about that input
    returned: str = ""
    expected: str = ""
    differs: str = ""  # where those two part, if they are long
    printed: str = ""  # during that call
    hint: str = ""  # the known mistake that gives the same answers
    stage: str = ""  # in a project, the function that went wrong
    share: float = 0.0  # of the marks, from 0 to 1: the mean of the stages'
    stages: tuple[StageMark, ...] = ()
    flagged: str = ""  # how it uses the sandbox's own code. It then earns nothing
    note: str = ""  # on code at the top level that was left out, or a later stage that was stopped

    @classmethod
    def of(cls, facts: dict[str, Any]) -> "Report":
        """Undoes `dataclasses.asdict`."""
        stages = tuple(StageMark(**each) for each in facts.get("stages", ()))
        return replace(cls(**facts), stages=stages)

    @property
    def headline(self) -> str:
        return (
            f"Line {self.line}: {self.message}"
            if self.line
            else self.message[:1].upper() + self.message[1:]
        )

    def details(self) -> list[tuple[str, str]]:
        """Labels and values, for those that it has."""
        rows = {
            "Stage": self.stage,
            "Hint": self.hint,
            "Input": self.call,
            "Case": self.about,
            "Differs": self.differs,
            "Returned": self.returned,
            "Expected": self.expected,
            "Printed": self.printed,
            "Note": self.note,
        }
        return [(label, value) for label, value in rows.items() if value]

"""The verdict on one file."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Report:
    """It tells of the first thing that went wrong. All of it is text that is ready to show."""

    passed: bool = False
    right: int = 0  # cases
    cases: int
    message: str
    line: int | None = None  # in the student's file
    call: str = ""
    about: str = ""  # what is special about that input
    returned: str = ""
    expected: str = ""
    printed: str = ""  # during that call

    @property
    def headline(self) -> str:
        return (
            f"Line {self.line}: {self.message}"
            if self.line
            else self.message[:1].upper() + self.message[1:]
        )

    def details(self) -> list[tuple[str, str]]:
        """Labels and values, for those that it has."""
        labels = "Input", "Case", "Returned", "Expected", "Printed"
        values = self.call, self.about, self.returned, self.expected, self.printed
        return [(label, value) for label, value in zip(labels, values, strict=True) if value]

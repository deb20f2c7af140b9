"""What a scene file keeps of the window: the views that are shown, and the pinned pixel."""

from dataclasses import asdict, dataclass, field
from typing import Any

from sandbox.params.kinds import ParameterError, shown

KEY = "window-state"  # no table of a lab's state can have this name


@dataclass(frozen=True)
class Arrangement:
    views: dict[str, bool] = field(default_factory=dict)  # whether each is shown, by its title
    alone: str = ""  # the view that has all the room
    pinned: str = ""  # the view with the pin
    pin: tuple[float, float] = (0.5, 0.5)  # shares of its width and height

    def tables(self) -> dict[str, Any]:
        """For the scene file; empty if the window is as the lab opens it."""
        whole = {**asdict(self), "pin": self.pinned and list(self.pin)}
        table = {name: value for name, value in whole.items() if value}
        return {KEY: table} if table else {}

    @classmethod
    def read(cls, table: Any) -> "Arrangement":
        if not isinstance(table, dict):
            raise ParameterError(f"expected a table, not {shown(table)}", KEY)
        for name, value in table.items():
            match name, value:
                case ("alone" | "pinned", str()):
                    pass
                case ("views", dict()) if all(isinstance(each, bool) for each in value.values()):
                    pass
                case ("pin", [int() | float() as x, int() | float() as y]) if 0 <= x < 1 > y >= 0:
                    table = {**table, "pin": (x, y)}
                case _:
                    wanted = _EXPECTED.get(name, f"only {', '.join(_EXPECTED)} here")
                    raise ParameterError(f"expected {wanted}, not {shown(value)}", KEY, name)
        return cls(**table)


_EXPECTED = {
    "views": "true or false for each view's title",
    "alone": "a view's title",
    "pinned": "a view's title",
    "pin": "two numbers from 0 to under 1",
}

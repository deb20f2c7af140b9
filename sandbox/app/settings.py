"""What the window remembers between runs. If the file is damaged, it starts afresh."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from sandbox.errors import InputError
from sandbox.folders import settings_folder
from sandbox.formats.writing import write_text
from sandbox.lab.discovery import Catalogue

_MOST_RECENT = 12
_FIRST_LAB = "phong"
SIDE_WIDTH, DETAILS_HEIGHT = 320.0, 200.0  # points


@dataclass
class Settings:
    lab: str = ""
    side_width: float = SIDE_WIDTH
    details_height: float = DETAILS_HEIGHT
    is_light: bool = False
    recent: list[str] = field(default_factory=list)
    zoom: float = 1.0
    offered: float = 0.0  # when the user was last told of replaced work at a start
    writable: bool = True

    @classmethod
    def load(cls, writable: bool = True) -> "Settings":
        """Without `writable`, as for a scripted run, nothing is read or written."""
        settings = cls(writable=writable)
        with suppress(OSError, ValueError, AttributeError, RecursionError):
            stored = json.loads(_path().read_text("utf-8")) if writable else {}
            for name, default in asdict(settings).items():
                if name != "writable" and type(stored.get(name)) is type(default):
                    setattr(settings, name, stored[name])
        if not (280 <= settings.side_width <= 900 and 60 <= settings.details_height <= 900):
            settings.side_width, settings.details_height = SIDE_WIDTH, DETAILS_HEIGHT
        settings.recent = [each for each in settings.recent if isinstance(each, str)]
        settings.zoom = settings.zoom if 0.5 <= settings.zoom <= 3 else 1.0
        return settings

    def save(self) -> None:
        with suppress(OSError, InputError):  # losing these is no reason to bother anyone
            if self.writable:
                _path().parent.mkdir(parents=True, exist_ok=True)
                write_text(_path(), json.dumps(asdict(self), indent=1))

    def first_lab(self, catalogue: Catalogue) -> str:
        return next(n for n in (self.lab, _FIRST_LAB, *catalogue.labs) if n in catalogue.labs)

    def remember(self, path: Path) -> None:
        self.recent = list(dict.fromkeys([str(path.absolute()), *self.recent]))[:_MOST_RECENT]
        self.save()

    def recent_files(self) -> list[Path]:
        return [Path(each) for each in self.recent]


def _path() -> Path:
    return settings_folder() / "settings.json"

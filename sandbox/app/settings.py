"""What the window remembers between runs. If the file is damaged, it starts afresh."""

import json
import zlib
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from sandbox.errors import InputError
from sandbox.folders import settings_folder
from sandbox.formats.writing import write_text
from sandbox.lab.discovery import Catalogue

_MOST_RECENT = 12
_FIRST_LAB = "phong"


@dataclass
class Settings:
    lab: str = ""
    layout: str = ""  # ImGui's own text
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
            for name in ("lab", "layout", "recent", "zoom", "offered"):
                if type(stored.get(name)) is type(getattr(settings, name)):
                    setattr(settings, name, stored[name])
            if stored.get("layout_checksum") != _checksum(settings.layout):
                settings.layout = ""  # ImGui trusts its text, and would crash on a damaged one
        settings.recent = [each for each in settings.recent if isinstance(each, str)]
        settings.zoom = settings.zoom if 0.5 <= settings.zoom <= 3 else 1.0
        return settings

    def save(self) -> None:
        with suppress(OSError, InputError):  # losing these is no reason to bother anyone
            if self.writable:
                _path().parent.mkdir(parents=True, exist_ok=True)
                stored = asdict(self) | {"layout_checksum": _checksum(self.layout)}
                write_text(_path(), json.dumps(stored, indent=1))

    def first_lab(self, catalogue: Catalogue) -> str:
        return next(n for n in (self.lab, _FIRST_LAB, *catalogue.labs) if n in catalogue.labs)

    def remember(self, path: Path) -> None:
        self.recent = list(dict.fromkeys([str(path.absolute()), *self.recent]))[:_MOST_RECENT]
        self.save()

    def recent_files(self) -> list[Path]:
        return [Path(each) for each in self.recent]


def _path() -> Path:
    return settings_folder() / "settings.json"


def _checksum(layout: str) -> int:
    return zlib.crc32(layout.encode("utf-8", "replace"))

"""Where the sandbox keeps what it ships and what it remembers."""

import importlib.util
import os
from pathlib import Path

import platformdirs

PACKAGE = Path(__file__).resolve().parent

# A wheel carries these folders inside the package; a checkout has them beside it.
_SHIPPED = PACKAGE if (PACKAGE / "scenes").is_dir() else PACKAGE.parent
ASSETS = _SHIPPED / "assets"
DOCS = _SHIPPED / "docs"
LABS = _SHIPPED / "labs"
LESSONS = _SHIPPED / "lessons"
SCENES = _SHIPPED / "scenes"

_NAME = "graphics-sandbox"


def font_file(name: str) -> Path:
    """One of the fonts that come with imgui-bundle, found without loading that library."""
    spec = importlib.util.find_spec("imgui_bundle")
    assert spec and spec.origin
    return Path(spec.origin).parent / "assets" / "fonts" / name


def cache_folder() -> Path:
    """Holds compiled kernels. Safe to delete."""
    return Path(os.environ.get("SANDBOX_CACHE") or platformdirs.user_cache_dir(_NAME, False))


def settings_folder() -> Path:
    """Holds the window's layout and the list of recent files."""
    return Path(os.environ.get("SANDBOX_SETTINGS") or platformdirs.user_config_dir(_NAME, False))


def unsaved_folder() -> Path:
    """Holds work that was never saved, for the window to offer back."""
    return settings_folder() / "unsaved"


def relative_name(path: Path, folder: Path) -> str:
    """How a file in `folder` names `path`."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another Windows drive
        return path.as_posix()

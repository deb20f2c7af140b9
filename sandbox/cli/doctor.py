"""Check the installation, and say what to do about anything that is missing."""

import argparse
import importlib
import os
import platform
import subprocess
from collections.abc import Callable
from importlib import metadata

from sandbox.errors import InputError
from sandbox.folders import cache_folder, settings_folder
from sandbox.formats.video import ffmpeg_path
from sandbox.kernels import cache
from sandbox.lab.discovery import shipped_labs
from sandbox.render.preparing import KERNELS, missing_kernels
from sandbox.system import NO_RUNTIME, lacks_runtime

_PREPARE = "`python -m sandbox prepare` compiles what is missing."
_LIBRARIES = {
    "numpy": "numpy",
    "numba": "numba",
    "pygame-ce": "pygame",
    "moderngl": "moderngl",
    "imgui-bundle": "imgui_bundle",
    "skia-python": "skia",
    "pillow": "PIL",
    "pillow-heif": "pillow_heif",
    "openexr": "OpenEXR",
    "pycollada": "collada",
    "assimp-py": "assimp_py",
    "psutil": "psutil",
    "imageio-ffmpeg": "imageio_ffmpeg",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(_options: argparse.Namespace) -> int:
    print(
        f"{'Python':<16}{platform.python_version()}, {platform.platform()}, {os.cpu_count()} cores"
    )
    results = [_report(name, _library, name) for name in _LIBRARIES]
    checks = {"OpenGL": _opengl, "ffmpeg": _ffmpeg, "Labs": _labs, "Cache": _cache}
    results += [_report(name, check) for name, check in checks.items()]
    print(f"{'Settings':<16}{settings_folder()}")
    print("All is well." if all(results) else "Something needs attention: see PROBLEM above.")
    return 0 if all(results) else 1


def _report(name: str, check: Callable[..., str], *arguments: str) -> bool:
    try:
        print(f"{name:<16}{check(*arguments)}")
    except (InputError, ImportError) as error:
        print(f"{name:<16}PROBLEM: {error}")
        return False
    return True


def _library(name: str) -> str:
    try:
        importlib.import_module(_LIBRARIES[name])
        return metadata.version(name)
    except (ImportError, OSError) as error:
        if lacks_runtime():
            raise InputError(f"{NO_RUNTIME}.") from None
        if "shared object" in str(error):
            raise InputError(f"{error}. Install that library with the system's packages.") from None
        raise InputError(f"{error}. Run `python -m pip install {name}`.") from None


def _opengl() -> str:
    from sandbox.render.gl.device import current_device

    device = current_device()
    return f"{device.context.info['GL_VERSION']}, {device.driver}"


def _ffmpeg() -> str:
    try:
        said = subprocess.run([ffmpeg_path(), "-version"], capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise InputError(
            f"{error}. Reinstall imageio-ffmpeg; PNGs can be recorded without it."
        ) from None
    return said.stdout.decode(errors="replace").split(" Copyright")[0].strip()


def _labs() -> str:
    catalogue = shipped_labs()
    if catalogue.broken:
        raise InputError("; ".join(f"{name}: {why}" for name, why in catalogue.broken.items()))
    return ", ".join(catalogue.labs)


def _cache() -> str:
    if not cache.is_writable():
        advice = "so kernels are compiled on every run. Set SANDBOX_CACHE to another folder."
        raise InputError(f"{cache_folder()} cannot be written to, {advice}")
    if damaged := cache.remove_damaged():
        raise InputError(f"{damaged} kernels were damaged, and are now removed. {_PREPARE}")
    ready = f"{len(KERNELS - missing_kernels())} of {len(KERNELS)} kernels are compiled"
    return f"{cache_folder()}: {ready}" + f". {_PREPARE}" * bool(missing_kernels())

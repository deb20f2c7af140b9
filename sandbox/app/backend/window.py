"""The operating system's window, and its OpenGL context."""

import ctypes
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import moderngl
import numpy as np
import pygame

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array, unit
from sandbox.params.state import Size
from sandbox.render.gl.device import GL_VERSION, NO_OPENGL

_USUAL_SIZE, _LEAST_SIZE = (1440, 860), (640, 400)
_TITLE_BAR, _MARGIN = 34, 26  # room for the window's frame, in the system's units
_MAXIMISED = 0x80  # among SDL's flags
_GL_ATTRIBUTES = {
    pygame.GL_CONTEXT_MAJOR_VERSION: 3,
    pygame.GL_CONTEXT_MINOR_VERSION: 3,
    # macOS gives a modern context only with both of these.
    pygame.GL_CONTEXT_PROFILE_MASK: pygame.GL_CONTEXT_PROFILE_CORE,
    pygame.GL_CONTEXT_FLAGS: pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG,
    pygame.GL_DEPTH_SIZE: 0,
}


class Window:
    """There are three units: the screen's pixels, the system's own (in which the mouse moves), and
    our points, in which panels are laid out."""

    def __init__(self, size: Size | None, scale: float | None) -> None:
        os.environ.setdefault("SDL_WINDOWS_DPI_SCALING", "1")  # as on a Mac: points, not pixels
        os.environ.setdefault("SDL_VIDEO_ALLOW_SCREENSAVER", "1")
        os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
        # Some drivers keep the surface that they start with, so it starts at about its final size.
        width, height = size or _USUAL_SIZE
        self._open((round(width * (scale or 1)), round(height * (scale or 1))))
        self.zoom = (scale or _desktop_scale() * self._density()) / self._density()
        wanted = round(width * self.zoom), round(height * self.zoom)
        position, self._window.size = placed(wanted, _usable_area(), may_shrink=not size)
        self._window.minimum_size = tuple(map(min, _LEAST_SIZE, self._window.size))
        self._window.position = position
        self._window.set_icon(_icon())
        self._window.show()
        self.is_full_screen = self._was_maximised = False

    def _open(self, size: Size) -> None:
        try:
            pygame.display.init()
        except pygame.error as error:
            raise InputError(f"No window can be opened ({error}).") from None
        if (
            pygame.display.get_driver() in ("offscreen", "dummy")
            and "SDL_VIDEODRIVER" not in os.environ
        ):
            pygame.display.quit()
            raise InputError("There is no display for a window; `render` and `record` need none.")
        try:
            for attribute, value in _GL_ATTRIBUTES.items():
                pygame.display.gl_set_attribute(attribute, value)
            self._window = pygame.Window(
                "Graphics Sandbox", size,
                opengl=True, resizable=True, allow_high_dpi=True, hidden=True,
            )  # fmt: skip
            self.context = _attach()
        except Exception as error:  # moderngl raises plain Exceptions
            pygame.display.quit()
            raise InputError(NO_OPENGL.format(reason=" ".join(str(error).split()))) from None
        _sdl().SDL_GL_SetSwapInterval(1)

    @property
    def pixels(self) -> Size:
        """pygame does not tell this, and moderngl remembers only the first answer."""
        width, height = ctypes.c_int(), ctypes.c_int()
        window = ctypes.c_void_p(_sdl().SDL_GL_GetCurrentWindow())
        _sdl().SDL_GL_GetDrawableSize(window, ctypes.byref(width), ctypes.byref(height))
        return max(width.value, 1), max(height.value, 1)

    @property
    def scale(self) -> float:
        """Pixels to a point."""
        return self._density() * self.zoom

    def _density(self) -> float:
        return self.pixels[0] / max(self._window.size[0], 1)

    def set_full_screen(self, is_on: bool) -> None:
        self.is_full_screen = is_on
        if is_on:
            window = ctypes.c_void_p(_sdl().SDL_GL_GetCurrentWindow())
            self._was_maximised = bool(_sdl().SDL_GetWindowFlags(window) & _MAXIMISED)
            self._window.set_fullscreen(desktop=True)
        else:
            self._window.set_windowed()
            if self._was_maximised:
                self._window.maximize()

    def pointer(self) -> tuple[float, float]:
        """In points. It is asked of the system, as a file's drag sends the window no motion."""
        x, y, (left, top) = ctypes.c_int(), ctypes.c_int(), self._window.position
        _sdl().SDL_GetGlobalMouseState(ctypes.byref(x), ctypes.byref(y))
        return (x.value - left) / self.zoom, (y.value - top) / self.zoom

    def set_title(self, title: str) -> None:
        if self._window.title != title:
            self._window.title = title

    def show_frame(self) -> None:
        self._window.flip()

    def screenshot(self) -> Array:
        width, height = self.pixels
        data = self.context.screen.read(viewport=(0, 0, width, height))
        return np.frombuffer(data, np.uint8).reshape(height, width, 3)[::-1]

    def close(self) -> None:
        self._window.destroy()
        pygame.display.quit()


def placed(size: Size, area: Sequence[int], may_shrink: bool) -> tuple[tuple[int, int], Size]:
    """A window's corner and size, centred in an area (x, y, w, h), with its title bar in reach."""
    left, top = area[0] + _MARGIN, area[1] + _TITLE_BAR
    wide, tall = area[2] - 2 * _MARGIN, area[3] - _TITLE_BAR - _MARGIN
    width, height = (min(size[0], wide), min(size[1], tall)) if may_shrink else size
    return (left + max(wide - width, 0) // 2, top + max(tall - height, 0) // 2), (width, height)


def _icon(side: int = 128) -> pygame.Surface:
    """A ball, lit by Phong's equation."""
    y, x = (np.mgrid[:side, :side] + 0.5) / (side / 2 - 3) - side / (side - 6)
    normals = np.dstack([x, -y, np.sqrt((1 - x * x - y * y).clip(0))])
    light = unit((-0.5, 0.6, 0.65))
    diffuse = (normals @ light).clip(0)
    specular = (2 * diffuse * normals[:, :, 2] - light[2]).clip(0) ** 24
    colour = (0.25 + 0.8 * diffuse[:, :, None]) * (0.2, 0.52, 1.0) + 0.8 * specular[:, :, None]
    pixels = np.dstack([colour, (1 - np.hypot(x, y)) * side / 2]).clip(0, 1)
    return pygame.image.frombytes((255 * pixels).astype(np.uint8).tobytes(), (side, side), "RGBA")


def _usable_area() -> Sequence[int]:
    """The screen without its task bar or dock, in the system's units. pygame tells only the whole
    screen's size, and on Windows it tells that in pixels."""
    area = (ctypes.c_int * 4)()
    if _sdl().SDL_GetDisplayUsableBounds(0, area):
        return (0, 0, *pygame.display.get_desktop_sizes()[0])
    return list(area)


@cache
def _sdl() -> Any:
    """The SDL that pygame has loaded."""
    folder = Path(pygame.__file__).parent
    # Elsewhere, a search in one of pygame's own modules goes on into the libraries that it uses.
    library = ctypes.CDLL(
        str(folder / "SDL2.dll") if sys.platform == "win32" else pygame.display.__file__
    )
    library.SDL_GL_GetCurrentWindow.restype = ctypes.c_void_p
    library.SDL_GL_GetProcAddress.restype = ctypes.c_void_p
    return library


class _SdlLoader:
    """Finds OpenGL's functions through SDL, which knows whether it is on GLX, EGL, WGL or CGL."""

    def load_opengl_function(self, name: str) -> int:
        return _sdl().SDL_GL_GetProcAddress(name.encode()) or 0

    load: Callable[..., int] = load_opengl_function

    def __enter__(self) -> None: ...
    def __exit__(self, *_: object) -> None: ...
    def release(self) -> None: ...


def _attach() -> Any:
    moderngl.init_context(_SdlLoader())
    context = moderngl.get_context()
    if context.version_code < GL_VERSION:
        raise ValueError(f"the driver has {context.info['GL_VERSION']}")
    return context


def _desktop_scale() -> float:
    """X11 has only pixels, and desktops pass on the user's scale in the environment."""
    for name in ("GDK_SCALE", "QT_SCALE_FACTOR") if pygame.display.get_driver() == "x11" else ():
        with suppress(KeyError, ValueError):
            return min(max(float(os.environ[name]), 1), 4)
    return 1.0

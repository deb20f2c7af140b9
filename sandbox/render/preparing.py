"""Compiling every kernel ahead of time, in processes of their own.

The compiler holds Python's lock, so in the window's process it would make the window stutter.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress

from sandbox.folders import PACKAGE
from sandbox.kernels import cache

# Each group is a function in `warm_up`. Its kernels share code, so one process compiles them.
# Those that most labs need come first, and of those the slowest.
GROUPS = {
    "rasteriser": (
        "projection.project", "binning._count", "binning._fill", "tiles.draw_tiles",
        "shading.light_vertices", "probe.find_fragments", "probe.light_fragments",
        "probe.two_nearest",
    ),
    "ray_tracer": ("eye.trace_tiles",),
    "bvh": ("bvh._grow",),
    "patterns": ("procedures._draw", "blending._blend"),
    "interpolation": (
        "resampling._bilinear", "resampling._nearest", "resampling._sample", "gouraud._fill",
    ),
    "mapped_rasteriser": (
        "tiles.draw_tiles+maps", "backdrop._draw_sky", "shading.light_vertices+maps",
        "probe.find_fragments+maps", "probe.light_fragments+maps", "map_log._read_maps+maps",
        "probe.two_nearest+maps",
    ),
    "mapped_ray_tracer": ("eye.trace_tiles+maps",),
    "path_tracer": ("film.expose", "probe.ask_bsdf"),
    "mapped_path_tracer": ("film.expose+maps",),
    "simplification": ("collapses.collapse_edges",),
}  # fmt: skip
KERNELS = frozenset(name for names in GROUPS.values() for name in names)


def missing_kernels() -> frozenset[str]:
    return KERNELS - cache.cached_names()


class Preparation:
    """Runs each group at most once. If `quiet`, the work gives way to other programs."""

    def __init__(self, quiet: bool = False) -> None:
        self._quiet = quiet
        self._processes: dict[str, subprocess.Popen[bytes]] = {}
        self._lock = threading.Lock()
        self._stopped = threading.Event()

    def step(self) -> bool:
        """Gives each free core a group that is missing. Returns whether work is under way."""
        with self._lock:
            missing = missing_kernels()
            for group, names in GROUPS.items():
                if missing.intersection(names) and self._running() < _cores():
                    self._start(group, self._quiet)
            return self._running() > 0

    def run(self) -> None:
        """Until all is compiled, or `stop` is called."""
        cache.remove_damaged()
        while cache.is_writable() and self.step() and not self._stopped.wait(0.1):
            pass

    def hurry(self, kernel: str) -> bool:
        """Starts this kernel's group at once. Returns whether the kernel is worth waiting for."""
        group = next((group for group, names in GROUPS.items() if kernel in names), None)
        if not (group and cache.is_writable()):
            return False
        with self._lock:
            self._start(group, quiet=False)
            return group in self._processes and self._processes[group].poll() is None

    def stop(self) -> None:
        """The kernels that are finished stay in the cache."""
        with self._lock:
            self._stopped.set()
            for process in self._processes.values():
                process.kill()
                process.wait()

    def _running(self) -> int:
        return sum(process.poll() is None for process in self._processes.values())

    def _start(self, group: str, quiet: bool) -> None:
        if group in self._processes or self._stopped.is_set():
            return
        with suppress(OSError):  # each kernel is then compiled when it is first needed
            self._processes[group] = subprocess.Popen(
                [sys.executable, "-m", "sandbox.render.warm_up", group, *["--quiet"] * quiet],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL if self._quiet else None,
                cwd=PACKAGE.parent,
                env=os.environ | {"SANDBOX_CACHE": str(cache.kernel_folder().parent.absolute())},
                start_new_session=True,  # Ctrl+C is for the parent, which then calls `stop`
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1

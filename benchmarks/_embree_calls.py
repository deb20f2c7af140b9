"""Embree 4, called directly through its C interface."""

import ctypes
import importlib.util
from collections.abc import Callable
from ctypes import c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any

import numba
import numpy as np

from sandbox import Array, Mesh

# From Embree's headers.
_INDEX_BUFFER, _VERTEX_BUFFER, _UINT3, _FLOAT3 = 0, 1, 0x5003, 0x9003
_HIGH_QUALITY, _COHERENT = 2, 1 << 16
_WORDS, _FAR, _MASK, _PRIMITIVE = 24, 8, 9, 17  # in a ray with its hit, padded; its fields


def find_embree() -> Path | None:
    spec = importlib.util.find_spec("embreex")
    if not (spec and spec.origin):
        return None
    folder = Path(spec.origin).parent
    found = [*folder.parent.glob("embreex.libs/*embree4*"), *folder.rglob("*embree4*.dylib")]
    return next(iter(found), None)


class Embree:
    def __init__(self, library: Path, mesh: Mesh) -> None:
        self._library = ctypes.CDLL(str(library))
        device = self._call("rtcNewDevice", ctypes.c_char_p(b"threads=1"))
        self._scene = self._call("rtcNewScene", device)
        self._call("rtcSetSceneBuildQuality", self._scene, c_uint(_HIGH_QUALITY))
        geometry = self._call("rtcNewGeometry", device, c_uint(0))
        for kind, form, rows in (
            (_VERTEX_BUFFER, _FLOAT3, mesh.positions.astype(np.float32)),
            (_INDEX_BUFFER, _UINT3, mesh.triangles.astype(np.uint32)),
        ):
            layout = c_uint(kind), c_uint(0), c_uint(form), c_size_t(12), c_size_t(len(rows))
            buffer = self._call("rtcSetNewGeometryBuffer", geometry, *layout)
            ctypes.memmove(buffer, rows.tobytes(), rows.nbytes)
        self._call("rtcCommitGeometry", geometry)
        self._call("rtcAttachGeometry", self._scene, geometry)
        self._call("rtcCommitScene", self._scene)

    def _call(self, name: str, *arguments: Any) -> c_void_p:
        function = self._library[name]
        function.restype = c_void_p
        return c_void_p(function(*arguments))

    def packed(
        self, origins: Array, directions: Array, width: int, is_coherent: bool
    ) -> Callable[[], Array]:
        """A function that traces these rays, `width` at a time, and gives the triangles hit."""
        rays = _aligned(len(origins) * _WORDS).reshape(-1, _WORDS, width)
        for first, vectors in ((0, origins), (4, directions)):
            rays[:, first : first + 3].view(np.float32)[:] = vectors.reshape(-1, width, 3).mT
        rays[:, _MASK] = -1
        valid, options, found = _aligned(16), _aligned(16), np.empty(len(origins), np.int32)
        valid[:], options[:2] = -1, (_COHERENT * is_coherent, -1)  # flags, and every feature
        intersect = self._library[f"rtcIntersect{width}"]
        intersect.argtypes, intersect.restype = [c_void_p] * (3 if width == 1 else 4), None
        scene, far = self._scene.value, np.float32(1e9).view(np.int32)

        @numba.njit
        def trace(rays: Array, valid: Array, options: Array, found: Array) -> Array:
            for row in range(len(rays)):
                for lane in range(width):
                    rays[row, _FAR, lane], rays[row, _PRIMITIVE, lane] = far, -1
                ray = rays.ctypes.data + row * _WORDS * width * 4
                if width == 1:
                    intersect(scene, ray, options.ctypes.data)
                else:
                    intersect(valid.ctypes.data, scene, ray, options.ctypes.data)
                for lane in range(width):
                    found[row * width + lane] = rays[row, _PRIMITIVE, lane]
            return found

        return lambda: trace(rays, valid, options, found)


def _aligned(count: int) -> Array:
    memory = np.zeros(count + 16, np.int32)
    return memory[-memory.ctypes.data % 64 // 4 :][:count]

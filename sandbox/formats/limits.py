"""How much a file may hold. Readers ask before they allocate, so that a refusal is quick."""

from pathlib import Path

from sandbox.errors import FileError

LIMITS = {
    "bytes": 4_000_000_000,
    "triangles": 20_000_000,
    "vertices": 60_000_000,
    "pixels": 200_000_000,
    "levels of nesting": 80,
    "placed nodes": 200_000,
    "files": 20_000,
    "XML elements": 2_000_000,
}
FURTHEST, SMALLEST = 1e12, 1e-8  # for a model; a camera needs room to stand back from it
# What Assimp may spend on any FBX file, and how much more for each megabyte of it.
ASSIMP_SECONDS, ASSIMP_BYTES = (20, 2), (1e9, 1e8)


def check_limit(path: Path, what: str, count: float, line: int | None = None) -> None:
    if count > LIMITS[what]:
        raise FileError(path, f"it has too many {what}: the limit is {LIMITS[what]:,}", line)

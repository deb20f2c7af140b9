"""Loading a million-triangle OBJ file against trimesh, and how the cost grows with the file."""

import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.measure import Figure, Options, Skipped
from sandbox.geometry import shapes
from sandbox.geometry.transforms import Array

# Each load has a process of its own, so that nothing is cached and its peak memory can be read.
# The clock starts after the imports.
_RUN = """
import json, re, sys, time
from pathlib import Path
{imports}
def megabytes(name):
    status = Path("/proc/self/status").read_text()
    return int(re.search(name + r":\\s*(\\d+)", status)[1]) * 1024 / 1e6
path, before, started = Path(sys.argv[1]), megabytes("VmRSS"), time.perf_counter()
count = len({triangles})
print(json.dumps([count, time.perf_counter() - started, megabytes("VmHWM"), before]))
"""
OURS = _RUN.format(
    imports="from sandbox.formats.models import load_model",
    triangles="load_model(path).mesh.triangles",
)
# Merging vertices, which it does by default, would only slow it down.
TRIMESH = _RUN.format(
    imports="import trimesh", triangles="trimesh.load_mesh(path, process=False).faces"
)


class Cost(NamedTuple):
    triangles: float
    seconds: float
    peak: float  # megabytes, of the whole process
    before: float


def figures(options: Options) -> Iterator[Figure]:
    if sys.platform != "linux":
        raise Skipped("peak memory is read from Linux's /proc")
    with tempfile.TemporaryDirectory() as folder:
        for kind, is_full in [("v and f", False), ("v, vt, vn and f", True)]:
            path, large = Path(folder, "knot.obj"), Path(folder, "large.obj")
            write_knot(path, 1000, is_full)
            write_knot(large, 10_000, is_full)
            ours, theirs, tenfold = _costs((OURS, path), (TRIMESH, path), (OURS, large))
            if not ours.triangles == theirs.triangles == tenfold.triangles / 10 == 1_000_000:
                raise AssertionError(f"the counts of triangles differ: {ours}, {theirs}, {tenfold}")
            name = f"a million triangles, {kind}"
            remark = f"{path.stat().st_size / 1e6:.0f} MB file"
            yield Figure(name, ours.seconds, 2, "s", "trimesh", theirs.seconds, remark)
            remark = f"trimesh {theirs.peak:.0f} MB"
            yield Figure("  its peak memory", ours.peak, 1000, "MB", remark=remark)
            growth, remark = tenfold.seconds / ours.seconds, f"{tenfold.seconds:.1f} s"
            yield Figure("  ten million: time", growth, 12, "×", remark=remark)
            growth = (tenfold.peak - tenfold.before) / (ours.peak - ours.before)
            yield Figure("  ten million: memory", growth, 12, "×", remark=f"{tenfold.peak:.0f} MB")


def _costs(*loads: tuple[str, Path], rounds: int = 3) -> list[Cost]:
    """The medians. The loads take turns, so that a change in the machine's load falls on all."""

    def run(script: str, path: Path) -> list[float]:
        command, root = [sys.executable, "-c", script, str(path)], Path(__file__).parents[1]
        return json.loads(subprocess.check_output(command, cwd=root))

    runs = [[run(*load) for load in loads] for _ in range(rounds)]
    return [
        Cost(*map(statistics.median, zip(*each, strict=True))) for each in zip(*runs, strict=True)
    ]


def write_knot(path: Path, along: int, is_full: bool) -> None:
    """A thousand triangles for each step along it, written as a modeller would write them.

    As there, a corner's three numbers differ: the UVs and the normals have orders of their own.
    """
    mesh = shapes.knot(1, 0.3, along, 500)
    corners, count = mesh.triangles + 1, len(mesh.positions)
    with path.open("w") as file:

        def write(line: str, rows: Array) -> None:
            for block in np.array_split(rows, len(rows) // 50_000 + 1):
                file.write(line * len(block) % tuple(block.ravel().tolist()))

        write("v %.6f %.6f %.6f\n", mesh.positions)
        if not is_full:
            write("f %d %d %d\n", corners)
            return
        write("vt %.6f %.6f\n", mesh.attribute("uvs")[::-1])
        write("vn %.4f %.4f %.4f\n", np.roll(mesh.attribute("normals"), 7, axis=0))
        numbers = np.stack([corners, count + 1 - corners, (corners + 6) % count + 1], axis=2)
        write("f %d/%d/%d %d/%d/%d %d/%d/%d\n", numbers)

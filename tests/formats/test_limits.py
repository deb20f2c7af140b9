"""Files that ask for too much are refused before memory is spent on them."""

import json
import os
import struct
import subprocess
import sys
import zlib
from pathlib import Path

import pytest
from PIL import Image

from sandbox import InputError, load_image
from sandbox.formats.limits import LIMITS
from sandbox.formats.models import load_model
from tests.formats import test_ply, test_stl
from tests.support.gltf import chain, document, glb

ROOT = Path(__file__).parents[2]
HUGE = 4_000_000_000
# Once everything is imported, it may take 500 MB more.
CAPPED = """
import re, resource, sys
from pathlib import Path
from sandbox.cli import main
main(["info", "phong"])
size = int(re.search(r"VmSize:\\s*(\\d+)", Path("/proc/self/status").read_text())[1]) * 1024
resource.setrlimit(resource.RLIMIT_AS, (size + 500_000_000,) * 2)
sys.exit({main(["info", name]) for name in sys.argv[1:]} != {2})
"""


def png(width, height):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(header) + chunk(b"IDAT" + zlib.compress(bytes(99)))


def with_positions(**accessor):
    tables = document()
    tables["accessors"][0] = {"componentType": 5126, "type": "VEC3"} | accessor
    return json.dumps(tables)


def stl(count):
    return bytes(80) + struct.pack("<I", count)


PLY = test_ply.binary(test_ply.MIXED)
# Contents; the length that zeros fill it up to; and the cause in the message.
FILES = {
    "count.geo": (f"{HUGE}\n0 0 0", 0, "the file ends in the vertices"),
    "count.brs": (f"vertices 0 triangles {HUGE} 0 0 0", 0, "the file ends in the triangles"),
    "count.curve": (f"{HUGE}\n0 0", 0, "the file ends in the points"),
    "count.nff": (f"p {HUGE}\n0 0 0", 0, "the file ends in the middle"),
    "count.obj": (f"v 0 0 0\nf 1 1 {HUGE}", 0, f"there is no 'v' number {HUGE}"),
    "count.stl": (stl(HUGE), 0, "too short to hold"),
    "count.ply": (PLY.replace(b"vertex 4", b"vertex %d" % HUGE), 0, "too short to hold"),
    "count.gltf": (with_positions(bufferView=0, count=50_000_000), 0, "too short to hold"),
    "count.glb": (glb(document())[:12] + struct.pack("<I", HUGE) + bytes(9), 0, "too short"),
    "count.png": (png(14_000, 14_000), 0, "too short to hold 14000×14000"),
    "many.png": (png(100_000, 100_000), 0, "too many pixels: the limit is 200,000,000"),
    "many.geo": ("1 0 0 0 21000000 " + "0 " * 11_000_000, 0, "too many triangles"),
    "many.stl": (stl(21_000_000), 84 + 50 * 21_000_000, "too many triangles"),
    "many.ply": (PLY.replace(b"face 2", b"face 21000000"), 10**9, "too many triangles"),
    "many.obj": ("v 0 0 0\n" + f"f{' 1' * 1002}\n" * 20_001, 0, "too many triangles"),
    "many.gltf": (with_positions(count=HUGE), 0, "too many vertices"),
    "long.obj": ("v 0 0 0\nf" + " 1" * 9_000_000, 0, "a line is too long"),
    "large.obj": ("v 0 0 0\n", HUGE + 1, "too many bytes"),
    "deep.gltf": (json.dumps(document(nodes=chain(5000))), 0, "too many levels of nesting"),
    "wide.gltf": (json.dumps(document(nodes=chain(60, 2))), 0, "too many placed nodes"),
    "brackets.gltf": ("[" * 100_000, 0, "nested past all reason"),
    "brackets.toml": ("a = " + "[" * 100_000, 0, "nested or sized past all reason"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
def test_refusals_are_clear_under_a_cap_on_memory():
    for name, (data, length, _) in FILES.items():
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
        if length:
            os.truncate(name, length)  # which takes no room on the disk
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *FILES],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    for line, (name, (_, _, cause)) in zip(done.stderr.splitlines(), FILES.items(), strict=True):
        assert name in line and cause in line


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.geo", "3 0 0 0 1 0 0 0 1 0 2 0 1 2 2 1 0"),
        ("a.nff", "p 4\n0 0 0\n1 0 0\n1 1 0\n0 1 0"),
        ("a.stl", 2 * test_stl.SOLID),
        ("a.ply", test_ply.text([(0, 1, 2, 3)])),
    ],
)
def test_every_reader_holds_to_the_limit_on_triangles(monkeypatch, name, text):
    Path(name).write_text(text, "utf-8")
    monkeypatch.setitem(LIMITS, "triangles", 1)
    with pytest.raises(InputError, match="too many triangles"):
        load_model(Path(name))


def test_a_hundred_megapixels_open():
    Image.new("1", (12_500, 8000), 1).save("a.png")
    pixels = load_image(Path("a.png"))
    assert (pixels.shape, pixels[-1, -1].tolist()) == ((8000, 12_500, 4), [255] * 4)


def test_the_docs_state_each_limit():
    page = (ROOT / "docs/formats/limits.md").read_text("utf-8")
    assert [what for what, most in LIMITS.items() if f"| {most:,} |" not in page] == []

"""A damaged file of any format opens or is refused by name. Nothing else may come of it.

FUZZ_ROUNDS=20000 makes a longer run.
"""

import json
import os
import random
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from sandbox import InputError, Scene
from sandbox.documents.opening import open_file
from sandbox.lab.discovery import shipped_labs
from sandbox.render.prepared.world import world_of
from tests.documents.test_course_views import ATR, BRS, CAM
from tests.formats import test_ply, test_stl
from tests.support import downloads, fbx, gltf

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 200))


def picture(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    return downloads.encoded(Image.linear_gradient("L").resize((5, 3)), kind.upper(), exif=exif)


FILES = {
    "a.obj": "mtllib a.mtl\nv 0 0 0 1 0 0\nv 1.5 0 0\nv 1 1 0\nv 0 2 1\nv -1 1 0\nvt 0 1\n"
    "vn 0 0 1\ng a\nusemtl a\ns 1\nf 1/1/1 2//1 3/1\ns off\nf -1 -2 -3 2 1\nl 1 2\np 3\n",
    "a.mtl": "newmtl a\nKd 1 0.5 0\nKe 3 3 3\nKs 1\nNs 9\nd 0.5\nNi 1.5\nTf 1 1 1\nillum 7\n"
    "map_Kd -s 1 1 a.png\n",
    "a.stl": test_stl.SOLID,
    "binary.stl": test_stl.BINARY,
    "a.ply": test_ply.text(test_ply.MIXED),
    "strips.ply": test_ply.text([(0, 1, 3, 2, -1, 0, 1, 2)], "tristrips"),
    "binary.ply": test_ply.binary(test_ply.MIXED),
    "a.gltf": json.dumps(gltf.document(nodes=gltf.chain(3))),
    "a.glb": gltf.glb(gltf.document({"mode": 6})),
    "a.nff": "b 0 0 1\nv\nfrom 1 2 3\nat 0 0 0\nup 0 0 1\nangle 45\nresolution 8 8\nl 4 3 2\n"
    "f 1 0 0 1 0 9 0 1\ns 0 0 0 1\nc 0 0 0 1 0 1 0 0\np 4\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n"
    "pp 3\n0 0 0 0 0 1\n1 0 0 0 0 1\n0 1 0 0 0 1\n",
    "b.geo": "3\n0 0 0\n1.5 0 0\n0 1 0\n1\n0 1 2\n0\n1\n0 0 2 0.5 1\n",
    "b.cam": "eye 1 2 3\ntarget 0 0 0\nup 0 1 0\nfov 40\nnear 1\nfar 9\nresolution 8 8\n",
    "c.brs": BRS,
    "c.cam": CAM,
    "c.atr": ATR.format("255 0 0"),
    "c.lgt": "1\n0 0 1 4000 1 1 1",
    "a.curve": "profile closed k 0.5\n3\n0 0\n1 1\n0 2\npath\n2\n0 0\n1 1\n",
    "a.toml": (Path(__file__).parent / "saved" / "format-1.toml").read_text("utf-8"),
    **{f"a.{kind}": picture(kind) for kind in ("png", "jpeg", "gif", "bmp")},
    **{f"a.{kind}": picture(kind) for kind in ("webp", "tiff", "tga", "avif", "heif")},
    "a.hdr": downloads.HDR,
    "a.exr": downloads.exr({"R": 1, "G": 0.5, "B": 0}),
    "a.off": downloads.OFF,
    "a.dae": downloads.DAE,
    "a.fbx": fbx.rectangle(),
    "a.3mf": downloads.three_mf(),
}
# These take a smaller share of the rounds, since each of theirs takes longer.
SLOW = {".fbx": 25} | dict.fromkeys((".3mf", ".dae", ".off", ".heif", ".avif", ".exr"), 5)
NUMBERS = b"0 1 2 3 -1 -0 0.5 255 1e15 -1e15 1e-300 1e39 1e400 nan inf 4294967296".split()
SCRAPS = [b"9" * 30, b"[]", b"{}", b"null", b'""', b"\\\n", "ż".encode()]
SCRAPS += [bytes([byte]) for byte in b' \n\r/,;#.-"\0\x7f\xa0\xff']


def damaged(data, dice):
    for _ in range(dice.choice([1, 1, 2, 4])):
        words = re.split(rb"([-+.\w]+)", data)
        lines = data.splitlines(keepends=True) or [b""]
        at, word = dice.randrange(len(data) + 1), dice.randrange(len(words))
        numbers = [n for n, each in enumerate(words) if re.fullmatch(rb"[-.\d]+", each)]
        match dice.randrange(8):
            case 0:
                data = data[:at]
            case 1:
                data = data[:at] + dice.choice(SCRAPS) + data[at + dice.randrange(2) :]
            case 2:
                data = data[:at] + dice.randbytes(1) + data[at + 1 :]
            case 3:
                lines[dice.randrange(len(lines))] = dice.choice([b"", *lines])
                data = b"".join(lines)
            case 4:
                words[word] = dice.choice(dice.choice([words, SCRAPS]))
                data = b"".join(words)
            case _:
                words[dice.choice(numbers or [word])] = dice.choice(NUMBERS)
                data = b"".join(words)
    return data


@pytest.mark.filterwarnings("ignore:::PIL.TiffImagePlugin")
@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_opens_or_is_refused_by_name(name):
    catalogue, dice, refused = shipped_labs(), random.Random(name), 0
    for each, data in FILES.items():
        Path(each).write_bytes(data.encode() if isinstance(data, str) else data)
    path = Path(name)
    whole = path.read_bytes()
    open_file(path, catalogue)
    for turn in range(rounds := ROUNDS // SLOW.get(path.suffix, 1)):
        if name == "a.3mf" and turn % 4:  # a zip's checksums would hide the damage from the reader
            data = downloads.three_mf(damaged(downloads.MODEL.encode(), dice))
        else:
            data = damaged(whole, dice)
        path.write_bytes(data)
        os.utime(path, (turn, turn))  # the clock may be too coarse to tell it from the last
        try:
            opened = open_file(path, catalogue)
            if isinstance(opened.state, Scene):
                assert np.isfinite(world_of(opened.state.objects).mesh.positions).all()
            refused += bool(opened.warnings)
        except InputError as error:
            assert f"{path.stem}." in str(error), data
            refused += 1
        except Exception as error:
            error.add_note(f"The file was {data!r}")
            raise
    assert refused > rounds / 10  # or the damage is not reaching the reader

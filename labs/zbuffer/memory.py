"""What the two buffers cost in memory."""

from collections.abc import Iterator

from sandbox import Params, Size, choice, toggle
from sandbox.draw import AXIS_INKS, BRIGHT, DIM, PAPER, WARM, Drawing, Pen, Shape, Text, rectangle

_SHEET = 420, 280
_SCREENS = {"A megapixel": (1000, 1000), "Full HD": (1920, 1080), "4K": (3840, 2160)}
_COLOUR_BYTES = 4  # red, green, blue and alpha
_COLOUR_INK = "#7f9fd0"


class Buffers(Params):
    depth_as: str = choice(
        "its bits", ["its bits", "float", "double"], label="Depth kept as",
        help="The depth bits, rounded up to 1, 2 or 4 bytes; a float of 4 bytes; or a double of 8.",
    )  # fmt: skip
    double_buffered: bool = toggle(
        False,
        help="A second colour buffer is shown while the first is drawn. One Z-buffer will do.",
    )

    def depth_bytes(self, bits: int) -> int:
        if self.depth_as == "its bits":
            return next(count for count in (1, 2, 4) if 8 * count >= bits)
        return 4 if self.depth_as == "float" else 8


def bytes_needed(size: Size, buffers: Buffers, bits: int) -> tuple[int, int]:
    """For colours, and for depths. Neither depends on what is drawn."""
    pixels = size[0] * size[1]
    colour_bytes = _COLOUR_BYTES * (1 + buffers.double_buffered)
    return pixels * colour_bytes, pixels * buffers.depth_bytes(bits)


def _amount(count: int) -> str:
    return f"{count / 1e6:.3g} MB" if count < 1e9 else f"{count / 1e9:.3g} GB"


def memory_diagram(size: Size, buffers: Buffers, bits: int) -> Drawing:
    colour, depth = bytes_needed(size, buffers, bits)
    note = f"{_amount(colour)} of colours and {_amount(depth)} of depths"
    return Drawing([*_one_pixel(buffers, bits), *_bars(size, buffers, bits)], _SHEET, note=note)


def _one_pixel(buffers: Buffers, bits: int) -> Iterator[Shape]:
    """A box for each byte. A depth's boxes are filled as far as it uses them."""
    yield Text("One pixel, byte by byte", (12, 16), 14, BRIGHT, (0, 0.5), bold=True)
    count = buffers.depth_bytes(bits)
    used = bits / 8 if buffers.depth_as == "its bits" else count
    colours = [*zip("RGBA", (*AXIS_INKS, DIM), strict=True)] * (1 + buffers.double_buffered)
    for i, (letter, ink) in enumerate([*colours, *[("z", WARM)] * count]):
        left, share = 12 + 24.5 * i + 4 * (letter == "z"), min(max(used + len(colours) - i, 0), 1)
        yield rectangle(left, 32, 22 * share, 26, fill=ink)
        yield rectangle(left, 32, 22, 26, Pen(ink, 1))
        yield Text(letter, (left + 11, 45), 14, PAPER if share > 0.6 else BRIGHT, bold=True)


def _bars(size: Size, buffers: Buffers, bits: int) -> Iterator[Shape]:
    screens = {"This picture": size, **_SCREENS}
    needs = [bytes_needed(each, buffers, bits) for each in screens.values()]
    scale = (_SHEET[0] - 24) / max(map(sum, needs))
    for row, ((name, (width, height)), (colour, depth)) in enumerate(
        zip(screens.items(), needs, strict=True)
    ):
        top = 92 + 48 * row
        yield Text(f"{name}, {width}×{height}", (12, top - 4), 14, DIM if row else BRIGHT, (0, 0.5))
        yield Text(f"{_amount(colour)} +", (330, top - 4), 14, _COLOUR_INK, (1, 0.5))
        yield Text(_amount(depth), (335, top - 4), 14, WARM, (0, 0.5))
        yield rectangle(12, top + 8, colour * scale, 14, fill=_COLOUR_INK)
        yield rectangle(12 + colour * scale, top + 8, depth * scale, 14, fill=WARM)

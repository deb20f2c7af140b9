"""Laying views out in rows, as large as they will go."""

import math
from collections import Counter
from functools import lru_cache
from itertools import combinations, groupby, pairwise
from typing import NamedTuple


class Cell(NamedTuple):
    """Where a picture goes. Its caption has the band above it."""

    left: float
    top: float
    width: float
    height: float

    @property
    def edges(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        return self.left, self.top, self.left + self.width, self.top + self.height


@lru_cache(maxsize=64)
def arrange(
    aspects: tuple[float, ...], room: tuple[float, float], gap: float, above: float, below: float
) -> list[Cell]:
    """Cells with these ratios of width to height, in order, centred in `room`.

    Each keeps `above` and `below` free. Of all the ways to break them into rows, it takes the one
    with the largest product of areas, which favours neither one huge view nor many specks.
    """
    count = len(aspects)
    breaks = [cuts for n in range(min(count, 4)) for cuts in combinations(range(1, count), n)]
    layouts = [_rows(aspects, (0, *cuts, count), room, gap, above, below) for cuts in breaks]
    return max(layouts, key=_merit, default=[])


def _merit(cells: list[Cell]) -> tuple[float, int]:
    """Of layouts that are as good, the one with the most even rows."""
    in_fullest_row = max(Counter(cell.top for cell in cells).values())
    return round(sum(math.log(cell.height) for cell in cells), 6), -in_fullest_row


def _rows(
    aspects: tuple[float, ...],
    cuts: tuple[int, ...],
    room: tuple[float, float],
    gap: float,
    above: float,
    below: float,
) -> list[Cell]:
    rows = [aspects[start:end] for start, end in pairwise(cuts)]
    fullest = [max((room[0] - gap * (len(row) - 1)) / sum(row), 1) for row in rows]
    # Share the height out evenly; what a row is too wide to use goes to the others.
    spare = room[1] - len(rows) * (above + below + gap) + gap
    heights = [0.0] * len(rows)
    for done, index in enumerate(sorted(range(len(rows)), key=fullest.__getitem__)):
        heights[index] = max(min(fullest[index], spare / (len(rows) - done)), 1)
        spare -= heights[index]
    cells, top = [], max(spare, 0) / 2
    for row, height in zip(rows, heights, strict=True):
        left = (room[0] - height * sum(row) - gap * (len(row) - 1)) / 2
        for aspect in row:
            cells.append(Cell(left, top + above, height * aspect, height))
            left += height * aspect + gap
        top += above + height + below + gap
    return cells


def panes(
    cells: list[Cell], room: tuple[float, float], gap: float, above: float, below: float
) -> list[Cell]:
    """The cells of `arrange`, each grown by its share of the room that is left over."""
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell.top)]
    free = max(room[1] - len(rows) * (above + below + gap) + gap, len(rows))
    grown, top = [], above
    for row in rows:
        height = row[0].height * free / sum(each[0].height for each in rows)
        stretch = max(room[0] - gap * (len(row) - 1), len(row)) / sum(cell.width for cell in row)
        left = 0.0
        for cell in row:
            grown.append(Cell(left, top, cell.width * stretch, height))
            left += cell.width * stretch + gap
        top += height + above + below + gap
    return grown

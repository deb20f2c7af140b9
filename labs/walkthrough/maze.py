"""A maze on a grid of unit cells, and walking in it. Columns run along x and rows along z."""

import math
import random
from collections import deque
from functools import lru_cache
from itertools import product

import numpy as np

from sandbox import Array, Params, computed, integer, items, number, toggle, vector

Cell = tuple[int, int]
# A wall is named by twice its middle: cell (c, r) has its centre at (2c + 1, 2r + 1) in these
# units, so the wall between two cells is the sum of their numbers, plus one.
Wall = tuple[int, int]
LARGEST = 24
STEPS = ((0, -1), (-1, 0), (0, 1), (1, 0))  # north, west, south, east: headings 0°, 90°, …


def wall_between(a: Cell, b: Cell) -> Wall:
    return a[0] + b[0] + 1, a[1] + b[1] + 1


def _neighbours(cell: Cell) -> list[Cell]:
    return [(cell[0] + across, cell[1] + down) for across, down in STEPS]


@lru_cache(maxsize=8)
def carve(columns: int, rows: int, seed: int) -> frozenset[Wall]:
    """Starts with every wall, and knocks through depth first: one route joins any two cells."""
    unseen = set(product(range(columns), range(rows)))
    walls = {wall_between(cell, other) for cell in unseen for other in _neighbours(cell)}
    dice, trail = random.Random(seed), [(0, 0)]
    while trail:
        unseen.discard(trail[-1])
        if ways := [cell for cell in _neighbours(trail[-1]) if cell in unseen]:
            trail.append(ways[int(dice.random() * len(ways))])
            walls.remove(wall_between(trail[-2], trail[-1]))
        else:
            trail.pop()
    return frozenset(walls)


@lru_cache(maxsize=8)
def route(walls: frozenset[Wall], start: Cell, goal: Cell) -> list[Cell]:
    """The shortest, found breadth first. If there is none, just the start."""
    onward, queue = {goal: goal}, deque([goal])
    while queue:
        cell = queue.popleft()
        for other in _neighbours(cell):
            if other not in onward and wall_between(cell, other) not in walls:
                onward[other] = cell
                queue.append(other)
    cells = [start]
    while cells[-1] != goal and cells[-1] in onward:
        cells.append(onward[cells[-1]])
    return cells


class Edit(Params):
    wall: Wall = vector(
        (1, 2), 0, 2 * LARGEST, axes="xz", whole=True, keyframes=False,
        help="Twice the middle of a wall that is added, or taken away if it was there.",
    )  # fmt: skip


class Maze(Params):
    heading: float = number(
        180, -3600, 3600, slider=(0, 360), unit="°", symbol="θ",
        help="To the left of north, which is −z.",
    )  # fmt: skip
    progress: float = number(
        0, 0, 1, label="Walk to goal", help="Carries the walker along the shortest route."
    )
    show_route: bool = toggle(True, help="Draws the shortest route to the goal on the map.")
    height: float = number(1, 0, 3, label="Extrusion", help="The height of the walls.")
    columns: int = integer(7, 1, LARGEST, keyframes=False)
    rows: int = integer(6, 1, LARGEST, keyframes=False)
    seed: int = integer(
        4, 0, 1_000_000, slider=(0, 50), keyframes=False, help="Each gives another maze."
    )
    start: Cell = vector(
        (0, 0), 0, LARGEST - 1, axes="xz", whole=True, advanced=True, label="Cell", keyframes=False,
        help="The column and the row that the walker stands in.",
    )  # fmt: skip
    edits: tuple[Edit, ...] = items(Edit, most=2 * LARGEST**2, advanced=True)
    bumped: bool = computed(False)  # the last step was into a wall
    lag: tuple[float, float, float] = computed((0, 0, 0))  # x, z and heading: see `gliding_from`

    def is_inner(self, wall: Wall) -> bool:
        x, z = wall
        return (x + z) % 2 == 1 and 0 < x < 2 * self.columns and 0 < z < 2 * self.rows

    def walls(self) -> frozenset[Wall]:
        flipped = {edit.wall for edit in self.edits if self.is_inner(edit.wall)}
        return carve(self.columns, self.rows, self.seed) ^ flipped

    def flipped(self, wall: Wall) -> "Maze":
        """With an inner wall built or knocked down. The outer ones stay."""
        if not self.is_inner(wall):
            return self
        walls = {edit.wall for edit in self.edits} ^ {wall}
        return self.on_grid().but(edits=[Edit(wall=each) for each in sorted(walls)])

    def goal(self) -> Cell:
        return self.columns - 1, self.rows - 1

    def route(self) -> list[Cell]:
        column, row = map(min, self.start, self.goal())
        return route(self.walls(), (column, row), self.goal())

    def pose(self) -> tuple[Array, float]:
        """The walker's x and z, and its heading."""
        centres = np.add(self.route(), 0.5)
        if not self.progress or len(centres) == 1:
            return centres[0], self.heading
        # Cutting each corner by a little rounds it, and keeps well clear of the walls.
        along = self.progress * (len(centres) - 1) + np.array([-0.6, -0.3, 0, 0.3, 0.6])
        x, z = (np.interp(along, range(len(centres)), axis) for axis in centres.T)
        heading = math.degrees(math.atan2(x[0] - x[-1], z[0] - z[-1]))
        return np.array([x[1:-1].mean(), z[1:-1].mean()]), heading % 360

    def shown_pose(self) -> tuple[Array, float]:
        """The pose that the views show. It differs from `pose` during a glide."""
        place, heading = self.pose()
        return place + self.lag[:2], heading + self.lag[2]

    def gliding_from(self, before: "Maze", share: float) -> "Maze":
        """Shown part of the way from `before`, at share 0, to its own pose, at share 1."""
        (start, old_heading), (end, heading) = before.shown_pose(), self.pose()
        turn = (old_heading - heading + 180) % 360 - 180  # the shorter way round
        step = start - end if self._is_in_sight(start) else np.zeros(2)
        remaining = (1 - share) ** 2  # eases out, so that a key is answered at once
        return self.but(lag=tuple((remaining * np.append(step, turn)).tolist()))

    def _is_in_sight(self, point: Array) -> bool:
        """Whether a straight corridor joins the walker's cell to a point."""
        there, here = (int(point[0]), int(point[1])), self.cell()
        cells = route(self.walls(), there, here)
        return cells[-1] == here and any(len(set(axis)) == 1 for axis in zip(*cells, strict=True))

    def cell(self) -> Cell:
        x, z = self.pose()[0]
        return int(x), int(z)

    def on_grid(self) -> "Maze":
        """Leaves the guided walk at the cell that it has reached, facing along the grid."""
        heading = 90 * round(self.pose()[1] / 90) % 360 if self.progress else self.heading
        return self.but(start=self.cell(), heading=heading, progress=0, bumped=False, lag=(0, 0, 0))

    def turned(self, degrees: float) -> "Maze":
        maze = self.on_grid()
        return maze.but(heading=(maze.heading + degrees) % 360)

    def advanced(self, cells: int = 1) -> "Maze":
        """One cell forward, or back if `cells` is −1."""
        across, down = STEPS[round(self.pose()[1] / 90) % 4]
        return self._moved(across * cells, down * cells)

    def led_to(self, x: float, z: float) -> "Maze":
        """Walks cell by cell towards a point, for as long as a step brings it nearer."""
        maze = self.on_grid()
        while True:
            (column, row), before = maze.start, maze.start
            across, down = math.floor(x) - column, math.floor(z) - row
            steps = [(int(np.sign(across)), 0), (0, int(np.sign(down)))]
            for step in filter(any, steps if abs(across) >= abs(down) else steps[::-1]):
                if not (maze := maze._moved(*step)).bumped:
                    maze = maze.but(heading=90 * STEPS.index(step))
                    break
            if maze.start == before:
                return maze

    def _moved(self, across: int, down: int) -> "Maze":
        """Moves by one cell, unless a wall is in the way."""
        maze = self.on_grid()
        beyond = maze.start[0] + across, maze.start[1] + down
        if wall_between(maze.start, beyond) in maze.walls():
            return maze.but(bumped=True)
        return maze.but(start=beyond)

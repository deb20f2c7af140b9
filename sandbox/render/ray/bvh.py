"""Building a bounding volume hierarchy with eight children to a node.

A set of primitives is split where the surface area heuristic (SAH) says: a ray that hits a box
hits a box inside it with the ratio of their areas, so the best split has the least sum of
area × primitives over its two sides. A node keeps splitting its largest child until it has eight.
"""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline, kernel, routine
from sandbox.kernels.lanes import WIDTH, Floats, Vec3, broadcast, lane, minimum
from sandbox.kernels.tables import Index, columns, load, new_lanes_table, store
from sandbox.kernels.tasks import is_drained, new_queue

_BINS = 16  # places along an axis at which a split is tried
_EMPTY = np.inf
_QUICK = 20_000  # primitives; a tree of fewer is built before anyone could cancel it


class Node(NamedTuple):
    """Eight boxes, one in each lane. A child ≥ 0 is a node, and a child < 0 is the leaf ~child."""

    low: Vec3
    high: Vec3
    child: Index


class Tree(NamedTuple):
    nodes: Array
    leaves: Array  # (leaves, leaf size) indices of primitives; a short leaf repeats its last
    levels: Array  # of each node; the root's is 0


# While building, a box is one set of lanes, [low x, y, z, 0, −high x, −y, −z, 0], so that the
# union of two boxes is a single `minimum`.


class _Work(NamedTuple):
    boxes: Array  # eight floats for each primitive, sorted as the tree takes shape
    order: Array  # the primitive that each box belongs to
    bin_boxes: Array
    bin_counts: Array
    costs: Array
    leaf_size: int


class _Output(NamedTuple):
    boxes: Array  # eight floats for each child of each node
    spans: Array  # (nodes, 8, 2) the primitives under each child, as a start and an end
    children: Array  # (nodes, 8)
    levels: Array


def build(low: Array, high: Array, leaf_size: int) -> Tree:
    """A tree over boxes, given as arrays of corners, with up to `leaf_size` in a leaf."""
    count = len(low)
    boxes = np.zeros((count, WIDTH), np.float32)
    boxes[:, :3], boxes[:, 4:7] = low, -high
    boxes -= abs(boxes) * np.float32(1e-6)  # rounding must never shrink a box
    order = np.arange(count, dtype=np.int32)
    # Every node has more than a leaf's worth under it. The pages that go unused cost nothing.
    room = count + 1
    out = _Output(
        np.empty(room * WIDTH * WIDTH, np.float32),
        np.zeros((room, WIDTH, 2), np.int32),
        np.zeros((room, WIDTH), np.int32),
        np.zeros(room, np.int32),
    )
    if count <= min(leaf_size, 1):  # a lone sphere need not wait for the builder to compile
        used = 1
        out.boxes[:WIDTH] = boxes[0] if count else 0
        out.spans[0, 0] = 0, count
    else:
        bins = np.empty(3 * _BINS * WIDTH, np.float32), np.empty(3 * _BINS, np.int64)
        work = _Work(boxes.ravel(), order, *bins, np.empty(_BINS), leaf_size)
        _grow.run_parallel(new_queue(1) if count > _QUICK else 1, work, out)
        used = int(np.argmin(out.levels[1:] > 0)) + 1  # only the root is at level 0
    return _finished(out, used, order, leaf_size)


def _finished(out: _Output, used: int, order: Array, leaf_size: int) -> Tree:
    """Numbers the leaves, and lays each node out with one child in each lane."""
    starts, ends = out.spans[:used].transpose(2, 0, 1)
    children, is_used = out.children[:used], ends > starts
    is_leaf = is_used & (children == 0)
    children[is_leaf] = ~np.arange(is_leaf.sum())
    members = np.minimum(starts[is_leaf, None] + np.arange(leaf_size), ends[is_leaf, None] - 1)

    nodes = new_lanes_table(Node, used)
    node, corners = columns(Node, nodes), out.boxes.reshape(-1, WIDTH, WIDTH)[:used]
    node.low[:] = np.where(is_used[:, None], corners[:, :, :3].transpose(0, 2, 1), _EMPTY)
    node.high[:] = np.where(is_used[:, None], -corners[:, :, 4:7].transpose(0, 2, 1), _EMPTY)
    node.child[:] = children
    return Tree(nodes, order[members], out.levels[:used].copy())


@inline
def half_area(box: Floats) -> float:
    x = -lane(box, 4) - lane(box, 0)
    y = -lane(box, 5) - lane(box, 1)
    z = -lane(box, 6) - lane(box, 2)
    return x * y + y * z + z * x


@inline
def _bin_of(boxes: Array, index: int, axis: int, start: float, per_unit: float) -> int:
    twice_centre = boxes[index * WIDTH + axis] - boxes[index * WIDTH + 4 + axis]
    return min(max(int((twice_centre - start) * per_unit), 0), _BINS - 1)


@routine
def _split(work: _Work, start: int, end: int) -> int:
    """Sorts the primitives from `start` to `end` into two sides, and returns where they meet."""
    boxes = work.boxes
    low = high = Vec3(*_twice_centre(boxes, start))
    for i in range(start, end):
        centre = Vec3(*_twice_centre(boxes, i))
        low, high = minimum(low, centre), -minimum(-high, -centre)
    extent = high - low
    lows = (low.x, low.y, low.z)
    per_unit = (_BINS / (extent.x + 1e-30), _BINS / (extent.y + 1e-30), _BINS / (extent.z + 1e-30))

    # Drop each primitive into a bin along each axis, by its centre.
    for slot in range(3 * _BINS):
        store(work.bin_boxes, slot * WIDTH, _EMPTY)
        work.bin_counts[slot] = 0
    for i in range(start, end):
        box = load(boxes, i * WIDTH)
        for axis in range(3):
            slot = axis * _BINS + _bin_of(boxes, i, axis, lows[axis], per_unit[axis])
            store(work.bin_boxes, slot * WIDTH, minimum(load(work.bin_boxes, slot * WIDTH), box))
            work.bin_counts[slot] += 1

    axis, last_bin = _cheapest_split(work, end - start)
    if axis < 0:  # all the centres coincide
        return (start + end) // 2
    left, right = start, end - 1  # partition in place, as quicksort does
    while left <= right:
        if _bin_of(boxes, left, axis, lows[axis], per_unit[axis]) <= last_bin:
            left += 1
        else:
            moved = load(boxes, left * WIDTH)
            store(boxes, left * WIDTH, load(boxes, right * WIDTH))
            store(boxes, right * WIDTH, moved)
            work.order[left], work.order[right] = work.order[right], work.order[left]
            right -= 1
    return left


@inline
def _twice_centre(boxes: Array, index: int) -> tuple[float, float, float]:
    at = index * WIDTH
    return boxes[at] - boxes[at + 4], boxes[at + 1] - boxes[at + 5], boxes[at + 2] - boxes[at + 6]


@inline
def _cheapest_split(work: _Work, total: int) -> tuple[int, int]:
    """The axis, and the last bin of the first side. A leaf costs the same however full it is."""
    best, best_axis, best_bin = np.inf, -1, -1
    per_leaf = 1 / work.leaf_size
    for axis in range(3):
        # Sweep down for the cost of each second side, then up to add that of each first.
        box, count = broadcast(_EMPTY), 0
        for b in range(_BINS - 1, 0, -1):
            box = minimum(box, load(work.bin_boxes, (axis * _BINS + b) * WIDTH))
            count += work.bin_counts[axis * _BINS + b]
            work.costs[b - 1] = half_area(box) * np.ceil(count * per_leaf)
        box, count = broadcast(_EMPTY), 0
        for b in range(_BINS - 1):
            box = minimum(box, load(work.bin_boxes, (axis * _BINS + b) * WIDTH))
            count += work.bin_counts[axis * _BINS + b]
            cost = work.costs[b] + half_area(box) * np.ceil(count * per_leaf)
            if 0 < count < total and cost < best:
                best, best_axis, best_bin = cost, axis, b
    return best_axis, best_bin


@routine
def _set_child(work: _Work, out: _Output, node: int, slot: int, start: int, end: int) -> None:
    box = broadcast(_EMPTY)
    for i in range(start, end):
        box = minimum(box, load(work.boxes, i * WIDTH))
    store(out.boxes, (node * WIDTH + slot) * WIDTH, box)
    out.spans[node, slot, 0], out.spans[node, slot, 1] = start, end


@inline
def _child_to_split(work: _Work, out: _Output, node: int, count: int) -> int:
    """The one that rays hit most, or −1 if all are leaves. One that would split into leaves counts
    extra: otherwise it becomes a node that is nearly empty."""
    chosen, largest = -1, -np.inf
    for slot in range(count):
        size = out.spans[node, slot, 1] - out.spans[node, slot, 0]
        area = half_area(load(out.boxes, (node * WIDTH + slot) * WIDTH))
        area *= 4.0 if size <= 2 * work.leaf_size else 1.0
        if size > work.leaf_size and area > largest:
            chosen, largest = slot, area
    return chosen


@kernel
def _grow(queue: Array, work: _Work, out: _Output) -> None:
    """Fills in the nodes, breadth first. Until its turn, a node has all it holds in one child."""
    out.spans[0, 0, 1] = len(work.order)
    node, used = as_int(0), 1
    while node < used and not is_drained(queue):
        for free in range(1, WIDTH):
            chosen = _child_to_split(work, out, node, free) if free > 1 else 0
            if chosen < 0 or is_drained(queue):
                break
            start, end = as_int(out.spans[node, chosen, 0]), as_int(out.spans[node, chosen, 1])
            middle = _split(work, start, end)
            _set_child(work, out, node, chosen, start, middle)
            _set_child(work, out, node, free, middle, end)
        for slot in range(WIDTH):
            start, end = out.spans[node, slot, 0], out.spans[node, slot, 1]
            if end - start > work.leaf_size:
                out.children[node, slot], out.levels[used] = used, out.levels[node] + 1
                out.spans[used, 0, 0], out.spans[used, 0, 1] = start, end
                used += 1
        node += 1

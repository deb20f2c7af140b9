"""Equal balls on a table, in metres and seconds.

Each fixed step is cut at the exact moment of every collision in it, so no ball can pass through
another however fast it goes. The game is a function of its rules and the time; checkpoints only
save working it out again.
"""

import math
import threading
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import Array

from .model import LONGEST_GAME, Snooker

TABLE, RADIUS = np.array([3.57, 1.78]), 0.045
STEP, STEPS_A_CHECKPOINT = 1 / 60, 6


class Balls(NamedTuple):
    places: Array
    velocities: Array


def rack(stir: float) -> Balls:
    """The white, then yellow, green, brown, blue, pink and black, then the fifteen reds."""
    (length, width), gap = TABLE, 2.02 * RADIUS
    line, middle = 0.74, width / 2
    places = [(0.55, middle + 0.14), (line, middle + 0.29), (line, middle - 0.29), (line, middle)]
    places += [(length / 2, middle), (0.75 * length - gap, middle), (length - 0.32, middle)]
    places += [
        (0.75 * length + row * gap * math.sqrt(0.75), middle + (seat - row / 2) * gap)
        for row in range(5)
        for seat in range(row + 1)
    ]
    angles = np.random.default_rng(0).uniform(0, math.tau, len(places))
    return Balls(np.array(places), stir * np.column_stack([np.cos(angles), np.sin(angles)]))


def advance(balls: Balls, seconds: float) -> Balls:
    """Moves the balls on by `seconds`, through every collision, without friction."""
    p, v = balls.places.copy(), balls.velocities.copy()
    while True:
        # Two balls touch when |Δp + Δv·t| = 2r. The earlier root counts, if they are closing.
        dp, dv = p[:, None] - p, v[:, None] - v
        a, half_b, c = (dv * dv).sum(2), (dp * dv).sum(2), (dp * dp).sum(2) - 4 * RADIUS**2
        discriminant = half_b**2 - a * c
        meets = (half_b < -1e-12) & (discriminant > 0)
        to_ball = np.full(c.shape, np.inf)
        to_ball[meets] = c[meets] / (np.sqrt(discriminant[meets]) - half_b[meets])
        cushion = np.where(v > 0, TABLE - RADIUS, RADIUS)
        to_cushion = np.divide(cushion - p, v, out=np.full(p.shape, np.inf), where=abs(v) > 1e-12)

        soonest = max(min(to_ball.min(), to_cushion.min()), 0)
        if soonest >= seconds:
            return Balls(p + v * seconds, v)
        p, seconds = p + v * soonest, seconds - soonest
        if to_cushion.min() < to_ball.min():
            v[np.unravel_index(to_cushion.argmin(), v.shape)] *= -1
        else:
            # Equal masses swap the parts of their velocities along the line between their centres.
            i, j = np.unravel_index(to_ball.argmin(), to_ball.shape)
            n = (p[i] - p[j]) / np.linalg.norm(p[i] - p[j])
            swapped = ((v[i] - v[j]) @ n) * n
            v[i], v[j] = v[i] - swapped, v[j] + swapped


def longest_roll(balls: Balls, speed: float, friction: float) -> float:
    """An upper bound on the seconds until all rest, after the white is given this speed.

    Collisions keep √(Σ|v|²), and friction lowers it by at least `friction` each second.
    """
    total = math.sqrt(speed**2 + (balls.velocities[1:] ** 2).sum())
    return total / friction if friction else math.inf


def _step(balls: Balls, rules: Snooker, number: int) -> Balls:
    if balls.velocities.any():
        balls = advance(balls, STEP)
    speeds = np.linalg.norm(balls.velocities, axis=1, keepdims=True)
    lost = rules.friction * STEP / np.maximum(speeds, 1e-12)  # a share of each speed
    velocities = balls.velocities * np.maximum(1 - lost, 0)
    for shot in rules.shots:
        if math.floor(shot.time / STEP + 1e-6) == number:
            angle = math.radians(shot.angle)
            velocities[0] = shot.speed * math.cos(angle), shot.speed * math.sin(angle)
    return Balls(balls.places, velocities)


@lru_cache(maxsize=4)
def _checkpoints(rules: Snooker) -> tuple[list[Balls], threading.Lock]:
    return [rack(rules.stir)], threading.Lock()


def _after(rules: Snooker, steps: int) -> Balls:
    saved, lock = _checkpoints(rules)
    with lock:
        latest = min(steps // STEPS_A_CHECKPOINT, len(saved) - 1)
        balls = saved[latest]
        for number in range(latest * STEPS_A_CHECKPOINT, steps):
            balls = _step(balls, rules, number)
            if number + 1 == len(saved) * STEPS_A_CHECKPOINT:
                saved.append(balls)
    return balls


def balls_at(rules: Snooker, time: float) -> Balls:
    steps, rest = divmod(min(time, LONGEST_GAME), STEP)
    return advance(_after(rules, int(steps)), rest)


@lru_cache(maxsize=128)
def _places_from(rules: Snooker, first: int) -> list[Array]:
    """At a checkpoint, and at each step before the next."""
    balls = [_after(rules, first)]
    for number in range(first, first + STEPS_A_CHECKPOINT - 1):
        balls.append(_step(balls[-1], rules, number))
    return [each.places for each in balls]


def paths(rules: Snooker, start: float, end: float) -> Array:
    """Every ball's place at each step between two times, indexed by step and then by ball."""
    first, last = (math.floor(min(time, LONGEST_GAME) / STEP + 1e-6) for time in (start, end))
    steps = ((n, n % STEPS_A_CHECKPOINT) for n in range(first, last + 1))
    return np.array([_places_from(rules, n - since)[since] for n, since in steps])

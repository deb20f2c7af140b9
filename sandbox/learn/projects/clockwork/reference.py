"""The right answers."""

import math
from itertools import combinations

from sandbox.learn.projects.kit import Point

Ball = tuple[float, float, float, float]  # x, y, vx, vy

WIDTH, HEIGHT, RADIUS = 420, 240, 10


def clock_hands(seconds: float) -> tuple[float, float, float]:
    hour, minute, second = (360 * (seconds / turn % 1) for turn in (12 * 3600, 3600, 60))
    return hour, minute, second


def pendulum(time: float, length: float, amplitude: float, period: float) -> Point:
    angle = math.radians(amplitude) * math.cos(2 * math.pi * time / period)
    return length * math.sin(angle), length * math.cos(angle)


def earth_and_moon(time: float, year: float, month: float) -> tuple[Point, Point]:
    def circling(centre: Point, radius: float, period: float) -> Point:
        angle = 2 * math.pi * time / period
        return centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)

    earth = circling((0, 0), 100, year)
    return earth, circling(earth, 25, month)


def rain(drops: list[Point], new: list[float], seconds: float, ground: float) -> list[Point]:
    fallen = [(x, y + 200 * seconds) for x, y in drops]
    return [(x, y) for x, y in fallen if y < ground] + [(x, 0) for x in new]


def roll(ball: Ball, seconds: float) -> Ball:
    def along(place: float, speed: float, side: float) -> Point:
        place, low, high = place + speed * seconds, RADIUS, side - RADIUS
        if place < low:
            return 2 * low - place, -speed
        return (2 * high - place, -speed) if place > high else (place, speed)

    (x, vx), (y, vy) = along(ball[0], ball[2], WIDTH), along(ball[1], ball[3], HEIGHT)
    return x, y, vx, vy


def collide(a: Ball, b: Ball) -> tuple[Ball, Ball]:
    dx, dy = b[0] - a[0], b[1] - a[1]
    distance = math.hypot(dx, dy)
    if distance == 0 or distance > 2 * RADIUS:
        return a, b
    nx, ny = dx / distance, dy / distance
    closing = (a[2] - b[2]) * nx + (a[3] - b[3]) * ny
    if closing <= 0:
        return a, b
    kx, ky = closing * nx, closing * ny
    return (a[0], a[1], a[2] - kx, a[3] - ky), (b[0], b[1], b[2] + kx, b[3] + ky)


def time_step(balls: list[Ball], seconds: float) -> list[Ball]:
    kept = 0.7**seconds
    balls = [roll((x, y, kept * vx, kept * vy), seconds) for x, y, vx, vy in balls]
    for i, j in combinations(range(len(balls)), 2):
        balls[i], balls[j] = collide(balls[i], balls[j])
    return balls

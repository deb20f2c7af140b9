"""One or two presets for each tour."""

from sandbox import Camera, Image, Timeline, Track

from .maze import Maze
from .model import Aeroplane, Walkthrough

_START = Walkthrough(maze=Maze(show_route=False))
_SKY = Image(size=(720, 600), background=(0.74, 0.86, 0.97))  # far paler than the sea
_MAZE = _START.but(subject="maze", camera=Camera(eye=(3, 2, 4), fov=85))
_AEROPLANE = _START.but(subject="aeroplane", image=_SKY)

PRESETS = {
    "colour-cube": _START,
    "maze": _MAZE,
    "maze-solved": _MAZE.but(
        maze=Maze(show_route=True),
        timeline=Timeline(duration=16),
        tracks=(Track.through("maze.progress", {0: 0, 16: 1}),),
    ),
    "billboards": _START.but(
        subject="billboards", camera=Camera(eye=(2, 2, 5), target=(0, 0.6, 0), fov=50)
    ),
    "aeroplane": _AEROPLANE.but(
        aeroplane=Aeroplane(roll=15, pitch=-22, yaw=10),
        spectator=Camera(eye=(9, 9.5, 10.5), target=(0, 0.9, 1.7), fov=34),
    ),
    "landing": _AEROPLANE.but(
        aeroplane=Aeroplane(position=(0, 0.15, 0.8)),
        spectator=Camera(eye=(-1, 8, 16), target=(1, 0.6, 1), fov=34),
        timeline=Timeline(duration=6),
        tracks=(
            Track.through("aeroplane.distance", {0: 5, 6: 0}, ease="out"),
            Track.through("aeroplane.yaw", {0: 50, 4: 0}, ease="smooth"),
            Track.through("aeroplane.pitch", {0: -25, 6: -3}, ease="in"),
            Track.through("aeroplane.roll", {0: 0, 1.5: -25, 4.5: 0}, ease="smooth"),
        ),
    ),
    "satellite": _START.but(
        subject="satellite",
        spectator=Camera(eye=(-3, 8, 18), fov=34),
        timeline=Timeline(duration=12),
        tracks=(Track.through("satellite.longitude", {0: 40, 12: 400}),),
    ),
}

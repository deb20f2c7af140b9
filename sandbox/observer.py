"""The public names for placing an observer: the four steps, camera files, and fitted views."""

from sandbox.formats.cam import four_points
from sandbox.geometry.observer import ObserverSteps, observer_steps, vertical
from sandbox.lab.camera_files import OPENS_CAMERAS, save_camera
from sandbox.render.still import Still, scene_bounds

__all__ = [
    "OPENS_CAMERAS",
    "ObserverSteps",
    "Still",
    "four_points",
    "observer_steps",
    "save_camera",
    "scene_bounds",
    "vertical",
]

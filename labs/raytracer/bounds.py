"""The boxes that a ray is tested against."""

from dataclasses import dataclass

from sandbox import Frame, Picture, Render, Rendered, Scene, Size, bvh_boxes
from sandbox.draw import WARM, Pen, Sketch

MOST_BOXES = 4000  # more could not be told apart


@dataclass(frozen=True)
class Boxes(Picture):
    """One level of the hierarchy, over the scene."""

    scene: Scene
    level: int

    def area(self) -> Size:
        return self.scene.image.size

    def render(self, size: Size) -> Frame:
        scene = self.scene
        reason = "Too few shapes for a tree" if scene.render.bvh else "The BVH is off"
        note = f"{reason}: every ray tests every shape"
        sketch, height = Sketch(scene.camera, self.area()), self.area()[1]
        if scene.render.bvh and len(bvh_boxes(scene, 1)):
            boxes = bvh_boxes(scene, self.level)
            pen = Pen(WARM + "c0", height / (300 if len(boxes) < 100 else 700))
            sketch.boxes(boxes[:: 1 + len(boxes) // MOST_BOXES], pen)
            thinned = ", not all drawn" if len(boxes) >= MOST_BOXES else ""
            note = f"level {self.level}: {len(boxes):,} box{'es' * (len(boxes) != 1)}{thinned}"
        plain = Render(renderer="ray", depth=3, shadows=False)  # deep enough to see through glass
        frame = sketch.drawing(Rendered(scene.but(render=plain))).render(size)
        return Frame(frame.pixels, frame.seconds, note=note)

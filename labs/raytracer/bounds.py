"""The boxes that a ray is tested against."""

from dataclasses import dataclass, replace

from sandbox import Frame, Picture, Render, Rendered, Scene, Size, bvh_boxes
from sandbox.draw import PAPER, Pen, Sketch, rectangle

MOST_BOXES = 4000  # more could not be told apart
_INK = "#5fe8ffd0"


@dataclass(frozen=True)
class Boxes(Picture):
    """One level of the hierarchy, over the scene."""

    scene: Scene
    level: int

    def area(self) -> Size:
        return self.scene.image.size

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        camera = self.scene.camera.widened(size, across, down)
        if self.scene.image.backdrop or not camera:
            return None
        width, height = self.area()
        image = self.scene.image.but(size=(round(width * across), round(height * down)))
        return replace(self, scene=self.scene.but(camera=camera, image=image))

    def render(self, size: Size) -> Frame:
        scene = self.scene
        reason = "Too few shapes for a tree" if scene.render.bvh else "The BVH is off"
        note = f"{reason}: every ray tests every shape"
        sketch, side = Sketch(scene.camera, self.area()), min(self.area())
        if scene.render.bvh and len(bvh_boxes(scene, 1)):
            boxes = bvh_boxes(scene, self.level)
            pen = Pen(_INK, side / (350 if len(boxes) < 100 else 1000))
            sketch.shapes.append(rectangle(0, 0, *self.area(), fill=PAPER + "80"))  # dims the scene
            sketch.boxes(boxes[:: 1 + len(boxes) // MOST_BOXES], pen)
            thinned = ", not all drawn" if len(boxes) >= MOST_BOXES else ""
            note = f"level {self.level}: {len(boxes):,} box{'es' * (len(boxes) != 1)}{thinned}"
        plain = Render(renderer="ray", depth=3, shadows=False)  # deep enough to see through glass
        frame = sketch.drawing(Rendered(scene.but(render=plain))).render(size)
        return Frame(frame.pixels, frame.seconds, note=note)

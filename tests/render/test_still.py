import os
from pathlib import Path

from PIL import Image as Pillow

from sandbox import Image, Scene
from sandbox.viewing import Still


def test_a_still_keeps_its_frame_until_a_picture_in_it_changes_on_disk():
    path = Path("sky.png")
    still = Still(Scene(image=Image(backdrop=path)))
    for time, colour in enumerate([(255, 0, 0), (0, 0, 255)]):
        Pillow.new("RGB", (4, 4), colour).save(path)
        os.utime(path, (time, time))
        frame = still.render((8, 8))
        assert tuple(frame.pixels[0, 0, :3]) == colour
        assert still.render((8, 8)) is frame

"""That a lab's explanations add up to its pixels."""

import numpy as np


def assert_terms_add_up(lab, state, time=0.3):
    """In every view that explains. Returns how many do."""
    views = [view for view in lab.views(state, time) if view.picture.explains()]
    for view in views:
        size = (90, 90) if view.picture.area() else view.pixel_size(state)
        pixels = view.picture.render(size).pixels
        shares = [(0, 0), (0.999, 0.999), *np.random.default_rng(0).uniform(0.15, 0.85, (6, 2))]
        for x, y in (np.multiply(shares, size).astype(int)).tolist():
            colour = 255 * view.picture.explain(size, (x, y)).colour.clip(0, 1)
            assert abs(colour - pixels[y, x, :3]).max() < 0.56, (view.title, x, y)
    return len(views)

"""The path tracer against Mitsuba 3: the same picture, and the time to the same noise.

Mitsuba is the `mitsuba` extra. Its `llvm_ad_rgb` needs LLVM 19, named in DRJIT_LIBLLVM_PATH.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks._mitsuba import Mitsuba, block_means, glass_box, matte_box
from benchmarks.measure import Figure, Options, milliseconds
from sandbox import Array, Rendered, Scene

_SAMPLES = 64
_SAMPLERS = "independent", "multijitter", "ldsampler"  # Mitsuba's best counts


def our_light(scene: Scene, samples: int, seed: int = 0) -> Array:
    seeded = scene.but(render=scene.render.but(samples=samples, seed=seed))
    light = Rendered(seeded).render(scene.image.size).light
    assert light is not None
    return light


def _variance(light: Callable[[int, int], Array]) -> float:
    """Of a pixel as it is shown, clamped to white, over pictures with other seeds."""
    pictures = [light(_SAMPLES, seed).clip(0, 1) for seed in range(4)]
    return float(np.var(pictures, axis=0, ddof=1).mean())


def figures(options: Options) -> Iterator[Figure]:
    name, mesh = options.bunny()
    box = matte_box(mesh)
    # Caustics need more samples before the noise of a block is well under 1%.
    scenes = (f"{name} in a box", box, 512), ("glass and a mirror", glass_box(), 8192)
    for title, scene, samples in scenes:
        theirs = block_means(Mitsuba(scene, "multijitter").reference(samples), 8)
        gaps = abs(block_means(our_light(scene, samples), 8) / theirs - 1)
        yield Figure(f"{title}: the worst of 8×8 blocks", 100 * gaps.max(), 1, "%")

    lights: list[Callable[..., Array]] = [
        partial(our_light, box),
        *(Mitsuba(box, each).light for each in _SAMPLERS),
    ]
    times = milliseconds(*(partial(light, _SAMPLES) for light in lights), rounds=3)
    variances = [_variance(light) for light in lights]
    # Variance falls as 1/samples, so this is how long each would take to reach our noise.
    to_equal_noise = np.multiply(times, variances) / variances[0]
    best = 1 + int(to_equal_noise[1:].argmin())
    remark = (
        f"its {_SAMPLERS[best - 1]} takes {times[best] / times[0]:.2f}× the time a sample, "
        f"with {variances[best] / variances[0]:.2f}× the variance"
    )
    title = f"{name} in a box, 256×256, to equal noise"
    yield Figure(title, times[0], 1.5, "ms", "Mitsuba", to_equal_noise[best], remark)

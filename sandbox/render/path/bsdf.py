"""What the path tracer makes of a material, for a lab to draw."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, unit
from sandbox.params.declaring import XYZ
from sandbox.scene.materials import Material
from sandbox.scene.scene import STRATEGIES, Render


@dataclass(frozen=True)
class Bsdf:
    """A material in the plane y = 0, without its maps. Of `render`, the strategy, the sampler and
    the seed count."""

    material: Material
    to_viewer: XYZ
    render: Render = Render()  # noqa: RUF009  (it is immutable)

    def towards(self, directions: ArrayLike) -> tuple[Array, Array]:
        """For rows of unit vectors: f·cos θ, and the density with which paths go there. Mirrors
        and glass, which have no width, are in neither."""
        answers = self._asked(np.reshape(directions, (-1, 3)))
        return answers.value, answers.density

    def samples(self, count: int) -> tuple[Array, Array, Array]:
        """The directions in which so many paths go on, their weights, and their lobes' names."""
        from sandbox.render.path.scattering import EVENTS

        answers = self._asked(np.zeros((count, 3)))
        return answers.drawn, answers.weight, np.take(EVENTS, answers.event)

    def _asked(self, directions: Array) -> Any:
        from sandbox.kernels.tables import columns, new_table, pack
        from sandbox.render.path.probe import Answer, Question, ask_bsdf
        from sandbox.render.prepared.materials import material_table

        render, answers = self.render, new_table(Answer, len(directions))
        columns(Answer, answers).asked[:] = directions
        question = pack(
            Question, to_viewer=unit(self.to_viewer), strategy=STRATEGIES.index(render.strategy),
            seed=render.seed, is_sobol=render.sampler == "sobol",
        )  # fmt: skip
        table = material_table((self.material,), (None,), render.gamma, False)
        ask_bsdf(table.surfaces, question, answers)
        return columns(Answer, answers)

"""A kernel that asks the path tracer's BSDF about one point, for `Bsdf`."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import kernel
from sandbox.kernels.lanes import WIDTH, Floats, Vec3, broadcast, lane_numbers, minimum
from sandbox.kernels.tables import Index, read, write
from sandbox.render.path.scattering import evaluate, lobes_of, scatter
from sandbox.render.path.sequences import Sequence, hashed, pair
from sandbox.render.prepared.lighting import Surface


class Question(NamedTuple):
    to_viewer: Vec3
    strategy: Index
    seed: Index
    is_sobol: Index


class Answer(NamedTuple):
    """Each row is asked about one direction, and draws another."""

    asked: Vec3
    value: Vec3
    density: Floats
    drawn: Vec3
    weight: Vec3
    event: Index


@kernel
def ask_bsdf(surfaces: Array, questions: Array, answers: Array) -> None:
    question, surface = read(Question, questions, 0), read(Surface, surfaces, broadcast(0))
    to_viewer, always = broadcast(question.to_viewer), broadcast(True)
    is_above = to_viewer.y > 0.0
    normal = Vec3(0.0, is_above * 2.0 - 1.0, 0.0)
    lobes = lobes_of(surface, normal, to_viewer, is_above, always)
    for first in range(0, len(answers), WIDTH):
        rows = minimum(first + lane_numbers(), len(answers) - 1)
        asked = read(Answer, answers, rows).asked
        value, density = evaluate(lobes, asked, question.strategy)
        sequence = Sequence(hashed(broadcast(question.seed)), rows, question.is_sobol)
        u, v = pair(sequence, broadcast(1))
        way = scatter(lobes, pair(sequence, broadcast(2))[0], u, v, question.strategy)
        write(answers, rows, Answer(asked, value, density, way.direction, way.weight, way.event))

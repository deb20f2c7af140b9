"""Where one pixel of a result looks in the source, and what it finds there."""

from typing import NamedTuple

import numpy as np

from sandbox import RGB, Array, Explanation, Table, Term

_BILINEAR = "X = (1 − α)(1 − β)·A + α(1 − β)·B + (1 − α)β·C + αβ·D"


class Neighbour(NamedTuple):
    name: str
    place: tuple[int, int]  # its column and row in the source
    rgba: Array
    weight: float


class Lookup(NamedTuple):
    """The place (j + α, i + β), where whole numbers are the centres of the source's pixels."""

    j: int
    i: int
    alpha: float
    beta: float
    nearest: bool = False

    @classmethod
    def at(cls, x: float, y: float, nearest: bool = False) -> "Lookup":
        (j, alpha), (i, beta) = divmod(float(x), 1), divmod(float(y), 1)
        return cls(int(j), int(i), alpha, beta, nearest)

    def neighbours(self, source: Array) -> list[Neighbour]:
        a, b = (int(share >= 0.5) if self.nearest else share for share in (self.alpha, self.beta))
        weights = {"A": (1 - a) * (1 - b), "B": a * (1 - b), "C": (1 - a) * b, "D": a * b}
        height, width = source.shape[:2]
        places = [
            (min(self.j + n % 2, width - 1), min(self.i + n // 2, height - 1)) for n in range(4)
        ]
        return [
            Neighbour(name, (j, i), source[i, j], weight)
            for (name, weight), (j, i) in zip(weights.items(), places, strict=True)
        ]

    def explanation(self, source: Array, background: RGB) -> Explanation:
        """The weights apply to colours times their alpha, so a clear pixel adds no colour."""
        found = self.neighbours(source)
        covers = [each.weight * (each.rgba[3] / 255) for each in found]
        terms = [Term(n.name, n.rgba[:3] / 255 * c) for n, c in zip(found, covers, strict=True)]
        if (clear := 1 - sum(covers)) > 1e-6:
            terms.append(Term("background", np.multiply(background, clear)))
        rows = [
            [name, str(place), "  ".join(map(str, rgba)), f"{weight:.4f}"]
            for name, place, rgba, weight in found
        ]
        formula = (
            f"{'X = the nearest of A, B, C and D' if self.nearest else _BILINEAR}\n"
            f"x′ = j + α = {self.j} + {self.alpha:.3f}    y′ = i + β = {self.i} + {self.beta:.3f}"
        )
        table = Table("Neighbours", ["", "Source pixel", "R, G, B, alpha", "Weight"], rows, formula)
        facts = {"alpha": self.alpha, "beta": self.beta, "neighbours": [n._asdict() for n in found]}
        return Explanation(terms, [table], facts=facts)

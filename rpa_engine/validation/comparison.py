"""A published result beside the computed one, and how near they must be."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

REPLICATES = 100_000  # for required MVPs, so that sampling error is small beside the tolerance


class Tolerance(NamedTuple):
    kind: Literal["absolute", "relative", "relative or one", "factor", "between"]
    size: float
    upper: float = 0.0

    def allows(self, published: float, computed: float) -> bool:
        if self.kind == "factor":
            return published / self.size <= computed <= published * self.size
        if self.kind == "between":
            return self.size <= computed <= self.upper
        gap = self.size if self.kind == "absolute" else self.size * abs(published)
        if self.kind == "relative or one":
            gap = max(gap, 1)
        return abs(computed - published) <= gap + 1e-12

    def __str__(self) -> str:
        return {
            "absolute": f"{self.size:g}" if self.size else "exact",
            "relative": f"{100 * self.size:g} %",
            "relative or one": f"{100 * self.size:g} % or 1 fish",
            "factor": f"a factor of {self.size:g}",
            "between": f"{self.size:g} to {self.upper:g}",
        }[self.kind]


def within(size: float) -> Tolerance:
    return Tolerance("absolute", size)


def percent(size: float) -> Tolerance:
    return Tolerance("relative", size / 100)


@dataclass(frozen=True)
class Comparison:
    """With no tolerance, the result does not follow from its report, and ``reason`` says why."""

    quantity: str
    published: Sequence[float]
    computed: Sequence[float]
    spec: str
    tolerance: Tolerance | None = None
    reason: str = ""

    @property
    def status(self) -> str:
        if self.tolerance is None:
            return "shown"
        pairs = zip(self.published, self.computed, strict=True)
        return "met" if all(self.tolerance.allows(*pair) for pair in pairs) else "FAILED"

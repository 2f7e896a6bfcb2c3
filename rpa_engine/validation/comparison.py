"""A published result beside the computed one, and how near they must be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rpa_engine.harm.chronic import Harm
from rpa_engine.harm.habitat_loss import HabitatLoss

REPLICATES = 100_000  # for required MVPs, so that sampling error is small beside the tolerance
SIMULATED = ",.2g"  # a count from a simulation, which is shown to two digits


class Tolerance(NamedTuple):
    kind: Literal["absolute", "relative", "relative or one", "at most"]
    size: float = 0.0

    def allows(self, published: float, computed: float) -> bool:
        if self.kind == "at most":
            return 0 < computed <= published
        gap = self.size if self.kind == "absolute" else self.size * abs(published)
        if self.kind == "relative or one":
            gap = max(gap, 1)
        return abs(computed - published) <= gap + 1e-12

    def __str__(self) -> str:
        return {
            "absolute": f"{self.size:g}" if self.size else "exact",
            "relative": f"{100 * self.size:g} %",
            "relative or one": f"{100 * self.size:g} % or 1 fish",
            "at most": "no more",
        }[self.kind]


def within(size: float) -> Tolerance:
    return Tolerance("absolute", size)


def percent(size: float) -> Tolerance:
    return Tolerance("relative", size / 100)


@dataclass(frozen=True)
class Check:
    """With no tolerance, the result does not follow from its report, and ``reason`` says why.

    Only a ``test`` counts as validation. A ``fit`` rests on the very figures that it is compared
    with, and ``held`` is a published limit that the product obeys; either can still fail.
    ``near`` comes close to the published figure and misses it.
    """

    quantity: str
    published: Sequence[float]
    computed: Sequence[float]
    spec: str
    tolerance: Tolerance | None = None
    reason: str = ""
    kind: Literal["test", "fit", "held", "near"] = "test"

    @property
    def status(self) -> str:
        if self.tolerance is None:
            return "near" if self.kind == "near" else "shown"
        pairs = zip(self.published, self.computed, strict=True)
        if not all(self.tolerance.allows(*pair) for pair in pairs):
            return "FAILED"
        return "met" if self.kind == "test" else self.kind


def advice(
    quantity: str, printed: Sequence[float], found: Sequence[Harm | HabitatLoss], reason: str
) -> Iterator[Check]:
    """A report's advice on harm beside our own cautious figure, and beside what we advise."""
    cautious, advised = [one.cautious for one in found], [one.advised for one in found]
    yield Check(f"Advice on {quantity}: ours alone", printed, cautious, ".3f", reason=reason)
    yield Check("... as advised", printed, advised, ".3f", Tolerance("at most"), kind="held")

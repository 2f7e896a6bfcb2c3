"""Stressor-response curves and two-stressor surfaces. Responses are shares of the reference."""

import math
from collections.abc import Iterable
from itertools import groupby, pairwise
from typing import Literal

from joe_desktop.model.base import (
    MAX_POINTS,
    Frozen,
    InputError,
    replace,
    require,
    require_finite,
    require_not_negative,
    require_within_limit,
)
from joe_desktop.model.evidence import ROOM_WORDS, Sharing

Shape = Literal["continuous", "step"]
Scale = Literal["linear", "log"]
Grid = tuple[tuple[float, ...], ...]

EARLIER_CURVE, THIS_WORKSHOP = "Earlier curve", "This workshop"
"""What the room's own curve is called once it is set aside, by hand or by a merge."""


def is_kept(name: str) -> bool:
    """A view of this name is the room's own curve. Renaming it gives it to a group."""
    return name.startswith((EARLIER_CURVE, THIS_WORKSHOP))


def _check_response(mean: float, sd: float, low: float, high: float) -> None:
    for what, share in (("Capacity", mean), ("The lower limit", low), ("The upper limit", high)):
        if not 0 <= share <= 1:
            raise InputError(f"{what} must be between 0 and 100 %, not {share * 100:g} %.")
    require_not_negative(sd, "The SD")
    require(sd == 0 or low <= high, "The lower limit is above the upper limit.")


class Point(Frozen, frozen=True):
    dose: float
    mean: float
    sd: float = 0.0
    low: float = 0.0
    high: float = 1.0

    def __post_init__(self) -> None:
        require_finite(self.dose, "The value")
        _check_response(self.mean, self.sd, self.low, self.high)


class Curve(Frozen, frozen=True):
    """Points in order of value. Two points at one dose are a vertical jump."""

    points: tuple[Point, ...]
    shape: Shape = "continuous"
    scale: Scale = "linear"
    strength: float = 1.0
    """For a curve that surveys suggested: the power to which they raised the room's own."""

    def __post_init__(self) -> None:
        require(0 < self.strength < math.inf, "A curve's strength must be above zero.")
        require(self.points, "A curve needs at least one point.")
        require_within_limit(len(self.points), MAX_POINTS, "points on the curve")
        require(
            all(a.dose <= b.dose for a, b in pairwise(self.points)),
            "A curve's points must be in order of value.",
        )
        require(
            self.scale == "linear" or self.points[0].dose > 0,
            f"A log scale needs every value above zero, but the curve has {self.points[0].dose:g}.",
        )

    @classmethod
    def through(
        cls, points: Iterable[Point], shape: Shape = "continuous", scale: Scale = "linear"
    ) -> "Curve":
        """Sort by dose, keeping the given order within a jump, and drop identical repeats."""
        ordered = sorted(points, key=lambda point: point.dose)
        return cls(tuple(point for point, _ in groupby(ordered)), shape, scale)

    def with_points(self, points: Iterable[Point]) -> "Curve":
        """The same curve, through these points."""
        return replace(self, points=Curve.through(points).points)

    @property
    def jumps(self) -> tuple[float, ...]:
        """Doses that have two different points, which is often a typing slip."""
        return tuple(dict.fromkeys(a.dose for a, b in pairwise(self.points) if a.dose == b.dose))

    @property
    def from_surveys(self) -> bool:
        """It was taken from the test of the curves, so it is no group's opinion."""
        return self.strength != 1


class View(Frozen, frozen=True):
    """One group's version of a curve."""

    name: str
    curve: Curve
    sharing: Sharing = ROOM_WORDS
    from_view: str = ""
    """For a curve that was set aside as a view, the name of the view that it had come from."""
    drawn: bool = True
    """False until its group has answered or moved it. Until then it is not compared or pooled."""
    reason: str = ""
    """Why the group drew it so. It is as restricted as the view."""
    colour: int | None = None
    """Its place among the groups' colours, kept through a rename. None goes by its name."""

    @property
    def kept(self) -> bool:
        return is_kept(self.name)

    @property
    def of_a_group(self) -> bool:
        return not (self.kept or self.curve.from_surveys)


class Surface(Frozen, frozen=True):
    """The joint response to two stressors. Grids are indexed [row][column]."""

    id: str
    name: str
    row_stressor: str
    column_stressor: str
    row_doses: tuple[float, ...]
    column_doses: tuple[float, ...]
    mean: Grid
    sd: Grid
    low: Grid
    high: Grid
    replaces: bool = True
    """True for a workbook's `Included`: the two stressors' own responses are not counted."""
    enabled: bool = True
    population_only: bool = False
    life_stage: str = ""
    parameter: str = ""
    sharing: Sharing = "open"

    def __post_init__(self) -> None:
        for doses in (self.row_doses, self.column_doses):
            require(doses, "A surface needs at least one row and one column.")
            require_within_limit(len(doses), MAX_POINTS, "values along a side of the surface")
            for dose in doses:
                require_finite(dose, "A surface's value")
            require(all(a < b for a, b in pairwise(doses)), "A surface's values must increase.")
        grids = (self.mean, self.sd, self.low, self.high)
        widths = [len(self.column_doses)] * len(self.row_doses)
        require(
            all([len(row) for row in grid] == widths for grid in grids),
            "A surface needs a value for every row and column.",
        )
        for rows in zip(*grids, strict=True):
            for cell in zip(*rows, strict=True):
                _check_response(*cell)

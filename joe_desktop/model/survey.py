"""What was counted in a watershed, year by year."""

from typing import Literal

from joe_desktop.model.base import Frozen, require, require_between, require_not_negative

FIRST_YEAR, LAST_YEAR = 1800, 2100

SurveyKind = Literal["adults", "adults_per_ha", "catch_rate"]
"""A count for the whole watershed, a density, or any index such as fish per 100 m."""


class SurveyRecord(Frozen, frozen=True, omit_defaults=True):
    """One site in one year. A zero is a value; a site that was not fished has no record."""

    year: int
    value: float
    site: str = ""

    def __post_init__(self) -> None:
        require_between(self.year, 1, 9_999, "The year of a survey")
        require_not_negative(self.value, "A survey's value")


class Surveys(Frozen, frozen=True, omit_defaults=True):
    """One watershed's records. They are of one kind, and as restricted as its counts."""

    kind: SurveyKind
    records: tuple[SurveyRecord, ...]
    unit: str = ""
    """What a catch rate measures, such as RNTR/100m."""
    trend_years: tuple[int, int] | None = None
    """The first and last year of the trend, where the room has chosen them."""

    def __post_init__(self) -> None:
        require(self.records, "A watershed's surveys need at least one record.")
        first, last = self.trend_years or (0, 0)
        require(first <= last, "A trend's first year cannot come after its last.")

"""Watersheds, what is known of their fish, and their outlines."""

from typing import Literal

from joe_desktop.model.base import (
    MAX_TREND,
    Frozen,
    require,
    require_between,
    require_not_negative,
)
from joe_desktop.model.evidence import Sharing
from joe_desktop.model.survey import Surveys

METRICS = ("adult", "immature", "historic")
"""The fields of a Watershed that hold a Rating."""
RELIABILITY_ASPECTS = ("quality", "quantity", "timeliness")
"""The fields of a Rating that judge its data."""


class Rating(Frozen, frozen=True, omit_defaults=True):
    """A status metric's judged score, and the reliability of its data (FSA guide, Table 3)."""

    score: int | None = None
    """Set by judgement; None scores the measured density."""
    comment: str = ""
    quality: int | None = None
    quantity: int | None = None
    timeliness: int | Literal["n/a"] | None = None

    def __post_init__(self) -> None:
        require_between(self.score, 0, 5, "A status score")
        require_between(self.quality, 1, 5, "Monitoring quality")
        require_between(self.quantity, 1, 5, "Monitoring quantity")
        if self.timeliness != "n/a":
            require_between(self.timeliness, 1, 5, "Monitoring timeliness")


class Watershed(Frozen, frozen=True, omit_defaults=True):
    id: str
    name: str = ""
    parent: str = ""
    """The enclosing HUC, where it is not the start of the id."""
    habitat_ha: float | None = None
    adults_per_ha: float | None = None
    immature_per_ha: float | None = None
    historic_per_ha: float | None = None
    current_adults: float | None = None
    reference_adults: float | None = None
    stocked_adults: float | None = None
    """Adults to be released in each year of stocking, in every scenario that gives no other."""
    objective: int | None = None
    """An FSA score; None takes the project's."""
    adult: Rating = Rating()
    immature: Rating = Rating()
    historic: Rating = Rating()
    downstream: str = ""
    """The id of the watershed that this one drains into; empty for an outlet."""
    passability: float = 1.0
    """The share of moving fish that get past this watershed's outlet."""
    count_sharing: Sharing = "open"
    """Who may see its counts, densities and status scores."""
    counts_withheld: bool = False
    """Those were taken out of this copy, so nothing may be assumed in their place."""
    stocking_years: int = 1
    """For how many years running `stocked_adults` are released, from now."""
    trend: float | None = None
    """The room's figure for its decline, in % a year; None takes the workshop's."""
    rebounding: bool = False
    """The room says that its fish are on their way back to what the curves predict."""
    rebounding_reason: str = ""
    """The room's own words, so the public never gets them."""
    surveys: Surveys | None = None
    reference_catch_rate: float | None = None
    """The catch rate of the undisturbed watershed; None takes the workshop's."""

    def __post_init__(self) -> None:
        require(self.id.strip(), "A watershed needs an id.")
        require_not_negative(self.habitat_ha, "Habitat area")
        require_not_negative(self.adults_per_ha, "Adult density")
        require_not_negative(self.immature_per_ha, "Immature density")
        require_not_negative(self.historic_per_ha, "Historic density")
        require_not_negative(self.current_adults, "Current adults")
        require_not_negative(self.reference_adults, "Reference adults")
        require_not_negative(self.stocked_adults, "Stocked adults")
        require_between(self.stocking_years, 1, 100, "The number of years of stocking")
        require_between(self.trend, -MAX_TREND, MAX_TREND, "The trend, in % a year,")
        require_not_negative(self.reference_catch_rate, "The reference catch rate")
        require(self.reference_catch_rate != 0, "The reference catch rate must be above zero.")
        require_between(self.objective, 1, 5, "The objective (an FSA score)")
        require_between(self.passability, 0, 1, f"The passability of {self.label}")

    @property
    def label(self) -> str:
        return self.name or self.id

    @property
    def parent_huc(self) -> str:
        """HUC codes nest by pairs of digits; other ids have no parent unless one is given."""
        is_huc = self.id.isdigit() and len(self.id) in (6, 8, 10, 12)
        return self.parent or (self.id[:-2] if is_huc else "")


class Boundaries(Frozen, frozen=True):
    geometries: dict[str, str]
    """GeoJSON geometry text by id, in `crs`. An id need not match a watershed."""
    crs: str = ""
    geographic: bool = False
    """Coordinates are degrees of longitude and latitude."""


class Landmark(Frozen, frozen=True):
    """A river, road or place that helps people find themselves on the map."""

    name: str
    geometry: str
    """GeoJSON geometry text, in the coordinates of the project's boundaries."""

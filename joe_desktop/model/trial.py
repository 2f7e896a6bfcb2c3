"""A before-after control-impact trial, which will show whether the work did what was predicted."""

import math
from collections.abc import Sequence

from joe_desktop.model.base import Frozen, require, require_between, require_not_negative
from joe_desktop.model.evidence import ROOM_WORDS, Sharing
from joe_desktop.model.survey import FIRST_YEAR, LAST_YEAR

YEARS_BEFORE = 3
FEWEST_WATERSHEDS = 3
"""With two, nothing is left over to show how much watersheds differ by chance."""


class Trial(Frozen, frozen=True):
    """It keeps its prediction, so that later changes to the curves cannot move the target."""

    id: str
    treated: tuple[str, ...]
    controls: tuple[str, ...]
    start: int
    """The calendar year in which the work starts. It is the first of the years after."""
    predicted: float = 1.0
    """Fish with the work over fish without it, through the years after."""
    predicted_on: str = ""
    """The day of that prediction, as 2026-05-14."""
    scenario: str = ""
    """The id of the scenario whose work it tests."""
    before: int = YEARS_BEFORE
    after: int = 5
    sites: int = 10
    """Surveyed in each watershed each year."""
    sd_year: float = 0.5
    """In logs, how much one watershed's year differs from the others'."""
    sd_site: float = 1.1
    """In logs, how much sites differ. Both defaults are Clearwater Bull Trout's (Schwarz 2018)."""
    sharing: Sharing = ROOM_WORDS
    predicted_early: tuple[float, ...] = ()
    """`predicted`, through only the first year after, the first two, and so on."""
    predicted_spread: float = 0.0
    """In logs, the SD of the prediction between its treated watersheds."""

    def __post_init__(self) -> None:
        require(self.treated, "A trial needs at least one treated watershed.")
        require(self.controls, "A trial needs at least one control watershed.")
        require(
            len(set(self.watersheds)) == len(self.watersheds),
            "A watershed can be in a trial only once, as treated or as a control.",
        )
        require(
            len(self.watersheds) >= FEWEST_WATERSHEDS,
            "A trial needs at least three watersheds, treated and controls together.",
        )
        require(
            FIRST_YEAR <= self.start <= LAST_YEAR,
            f"The work must start in a year such as 2030, not in {self.start}.",
        )
        for effect in (self.predicted, *self.predicted_early):
            require(0 < effect < math.inf, "The effect must be a ratio above zero, such as 2.")
        require_not_negative(self.predicted_spread, "The spread of the prediction")
        require_between(self.before, 1, 50, "The number of years before")
        require_between(self.after, 1, 50, "The number of years after")
        require_between(self.sites, 1, 10_000, "The number of sites a year")
        require_between(self.sd_year, 0, 10, "The variation between years (a log SD)")
        require_between(self.sd_site, 0, 10, "The variation between sites (a log SD)")
        require(self.sd_year + self.sd_site > 0.001, "Counts always vary: both SDs cannot be zero.")

    def predicted_through(self, years: int) -> float:
        """Fish take time to respond, so an early result is held to an early prediction."""
        early = 0 < years <= min(len(self.predicted_early), self.after - 1)
        return self.predicted_early[years - 1] if early else self.predicted

    def predicted_for(self, years: Sequence[int]) -> float:
        """The geometric mean for these years after, of which the first is 1."""
        if list(years) == list(range(1, len(years) + 1)):
            return self.predicted_through(len(years))
        totals = [n * math.log(self.predicted_through(n)) for n in range(max(years) + 1)]
        return math.exp(min(sum(totals[n] - totals[n - 1] for n in years) / len(years), 700))

    @property
    def watersheds(self) -> tuple[str, ...]:
        return (*self.treated, *self.controls)

    @property
    def predicted_in(self) -> int | None:
        """The year of the prediction, from which its actions' start years count."""
        return int(self.predicted_on[:4]) if self.predicted_on[:4].isdecimal() else None

    @property
    def first_year(self) -> int:
        return self.start - self.before

    @property
    def visits(self) -> int:
        """To one site in one year, over the whole trial."""
        return len(self.watersheds) * (self.before + self.after) * self.sites

    @property
    def last_year(self) -> int:
        return self.start + self.after - 1

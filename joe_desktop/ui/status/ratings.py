"""The three status metrics and the reliability of their data (MacPherson et al. 2019, Table 3)."""

from dataclasses import dataclass
from typing import Any

from joe_desktop.model import Watershed, replace
from joe_desktop.wording.surveys import RELIABILITY, metric_names
from joe_desktop.wording.translation import tr


@dataclass(frozen=True)
class Metric:
    key: str
    """Its field in a Watershed and in a Status, and the map's key."""
    density: str
    """The Watershed's field that holds the measurement."""
    title: str
    term: str
    """The guide's name for it."""


@dataclass(frozen=True)
class Aspect:
    key: str
    title: str
    question: str
    answers: dict[int | str, str]


def metrics() -> tuple[Metric, ...]:
    names = metric_names()
    return (
        Metric("adult", "adults_per_ha", names["adult"], tr("Current adult density")),
        Metric("immature", "immature_per_ha", names["immature"], tr("Current immature density")),
        Metric("historic", "historic_per_ha", names["historic"], tr("Historic adult density")),
    )


def aspects() -> tuple[Aspect, ...]:
    since = tr("How different is the population likely to be from when it was last surveyed?")
    asked = {
        "quality": (tr("Data quality"), tr("Is the data precise and accurate?")),
        "quantity": (tr("Data quantity"), tr("Is there enough data to judge this?")),
        "timeliness": (tr("Data timeliness"), since),
    }
    return tuple(
        Aspect(key, *asked[key], {score: tr(words) for score, words in answers.items()})
        for key, answers in RELIABILITY.items()
    )


def rated(watershed: Watershed, metric: Metric, **fields: Any) -> Watershed:
    """With these fields of one metric's Rating changed."""
    return replace(watershed, **{metric.key: replace(getattr(watershed, metric.key), **fields)})

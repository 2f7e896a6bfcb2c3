"""The minimum viable population for a project's settings."""

import math
import threading
from functools import partial
from typing import Any

import rpa_engine
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.populations import MOST_ADULTS
from joe_desktop.analysis.recovery.result import Mvp
from joe_desktop.analysis.second_core import Task
from joe_desktop.model import InputError, Settings
from rpa_engine import Profile
from rpa_engine.arguments import part
from rpa_engine.assessment.mvp_range import mvp_range
from rpa_engine.table import significant

PUBLISHED_YEARS = 100
"""The horizon of every published MVP."""

_assessing = threading.Lock()
_begun: list[tuple[Profile, Settings, Task[rpa_engine.Assessment]]] = []


def risk_options(settings: Settings) -> dict[str, Any]:
    """The engine's arguments that define an MVP."""
    chosen = settings.recovery
    return {"catastrophe": chosen.catastrophe, "risk": chosen.risk, "threshold": chosen.threshold}


def published_mvp(profile: Profile, settings: Settings) -> float | None:
    """None where the report has no figure for these settings."""
    if settings.recovery.years != PUBLISHED_YEARS:
        return None
    return rpa_engine.published_mvp(profile, **risk_options(settings))


def target_mvp(profile: Profile, settings: Settings, progress: Progress = None) -> Mvp:
    """The engine keeps its ensemble, so this is slow only when species or settings change."""
    published = published_mvp(profile, settings) if settings.recovery.published_mvp else None
    if published is not None:
        habitat = rpa_engine.minimum_habitat(profile, published)
        return Mvp(published, published=True, habitat=habitat)
    try:
        found = rpa_engine.mvp(
            profile,
            **risk_options(settings),
            years=settings.recovery.years,
            seed=settings.seed,
            progress=part(progress, 0, 0.5),
        )
        span = mvp_range(profile, found, part(progress, 0.5, 1))
    except ValueError as error:
        raise InputError(f"{profile.title}: {error}") from error
    require_viable(profile, found.adults)
    adults, low, high = map(significant, (found.adults, found.low, found.high))
    habitat = rpa_engine.minimum_habitat(profile, adults)
    return Mvp(adults, low, high if math.isfinite(high) else None, habitat=habitat, range=span)


def begin_assessment(profile: Profile, settings: Settings) -> None:
    """Set the second process to work on what `assessment_of` will be asked."""
    _begun[:] = [(profile, settings, Task(partial(_assessed, profile, settings)))]


def assessment_of(
    profile: Profile, settings: Settings, progress: Progress = None
) -> rpa_engine.Assessment:
    if _begun and _begun[0][:2] == (profile, settings):
        return _begun.pop()[2].result(progress=progress)
    return _assessed(profile, settings, progress)


def _assessed(
    profile: Profile, settings: Settings, progress: Progress = None
) -> rpa_engine.Assessment:
    """One at a time, so that a second asker waits for the engine's kept result."""
    chosen = settings.recovery
    options = risk_options(settings)
    options["published_first"] = chosen.published_mvp and chosen.years == PUBLISHED_YEARS
    try:
        with _assessing:
            return rpa_engine.assess(profile, **options, seed=settings.seed, progress=progress)
    except ValueError as error:
        raise InputError(str(error)) from error


def require_viable(profile: Profile, mvp: float) -> None:
    if not mvp <= MOST_ADULTS:
        raise InputError(
            f"No number of {profile.title} is viable with these risk settings. "
            "Accept more risk, or choose fewer years or fewer catastrophes."
        )

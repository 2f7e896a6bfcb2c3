"""The minimum viable population for a project's settings, and what the projections assume."""

import math
import threading
from typing import Any

import rpa_engine
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.populations import MOST_ADULTS
from joe_desktop.analysis.recovery.rates import rate_key
from joe_desktop.analysis.recovery.result import Mvp
from joe_desktop.model import InputError, Project, Settings
from rpa_engine import Profile

PUBLISHED_YEARS = 100
"""The horizon of every published MVP."""

_assessing = threading.Lock()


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
        return Mvp(published, published=True)
    try:
        found = rpa_engine.mvp(
            profile,
            **risk_options(settings),
            years=settings.recovery.years,
            seed=settings.seed,
            progress=progress,
        )
    except ValueError as error:
        raise InputError(f"{profile.title}: {error}") from error
    require_viable(profile, found.adults)
    return Mvp(found.adults, found.low, found.high if math.isfinite(found.high) else None)


def assessment_of(
    profile: Profile, settings: Settings, progress: Progress = None
) -> rpa_engine.Assessment:
    """One at a time, so that a second asker waits for the engine's kept result."""
    options = risk_options(settings)
    try:
        with _assessing:
            return rpa_engine.assess(profile, **options, seed=settings.seed, progress=progress)
    except ValueError as error:
        raise InputError(str(error)) from error


def cautions(profile: Profile) -> list[str]:
    """The assumptions that say its numbers are illustrative, to be shown beside any result."""
    return [text for text in profile.assumptions if text.startswith("Illustrative")]


def require_viable(profile: Profile, mvp: float) -> None:
    if not mvp <= MOST_ADULTS:
        raise InputError(
            f"No number of {profile.title} is viable with these risk settings. "
            "Accept more risk, or choose fewer years or fewer catastrophes."
        )


def assumptions(project: Project, profile: Profile, mvp: Mvp) -> tuple[str, ...]:
    """Sentences for a reader who was not in the room."""
    chosen = project.settings.recovery
    rates = rpa_engine.stressor_targets(profile)
    lines = [
        f"A minimum viable population (MVP) has a {chosen.risk * 100:g} % chance of falling below "
        f"{chosen.threshold or profile.threshold:,.0f} adults in {chosen.years:,} years, with a "
        f"{chosen.catastrophe * 100:g} % chance of a catastrophe in each generation.",
        _source(mvp, published_mvp(profile, project.settings)),
        f"Each watershed is projected {chosen.replicates:,} times, "
        + (
            "each time with another Monte Carlo draw of its capacity."
            if project.settings.draws
            else "always at the best estimate of its capacity."
        ),
        "Populations grow from their current adults toward carrying capacity."
        if profile.density_dependent
        else "This life history has no density dependence. Risk is for a stable population at the "
        "smaller of current adults and carrying capacity; times are a best case, at the maximum "
        "growth rate.",
        "Where current adults are unknown, they are assumed to fill the baseline's capacity.",
        "A scenario takes full effect in the first year. No fish move between watersheds.",
    ]
    lines += [
        f"{s.name} acts on {rates[rate_key(s.acts_on)].lower()}, not on carrying capacity."
        for s in vital_stressors(project)
        if s.acts_on
    ]
    return tuple(lines)


def _source(mvp: Mvp, published: float | None) -> str:
    if mvp.published:
        return "The MVP is the published figure. Each chance of extinction is still computed."
    beside = f" The report publishes {published:,.0f} for these settings." if published else ""
    return f"The MVP is computed by simulation.{beside}"

"""What the projections assume, and what should be said beside their results."""

import math
from collections.abc import Iterator
from itertools import compress

import rpa_engine
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.analysis.recovery.levels import failing_notice, threshold
from joe_desktop.analysis.recovery.populations import Populations
from joe_desktop.analysis.recovery.result import Mvp
from joe_desktop.analysis.recovery.rivers import Rivers
from joe_desktop.analysis.recovery.targets import published_mvp
from joe_desktop.model import Project
from joe_desktop.model.edits.species import rate_names
from rpa_engine.futures.founders import founding_years
from rpa_engine.futures.growth_rates import growth_range
from rpa_engine.matrices.solved import solved_rates
from rpa_engine.matrices.states import given_growth_rate, has_maximum
from rpa_engine.provenance import is_illustrative, original
from rpa_engine.table import significant

MOST_TRENDS = 6
"""The steepest falls, which are listed one by one."""


def cautions(found: Populations, links: Rivers, mvp: Mvp | None) -> Notices:
    project, profile = found.project, found.project.profile
    if profile is None or mvp is None:
        return ()
    cut_off, given = ids_where(project, links.cut_off), given_growth_rate(profile)
    # A report's species is solved as its report was. Anyone else's author may not expect it.
    declining = given < 0.995 and original(profile) is None
    failing = failing_notice(project, found.today.unsustainable & (found.predicted == 0))
    unused = tuple(
        watershed.id
        for watershed, source in zip(project.watersheds, found.now.source, strict=True)
        if source == "assumed" and watershed.surveys and watershed.surveys.records
    )
    said = {
        Notice("surveys_unscaled", watersheds=unused): bool(unused),
        failing: bool(failing.watersheds),
        Notice("species_illustrative", profile.title): is_illustrative(profile),
        Notice("species_declining", profile.title, figures=((1 - given) * 100,)): declining,
        Notice("species_cannot_grow", profile.title): not has_maximum(profile),
        Notice("links_cut", watersheds=cut_off): bool(cut_off),
    }
    if (span := mvp.range) and math.isfinite(span.high):
        ends = significant(span.low), significant(span.high)
        said[Notice("mvp_range", names=(span.matters_most,), figures=ends)] = True
    return tuple(notice for notice, applies in said.items() if applies)


def assumed(found: Populations, links: Rivers, mvp: Mvp | None) -> Notices:
    """For a reader who was not in the room. Only what bears on this project is listed."""
    project, profile = found.project, found.project.profile
    if profile is None or mvp is None:
        return ()
    chosen, published = project.settings.recovery, published_mvp(profile, project.settings)
    least, founding = threshold(project), (founding_years(profile),)
    risk = chosen.risk * 100, least, chosen.years, chosen.catastrophe * 100
    growth = tuple(((growth_range(profile, chosen.bounce_back) - 1) * 100).tolist())
    moving, usual = bool(links.linked.any()), (found.today.usual_share * 100,)
    solved = solved_rates(profile, rpa_engine.at_growth_rate(profile, 1.0))
    labels, given = tuple(rate.label for rate in solved), (given_growth_rate(profile),)
    said = {
        Notice("mvp_meaning", figures=risk): True,
        Notice("mvp_published"): mvp.published,
        Notice("mvp_beside_published", figures=(published or 0,)): published and not mvp.published,
        Notice("mvp_computed"): not published,
        Notice("level"): True,
        Notice("level_doubted", figures=(chosen.replicates, math.exp(chosen.doubt))): True,
        Notice("trend_set", figures=(chosen.trend,)): chosen.trend,
        Notice("rates_solved", profile.title, names=labels, figures=given): (
            solved and original(profile) is None
        ),
        Notice("growth_crowded"): profile.density_dependent,
        Notice("growth_drawn", figures=growth): not profile.density_dependent,
        Notice("lost_is_lost", figures=(least,)): not moving,
        Notice("lost_unless_settled", figures=(least,)): moving,
        Notice("arrival_must_last", figures=founding): True,
        Notice("adults_assumed", figures=usual): "assumed" in found.now.source,
        Notice("adults_judged"): "judged" in found.now.source,
        Notice("stocking_adults", figures=founding): found.stocked.any(),
        Notice("time_counts"): len(found.timeline.periods) > 1,
    }
    return (
        *(notice for notice, applies in said.items() if applies),
        *(
            Notice("acts_on_rate", s.name, s.id, names=rate_names(profile, s))
            for s in vital_stressors(project)
        ),
        *_own_trends(project),
        *_rebounding(found),
    )


def _own_trends(project: Project) -> Iterator[Notice]:
    """One for each figure that the room gave."""
    places: dict[float, list[str]] = {}
    for watershed in project.watersheds:
        if watershed.trend is not None:
            places.setdefault(watershed.trend, []).append(watershed.id)
    for trend, ids in sorted(places.items())[:MOST_TRENDS]:
        yield Notice("trend_own", figures=(trend,), watersheds=tuple(ids))
    if rest := [key for _, ids in sorted(places.items())[MOST_TRENDS:] for key in ids]:
        yield Notice("trends_own", watersheds=tuple(rest))


def _rebounding(found: Populations) -> Iterator[Notice]:
    """One for each reason that the room gave."""
    places: dict[str, list[str]] = {}
    for watershed in compress(found.project.watersheds, found.today.rebounding):
        places.setdefault(watershed.rebounding_reason, []).append(watershed.id)
    for reason, ids in places.items():
        yield Notice(
            "rebounding_because" if reason else "rebounding", reason, watersheds=tuple(ids)
        )

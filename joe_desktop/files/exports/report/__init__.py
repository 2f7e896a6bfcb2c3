"""What a report says, apart from how it looks. The Excel summary and the PDF both draw it."""

from collections.abc import Callable, Sequence

from joe_desktop.analysis.progress import Progress
from joe_desktop.files.exports.report import (
    background,
    basin,
    brief,
    curves,
    how_sure,
    plan,
    recovery,
    robustness,
    scenarios,
    scores,
    short,
    species,
    watersheds,
)
from joe_desktop.files.exports.report.blocks import Report, Section
from joe_desktop.files.exports.report.tables import table_section
from joe_desktop.files.exports.results import Results

Maker = Callable[[Results], Section | Sequence[Section] | None]

SHORT: tuple[Maker, ...] = (
    brief.brief,
    how_sure.every_decision,
    background.workshop,
    curves.curves,
    scores.scores,
    short.watersheds,
    short.assumptions,
    background.about,
)
FULL: tuple[Maker, ...] = (
    brief.brief,
    how_sure.every_decision,
    background.workshop,
    scores.scores,
    watersheds.watersheds,
    watersheds.responses,
    curves.curves,
    watersheds.values,
    scenarios.scenarios,
    scenarios.actions,
    plan.plan,
    plan.priorities,
    scenarios.combinations,
    robustness.sections,
    watersheds.status,
    watersheds.parents,
    basin.basin,
    recovery.recovery,
    recovery.details,
    lambda results: [table_section(table) for table in results.sheets],
    species.species,
    background.evidence,
    background.about,
)


def compose(results: Results, progress: Progress = None) -> Report:
    sections: list[Section] = []
    makers = FULL if results.full else SHORT
    for done, maker in enumerate(makers):
        if progress:
            progress(done / len(makers))
        made = maker(results)
        sections += [made] if isinstance(made, Section) else made or ()
    return Report(
        title=results.project.workshop.title.strip() or "Cumulative effects on fish",
        audience=results.audience,
        settings=results.project.settings,
        sections=tuple(sections),
        full=results.full,
    )

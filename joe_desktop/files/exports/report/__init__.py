"""What a report says, apart from how it looks. The Excel summary and the PDF both draw it."""

from joe_desktop.files.exports.report import (
    background,
    basin,
    curves,
    plan,
    recovery,
    robustness,
    scenarios,
    species,
    summary,
    watersheds,
)
from joe_desktop.files.exports.report.blocks import Report, Section
from joe_desktop.files.exports.results import Results


def compose(results: Results) -> Report:
    optional: list[Section | None] = [
        background.workshop(results),
        watersheds.watersheds(results),
        watersheds.responses(results),
        curves.curves(results),
        watersheds.values(results),
        scenarios.scenarios(results),
        scenarios.actions(results),
        plan.plan(results),
        plan.priorities(results),
        scenarios.combinations(results),
        *robustness.sections(results),
        watersheds.status(results),
        watersheds.parents(results),
        basin.basin(results),
        recovery.recovery(results),
        recovery.details(results),
        species.species(results),
        background.evidence(results),
        background.about(results),
    ]
    return Report(
        title=results.project.workshop.title.strip() or "Cumulative effects on fish",
        audience=results.audience,
        settings=results.project.settings,
        sections=(summary.summary(results), *filter(None, optional)),
    )

"""Where the numbers come from: the workshop, the evidence and the method."""

from collections import Counter
from datetime import date

import numpy as np

from joe_desktop import __version__
from joe_desktop.files.exports.report.blocks import (
    Block,
    ReportTable,
    Section,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project, Settings
from joe_desktop.model.edits.knowledge import threat_stressor
from joe_desktop.model.evidence import KINDS
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.summary import or_default
from joe_desktop.wording.views import origin, reasons

MOST_COMMENTS = 200
METHOD = (
    "Capacity is the share of its reference number of adult fish that a watershed can hold. It is "
    "the product of the responses to each stressor (the Joe model), so stressors are taken to act "
    "independently unless a group or a surface says otherwise.",
    "Beyond the ends of a curve its end value holds. A missing value is left out, never read as "
    "zero, and the watershed is marked as incomplete.",
    "Each draw takes every uncertain value from a truncated normal or "
    "lognormal distribution, and "
    "every uncertain response from a truncated beta. Scenarios share the baseline's draws.",
    "The results are hypotheses to test in the field. They are not forecasts.",
    "The method and the scores follow MacPherson, Sullivan, Reilly and Paul (2019), on Alberta's "
    "Fisheries Sustainability Assessment (FSA) and the Joe model.",
)


def _facts(facts: dict[str, str | int], title: str) -> list[ReportTable]:
    known = {name: value for name, value in facts.items() if value != ""}
    rows = table(column("Item", known), column("Detail", known.values(), "words"), title=title)
    return [rows] if known else []


def workshop(results: Results) -> Section | None:
    project, opening = results.project, results.project.workshop
    if not (opening.values or opening.threats or opening.local_name):
        return None
    blocks: list[Block] = [
        *_facts(
            {
                "Title": opening.title,
                "Place": opening.place,
                "Date": opening.date,
                "Species": opening.species,
                "Local name": opening.local_name,
            },
            "The workshop",
        )
    ]
    if opening.values:
        blocks.append(Text("What people value about the fish", "heading"))
        blocks += [Text(value, "point") for value in opening.values]
    if opening.threats:
        blocks.append(Text("What people believe threatens the fish", "heading"))
    for threat in opening.threats:
        stressor = threat_stressor(project, threat)
        aside = f" (stressor: {stressor.name})" if stressor and stressor.name != threat.text else ""
        blocks.append(Text(threat.text + aside, "point"))
    return Section("Workshop", "Where it began: what people value, and what threatens it.", blocks)


def evidence(results: Results) -> Section:
    project = results.project
    blocks: list[Block] = [Text(results.notice, "muted")] if results.notice else []
    blocks += _origins(project)
    if rows := [(s.name, item) for s in project.stressors for item in s.evidence]:
        items = [item for _, item in rows]
        blocks.append(
            table(
                column("Stressor", (name for name, _ in rows)),
                column("Kind", (KINDS[item.kind] for item in items)),
                if_any(column("Mechanism", (item.mechanism for item in items), "words")),
                if_any(column("Source or holder", (item.source for item in items), "words")),
                if_any(column("Confidence", (item.confidence.capitalize() for item in items))),
                if_any(column("Notes", (item.notes for item in items), "words")),
                column("Sharing", (item.sharing.capitalize() for item in items), detail=True),
                title="The evidence",
                note="Kinds of knowledge are listed, never ranked.",
            )
        )
    blocks += _curve_notes(project) + _comments(project)
    purpose = "Why each curve is drawn as it is."
    return Section("Evidence", purpose, blocks or [Text("No evidence was recorded.")])


def _origins(project: Project) -> list[ReportTable]:
    taken = [stressor for stressor in project.stressors if origin(stressor)]
    rows = table(
        column("Stressor", (stressor.name for stressor in taken)),
        column("Curve in use", (f"{origin(stressor)}." for stressor in taken), "words"),
        if_any(column("Reason", (" ".join(reasons(stressor)) for stressor in taken), "words")),
        column("Sharing", (s.curve_sharing.capitalize() for s in taken), detail=True),
        title="Whose curves are in use",
    )
    return [rows] if taken else []


def _curve_notes(project: Project) -> list[ReportTable]:
    noted = [s for s in project.stressors if s.holder or s.notes or s.observations or s.checks]
    observed = (len(stressor.observations) or None for stressor in noted)
    rows = table(
        column("Stressor", (stressor.name for stressor in noted)),
        if_any(column("Holder", (stressor.holder for stressor in noted))),
        if_any(column("Notes", (stressor.notes for stressor in noted), "words")),
        if_any(column("Checks considered", ("; ".join(s.checks) for s in noted), "words")),
        if_any(column("Field observations", observed, "count")),
        column("Sharing", (s.curve_sharing.capitalize() for s in noted), detail=True),
        title="Notes on the curves",
    )
    return [rows] if noted else []


def _comments(project: Project) -> list[ReportTable]:
    counts = Counter(
        (source.name, dose.comment)
        for stressor in project.stressors
        for source in stressor.sources
        for dose in source.doses.values()
        if dose.comment
    )
    kept = {key for key, _ in counts.most_common(MOST_COMMENTS)}
    shown = [key for key in counts if key in kept]
    rows = table(
        column("Stressor", (name for name, _ in shown)),
        column("Comment", (comment for _, comment in shown), "words"),
        column("Watersheds", (counts[key] for key in shown), "count"),
        title="Comments on the values",
        note=f"The {len(kept)} most used of {len(counts):,}." if len(counts) > len(kept) else "",
    )
    return [rows] if counts else []


def about(results: Results) -> Section:
    project, settings = results.project, results.project.settings
    starts = (f"{score} from {edge * 100:g} %" for score, edge in enumerate(settings.thresholds, 2))
    objective, default = (
        f"FSA {settings.objective} ({RANKS[settings.objective].lower()})",
        Settings(),
    )
    facts: dict[str, str | int] = {
        "Made with": f"Joe Desktop {__version__}",
        "Random numbers": f"NumPy {np.__version__}. Another version may draw others from a seed.",
        "Date": date.today().isoformat(),
        "Audience": results.audience.capitalize(),
        "Items withheld": project.withheld,
        "Watersheds": len(project.watersheds),
        "Stressors": len(project.stressors),
        "Draws": settings.draws,
        # A workbook keeps only 15 figures of a number.
        "Seed": settings.seed if settings.seed < 10**15 else str(settings.seed),
        "Spread (CV) of values with no SD": f"{settings.default_cv * 100:g} %"
        if settings.default_cv
        else "",
        "FSA scores": f"0 at no capacity; 1 above that; {'; '.join(starts)}",
        "Objective": f"{or_default(objective, settings.objective == default.objective)}, unless a "
        "watershed has its own",
        "Chance wanted of meeting it": or_default(
            format_chance(settings.confidence), settings.confidence == default.confidence
        ),
        "Doubt about a count (log SD)": or_default(
            f"{settings.recovery.doubt:g}", settings.recovery.doubt == default.recovery.doubt
        )
        if project.profile
        else "",
        "Species profile": project.profile.title if project.profile else "",
        "Published or illustrative": project.workshop.provenance,
    }
    blocks: list[Block] = [*_facts(facts, "This copy"), Text("Method and assumptions", "heading")]
    blocks += [Text(sentence, "point") for sentence in METHOD]
    blocks.append(Text("Warnings", "heading"))
    blocks += [Text(warning, "point") for warning in results.warnings] or [Text("None.")]
    return Section("About", "How these results were made, and what to watch for.", blocks)

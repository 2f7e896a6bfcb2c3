"""What a report says about values that were read: the things worth a second look."""

from collections.abc import Collection

from joe_desktop.files.imports.matching import closeness, nearest
from joe_desktop.files.imports.report import NearMatch, Report, all_listed, listed
from joe_desktop.files.imports.tables.doses import DoseReader
from joe_desktop.files.imports.tables.targets import target_title
from joe_desktop.model import Dose, Project, Stressor
from joe_desktop.wording.names import counted

_PLACEHOLDERS = (-99, -999, -9999, -99999)


def on_reading(reader: DoseReader, report: Report) -> None:
    if reader.percentages:
        examples = listed(f"{name} ({read})" for name, read in reader.percentages.items())
        report.notes.append(
            f"{reader.table.sheet.where()}: Percentages are read as shares where the curve runs "
            f"from 0 to 1, and otherwise as they are shown: {examples}."
        )


def suggest(project: Project, names: list[str], served: Collection[str], report: Report) -> None:
    """Offer, for each unknown name, a stressor to which the table gave no values."""
    waiting = [stressor for stressor in project.stressors if stressor.id not in served]
    candidates = [stressor.name for stressor in waiting]
    candidates += [target_title(stressor, part) for stressor in waiting for part in stressor.parts]
    found = [NearMatch(name, near) for name in names[:200] if (near := nearest(name, candidates))]
    report.near_matches.extend(sorted(found, key=lambda match: -closeness(*match)))


def on_unknown_names(
    project: Project,
    new: list[Stressor],
    served: Collection[str],
    scenario: bool,
    where: str,
    report: Report,
) -> None:
    names = [stressor.name for stressor in new]
    if names and scenario:
        report.unmatched.append(f"{where}: Not in the project, and left out: {all_listed(names)}.")
    elif names and any(stressor.curves for stressor in project.stressors):
        report.unmatched.append(
            f"{where}: These values have no curve. They are kept, and count once one is drawn: "
            f"{all_listed(names)}."
        )
    elif names:
        report.notes.append(f"{where}: New stressors, each needing a curve: {all_listed(names)}.")
    suggest(project, names, served, report)


def on_values(project: Project, served: Collection[str], where: str, report: Report) -> None:
    bare = [
        stressor.name
        for stressor in project.stressors
        if stressor.curves and not any(source.doses for source in stressor.sources)
    ]
    if bare:
        report.unmatched.append(f"{where}: These curves have no values: {all_listed(bare)}.")
    for stressor in project.stressors:
        if stressor.id not in served:
            continue
        if stressor.parts:
            rule = (
                "combine as mortalities, one minus the product of the survivals."
                if stressor.combine == "mortality"
                else "are added."
            )
            parts = listed(part.name for part in stressor.parts)
            report.notes.append(f"{where}: The parts of {stressor.name} ({parts}) {rule}")
        doses = [dose for source in stressor.sources for dose in source.doses.values()]
        report.warnings.extend(f"{where}: {doubt}" for doubt in _doubts(stressor, doses))


def _doubts(stressor: Stressor, doses: list[Dose]) -> list[str]:
    means, name = [dose.mean for dose in doses], stressor.name
    doubts = []
    if found := [code for code in _PLACEHOLDERS if code in means]:
        doubts.append(
            f"{name} has the value {found[0]}, which is read as a number. If it stands for no "
            "value, empty those cells."
        )
    if stressor.combine == "mortality" and stressor.parts and not all(0 <= m <= 1 for m in means):
        doubts.append(
            f"The parts of {name} combine as mortalities, so each must be from 0 to 1, and some "
            "are not. If they are percentages, divide them and the curve's doses by 100."
        )
    if len(stressor.parts) > 1 and any(part.name == name for part in stressor.parts):
        doubts.append(
            f"{name} has rows of its own as well as parts, and they count as one more part. "
            "If they are the total of the others, delete them."
        )
    if count := sum(map(_is_outside_limits, doses)):
        doubts.append(
            f"{name} is outside its own limits in {counted(count, 'uncertain value')}. The best "
            "estimate uses the value, but every draw stays within the limits."
        )
    if stressor.curve and len(means) > 1 and not stressor.parts:
        low, high = stressor.curve.points[0].dose, stressor.curve.points[-1].dose
        if low < high and max(means) > min(means) > high:
            doubts.append(
                f"Every value of {name} is beyond its curve, which runs from {low:g} to "
                f"{high:g}. Check that the two have the same units."
            )
    return doubts


def _is_outside_limits(dose: Dose) -> bool:
    below = dose.low is not None and dose.mean < dose.low
    return dose.sd > 0 and (below or (dose.high is not None and dose.mean > dose.high))

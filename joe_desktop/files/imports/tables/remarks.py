"""What a report says about values that were read: the things worth a second look."""

from collections.abc import Collection

from joe_desktop.files.imports import units
from joe_desktop.files.imports.matching import closeness, nearest
from joe_desktop.files.imports.report import ImportReport, NearMatch, all_listed, listed
from joe_desktop.files.imports.tables.doses import DoseReader
from joe_desktop.files.imports.tables.targets import takes_shares, target_title, units_of
from joe_desktop.files.tables import cells
from joe_desktop.model import Dose, Project, Stressor
from joe_desktop.wording.translation import plural, tr


def on_reading(reader: DoseReader, report: ImportReport) -> None:
    where = reader.table.sheet.where()
    report.notes.extend(f"{where}: {note}" for note in reader.notes)
    report.warnings.extend(f"{where}: {warning}" for warning in reader.warnings)
    report.converts_temperatures |= reader.converts_temperatures
    _on_units_in_notes(reader, report)
    _on_units_in_names(reader, report)
    if reader.percentages:
        examples = listed(f"{name} ({read})" for name, read in reader.percentages.items())
        report.notes.append(
            f"{reader.table.sheet.where()}: Percentages are read as shares where the curve is "
            f"drawn in shares, and otherwise as they are shown: {examples}."
        )


def _on_units_in_notes(reader: DoseReader, report: ImportReport) -> None:
    """A heading or a footnote may give units, but does not say surely of which column."""
    table, sheet = reader.table, reader.table.sheet
    around = (*range(table.header), *range(table.rows[-1] + 1, len(sheet.rows)))
    unstated = [
        each.stressor
        for each in reader.series
        if each.stressor and each.stressor.id not in reader.stated
    ]
    for row in around[:100]:
        for unit in units.mentioned(" ".join(map(cells.name, sheet.rows[row]))):
            others = {
                f"{stressor.name} ({units_of(stressor)})": None
                for stressor in unstated
                if units.conversion(unit, units_of(stressor)) not in (None, units.SAME)
            }
            if others:
                report.warnings.append(
                    f"{sheet.where(row)}: It mentions {unit}, but values are read in their curve's "
                    f"units: {listed(others)}. To convert a column, put ({unit}) after its title."
                )


def _on_units_in_names(reader: DoseReader, report: ImportReport) -> None:
    """Whoever accepts `Temp.F` for `Temp` has answered for the name, and not for the units."""
    for each in reader.series:
        stressor = each.stressor
        if not stressor or each.part or each.units or stressor.id in reader.stated:
            continue
        ours = units_of(stressor)
        is_renamed = cells.loose_key(each.name) != cells.loose_key(stressor.name)
        if ours and is_renamed and (unit := units.hinted(each.name, ours)):
            report.warnings.append(
                f"{reader.table.sheet.where()}: {each.name} may be in {unit}, but is read in "
                f"{ours}. Convert the numbers, or put only their units in brackets after the name."
            )


def suggest(
    project: Project, names: list[str], served: Collection[str], report: ImportReport
) -> None:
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
    report: ImportReport,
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


def on_values(project: Project, served: Collection[str], where: str, report: ImportReport) -> None:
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
                tr(
                    "The parts of {name} ({parts}) combine as mortalities, one minus the product "
                    "of the survivals."
                )
                if stressor.combine == "mortality"
                else tr("The parts of {name} ({parts}) are added.")
            )
            parts = listed(part.name for part in stressor.parts)
            report.notes.append(f"{where}: {rule.format(name=stressor.name, parts=parts)}")
        doses = [dose for source in stressor.sources for dose in source.doses.values()]
        report.warnings.extend(f"{where}: {doubt}" for doubt in _doubts(stressor, doses))


def _doubts(stressor: Stressor, doses: list[Dose]) -> list[str]:
    means, name = [dose.mean for dose in doses], stressor.name
    doubts = []
    if stressor.combine == "mortality" and stressor.parts and not all(0 <= m <= 1 for m in means):
        doubts.append(
            f"The parts of {name} combine as mortalities, so each must be from 0 to 1, and some "
            "are not. If they are percentages, divide them and the curve's values by 100."
        )
    if len(stressor.parts) > 1 and any(part.name == name for part in stressor.parts):
        doubts.append(
            f"{name} has rows of its own as well as parts, and they count as one more part. "
            "If they are the total of the others, delete them."
        )
    if count := sum(map(_is_outside_limits, doses)):
        one = "{name} is outside its own limits in {count} uncertain value."
        many = "{name} is outside its own limits in {count} uncertain values."
        doubts.append(
            f"{plural(count, one, many, name=name)} The best estimate uses the value, but every "
            "draw stays within the limits."
        )
    return doubts


def doubt_of_units(stressor: Stressor, means: list[float], stated: bool) -> str:
    """What the size of the values suggests. `stated` is whether the file gave their units."""
    if not (stressor.curve and means):
        return ""
    low, high = stressor.curve.points[0].dose, stressor.curve.points[-1].dose
    name, ours = stressor.name, units_of(stressor)
    in_percent = high >= 10 and (units.is_percent(ours) or (not ours and (low, high) == (0, 100)))
    if in_percent and not stated and min(means) >= 0 and 0 < max(means) <= 1:
        return (
            f"Every value of {name} is 1 or less, and its curve runs from {low:g} to {high:g} %. "
            "If they are proportions, multiply them by 100, or put (proportion) after the title."
        )
    if stressor.parts or low == high:
        return ""
    if max(means) > min(means) > high or (min(means) < max(means) < low - (high - low) / 10):
        return (
            f"Every value of {name} is beyond its curve, which runs from {low:g} to "
            f"{high:g}. Check that the two have the same units."
        )
    if (
        stressor.combine != "mortality"
        and takes_shares(stressor)
        and units.is_share(ours)
        and max(means) > max(high, 1)
    ):
        return (
            f"{name} has values up to {max(means):g}, and its curve is drawn in shares, from "
            f"{low:g} to {high:g}. If they are percentages, put (%) after the title."
        )
    return ""


def _is_outside_limits(dose: Dose) -> bool:
    below = dose.low is not None and dose.mean < dose.low
    return dose.sd > 0 and (below or (dose.high is not None and dose.mean > dose.high))

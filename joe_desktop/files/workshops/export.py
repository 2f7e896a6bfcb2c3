"""A comparison as a CSV file, a workbook or a PDF."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.workshops.comparing import Comparison
from joe_desktop.files.atomic import atomic_write, write_bytes
from joe_desktop.files.exports import DrawPdf
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    Figure,
    Figures,
    Map,
    Place,
    Report,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.tables import report_table, table_section
from joe_desktop.model import Audience, InputError, Stressor, replace
from joe_desktop.model.colours import (
    BASELINE_COLOUR,
    CHANGE_COLOURS,
    NO_SCORE_COLOUR,
    stressor_colours,
)
from joe_desktop.results.columns import Cautions
from joe_desktop.results.plan_key import KeyEntry
from joe_desktop.results.workshops import comparison_table, curve_lines
from joe_desktop.wording import workshops as words
from joe_desktop.wording.capacity import caution_marks
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr

if TYPE_CHECKING:
    from pandas import DataFrame

SUFFIXES = (".xlsx", ".pdf", ".csv")
MOST_WATERSHEDS = 10
LEADING_COLUMNS = (
    "label", "fsa_before", "fsa_after", "from_values", "from_curves", "main_cause", "caution",
)  # fmt: skip
MOST_CHANGES_PRINTED = 40


def comparison_frame(found: Comparison) -> "DataFrame":
    from joe_desktop.files.exports.frames import frame_of

    return frame_of(comparison_table(found)).assign(items_withheld=found.withheld + found.lacking)


def export_comparison(
    found: Comparison,
    path: Path,
    names: tuple[str, str],
    audience: Audience,
    pdf: DrawPdf | None = None,
) -> list[str]:
    """`names` are those of the earlier and the later workshop. It returns any warnings."""
    suffix, notes = path.suffix.lower(), list[str]()
    if suffix == ".csv":
        from joe_desktop.files.exports.frames import csv_blocks, needs_byte_order_mark

        frame = comparison_frame(found)
        encoding = "utf-8-sig" if needs_byte_order_mark(frame) else "utf-8"
        write_bytes(path, "".join(csv_blocks(frame)).encode(encoding, "replace"))
    elif suffix == ".pdf" and pdf:
        write_bytes(path, pdf(_report(found, names, audience, True), None, notes.append))
    elif suffix == ".xlsx":
        from joe_desktop.files.exports.workbook import write_workbook

        with atomic_write(path) as temporary:
            write_workbook(_report(found, names, audience, False), temporary)
    else:
        raise InputError(f"{path}: the name must end in .xlsx, .pdf or .csv.")
    return notes


def _report(found: Comparison, names: tuple[str, str], audience: Audience, printed: bool) -> Report:
    """One page of findings, and then the details."""
    moved, rows = found.capacity, comparison_table(found)
    finding = f"{words.change_sentence(found)} {words.cause_sentence(found)}".strip()
    page: list[Block] = [Text(finding, "lead")]
    if figures := words.change_figures(found):
        page.append(Figures(tuple(Figure("", *figure) for figure in figures)))
    if notice := words.comparison_notice(found):
        page.append(Text(notice, "notice"))
    if largest := moved.largest_first[:MOST_WATERSHEDS]:
        page += [_change_map(found)] if found.boundaries else []
        page.append(
            report_table(rows, keys=LEADING_COLUMNS, rows=largest, title=tr("The largest changes"))
        )
    details: list[Block] = []
    if moved.after.project.watersheds:
        details.append(_map(found, tr("Predicted FSA score before"), moved.before))
        details.append(_map(found, tr("Predicted FSA score after"), moved.after))
    details += _other_changes(found, MOST_CHANGES_PRINTED if printed else None)
    details += [_curve(found, *pair) for pair in found.redrawn_pairs]
    purpose = tr("From {before} to {after}. Results are hypotheses to test, not forecasts.")
    sections = [
        Section(tr("Comparison"), purpose.format(before=names[0], after=names[1]), page),
        Section(
            tr("What changed"),
            tr("The scores, the curves, and what was added, removed or decided."),
            details or [Text(tr("Nothing."))],
        ),
    ]
    return Report(
        title=tr("What changed between two workshops"),
        audience=audience,
        settings=replace(found.new.settings, five_point_scale=False),
        sections=(*sections, *([] if printed else [table_section(rows)])),
    )


def _change_map(found: Comparison) -> Map:
    moved = found.capacity
    names = (
        tr("A worse score"), tr("Lower capacity"), tr("No change"), tr("Higher capacity"),
        tr("A better score"), tr("Not scored in both"),
    )  # fmt: skip
    fills = (*CHANGE_COLOURS, NO_SCORE_COLOUR)
    way = np.where(moved.steps, 2 * np.sign(moved.steps), np.sign(moved.change))
    classes = np.nan_to_num(way + 2, nan=5).astype(int).tolist()
    scores = _map(found, "", moved.after)
    places = (
        dataclasses.replace(place, fill=fills[kind], marks="")
        for place, kind in zip(scores.places, classes, strict=True)
    )
    key = [KeyEntry(fills[n], names[n], classes.count(n)) for n in sorted(set(classes))]
    return dataclasses.replace(scores, places=tuple(places), key=key, paired=False)


def _other_changes(found: Comparison, most: int | None) -> list[Block]:
    changes = words.other_changes(found)
    shown, more = changes[:most], len(changes) - len(changes[:most])
    if not shown:
        return []
    return [
        table(
            column(tr("Change"), (happened for happened, _ in shown)),
            column(tr("To what"), (line.what for _, line in shown), "words"),
            if_any(column(tr("Before"), (line.ours for _, line in shown), "words")),
            if_any(column(tr("After"), (line.theirs for _, line in shown), "words")),
            title=tr("What was added, removed or decided"),
            note=tr("The workbook lists {count:,} more.").format(count=more) if more else "",
        )
    ]


def _curve(found: Comparison, old: Stressor, new: Stressor) -> ReportTable:
    looks = ((tr("Before"), BASELINE_COLOUR), (tr("After"), stressor_colours(found.new)[new.id]))
    series = tuple(
        Series(name, line[1].tolist(), line[0].tolist(), colour, "line" if after else "dashed")
        for after, ((name, colour), line) in enumerate(
            zip(looks, curve_lines(old, new), strict=True)
        )
        if line
    )
    points = [
        (name, point)
        for (name, _), stressor in zip(looks, (old, new), strict=True)
        for curve in stressor.curves
        for point in curve.points
    ]
    axis = f"{new.name} ({new.units})" if new.units else new.name
    return table(
        column(tr("Curve"), (name for name, _ in points)),
        column(tr("Value"), (point.dose for _, point in points), "number"),
        column(tr("Capacity"), (point.mean for _, point in points), "capacity"),
        column(tr("SD"), (point.sd for _, point in points), "number", spec=".1%"),
        title=tr("Redrawn: {name}").format(name=new.name),
        chart=Chart("", series, tr("Capacity"), axis, percent=True, top=1),
        detail=True,
    )


def _map(found: Comparison, title: str, estimate: Estimate) -> Map:
    cautions, labels = Cautions.of(estimate), distinct_labels(estimate.project)
    places = tuple(
        Place(
            w.id, labels[w.id], w.parent_huc, float(estimate.capacity[row]),
            int(estimate.fsa[row]),
            caution_marks(cautions.incomplete[row], cautions.extirpated[row]),
        )
        for row, w in enumerate(estimate.project.watersheds)
    )  # fmt: skip
    boundaries = found.boundaries
    mapped = boundaries and any(place.id in boundaries.geometries for place in places)
    return Map(title, places, boundaries if mapped else None, "", paired=True)

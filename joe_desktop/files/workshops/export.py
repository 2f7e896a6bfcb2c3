"""A comparison as a CSV file, a workbook or a PDF."""

from pathlib import Path
from typing import TYPE_CHECKING

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.workshops.comparing import Comparison
from joe_desktop.files.atomic import atomic_write, write_bytes
from joe_desktop.files.exports import DrawPdf
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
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
from joe_desktop.model.colours import BASELINE_COLOUR, stressor_colours
from joe_desktop.results.columns import Cautions
from joe_desktop.results.workshops import comparison_table, curve_lines
from joe_desktop.wording import workshops as words
from joe_desktop.wording.capacity import caution_marks
from joe_desktop.wording.translation import tr

if TYPE_CHECKING:
    from pandas import DataFrame

SUFFIXES = (".xlsx", ".pdf", ".csv")
MOST_WATERSHEDS = 10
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
    moved, rows = found.capacity, comparison_table(found)
    said = (words.change_sentence(found), words.source_sentence(found), words.cause_sentence(found))
    blocks: list[Block] = [Text(sentence, "point") for sentence in said if sentence]
    if notice := words.comparison_notice(found):
        blocks.append(Text(notice, "notice"))
    if largest := moved.largest_first[:MOST_WATERSHEDS]:
        blocks.append(report_table(rows, rows=largest, title=tr("The largest changes")))
    blocks += _other_changes(found, MOST_CHANGES_PRINTED if printed else None)
    if moved.after.project.watersheds:
        titles = tr("Predicted FSA score before"), tr("Predicted FSA score after")
        blocks += [
            _map(found, *each) for each in zip(titles, (moved.before, moved.after), strict=True)
        ]
    blocks += [_curve(found, *pair) for pair in found.redrawn_pairs]
    purpose = tr("From {before} to {after}. Results are hypotheses to test, not forecasts.")
    page = Section(tr("Comparison"), purpose.format(before=names[0], after=names[1]), blocks)
    return Report(
        title=tr("What changed between two workshops"),
        audience=audience,
        settings=replace(found.new.settings, five_point_scale=False),
        sections=(page,) if printed else (page, table_section(rows)),
    )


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
    cautions = Cautions.of(estimate)
    places = tuple(
        Place(
            w.id, w.label, w.parent_huc, float(estimate.capacity[row]), int(estimate.fsa[row]),
            caution_marks(cautions.incomplete[row], cautions.extirpated[row]),
        )
        for row, w in enumerate(estimate.project.watersheds)
    )  # fmt: skip
    boundaries = found.boundaries
    mapped = boundaries and any(place.id in boundaries.geometries for place in places)
    return Map(title, places, boundaries if mapped else None, "")

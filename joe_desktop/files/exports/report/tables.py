"""Result tables as the workbook and the PDF draw them."""

from collections.abc import Sequence
from dataclasses import replace

from joe_desktop.files.exports.report import blocks
from joe_desktop.files.exports.report.blocks import Block, Column, ReportTable, Section, Text
from joe_desktop.results.table import ResultColumn, ResultTable, Where

_PLAIN_KINDS: dict[str, blocks.Kind] = {"adults": "count", "cost": "number"}


def report_table(
    *tables: ResultTable,
    keys: Sequence[str] = (),
    without: Sequence[str] = (),
    rows: Sequence[int] | None = None,
    title: str = "",
    note: str = "",
) -> ReportTable:
    """Several tables, one for each scenario, are interleaved row by row. Blank columns are dropped.

    `keys` picks columns, which are then all printed, in place of those that are meant for reports.
    """
    last = tables[-1]
    chosen = [last[key] for key in keys] or last.for_readers(Where.REPORT)
    rows = range(len(last)) if rows is None else rows
    by_key = [{column.key: column for column in table.columns} for table in tables]
    columns, notes = [], set[str]()
    for column in chosen:
        if column.key in without:
            continue
        cells = [(each.get(column.key), row) for row in rows for each in by_key]
        drawn = _drawn(column, cells)
        if not rows or any(value is not None for value in drawn.values):
            columns.append(replace(drawn, detail=not keys and Where.PDF not in column.where))
        if column.footnote:
            notes.update(s for c, row in cells if c and c.footnote for s in c.footnote(row))
    said = filter(None, (last.note, note, *sorted(notes, reverse=True)))
    return ReportTable(tuple(columns), title, " ".join(said))


def _drawn(column: ResultColumn, cells: list[tuple[ResultColumn | None, int]]) -> Column:
    values = [each.read(row) if each else None for each, row in cells]
    if column.kind == "change":
        return blocks.points(column.title, values, column.spec)
    kind = _PLAIN_KINDS.get(column.kind, column.kind)
    drawn = blocks.column(column.title, values, kind, spec=column.spec)
    if column.colour is None:
        return drawn
    colours = (each.colour(row) if each and each.colour else "" for each, row in cells)
    return replace(drawn, fills=dict(zip(map(str, values), colours, strict=True)))


def table_section(
    *tables: ResultTable, above: Sequence[Block] = (), detail: bool = False
) -> Section:
    """A sheet that holds one table, which can be sorted and filtered."""
    table = tables[-1]
    findings = (Text(sentence, "point") for sentence in table.findings)
    return Section(table.title, table.purpose, [*above, *findings, report_table(*tables)], detail)

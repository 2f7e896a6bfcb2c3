"""Result tables as the workbook and the PDF draw them."""

from collections.abc import Sequence
from dataclasses import replace

from joe_desktop.files.exports.report import blocks
from joe_desktop.files.exports.report.blocks import (
    INFINITE,
    Block,
    Column,
    ReportTable,
    Section,
    Text,
    Value,
)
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
        each = [columns_of.get(column.key) for columns_of in by_key]
        values = [one.read_all() if one else [None] * len(last) for one in each]
        cells = [own[row] for row in rows for own in values]
        # A stressor that has no values at all must not vanish from the report.
        if not rows or column.kind == "response" or any(cell is not None for cell in cells):
            drawn = _drawn(column, cells)
            coloured = [(one.read, one.colour) for one in each if one and one.colour]
            fills = {str(read(row)): colour(row) for read, colour in coloured for row in rows}
            detail = not keys and Where.PDF not in column.where
            columns.append(replace(drawn, detail=detail, fills=fills))
        footnotes = [one.footnote for one in each if one and one.footnote]
        notes.update(text for footnote in footnotes for row in rows for text in footnote(row))
    said = filter(None, (last.note, note, *sorted(notes, reverse=True)))
    return ReportTable(tuple(columns), title, " ".join(said))


def _drawn(column: ResultColumn, cells: list[Value]) -> Column:
    if column.kind == "change":
        return blocks.points(column.title, cells, column.spec)
    kind = _PLAIN_KINDS.get(column.kind, column.kind)
    return Column(
        column.title, [INFINITE.get(cell, cell) for cell in cells], kind, spec=column.spec
    )


def table_section(
    *tables: ResultTable, above: Sequence[Block] = (), detail: bool = False
) -> Section:
    """A sheet that holds one table, which can be sorted and filtered."""
    table = tables[-1]
    # A bullet's margin would split the first column, and Excel cannot sort merged cells.
    findings = map(Text, table.findings)
    return Section(table.title, table.purpose, [*above, *findings, report_table(*tables)], detail)

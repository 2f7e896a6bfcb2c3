"""Recompute the published results of the five reports that the methods come from."""

from rpa_engine.arguments import Progress, report
from rpa_engine.table import Table, table
from rpa_engine.validation import chub, cutthroat, fsa_guide, rainbow, redhorse
from rpa_engine.validation.comparison import Comparison

Results = dict[str, list[Comparison]]

SOURCES = {
    "FSA guide": fsa_guide.comparisons,
    "Westslope Cutthroat Trout": cutthroat.comparisons,
    "Silver Chub": chub.comparisons,
    "Black Redhorse": redhorse.comparisons,
    "Athabasca Rainbow Trout": rainbow.comparisons,
}


def compare(progress: Progress = None) -> Results:
    results: Results = {}
    for index, (source, comparisons) in enumerate(SOURCES.items()):
        rows = results[source] = []
        for row in comparisons():
            rows.append(row)
            # How many rows a source has is not known ahead, so its share fills ever more slowly.
            report(progress, (index + 1 - 0.85 ** len(rows)) / len(SOURCES))
    report(progress, 1.0)
    return results


def tables(results: Results) -> list[Table]:
    """A table for each source, with its reasons as numbered notes."""
    columns = [(name, "") for name in ("Quantity", "Published", "Computed", "Required", "Result")]
    found = []
    for source, rows in results.items():
        reasons = list(dict.fromkeys(row.reason for row in rows if row.reason))
        cells = [
            (
                row.quantity + (f" ({reasons.index(row.reason) + 1})" if row.reason else ""),
                "; ".join(
                    f"{number:,g}" if number < 1e6 else f"{number:,.0f}" for number in row.published
                ),
                "; ".join(format(number, row.spec) for number in row.computed),
                str(row.tolerance or "show"),
                row.status,
            )
            for row in rows
        ]
        notes = "\n".join(f"({number}) {reason}" for number, reason in enumerate(reasons, 1))
        found.append(table(source, columns, cells, notes))
    return found


def verdict(results: Results) -> str:
    statuses = [row.status for rows in results.values() for row in rows]
    met, failed, shown = map(statuses.count, ("met", "FAILED", "shown"))
    return f"{met} of {met + failed} required results are met, and {shown} more are shown."

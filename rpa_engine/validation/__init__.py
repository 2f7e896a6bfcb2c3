"""Recompute the published results of the four species reports that the methods come from."""

from collections import Counter

from rpa_engine.arguments import Progress, report
from rpa_engine.table import Table, significant, table
from rpa_engine.validation import chub, cutthroat, rainbow, redhorse
from rpa_engine.validation.comparison import SIMULATED, Check

Results = dict[str, list[Check]]

SOURCES = {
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
                "; ".join(_computed(number, row.spec) for number in row.computed),
                str(row.tolerance or "show"),
                row.status,
            )
            for row in rows
        ]
        notes = "\n".join(f"({number}) {reason}" for number, reason in enumerate(reasons, 1))
        found.append(table(source, columns, cells, notes))
    return found


def _computed(number: float, spec: str) -> str:
    return f"{significant(number):,.0f}" if spec == SIMULATED else format(number, spec)


def verdict(results: Results) -> str:
    """The count. A fit, a limit that is obeyed and a near miss are no part of it."""
    rows = [row for found in results.values() for row in found]
    required = [row.status for row in rows if row.tolerance and row.kind == "test"]
    others = Counter(row.status for row in rows if not (row.tolerance and row.kind == "test"))
    rest = ", ".join(f"{others[status]} {status}" for status in sorted(others))
    count = f"{required.count('met')} of {len(required)} required results are met."
    return f"{count} Not counted: {rest}." if rest else count


def failed(results: Results) -> bool:
    return any(row.status == "FAILED" for rows in results.values() for row in rows)


def as_json(results: Results) -> dict[str, list[dict[str, object]]]:
    return {
        source: [vars(row) | {"status": row.status} for row in rows]
        for source, rows in results.items()
    }

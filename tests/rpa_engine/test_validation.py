from pathlib import Path

import pytest

from rpa_engine import validation

MANUAL = Path(__file__).parents[2] / "docs" / "published-results.md"


@pytest.mark.parametrize("source", validation.SOURCES)
def test_published_results_are_met_and_in_the_manual(source):
    rows = list(validation.SOURCES[source]())
    assert [row for row in rows if row.status == "FAILED"] == []
    assert all(row.reason for row in rows if row.status == "shown")
    manual = MANUAL.read_text(encoding="utf-8")
    (table,) = validation.tables({source: rows})
    for quantity, published, _, required, status in table.rows:
        # Simulated figures may differ in their last digits on another processor.
        line = next(
            line for line in manual.splitlines() if line.startswith(f"| {quantity} | {published} |")
        )
        assert line.endswith(f"| {required} | {status} |")

import re
from functools import cache
from pathlib import Path

import pytest

from rpa_engine import validation
from rpa_engine.validation.comparison import Check, Tolerance, within

ROOT = Path(__file__).parents[2]
MANUAL = ROOT / "docs" / "published-results.md"


@cache
def compared(source):
    return list(validation.SOURCES[source]())


def assert_in_the_manual(source, rows):
    assert [row for row in rows if row.status == "FAILED"] == []
    assert all(row.reason for row in rows if row.status in ("shown", "near", "fit"))
    lines = MANUAL.read_text(encoding="utf-8").splitlines()
    (table,) = validation.tables({source: rows})
    for quantity, published, _, required, status in table.rows:
        # Simulated figures may differ in their last digits on another processor.
        line = next(line for line in lines if line.startswith(f"| {quantity} | {published} |"))
        assert line.endswith(f"| {required} | {status} |")


def assert_counted_alike(results):
    met = sum(row.status == "met" for rows in results.values() for row in rows)
    assert validation.verdict(results).startswith(f"{met} of {met} ")
    for page in (MANUAL, ROOT / "README.md"):
        assert re.search(rf"\b{met}\s+of\s+{met}\b", page.read_text(encoding="utf-8")), page.name


@pytest.mark.parametrize("source", validation.SOURCES)
def test_published_results_are_met_and_in_the_manual(source):
    assert_in_the_manual(source, compared(source))


def test_the_command_the_readme_and_the_manual_give_one_count():
    assert_counted_alike({source: compared(source) for source in validation.SOURCES})


def test_only_what_is_computed_is_counted():
    rows = [
        Check("Met", (1,), (1,), "", within(0)),
        Check("Missed", (1,), (2,), "", within(0)),
        Check("Fitted", (1,), (1,), "", within(0), kind="fit"),
        Check("Obeyed", (1,), (0.5,), "", Tolerance("at most"), kind="held"),
        Check("Exceeded", (1,), (1.01,), "", Tolerance("at most"), kind="held"),
        Check("Close", (27,), (26,), "", kind="near"),
    ]
    count = "1 of 2 required results are met. Not counted: 1 FAILED, 1 fit, 1 held, 1 near."
    assert validation.verdict({"A report": rows}) == count
    assert validation.failed({"A report": rows[4:]})

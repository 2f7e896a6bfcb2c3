"""An assessment as plain titled tables, headline results first."""

from typing import NamedTuple

from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.tables import biology, cautions, enquiries, harm, viability
from rpa_engine.table import Table


class Enquiry(NamedTuple):
    """What a user asks of an assessment, beyond what it gives every reader."""

    adults: float | None = None
    harms: tuple[tuple[str, float], ...] = ()
    counts: tuple[tuple[float, float], ...] = ()


def topics(result: Findings, asked: Enquiry) -> dict[str, tuple[Table, ...]]:
    """The tables that apply to the species, by topic."""
    found = {
        "cautions": [cautions.read_first(result, asked.counts)],
        "planned": enquiries.planned_harm(result, dict(asked.harms), asked.counts),
        "counts": enquiries.counted_growth(result, asked.counts),
        "harm": harm.tables(result, asked.adults),
        "viability": viability.tables(result),
        "biology": biology.tables(result),
        "assumptions": [cautions.assumptions(result.profile)],
    }
    return {topic: tuple(t for t in tables if t.rows) for topic, tables in found.items()}

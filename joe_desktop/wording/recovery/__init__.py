"""Recovery in words, once, for the window and every export."""

from joe_desktop.wording.recovery.figures import (
    a_chance,
    adults_now_cell,
    adults_phrase,
    format_adults,
    format_odds,
    format_risk,
    format_years,
    odds_edges,
    rough_total,
    source_name,
    trend_phrase,
)
from joe_desktop.wording.recovery.sentences import RecoveryWords
from joe_desktop.wording.recovery.target import target_phrase, target_sentence
from joe_desktop.wording.recovery.verdicts import (
    VERDICT_MARKS,
    verdict_colour,
    verdict_counts,
    verdict_label,
    verdict_meaning,
    verdict_name,
    verdicts_sentence,
)

__all__ = [
    "VERDICT_MARKS",
    "RecoveryWords",
    "a_chance",
    "adults_now_cell",
    "adults_phrase",
    "format_adults",
    "format_odds",
    "format_risk",
    "format_years",
    "odds_edges",
    "rough_total",
    "source_name",
    "target_phrase",
    "target_sentence",
    "trend_phrase",
    "verdict_colour",
    "verdict_counts",
    "verdict_label",
    "verdict_meaning",
    "verdict_name",
    "verdicts_sentence",
]

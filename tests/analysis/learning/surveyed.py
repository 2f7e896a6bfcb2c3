"""Projects with surveys whose truth is known."""

import numpy as np

from joe_desktop.model import SurveyRecord, Surveys, Watershed
from tests.analysis.builders import project, stressor


def counted(responses, shares, **fields):
    """Stressors A, B and so on with these responses, and counts of these shares of 10,000."""
    columns = np.asarray(responses, dtype=float).T.tolist()
    watersheds = tuple(
        Watershed(f"w{row}", reference_adults=10_000, current_adults=float(10_000 * share))
        for row, share in enumerate(shares)
    )
    stressors = (stressor(name, values) for name, values in zip("ABCDE", columns, strict=False))
    return project(*stressors, watersheds=watersheds, **fields)


def with_strengths(strengths, count=60, noise=0.3, seed=1, **fields):
    random = np.random.default_rng(seed)
    responses = random.uniform(0.2, 1, (count, len(strengths)))
    shares = np.exp(np.log(responses) @ strengths + random.normal(0, noise, count))
    return counted(responses, shares, **fields)


def catches(first_year, values):
    """A catch rate for each year; None is a year that was missed."""
    records = (SurveyRecord(first_year + n, v) for n, v in enumerate(values) if v is not None)
    return Surveys("catch_rate", tuple(records))

"""The tables that answer a user's own figures: a planned harm, and a series of counts."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.tables.cells import RATE, WHOLE, harm_decimals, rounded_down, trend
from rpa_engine.assessment.tables.harm import assumes, condition
from rpa_engine.harm.chronic import allowable_harm, chronic, joint
from rpa_engine.harm.cuts import in_proportion
from rpa_engine.harm.stock import Stock
from rpa_engine.matrices.rate_keys import label
from rpa_engine.matrices.states import state_at
from rpa_engine.matrices.trend import growth_from_counts
from rpa_engine.species.profile import Profile
from rpa_engine.table import Cell, Table, table


def counted_rate(result: Findings, counts: Sequence[tuple[float, float]]) -> float | None:
    """The growth that counts vouch for, if less than the assessment assumes. 1 allows no harm."""
    if not counts:
        return None
    years, fish = zip(*counts, strict=True)
    least = max(growth_from_counts(fish, years).low, 1.0)
    return least if least < result.harm_growth_rate else None


def planned_harm(
    result: Findings, harms: Mapping[str, float], counts: Sequence[tuple[float, float]]
) -> list[Table]:
    if not any(harms.values()):
        return []
    counted = counted_rate(result, counts)
    stock = _stock(result.profile, counted, result.mvp.seed)
    found, cuts = joint(stock, harms), in_proportion(harms)
    together = chronic(stock, cuts)
    rows: Iterable[list[Cell]] = (
        [
            label(result.profile, key),
            rounded_down(together.advised * cut, 1),
            harms[key],
            together.source,
            assumes(together),
        ]
        for key, cut in cuts
    )
    verdict = "more than is advised, which is none"
    if headroom := found.advised_headroom:
        verdict = "more than is advised" if headroom < 1 else "within the advice"
        verdict += f", at {math.ceil(100 / headroom - 1e-6):,} % of the limit"
    columns = [
        ("Rate", ""),
        ("Advised", ".1%"),
        ("Planned", ".1%"),
        ("Source", ""),
        ("Assumes", ""),
    ]
    note = (
        "Advised is the most for these rates together, in the planned proportions. "
        f"The plan takes the growth rate from {stock.growth_rate:.3f} to {found.growth_rate:.3f}."
    )
    if counted == 1:
        note = "Your counts do not show that the population is growing, so no harm is advised."
    elif counted:
        note += " It is judged at the lower 95 % limit of the growth in your counts."
    else:
        note += f" {condition(result)}"
    return [table(f"The planned harm is {verdict}", columns, rows, note)]


@lru_cache(maxsize=4)
def _stock(profile: Profile, growth_rate: float | None, seed: int) -> Stock:
    return Stock(state_at(profile, growth_rate), seed, profile)


def counted_growth(result: Findings, counts: Sequence[tuple[float, float]]) -> list[Table]:
    if not counts:
        return []
    years, fish = zip(*counts, strict=True)
    found = growth_from_counts(fish, years)
    if found.high < 1:
        verdict = "The population is declining, so no harm is allowable."
    elif found.low <= 1:
        verdict = "The counts do not show that the population is growing."
    else:
        verdict = "The population is growing."
    note = f"{verdict} From {min(years):g} to {max(years):g}, the counts give {trend(found.rate)}."
    if empty := ", ".join(f"{year:g}" for year, count in counts if count == 0):
        note += f" None were found in {empty}: a zero counts as half of the smallest other count."
    growth = table(
        "Growth rate from counts",
        [("Growth rate", RATE), ("95 % from", RATE), ("95 % to", RATE), ("Counts", WHOLE)],
        [[*found, len(counts)]],
        note,
    )
    if found.rate <= 1:
        return [growth]
    least, likely = (_advised_at(result, rate) for rate in (found.low, found.rate))
    decimals = harm_decimals([*least, *likely])
    headings = ("Advised, at the lower limit", "If the growth rate is right")
    harm = table(
        "Allowable chronic harm at the counted growth rate",
        [("Rate", ""), *((name, f".{decimals}%") for name in headings)],
        (
            [one.label, *(rounded_down(share, decimals) for share in shares)]
            for one, *shares in zip(result.harm, least, likely, strict=True)
        ),
        "Slower growth lowers every limit, published ones too. Faster growth than the "
        f"{result.harm_growth_rate:.2f} of the assessment raises none.",
    )
    return [growth, harm]


def _advised_at(result: Findings, rate: float) -> list[float]:
    if not 1 < rate < result.harm_growth_rate:
        return [one.advised * (rate > 1) for one in result.harm]
    keys = [one.key for one in result.harm]
    found = allowable_harm(result.profile, keys, growth_rate=rate, seed=result.mvp.seed)
    return [min(new.advised, old.advised) for new, old in zip(found, result.harm, strict=True)]

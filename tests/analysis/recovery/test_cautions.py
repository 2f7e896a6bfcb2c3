"""Nothing in a row is more hopeful than its projections."""

import pytest

from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.difference import difference
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import (
    Change,
    Pulse,
)
from joe_desktop.wording.basin import basin_caveats
from joe_desktop.wording.recovery import difference_cell, target_sentence
from tests.analysis.recovery.streams import (
    CLEAR,
    CUTTHROAT,
    RAINBOW,
    calm,
    codes,
    only,
    place,
    river,
    stream,
    stressor,
    with_scenario,
)


def test_an_objective_that_recurring_droughts_undo_does_not_reassure():
    """Cut to 1,000 in year 11, it takes 9 years to pass 5,000: it is there 1 year in 10."""
    drought = stressor("drought", 90, pulse=Pulse(every=10))
    row = only(calm(stream(drought, current_adults=10_000)))
    assert row.share_held == pytest.approx((11 + 9) / 101)
    assert (row.p_objective, row.verdict, row.status) == (1, "uncertain", "recovering")


def test_the_old_status_is_no_more_hopeful_than_the_verdict():
    small = only(stream(CLEAR, current_adults=200, reference_adults=300))
    assert (small.verdict, small.status) == ("at_risk", "out of reach without more capacity")
    for loss, expected in ((48, "recovering"), (52, "out of reach without more capacity")):
        silt = stressor("silt", loss, sd=10)
        for adults in (1_000, 6_000):
            row = only(stream(silt, current_adults=adults))
            assert (row.verdict, row.status) == ("uncertain", expected)


def test_a_short_horizon_is_not_blamed_on_capacity():
    row = only(calm(stream(CLEAR), years=5))
    assert (row.verdict, row.objective_reason) == ("out_of_reach", "over 5 years")


def test_stocking_that_cannot_be_trusted_or_is_not_counted_is_reported():
    def warned(adults, stocked):
        return codes(recover(stream(CLEAR, current_adults=adults, stocked_adults=stocked)).notices)

    assert (warned(0, 49), warned(0, 50)) == (["few_founders"], [])
    assert warned(10, 500) == ["stocking_unused"]


def test_more_adults_are_a_change_though_risk_and_time_stay():
    project = with_scenario(calm(stream(stressor("silt", 20))), Change("silt", "restore"))
    change = difference(only(project), only(project, "plan"))
    assert (change.lead, change.adults_change) == ("adults", pytest.approx(0.25))
    assert difference_cell(change) == "25 % more adults"


def test_the_recorded_decline_is_said_beside_verdicts_that_assume_growth():
    assert "decline of 5 % a year" in target_sentence(recover(stream(CLEAR, species=RAINBOW)))
    assert "decline" not in target_sentence(recover(stream(CLEAR)))


def test_a_handful_of_founders_reassures_nowhere_in_their_river():
    def verdicts(stocked, neighbours):
        above = place("above", 0, 10_000, "below", stocked_adults=stocked)
        project = river(above, place("below", neighbours, 10_000), species=CUTTHROAT, movement=0.05)
        return [row.verdict for row in recover(project).rows]

    assert verdicts(49, 0) == ["uncertain"] * 2
    assert verdicts(50, 0) == verdicts(2, 1_000) == ["recovering"] * 2
    assert only(stream(CLEAR, current_adults=0, stocked_adults=2)).verdict == "uncertain"


def test_the_basin_says_when_it_counts_on_a_handful_of_founders():
    def said(stocked):
        project = stream(CLEAR, current_adults=0, stocked_adults=stocked)
        return " ".join(basin_caveats(basin(project)))

    assert "too hopeful" in said(49) and "too hopeful" not in said(50)

"""Nothing in a row is more hopeful than its projections."""

import pytest

from joe_desktop.analysis.recovery.difference import difference
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.model import (
    Change,
    Pulse,
)
from joe_desktop.wording.recovery.differences import difference_cell
from tests.analysis.recovery.streams import (
    CLEAR,
    CUTTHROAT,
    calm,
    only,
    place,
    rebounding,
    river,
    stream,
    stressor,
    with_scenario,
)


def test_an_objective_that_recurring_droughts_undo_does_not_reassure():
    """Cut to a tenth, it grows by a fifth a year, so it passes 5,000 only in its last few years."""
    drought = stressor("drought", 90, pulse=Pulse(every=10))
    row = only(calm(stream(drought, current_adults=3_000)))
    assert row.long_run_adults == pytest.approx(1_000 * 1.2**4.5, rel=0.02)
    assert (row.p_objective, row.verdict) == (0, "out_of_reach")


def test_the_old_status_is_no_more_hopeful_than_the_verdict():
    small = only(stream(CLEAR, current_adults=200, reference_adults=300))
    assert (small.verdict, small.status) == ("at_risk", "out of reach without more capacity")
    steady, raised = (
        only(stream(CLEAR, current_adults=n, rebounding=n < 2_000, objective=4))
        for n in (7_500, 1_000)
    )
    assert (steady.verdict, steady.status) == ("uncertain", "out of reach without more capacity")
    assert (raised.verdict, raised.status) == ("uncertain", "recovering")


def test_a_short_horizon_is_not_blamed_on_capacity():
    row = only(calm(rebounding(CLEAR), years=5))
    assert (row.verdict, row.objective_reason) == ("out_of_reach", "over 5 years")


def test_more_adults_are_a_change_though_risk_and_time_stay():
    project = with_scenario(
        calm(stream(stressor("silt", 20), current_adults=8_000)), Change("silt", "restore")
    )
    change = difference(only(project), only(project, "plan"))
    assert (change.lead, change.adults_change) == ("adults", pytest.approx(0.25))
    assert difference_cell(change) == "25 % more adults"


def test_a_handful_of_founders_reassures_nowhere_in_their_river():
    def verdicts(stocked, neighbours):
        above = place("above", 0, 10_000, "below", stocked_adults=stocked)
        project = river(above, place("below", neighbours, 10_000), species=CUTTHROAT, movement=0.05)
        return [row.verdict for row in recover(project).rows]

    assert verdicts(49, 0) == ["uncertain"] * 2
    assert verdicts(50, 0) == ["recovering"] * 2
    assert verdicts(2, 9_000) == ["recovering", "at_objective"]
    assert only(stream(CLEAR, current_adults=0, stocked_adults=2)).verdict == "uncertain"

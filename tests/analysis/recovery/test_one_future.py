"""Risk, years, chances, fan and verdict come from one ensemble, and so agree."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import rpa_engine
from joe_desktop.analysis.capacity.status import status
from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.analysis.recovery.outlook import fan, recover
from joe_desktop.analysis.recovery.verdict import REASSURING, verdict
from joe_desktop.files.examples import load_example
from joe_desktop.model import (
    Change,
    Dose,
    Pulse,
    Rating,
    VitalRate,
    Watershed,
    replace,
)
from joe_desktop.model.edits import with_settings
from joe_desktop.model.settings import RecoverySettings
from tests.analysis.recovery.streams import (
    CHUB,
    CLEAR,
    CUTTHROAT,
    RAINBOW,
    calm,
    only,
    rebounding,
    river,
    stream,
    stressor,
    with_recovery,
    with_scenario,
)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"fish": False, "can_hold": False}, "no_fish"),
        ({"can_hold": False, "risk": 1}, "no_room"),
        ({"risk": 0.1, "chance": 0}, "at_risk"),
        ({"chance": 0.199, "there_now": True}, "out_of_reach"),
        ({"chance": 0.2}, "uncertain"),
        ({"chance": 0.799, "there_now": True}, "uncertain"),
        ({"held": 0.33, "there_now": True}, "uncertain"),
        ({"there_now": True}, "at_objective"),
        ({"doubtful": True, "there_now": True}, "uncertain"),
        ({"raised": False}, "uncertain"),
        ({}, "recovering"),
    ],
)
def test_the_first_verdict_that_fits(changes, expected):
    good = {"fish": True, "can_hold": True, "risk": 0.099, "chance": 0.8, "there_now": False}
    assert verdict(confidence=0.8, **good | {"held": 0.34, "raised": True} | changes) == expected


def test_an_action_lowers_the_risk_without_density_dependence():
    project = with_scenario(
        stream(stressor("silt", 90), species=RAINBOW), Change("silt", "restore")
    )
    assert only(project, "plan").p_extinct < only(project).p_extinct - 0.02


def test_the_room_can_narrow_the_range_of_growth():
    project = rebounding(CLEAR, species=RAINBOW)
    wide = only(project)
    slow, fast = (only(with_recovery(project, bounce_back=(end, end))) for end in (0, 1))
    # The bounds keep the headroom of the whole range, so they differ a little.
    assert slow.p_extinct == pytest.approx(wide.p_extinct_stable, abs=0.01)
    assert slow.p_extinct > wide.p_extinct > fast.p_extinct
    assert fast.years_to_objective == wide.years_best_case < wide.years_to_objective


def test_ten_cutthroat_are_lost_and_arrive_nowhere():
    project = stream(CLEAR, current_adults=10)
    row = only(project)
    assert (row.verdict, row.p_extinct, row.p_objective, row.p_mvp) == ("at_risk", 1, 0, 0)
    assert not fan(project, "w").p95[1:].any()


def test_a_population_about_to_be_lost_has_not_met_its_objective():
    row = only(stream(CLEAR, current_adults=52, reference_adults=52))
    assert row.p_extinct > 0.99
    assert row.p_objective < 0.2


def test_stocking_releases_adults_and_no_young():
    """Rainbow trout are adults at four, and a fifth of adults survive a year."""
    stocked = calm(stream(CLEAR, current_adults=0, stocked_adults=500))
    path = fan(stocked, "w").p50
    assert path[0] == 500
    assert 0 < path[3] < path[2] < path[1] < 0.5 * 500
    assert path[3] < 50 < path[-1]
    assert fan(calm(rebounding(CLEAR, current_adults=500)), "w").p50[1] == pytest.approx(600)


def test_founders_are_judged_from_two_generations_after_their_release():
    few = calm(stream(CLEAR, current_adults=0, stocked_adults=5))
    path = fan(few, "w").p50
    assert path[9] > 0 == path[10]
    assert (only(few).verdict, only(few).p_extinct) == ("at_risk", 1)
    crowd = only(stream(CLEAR, current_adults=0, stocked_adults=9_000))
    assert crowd.verdict == "recovering"
    assert crowd.years_to_objective >= 14


def test_a_judged_score_starts_the_projection_all_across_its_band():
    project = stream(stressor("silt", 16), current_adults=None, adult=Rating(1))
    row, spread = only(project), fan(project, "w")
    assert (row.current_adults, row.adults_source, row.current_assumed) == (1_000, "judged", False)
    assert row.settles_at == 1_000
    assert_allclose([spread.p05[0], spread.p50[0], spread.p95[0]], [100, 1_000, 1_900], atol=2)


def test_a_typed_count_reaches_status_and_over_time():
    project = stream(CLEAR, current_adults=3_000, adults_per_ha=90, habitat_ha=100)
    assert (status(project).adult[0], status(project).observed[0]) == (2, 0.3)
    assert only(project).current_adults == 3_000
    assert dynamic_joe(project).population[0, 0] == 0.3


def test_forty_adults_with_room_for_forty_eight_have_no_room():
    row = only(stream(stressor("silt", 20), current_adults=40, reference_adults=60))
    assert (row.verdict, row.years_to_objective, row.p_objective) == ("no_room", None, 0)
    assert row.status == "out of reach without more capacity"


def test_only_an_observation_says_that_fish_are_gone():
    project = stream(stressor("silt", 100), current_adults=None)
    row = only(project)
    assert (row.verdict, row.extirpated) == ("no_room", False)
    assert row.status == "out of reach without more capacity"
    restored = only(with_scenario(project, Change("silt", "restore")), "plan")
    assert (restored.verdict, restored.needs) == ("needs_data", ("current_adults",))
    assert only(stream(stressor("silt", 100), current_adults=0)).verdict == "no_fish"


def test_withheld_counts_are_not_replaced_by_an_assumption():
    row = only(stream(CLEAR, current_adults=None, counts_withheld=True))
    assert (row.needs, row.current_adults, row.p_extinct) == (("withheld",), None, None)


def test_nothing_reassures_beside_a_poor_chance_or_a_high_risk():
    doubtful = only(stream(CLEAR, current_adults=6_000))  # Its objective is 0.36 log SDs below.
    assert (doubtful.verdict, doubtful.p_objective) == ("uncertain", pytest.approx(0.64, abs=0.01))
    small = only(rebounding(CLEAR, current_adults=100, reference_adults=250))
    assert small.p_objective > 0.8
    assert small.verdict == "at_risk"


def test_a_short_horizon_does_not_hide_the_risk_in_a_century():
    project = stream(CLEAR, current_adults=400, reference_adults=400)
    row = only(with_settings(project, recovery=RecoverySettings(years=10)))
    assert row.p_extinct < 0.1 < row.p_extinct_100 == only(project).p_extinct
    assert row.verdict == "at_risk"


def test_over_time_is_the_same_projection():
    project = stream(stressor("silt", 20), species=RAINBOW)
    found = dynamic_joe(project)
    assert found.projected
    assert_allclose(found.population[:, 0] * 10_000, fan(project, "w").p50)


@pytest.mark.parametrize("start", [0, 12])
def test_an_action_starts_in_its_year(start):
    """From 1,000 to 5,000 adults takes 9 years at 20 %."""
    project = calm(stream(stressor("silt", 90)))
    row = only(with_scenario(project, Change("silt", "restore"), start_year=start), "plan")
    assert (row.years_to_objective, row.verdict) == (start + 9, "recovering")


def test_an_action_after_the_horizon_does_not_count():
    project = calm(stream(stressor("silt", 90)))
    row = only(with_scenario(project, Change("silt", "restore"), start_year=150), "plan")
    assert (row.verdict, row.final_adults) == ("out_of_reach", pytest.approx(1_000))


def test_a_pulse_acts_in_its_years_alone():
    drought = stressor("drought", 90, pulse=Pulse(years=(5,)))
    project = calm(stream(drought, current_adults=None))
    assert_allclose(fan(project, "w").p50[4:9], [10_000, 10_000, 1_000, 1_200, 1_440], rtol=1e-5)
    assert_allclose(fan(project, "w").level, 10_000)
    assert (only(project).verdict, only(project).long_run_adults) == ("at_objective", 10_000)
    always = calm(stream(replace(drought, pulse=Pulse(every=1)), current_adults=None))
    assert only(always).verdict == "out_of_reach"


def test_harm_to_young_chub_slows_their_growth_once():
    def chub(loss):
        harm = stressor("harm", loss, acts_on=VitalRate("young", "survival"))
        return only(stream(harm, species=CHUB, current_adults=9e5, reference_adults=1e6))

    clear, harmed, failing = chub(0), chub(20), chub(70)
    assert clear.growth_rate == pytest.approx(1.6)
    assert 1 < harmed.growth_rate < 1.6
    assert 2 * clear.p_extinct < harmed.p_extinct < 0.5
    assert harmed.long_run_adults < clear.long_run_adults == 1e6
    assert failing.verdict == "at_risk"
    assert (failing.long_run_adults, failing.years_to_objective) == (0, None)
    assert failing.status == "out of reach without more capacity"


def test_one_mvp_needs_one_habitat():
    found = recover(stream(stressor("silt", 100), species=RAINBOW, habitat_ha=40))
    needed = rpa_engine.minimum_habitat(rpa_engine.load_profile(RAINBOW), 270_425)
    assert found.mvp.habitat == needed
    assert found.rows[0].habitat_shortfall_ha == pytest.approx(needed.amount)


def test_the_examples_fans_show_their_risks():
    project = load_example("athabasca")
    for row in recover(project).rows:
        assert (fan(project, row.location_id).p05[-1] == 0) == (row.p_extinct >= 0.05)


PLACES = st.builds(
    Watershed,
    id=st.just("w"),
    reference_adults=st.sampled_from([45, 120, 900, 8_000, 300_000]),
    current_adults=st.sampled_from([None, 0, 10, 60, 700, 20_000]),
    stocked_adults=st.sampled_from([None, 30, 2_000]),
    objective=st.integers(1, 5),
    adult=st.builds(Rating, score=st.sampled_from([None, None, 0, 1, 3])),
)


@st.composite
def projects(draw):
    project = river(
        draw(PLACES),
        species=draw(st.sampled_from([RAINBOW, CHUB, CUTTHROAT])),
        loss=Dose(draw(st.integers(0, 100)), draw(st.sampled_from([0, 12]))),
        recovery={"replicates": 100},
    )
    other = stressor(
        "other",
        draw(st.sampled_from([0, 5, 40])),
        acts_on=draw(st.sampled_from([None, VitalRate("young", "survival")])),
        pulse=draw(st.sampled_from([None, Pulse(every=9)])),
    )
    return replace(project, stressors=(*project.stressors, other))


def years(row):
    return math.inf if row.years_to_objective is None else row.years_to_objective


@given(projects())
def test_a_rows_figures_never_contradict_one_another(project):
    row, spread = only(project), fan(project, "w")
    bands = np.array([spread.p05, spread.p25, spread.p50, spread.p75, spread.p95])
    assert (np.diff(bands, axis=0) >= 0).all()
    lost = [row.p_extinct >= share for share in (0.05, 0.25, 0.5, 0.75, 0.95)]
    assert (bands[:, -1] == 0).tolist() == lost
    assert row.p_occupied == pytest.approx(1 - row.p_extinct)
    assert row.p_at_objective <= min(row.p_objective, row.p_occupied)
    assert (row.years_to_objective is None) == (row.p_objective < 0.5)
    assert (row.years_to_objective_p95 is None) == (row.p_objective < 0.95)
    assert years(row) <= (row.years_to_objective_p95 or years(row))
    if row.years_to_objective is not None:
        assert row.settles_at >= row.objective_adults * 0.999
    if row.verdict == "recovering":
        assert row.settles_at > row.current_adults
    if row.p_extinct_stable is not None:
        assert row.p_extinct_stable >= row.p_extinct
    if row.growth_rate and row.years_to_objective:
        assert row.years_best_case <= row.years_to_objective
    if row.verdict in REASSURING:
        assert (row.p_extinct < 0.1, row.p_objective >= 0.8) == (True, True)
        assert (row.verdict == "at_objective") == (row.years_to_objective == 0)
    if row.verdict == "no_fish":
        assert not bands.any()
    assert (row.status == "already there") == (row.verdict == "at_objective")
    if row.status == "recovering":
        assert row.verdict in ("recovering", "uncertain")
    if row.verdict == "recovering":
        assert row.status == "recovering" or row.extirpated
    assert (row.share_held is None) == (row.p_objective == 0)


@settings(max_examples=25)
@given(projects(), st.floats(0, 0.9), st.integers(0, 30), st.integers(1, 60))
def test_more_capacity_never_raises_risk_and_a_later_start_is_never_sooner(
    project, left, start, delay
):
    none = only(project)
    early, late = (
        only(with_scenario(project, Change("silt", "multiply", left), start_year=year), "plan")
        for year in (start, start + delay)
    )
    if early.verdict != "needs_data":
        assert early.p_extinct <= late.p_extinct <= none.p_extinct
        assert early.p_objective >= late.p_objective >= none.p_objective
        assert years(early) <= years(late) <= years(none)


def test_the_best_case_is_the_projection_at_the_maximum_however_long_it_takes():
    slow = rebounding(CLEAR, species=RAINBOW, reference_adults=2 * 1_000 * 1.2**44.5)
    assert only(calm(slow)).years_best_case == 45

"""The figures and sentences of a row agree with its projections. Values are worked on paper."""

import dataclasses

import pytest

from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.difference import difference, differences
from joe_desktop.analysis.recovery.outlook import fan, recover
from joe_desktop.model import Action, Change, Pulse, Scenario, SurveyRecord, Surveys, replace
from joe_desktop.wording.basin import basin_details, basin_figures
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.recovery.differences import difference_lines
from tests.analysis.recovery.streams import (
    CLEAR,
    RAINBOW,
    calm,
    codes,
    only,
    place,
    river,
    stream,
    stressor,
    with_recovery,
    with_scenario,
)

RESTORE = Change("silt", "restore")


def said(project, scenario=""):
    found = recover(project, scenario)
    words, row = RecoveryWords(project, found), found.rows[0]
    return words.sentence(row), words.time(row)


def test_a_stocking_that_fails_adds_no_adults_in_the_long_run():
    doomed, ample = (calm(stream(CLEAR, current_adults=0, stocked_adults=n)) for n in (1, 5_000))
    assert (only(doomed).p_extinct, only(doomed).settles_at_with_trend) == (1, 0)
    assert basin_figures(basin(doomed))[1] == (
        "0",
        "long-run level as things are;\n1 new population at risk",
    )
    assert "chance of not taking hold" in said(doomed)[0]
    assert basin(ample).whole.adults_long_run == 10_000


def test_an_action_that_starts_after_the_horizon_is_not_in_the_long_run():
    project = with_recovery(stream(stressor("silt", 70), current_adults=3_000), years=20)
    for start, adults in ((20, 10_000), (21, 3_000)):
        row = only(with_scenario(project, RESTORE, start_year=start), "plan")
        assert (row.settles_at, row.settles_at_with_trend) == pytest.approx((10_000, adults))


def test_stocking_to_the_last_year_is_still_judged():
    """The ceiling is 10 adults, so there are never 50 once the releases have stopped."""
    hatchery = {"current_adults": 0, "stocked_adults": 200, "stocking_years": 100}
    assert only(calm(stream(stressor("silt", 99.9), **hatchery))).p_extinct == 1
    assert only(calm(stream(CLEAR, **hatchery))).p_extinct == 0


def test_a_recurring_pulse_that_kills_every_fish_does_not_first_swell_them():
    drought = stressor("drought", 100, pulse=Pulse(every=10))
    project = calm(stream(drought, current_adults=8_000))
    assert fan(project, "w").p50[[5, 10, 11]] == pytest.approx([8_000, 8_000, 0], rel=1e-3, abs=1)
    assert (only(project).long_run_adults, only(project).settles_at_with_trend) == (0, 0)
    assert said(project)[1] == "there, but will fall"


def test_strays_that_found_nothing_are_no_population_at_risk():
    """Four fish in five years."""
    streams = place("w", 0, 2_000, "big"), place("big", 20_000, 20_000)
    assert recover(river(*streams, movement=0.8 / 2_000)).row("w").verdict == "no_fish"


def test_a_new_population_at_risk_is_told_from_those_that_are_there():
    streams = place("old", 100, 2_000), place("new", 0, 100, stocked_adults=100)
    project = river(*streams)
    assert "2 populations at risk, 1 of them new" in basin_details(project, basin(project))[0]


def test_a_doubtful_count_is_not_said_to_be_falling():
    steady = stream(CLEAR, current_adults=6_000)
    sentence, time = said(steady)
    assert sentence.startswith("Uncertain.") and "seems to be there now" in sentence
    assert time == "may be there now"
    assert said(with_recovery(steady, trend=-0.1))[1] == "there, but may fall"
    assert said(with_recovery(steady, trend=-0.5))[1] == "there, likely to fall"


def test_surveys_that_give_no_number_of_adults_are_not_called_no_survey():
    catches = Surveys("catch_rate", (SurveyRecord(2020, 3),))
    project = stream(CLEAR, current_adults=None, surveys=catches)
    assert codes(recover(project).notices) == ["surveys_unscaled"]
    assert said(project)[0].endswith("give no number of adults, so that is assumed.")
    scaled = stream(CLEAR, current_adults=None, surveys=catches, reference_catch_rate=10)
    assert (only(scaled).current_adults, recover(scaled).notices) == (3_000, ())


def test_an_assumed_handful_is_not_stated_as_a_fact():
    project = with_scenario(stream(stressor("silt", 99.7), current_adults=None), RESTORE)
    assert "is taken to have only 30 adults" in said(project, "plan")[0]


@pytest.mark.parametrize(("found", "viable"), [(20_000, False), (200_000, True)])
def test_a_viable_population_is_promised_from_the_fish_that_are_there(found, viable):
    """The published MVP is 270,425. The action doubles the fish, and the predicted 200,000."""
    silt = stressor("silt", 50)
    project = stream(silt, species=RAINBOW, current_adults=found, reference_adults=400_000)
    project = with_scenario(project, RESTORE)
    after = recover(project, "plan")
    text = difference_lines(RecoveryWords(project, after), *differences(recover(project), after))
    assert ("can now hold a viable population" in text) == viable


@pytest.mark.parametrize(("ours", "offered"), [(2, -5), (-1, -5), (-5, None), (-8, None)])
def test_a_milder_trend_does_not_hide_the_published_decline(ours, offered):
    project = with_recovery(stream(CLEAR, species=RAINBOW), trend=ours, replicates=10)
    assert recover(project).published_trend == offered


def test_an_action_halts_a_decline_only_in_its_own_places():
    project = calm(river(place("a", 8_000, 10_000), place("b", 8_000, 10_000)), trend=-1)
    halt = Action("halt", "Halt", watersheds=("a",), start_year=10, halts_decline=True)
    project = replace(project, actions=(halt,), scenarios=(Scenario("plan", "Plan", ("halt",)),))
    found = basin(project, "plan")
    adults = [row.final_adults for row in found.recovery.rows]
    assert adults == pytest.approx([8_000 * 0.99**10, 8_000 * 0.99**100], rel=1e-3)
    assert "2 watersheds are taken to be declining." in basin_details(project, found)


def test_sampling_error_is_not_worded_as_a_change():
    project = stream(CLEAR)
    result = recover(project)
    before = dataclasses.replace(result.rows[0], p_extinct=0.032, p_objective=0.79)

    def worded(**figures):
        change = difference(before, dataclasses.replace(before, **figures))
        return difference_lines(RecoveryWords(project, result), change)

    # Two standard errors of 1,000 projections are 1.2 points at 3.7 %, and 2.6 at 78 %.
    assert worded(p_extinct=0.042, p_objective=0.77).count("no clear change") == 2
    assert "3 % → 5 %" in worded(p_extinct=0.05)


def test_doubt_about_a_harm_never_raises_the_chance_of_the_objective():
    """The silt rises from 40 to 44 and becomes very doubtful, so the level falls by 1 in 15."""
    worse = Change("silt", "add", 4), Change("silt", "multiply", 30, column="sd")
    project = with_scenario(stream(stressor("silt", 40, 1), current_adults=2_500), *worse)
    assert only(project, "plan").p_objective <= only(project).p_objective
    assert fan(project, "w", "plan").level[-1] == pytest.approx(2_500 * 56 / 60, rel=1e-3)

"""A trial keeps to when its work can start, and to the watersheds that other work leaves alone."""

from datetime import date

import pytest

from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.learning.trial_design import Work, effects, weaknesses
from joe_desktop.analysis.learning.trial_suggestion import suggest_trial
from joe_desktop.files.examples import load_example
from joe_desktop.model import Change, Scenario, Trial, replace
from joe_desktop.model.edits.actions import with_plan
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.wording.trial import other_trials_sentence, trial_account, trial_warnings
from tests.files.exports.test_brief import HALVE, brief, funded, prose

FIRST = Trial("first", ("01",), ("02", "03"), 2030, scenario="all", predicted=2)


def found(project, trial):
    return {notice.code: notice for notice in weaknesses(project, trial)}


def test_a_trial_starts_no_sooner_than_its_work():
    project = replace(funded(), actions=(replace(HALVE, start_year=8),))
    suggested = replace(
        suggest_trial(effects(project, "all"), date(2027, 10, 1)), predicted_on="2027-01-02"
    )
    assert suggested.start == 2035 and "trial_too_soon" not in found(project, suggested)
    assert found(project, replace(suggested, start=2031))["trial_too_soon"].figures == (2035,)
    assert f"work from 2035. “{HALVE.name}” can start no sooner." in " ".join(
        trial_account(project, suggested)
    )


def staged(prompt, late, change=HALVE.changes):
    """Thirty creeks are alike. Some are mended now, and the next few changed in year 8."""
    project = funded(silt=(60,) * 30)
    ids = [each.id for each in project.watersheds]
    later = replace(HALVE, id="late", name="Late", start_year=8, changes=change)
    actions = HALVE.within(ids[:prompt]), later.within(ids[prompt : prompt + late])
    project = replace(project, actions=actions, scenarios=(Scenario("s", "S", (HALVE.id, "late")),))
    return suggest_trial(effects(project, "s"), date(2027, 1, 2))


@pytest.mark.parametrize(("prompt", "late", "start"), [(8, 8, 2030), (1, 8, 2035)])
def test_a_suggested_trial_waits_for_late_work_only_if_it_needs_that(prompt, late, start):
    """Eight treated creeks show a gain of three quarters, and one cannot."""
    trial = staged(prompt, late)
    assert trial.start == start and ("01" in trial.treated) == (start == 2030)


@pytest.mark.parametrize(("helped", "harmed"), [(1, 8), (8, 1)])
def test_a_late_harm_is_not_tried_in_place_of_the_work_that_helps(helped, harmed):
    trial = staged(helped, harmed, (Change("silt", "set", 80),))
    assert trial.predicted == pytest.approx(0.7 / 0.4)


def test_a_stocked_creek_does_not_take_the_place_of_the_work():
    project = replace(funded(silt=(60,) * 6), actions=(HALVE.within(("01",)),))
    project = with_stocked_adults(project, "all", {"02": 100})
    found = effects(project, "all")
    found.logs[1] = 3  # Twenty times the fish.
    assert suggest_trial(found, date(2027, 1, 2)).treated == ("01",)


def test_work_counts_in_a_trial_only_from_its_own_year():
    """It starts in year 8, and multiplies Creek 1's capacity by 7/4."""
    found = effects(replace(funded(), actions=(replace(HALVE, start_year=8),)), "all")
    for lead, years_of_five in ((3, 0), (6, 3), (8, 5), (12, 5)):
        trial = replace(FIRST, start=2027 + lead, predicted_on="2027-01-02")
        predicted = found.timed_for(trial).predicted(["01"], 5)
        assert predicted == pytest.approx(1.75 ** (years_of_five / 5))


def test_a_control_that_another_trial_treats_is_named():
    second = Trial("second", ("03",), ("01", "02"), 2030, predicted=2)
    project = replace(funded(), trials=(FIRST, second))
    assert found(project, FIRST)["trial_shared"].watersheds == ("03",)


def test_a_plan_that_works_in_a_control_says_so():
    """It takes Creeks 1 and 3."""
    (warning,) = best_plan(replace(funded(), trials=(FIRST,))).warnings
    assert (warning.code, warning.watersheds) == ("plan_in_control", ("03",))


def test_the_brief_names_the_control_that_its_plan_works_in():
    said = prose(brief(replace(funded(), trials=(FIRST,))))
    assert "The plan has work where a trial has its controls: Creek 3." in said


def test_the_brief_gives_a_trial_as_one_sentence_and_short_lines():
    assert trial_account(funded(), replace(FIRST, scenario=""))[1:] == (
        "Treated: Creek 1.",
        "Controls: Creek 2 and Creek 3.",
        "When: surveys from 2027 to 2034, and work from 2030. "
        "The wait delays recovery, and any fall goes on.",
        "Site visits: 240, which are not in any cost here.",
    )


def test_stocking_in_a_control_is_called_stocking_and_its_watershed_is_named_once():
    project = replace(funded(), actions=(HALVE.within(("01",)),))
    project = with_stocked_adults(project, "all", {"03": 100})
    assert trial_warnings(project, FIRST) == (
        "Stocking must wait in Creek 3 until the trial ends in 2034."
    )
    *others, third = project.watersheds
    project = replace(project, watersheds=(*others, replace(third, trend=-5)))
    assert trial_warnings(project, FIRST).endswith(
        "Creek 3 rise or fall by themselves, which would blur the trial. "
        "Stocking must wait there until the trial ends in 2034."
    )


def test_a_finished_trial_holds_no_work_back():
    project = with_plan(load_example("westslope"), budget=None)
    (finished,) = project.trials
    assert "plan_in_control" not in [notice.code for notice in best_plan(project).warnings]
    later = Trial("later", finished.controls, finished.treated, 2040, predicted=2)
    assert "trial_shared" not in found(replace(project, trials=(finished, later)), later)


def test_the_brief_counts_the_work_that_every_trial_holds_back():
    soon = date.today().year + 3
    second = Trial("second", ("03",), ("02", "gone"), soon + 5, predicted=2)
    first = replace(FIRST, controls=("02", "gone"), start=soon)
    said = prose(brief(replace(funded(), trials=(first, second))))
    assert f"all of the work waits until {soon} or later" in said


def test_stocking_does_not_wait_for_an_action_elsewhere():
    late = replace(HALVE, start_year=8).within(("03",))
    project = with_stocked_adults(replace(funded(), actions=(late,)), "all", {"01": 100})
    assert Work(project, "all").waits[[0, 2]].tolist() == [0, 8]


def test_a_trial_of_another_scenario_is_not_out_of_sight():
    project = replace(funded(), trials=(FIRST,))
    assert "still stands" in other_trials_sentence(project, "another")
    assert other_trials_sentence(project, FIRST.scenario) == ""

"""A trial keeps to when its work can start, and to the watersheds that other work leaves alone."""

from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.learning.trial_design import effects, suggest_trial, weaknesses
from joe_desktop.model import Trial, replace
from tests.files.exports.test_brief import HALVE, brief, funded, prose

FIRST = Trial("first", ("01",), ("02", "03"), 2030, scenario="all", predicted=2)


def found(project, trial):
    return {notice.code: notice for notice in weaknesses(project, trial)}


def test_a_trial_starts_no_sooner_than_its_work():
    project = replace(funded(), actions=(replace(HALVE, start_year=8),))
    suggested = replace(suggest_trial(effects(project, "all"), 2027), predicted_on="2027-01-02")
    assert suggested.start == 2035 and "trial_too_soon" not in found(project, suggested)
    assert found(project, replace(suggested, start=2031))["trial_too_soon"].figures == (2035,)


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
    assert "The plan works where a trial has its controls: Creek 3." in said
    assert "It takes 240 site visits, and ends in 2034." in said

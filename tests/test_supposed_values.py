"""A plan that starts from supposed values, such as a warmer climate, is judged against those."""

import pytest

import rpa_engine
from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.learning.trial_design import effects
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.model import Action, Change, Scenario, edits, replace
from joe_desktop.model.edits.actions import with_plan
from joe_desktop.wording.basin import basin_figures, plan_name
from joe_desktop.wording.plan import plan_figures, work_sentence
from tests.files.exports.test_brief import HALVE, brief, figures, funded, prose

MUDDIER = Action("muddier", "Muddier", (Change("silt", "multiply", 1.5, column="mean"),))


def supposing(**given):
    """The silt is 90, 30 and 60 in place of 60, 20 and 40."""
    project = funded(**given)
    scenarios = (Scenario("wet", "Wet years", (MUDDIER.id,)),)
    return with_plan(replace(project, actions=(MUDDIER, HALVE), scenarios=scenarios), start="wet")


def test_its_trial_measures_the_work_and_not_what_is_supposed():
    project = supposing(budget=100)
    found = effects(*as_scenario(project, best_plan(project)))
    assert found.worked_on.tolist() == [True, False, False]
    assert found.predicted(["01"], 5) == pytest.approx(55 / 10)


def test_a_trial_of_supposed_values_alone_is_set_against_the_baseline():
    assert effects(supposing(), "wet").predicted(["01"], 5) == pytest.approx(10 / 40)


@pytest.fixture(scope="module")
def with_a_handful():
    """Creek 1 has 20 adults of the 400 predicted, and then the curves predict 0."""
    project = supposing(silt=(67, 20, 40), budget=100, reference=1_212)
    project = edits.use_species(project, rpa_engine.load_profile("westslope-cutthroat"))
    return edits.put_watersheds(project, [replace(project.watersheds[0], current_adults=20)])


def test_a_harm_does_not_seem_to_take_a_population_out_of_risk(with_a_handful):
    captions = basin_figures(basin(with_a_handful), basin(with_a_handful, "wet"), "it")
    assert captions[2][1].endswith("at risk, and 1 lost")


def test_the_briefs_watersheds_add_up(with_a_handful):
    told = brief(with_a_handful)
    assert figures(told)[1][1].endswith("of 2")
    assert figures(told)[1][2].endswith("1 watershed cannot hold fish")


def test_the_brief_says_that_its_plan_is_not_the_one_that_was_made_a_scenario():
    project = funded(budget=100)
    project, _ = as_scenario(project, best_plan(project), "Plan for $100")
    said = "This plan differs from the scenario “Plan for $100”, made earlier, in Creek 3."
    assert said not in prose(brief(project))
    assert said in prose(brief(with_plan(project, budget=200)))


def test_its_trial_counts_years_from_the_work_and_not_from_what_is_supposed():
    """Ten years on, the fish have settled, and halving the silt then starts to raise them."""
    project = replace(
        supposing(silt=(40, 20, 40)), actions=(MUDDIER, replace(HALVE, start_year=10))
    )
    project = edits.use_species(project, rpa_engine.load_profile("westslope-cutthroat"))
    project = replace(project, scenarios=(Scenario("both", "Both", (MUDDIER.id, HALVE.id)),))
    assert effects(project, "both").predicted(["01"], 5) > 1.05


def test_the_plans_figures_say_what_it_starts_from():
    project = supposing(budget=100)
    caption = plan_figures(project, best_plan(project))[1].caption
    assert caption.endswith("1,200 with “Wet years” alone, to 1,650")


def test_a_plan_from_a_scenario_that_takes_everything_says_so():
    project = with_plan(funded(), start="all")
    said = work_sentence(project, best_plan(project))
    assert said == "“Everywhere” already takes every action that the plan could add."


def test_recovery_says_when_its_plan_is_no_longer_the_one_that_was_made_a_scenario():
    project = funded(budget=100)
    project, _ = as_scenario(project, best_plan(project))
    assert plan_name(project, best_plan(project)) == "the plan"
    richer = with_plan(project, budget=200)
    assert plan_name(richer, best_plan(richer)) == "the plan as chosen afresh"

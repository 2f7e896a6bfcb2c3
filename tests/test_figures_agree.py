"""A plan's gain is one figure, wherever it is read, with a decline and a failing stocking."""

import pytest

import rpa_engine
from joe_desktop.analysis.actions.plan import Planner, best_plan, if_weighed
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.ranking import best_value
from joe_desktop.analysis.actions.sureness import Sureness, sureness
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.conclusions import scenario_gains
from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.analysis.learning.trial_design import weaknesses
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.difference import differences
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.files.exports.report.blocks import PageBreak
from joe_desktop.files.sharing import share
from joe_desktop.model import (
    Action,
    Curve,
    Point,
    Scenario,
    SurveyRecord,
    Surveys,
    Trial,
    View,
    Watershed,
    edits,
    replace,
)
from joe_desktop.model.edits.actions import with_plan
from joe_desktop.model.settings import RecoverySettings
from joe_desktop.results.columns import Cautions
from joe_desktop.results.plan import plan_table
from joe_desktop.wording.basin import basin_figures, plan_name
from joe_desktop.wording.calibration import finding_name
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.plan import plan_figures, plan_sentence, weighing_sentence, work_sentence
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.recovery.differences import difference_lines
from joe_desktop.wording.recovery.verdicts import key_name
from joe_desktop.wording.scores import scores_sentence
from joe_desktop.wording.sureness import holds_sentence, likelier_sentence
from tests.files.exports.test_brief import HALVE, brief, figures, funded, prose, rows

# Halving the silt takes Creek 1 from 40,000 to 70,000, and halts in year 10 a fall that would have
# left 40,000 x 0.99^100 = 14,641: it keeps 70,000 x 0.99^10 = 63,307. Creek 2 goes from 80,000 to
# 90,000. Creek 3 could hold 60, and then 80, but its stocked fish are lost below 50.
GAINS, BEFORE, AFTER = [48_666, 10_000, 0], "94,641", "153,307"


@pytest.fixture(scope="module")
def project():
    made = funded(budget=300, reference=100_000)
    made = edits.use_species(made, rpa_engine.load_profile("westslope-cutthroat"))
    falling, _, empty = made.watersheds
    stocked = replace(empty, reference_adults=100, current_adults=0, stocked_adults=60)
    changed = replace(falling, trend=-1.0), stocked
    made = edits.put_watersheds(made, changed)
    made = replace(made, actions=(replace(HALVE, halts_decline=True, start_year=10),))
    return edits.with_settings(made, recovery=RecoverySettings(replicates=100))


def test_the_headline_its_rows_recovery_and_the_brief(project):
    plan = best_plan(project)
    assert plan_figures(project, plan)[1] == (
        "+58,666",
        f"adults in the long-run level,\nfrom {BEFORE} to {AFTER}",
    )
    table = plan_table(project, plan, Cautions.of(best_estimate(project)))
    assert table["adults_added"].read_all() == GAINS
    recovery = basin_figures(basin(project), basin(*as_scenario(project, plan)))
    assert [value for value, _ in recovery[1:]] == [BEFORE, AFTER]
    told = brief(project)
    caption = f"120,000 now, before trends\n{BEFORE} as things are\n{AFTER} with the plan"
    assert figures(told)[0][1:] == ("+58,666", caption)
    assert [row[-1] for row in rows(told)] == [*GAINS, 58_666]


def test_programs_still_get_the_gain_in_settles_at(project):
    table = plan_table(project, best_plan(project), Cautions.of(best_estimate(project)))
    assert table["adults_expected"].values == pytest.approx([30_000, 10_000, 20])


def test_the_slider_and_the_curve_foresee_the_same_gain(project):
    planner = Planner(project)
    planner.foresee_losses()
    assert planner.plan(300).gains.tolist() == GAINS
    curve = planner.curve()
    assert (curve.spent.tolist(), curve.gain.tolist()) == (
        [0, 100, 200, 300],
        [0, 48_666, 58_666, 58_666],
    )


def test_a_scenario_and_each_action_alone_gain_the_same(project):
    assert [gain.adults for gain in scenario_gains(project)] == [58_666]
    assert [(each.watershed, each.adults) for each in best_value(project)] == [*enumerate(GAINS)]


def test_a_group_that_drew_the_same_curve_expects_the_same(project):
    # The same line through other points, since an exact copy is not tested.
    view = View("Anglers", Curve((Point(0, 1), Point(50, 0.5), Point(100, 0))))
    agreed = edits.put_stressor(project, replace(project.stressor("silt"), views=(view,)))
    planner = Planner(agreed)
    sure = sureness(planner, planner.plan(300))
    assert (sure.plan.promised, sure.groups[0].gain, sure.groups[0].best_gain) == (58_666,) * 3


def test_a_plan_that_leaves_a_decline_to_the_room_does_not_say_that_nothing_helps(project):
    guard = Action("guard", "Guard", cost=10, halts_decline=True)
    guarded = replace(project, actions=(guard,), scenarios=())
    assert best_value(guarded)[0].adults == 40_000 - 14_641
    assert plan_sentence(guarded, best_plan(guarded)).startswith("Without weighing declines")
    weighed = best_plan(with_plan(guarded, weighs_declines=True))
    assert (weighed.spent, weighed.promised) == (10, 40_000 - 14_641)
    assert weighed.counts_on_halting.any() and not best_plan(guarded).counts_on_halting.any()


@pytest.fixture(scope="module")
def fragile():
    """The work would add 30,000 in Creek 1, but its 50 adults mostly die out first."""
    made = funded(budget=100, reference=100_000)
    made = edits.use_species(made, rpa_engine.load_profile("athabasca-rainbow"))
    few = replace(made.watersheds[0], current_adults=50, rebounding=True)
    made = edits.remove_watersheds(edits.put_watersheds(made, [few]), [made.watersheds[2].id])
    return edits.with_settings(made, recovery=RecoverySettings(replicates=200))


def test_a_weighed_plan_spends_nothing_where_the_fish_are_lost_in_spite_of_it(fragile):
    plan = best_plan(with_plan(fragile, weighs_declines=True))
    assert (plan.acted.tolist(), plan.gains.tolist()) == ([False, True], [0, 10_000])


def test_more_money_and_how_sure_know_of_that_loss_too(fragile):
    planner = Planner(with_plan(fragile, weighs_declines=True))
    curve = planner.curve()
    assert (curve.spent.tolist(), curve.gain.tolist()) == ([0, 100], [0, 10_000])
    assert planner.plan(100).acted.tolist() == [False, True]


def test_work_where_the_adults_are_unknown_is_not_said_to_bring_none():
    made = funded(budget=100)
    made = edits.put_watersheds(made, [replace(made.watersheds[0], reference_adults=None)])
    planner = Planner(made)
    (job,) = sureness(planner, planner.plan(100, "objectives")).jobs
    assert (job.watershed, job.standing) == (0, "untested")


def test_work_that_brings_no_adults_is_never_called_good(fragile):
    planner = Planner(fragile)
    sure = sureness(planner, planner.plan(100))
    assert [job.standing for job in sure.jobs] == ["in_vain"]
    said = "$100 of the work, in Creek 1, brings no adults in the long run."
    assert holds_sentence(fragile, sure) == said


def test_the_brief_says_that_a_decline_is_assumed_and_what_weighing_it_would_add():
    """A fall of 1 % a year leaves 14,641 of 40,000, and the cheap guard would keep them all."""
    made = funded(budget=100, reference=100_000)
    made = edits.remove_watersheds(made, [each.id for each in made.watersheds[1:]])
    made = edits.use_species(made, rpa_engine.load_profile("westslope-cutthroat"))
    guard = Action("guard", "Guard", cost=100, halts_decline=True)
    made = replace(made, actions=(HALVE, guard))
    made = edits.with_settings(made, recovery=RecoverySettings(replicates=100, trend=-1))
    said = " ".join(getattr(block, "text", "") for block in brief(made))
    assert "The workshop assumes a decline of 1 % a year, and the plan" in said
    # The guard keeps 40,000. Halving the silt would leave 70,000 x 0.99^100 = 25,622.
    assert "Weighing declines would add 14,378 adults." in said


def test_the_headline_names_what_is_locked_in(project):
    locked = with_plan(project, locked_in=(HALVE.id,), weighs_declines=True)
    said = work_sentence(locked, best_plan(locked))
    assert f"“{HALVE.name}”" in said and said.endswith("in 3 watersheds (locked in).")


def test_recovery_does_not_credit_the_plan_with_the_scenario_that_it_starts_from(project):
    started = with_plan(project, start="all")
    figures = basin_figures(basin(project), basin(project, "all"), plan_name(started))
    assert figures[2][1].startswith("with “Everywhere” and the plan;")


def test_a_scenario_from_an_earlier_plan_is_told_apart_in_the_brief():
    made = funded(budget=100)
    made, _ = as_scenario(made, best_plan(made), "First plan")
    for budget, name in ((100, "First plan"), (200, "First plan (an earlier plan)")):
        told = brief(with_plan(made, budget=budget))
        assert rows(told, "The scenarios that were tried")[1][0] == name


@pytest.mark.parametrize(
    ("high", "chance", "middle", "said"),
    [(290, 0.9, 250, 1), (400, 0.3, 120, 1), (400, 0.9, 230, 1), (400, 0.9, 250, 0)],
)
def test_a_best_estimate_that_the_draws_belie_has_the_middle_case_beside_it(
    high, chance, middle, said
):
    made = funded(budget=100)
    sure = Sureness(best_plan(made), chance, 10, high, (), (), middle=middle)  # It promises 300.
    assert likelier_sentence(made, sure).endswith(f"so +{middle} is likelier than +300.") == said


def test_the_assumptions_give_each_trend_that_the_room_typed(project):
    said = notice_texts(project, basin(project).recovery.assumed)
    assert "The workshop gave Creek 1 a trend of -1 % a year." in said


def test_a_decline_that_is_assumed_everywhere_does_not_spread_a_lock(project):
    locked = with_plan(project, locked_where_falling=(HALVE.id,))
    assumed = edits.with_settings(locked, recovery=RecoverySettings(replicates=100, trend=-5))
    assert Planner(assumed).locked.tolist() == [[True, False, False]]


def surveyed_falling(**fields):
    """Creek 3's surveys fall by a fifth each year."""
    records = tuple(SurveyRecord(2010 + year, 900 * 0.8**year + year % 2) for year in range(10))
    made = funded()
    third = replace(made.watersheds[2], surveys=Surveys("adults", records), **fields)
    return edits.put_watersheds(made, [third])


def test_a_control_whose_surveys_fall_is_said_to_blur_a_trial():
    trial = Trial("t", ("01",), ("02", "03"), 2030, predicted=2)
    found = {notice.code: notice.watersheds for notice in weaknesses(surveyed_falling(), trial)}
    assert found["trial_moving"] == ("03",)


def test_fish_that_are_marked_as_rebounding_are_not_also_called_falling():
    assert best_plan(surveyed_falling()).falling.tolist() == [False, False, True]
    assert not best_plan(surveyed_falling(rebounding=True)).falling.any()


def rainbow(reference):
    return edits.use_species(
        funded(budget=100, reference=reference), rpa_engine.load_profile("athabasca-rainbow")
    )


def test_the_brief_gives_the_risk_under_the_published_decline_with_the_plan_too():
    """The fall leaves 0.95^100, under 1 %, of at most 5,000 adults, and nothing halts it."""
    said = " ".join(getattr(block, "text", "") for block in brief(rainbow(5_000)))
    assert "brings no more adults if the published decline of 5 %" in said
    assert "Even with the plan, all 3 populations are at risk if that decline goes on." in said


def test_the_brief_leads_with_the_gain_under_the_published_decline():
    """Creek 1 goes from 4 to 7 million, and 0.95^100 of those is 23,682 and 41,444."""
    lead = brief(rainbow(10_000_000))[0].text
    assert "brings 17,762 more adults if the published decline" in lead
    assert "Without that decline, $100 brings 3,000,000 more adults" in lead


def test_a_plan_whose_gain_the_decline_takes_is_not_called_the_best_use():
    made = edits.with_settings(rainbow(5_000), recovery=RecoverySettings(trend=-5.0))
    plan = best_plan(made)
    assert work_sentence(made, plan).startswith("The decline takes all that this work would gain")
    weighed = if_weighed(made, plan.budget, plan.goal)
    assert weighing_sentence(plan, weighed) == "Weighing declines would choose no work."


def test_a_control_whose_fall_the_scenario_halts_has_work_that_must_wait(project):
    guard = Action("guard", "Guard", (), halts_decline=True)
    made = replace(project, actions=(guard,), scenarios=(Scenario("s", "S", ("guard",)),))
    found = weaknesses(made, Trial("t", ("02",), ("01", "03"), 2030, scenario="s"))
    assert [each.watersheds for each in found if each.code == "trial_waiting"] == [("01",)]


def test_a_key_does_not_say_that_a_watershed_with_hidden_counts_needs_data(project):
    hidden = replace(project.watersheds[1], current_adults=900, count_sharing="team")
    rows = basin(share(edits.put_watersheds(project, [hidden]), "public").counted).recovery.rows
    assert key_name("needs_data", rows) == "Withheld"


def test_work_that_rests_on_a_curve_that_the_surveys_contradict_is_said_to():
    """Silt of 100 allows no fish, yet Creek 1 has 500."""
    made = funded(silt=(100, 20, 40), budget=200)
    counted = [replace(made.watersheds[0], current_adults=500)]
    counted += [Watershed(f"x{n}", current_adults=500, reference_adults=1_000) for n in range(7)]
    made = edits.put_watersheds(made, counted)
    said = " ".join(getattr(block, "text", "") for block in brief(made))
    assert "$200 of the work rests on the curve for Silt, which allows almost no fish in" in said
    assert [finding_name(each) for each in calibrate(made).strengths] == ["Wrong in places"]


def test_a_plan_that_starts_from_paid_work_spends_a_further_sum():
    made = funded(budget=100)
    made, first = as_scenario(made, best_plan(made))
    made = with_plan(made, start=first)
    assert "The best use of a further $100 is" in work_sentence(made, best_plan(made))


def test_work_that_halts_the_published_decline_is_said_to_save_fish_and_not_to_gain_more():
    """With the decline, Creek 1's 2,000 are lost. Halted at once and halved, it holds 3,500."""
    made = replace(rainbow(5_000), actions=(replace(HALVE, halts_decline=True),))
    assert "except where the work halts it, which saves 3,500 adults." in prose(brief(made))


def test_a_fall_that_is_not_projected_is_given_with_its_rate():
    made = edits.use_species(surveyed_falling(), rpa_engine.load_profile("westslope-cutthroat"))
    found = basin(made).recovery
    said = " ".join(RecoveryWords(made, found).caveats(found.rows[2]))
    assert "show a fall (−20.0 % a year), which counts only if you set a trend" in said


def test_the_card_says_why_halting_a_fall_that_has_no_figure_changes_nothing():
    made = edits.use_species(surveyed_falling(), rpa_engine.load_profile("westslope-cutthroat"))
    made = replace(made, actions=(Action(HALVE.id, "Guard", halts_decline=True),))
    before, after = basin(made).recovery, basin(made, "all").recovery
    said = [difference_lines(RecoveryWords(made, after), d) for d in differences(before, after)]
    assert ["until you set its Trend" in each for each in said] == [False, False, True]


def test_the_scores_headline_says_what_the_surveys_found_whatever_the_room_makes_of_it():
    """Creek 1 is predicted none and has 500. Creek 2 is predicted 800 and has 100."""
    made = funded(silt=(100, 20, 40))
    first, second, _ = made.watersheds
    counted = (
        replace(first, current_adults=500),
        replace(second, current_adults=100, rebounding=True),
    )
    made = edits.put_watersheds(made, counted)
    said = scores_sentence(best_estimate(made), levels(made))
    assert said.endswith("far fewer fish in 1 watershed, and far more in 1.")


def test_the_brief_names_a_large_shortfall_that_the_middle_survey_hides():
    """400, 800 and 600 are predicted."""
    made = funded()
    pairs = zip(made.watersheds, (400, 800, 100), strict=True)
    made = edits.put_watersheds(made, [replace(w, current_adults=found) for w, found in pairs])
    assert "In Creek 3, surveys found far fewer fish than predicted." in prose(brief(made))


def test_the_brief_rounds_what_a_stressor_takes_as_the_window_does():
    (bar,) = rows(brief(funded(silt=(12.5,) * 3)), "What limits the fish")
    assert (bar[1], format_taken(0.875)) == (0.12, "12 %")


def test_the_brief_names_a_creek_with_far_more_fish_than_predicted():
    """400, 800 and 600 are predicted, so only the first has twice as many."""
    made = funded()
    pairs = zip(made.watersheds, (800, 1_599, 600), strict=True)
    made = edits.put_watersheds(made, [replace(w, current_adults=found) for w, found in pairs])
    assert "In Creek 1, surveys found far more fish than predicted." in prose(brief(made))


def test_assuming_a_decline_does_not_bring_back_a_fall_that_the_room_set_aside():
    made = surveyed_falling(rebounding=True)
    made = edits.with_settings(made, recovery=replace(made.settings.recovery, trend=-5))
    assert best_plan(made).falling.all() and not best_plan(made).known_falling.any()


def test_a_plan_for_objectives_says_how_many_are_on_course_beside_those_that_reach_it():
    made = with_plan(rainbow(5_000), goal="objectives")
    assert "on course" not in brief(rainbow(5_000))[0].text
    assert "on course for it with a chance of 80 % or more." in brief(made)[0].text


def test_a_copy_that_lacks_counts_does_not_pass_its_plan_off_as_the_workshops():
    made, _ = as_scenario(funded(), best_plan(funded()), "Ours")
    hidden = replace(made.watersheds[0], current_adults=400, count_sharing="team")
    said = prose(brief(edits.put_watersheds(made, [hidden]), "public"))
    assert "It may not be the workshop's own." in said and "earlier" not in said


def test_what_page_1_has_no_words_for_goes_on_to_page_2(monkeypatch):
    whole = brief(rainbow(5_000))
    words = len(prose(whole[: whole.index(PageBreak())]).split())
    monkeypatch.setattr("joe_desktop.files.exports.report.brief.MOST_WORDS", words - 1)
    told = brief(rainbow(5_000))
    first, second = told[: told.index(PageBreak())], told[told.index(PageBreak()) :]
    assert len(prose(first).split()) < words and "has a survey" in prose(second)
    assert sorted(prose(told).split()) == sorted(prose(whole).split())

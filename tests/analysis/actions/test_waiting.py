"""When a plan's work can start, and what a trial's wait costs. The plan takes Creeks 1 and 3."""

import dataclasses
from datetime import date

import rpa_engine
from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.waiting import late_work, schedule, years_from_now
from joe_desktop.model import Action, Scenario, Trial, edits, replace
from joe_desktop.model.edits.actions import with_plan
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.model.settings import RecoverySettings
from joe_desktop.wording.plan import note_cell, work_sentence
from joe_desktop.wording.recovery.timing import late_work_sentence
from joe_desktop.wording.trial import delay_sentence
from tests.files.exports.test_brief import HALVE, brief, funded, prose

SOON = date.today().year + 3


def notes(told):
    work = next(block for block in told if getattr(block, "ends_in_total", False))
    return [cell for each in work.columns if each.title == "Note" for cell in each.values]


def test_the_brief_says_how_much_of_the_plan_waits_for_the_trial():
    trials = (Trial("t", ("01",), ("02", "03"), SOON, predicted=2),)
    for budget, waits in ((100, f"until {SOON}."), (200, f"until {SOON} or later.")):
        told = brief(replace(funded(budget=budget), trials=trials))
        assert f"If the trial goes ahead, all of the work waits {waits}" in prose(told)
    # A control waits until the five years after are over.
    assert notes(told) == [f"from {SOON} (trial)", f"from {SOON + 5} (trial)", None]


def test_the_work_that_waits_adds_up_from_the_briefs_table(monkeypatch):
    """Each costs $100, and only the first has a row of its own."""
    monkeypatch.setattr("joe_desktop.files.exports.report.brief._lettered", lambda plan: [0])
    told = brief(replace(funded(), trials=(Trial("t", ("01", "03"), ("02",), SOON, predicted=2),)))
    assert notes(told) == [f"from {SOON} (trial)", f"from {SOON} (trial)", None]


def test_work_that_starts_late_gives_its_year_and_prompt_work_needs_no_note():
    late = replace(funded(), actions=(replace(HALVE, start_year=3),))
    assert notes(brief(late)) == [f"from {SOON}", f"from {SOON}", None]
    assert notes(brief(funded())) == []


def test_where_only_some_work_waits_for_the_trial_its_cost_is_given():
    later = replace(HALVE, id="b", name="Later", start_year=8, cost=50)
    both = with_plan(replace(funded(), actions=(HALVE, later)), budget=None)
    both = replace(both, trials=(Trial("t", ("01",), ("02", "03"), SOON, predicted=2),))
    plan = best_plan(both)
    said = note_cell(both, plan, schedule(both, plan), 0)
    assert said == f"all begun by {SOON + 5} ($100 waits for the trial)"
    # The controls are free in year 8, so only the first action waits, in all three creeks.
    assert delay_sentence(both, plan).startswith("If the trial goes ahead, $300 of the work waits")


def test_the_brief_counts_the_fish_that_fall_while_the_work_waits():
    """Creek 1's 40,000 fall by 1 % a year. Ten years more leave 0.99^10 of them, or 36,175."""
    guard = Action("guard", "Guard", cost=10, halts_decline=True)
    made = funded(reference=100_000)
    made = edits.put_watersheds(made, [replace(made.watersheds[0], trend=-1.0)])
    made = edits.use_species(made, rpa_engine.load_profile("westslope-cutthroat"))
    made = edits.with_settings(made, recovery=RecoverySettings(replicates=100))
    guarded = with_plan(replace(made, actions=(guard,), scenarios=()), weighs_declines=True)
    trial = Trial("t", ("01",), ("02", "03"), date.today().year + 10, predicted=2)
    waiting = replace(guarded, trials=(trial,))
    assert "takes about 3,800 adults off the gain" in delay_sentence(waiting, best_plan(waiting))
    # Its objective is then 39,000.
    close = replace(waiting.watersheds[0], current_adults=40_000, reference_adults=78_000)
    aimed = with_plan(edits.put_watersheds(waiting, [close]), goal="objectives")
    assert delay_sentence(aimed, best_plan(aimed)).endswith("then misses its objective.")


def test_recovery_and_the_plans_sentence_say_what_starts_late():
    later = replace(HALVE, id="b", name="Later", start_year=8).within(("01", "03"))
    made = replace(
        funded(),
        actions=(HALVE.within(("01",)), later),
        scenarios=(Scenario("s", "S", (HALVE.id, "b")),),
        trials=(Trial("t", ("01", "03"), ("02",), SOON, predicted=2),),
    )
    starts = f"“Later” starts in {SOON + 5}."
    assert {key: late_work_sentence(each) for key, each in late_work(made, "s").items()} == {
        "01": f"{starts} The trial's wait, to {SOON}, is left out.",
        "03": starts,
    }
    assert f"“Later” (from {SOON + 5}) in 2 watersheds" in work_sentence(made, best_plan(made))


def test_a_start_may_be_typed_as_a_calendar_year():
    assert [years_from_now(typed) for typed in (3, SOON, SOON - 3)] == [3, 3, 0]


def test_a_gain_that_includes_fish_which_would_be_lost_is_noted():
    made = funded()
    plan = best_plan(made)
    lost = dataclasses.replace(plan, long_run_before=plan.long_run_before * [0, 1, 1])
    said = [note_cell(made, lost, schedule(made, lost), row) for row in (0, 2)]
    assert said == ["fish otherwise lost", ""]


def test_the_brief_says_where_an_earlier_plans_trial_and_stocking_are_not_paid_for():
    made, first = as_scenario(funded(), best_plan(funded()))
    made = with_stocked_adults(made, first, {"02": 100})
    made = replace(made, trials=(Trial("t", ("01", "03"), ("02",), SOON, scenario=first),))
    assert "pays for no work" not in prose(brief(made))
    said = prose(brief(with_plan(made, budget=100)))
    assert "The trial treats Creek 3, where the plan above pays for no work." in said
    assert "in Creek 3. It also leaves out the stocking." in said


def test_no_work_waits_for_a_year_that_has_passed():
    past = replace(funded(), trials=(Trial("t", ("01",), ("02", "03"), 2015, predicted=2),))
    assert delay_sentence(past, best_plan(past)) == ""


def test_a_trial_is_not_blamed_for_work_that_starts_late_anyway():
    made = replace(funded(), trials=(Trial("t", ("01", "03"), ("02",), SOON, predicted=2),))
    for start, said in ((2, "all of the work waits"), (3, "")):
        late = replace(made, actions=(replace(HALVE, start_year=start),))
        found = delay_sentence(late, best_plan(late))
        assert said in found and bool(found) == bool(said)

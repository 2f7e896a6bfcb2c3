from datetime import date

import numpy as np
import pytest
from scipy import stats

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.learning.trial import (
    Effect,
    estimate_effect,
    outcome,
    power,
    standard_error,
    uneven_power,
)
from joe_desktop.analysis.learning.trial_design import effects, weaknesses
from joe_desktop.analysis.learning.trial_suggestion import suggest_trial
from joe_desktop.analysis.recovery.outlook import fan
from joe_desktop.files.examples import load_example
from joe_desktop.model import InputError, Project, Trial, Watershed, edits, replace
from joe_desktop.wording.trial import reach_sentence, trial_sentence
from tests.analysis.builders import action, project, random_project, stressor, taking
from tests.analysis.learning.surveyed import catches


def sized(treated, controls, **fields):
    ids = [f"w{n}" for n in range(treated + controls)]
    return Trial("t", tuple(ids[:treated]), tuple(ids[treated:]), 2003, **fields)


def surveyed(*series):
    return Project(
        watersheds=tuple(Watershed(f"w{n}", surveys=catches(2000, s)) for n, s in enumerate(series))
    )


@pytest.mark.parametrize(
    ("treated", "controls", "error", "chance"), [(1, 3, 0.514, 0.239), (4, 4, 0.315, 0.619)]
)
def test_the_check_values_for_a_doubling(treated, controls, error, chance):
    trial = sized(treated, controls, predicted=2)
    assert (standard_error(trial), power(trial)) == pytest.approx((error, chance), abs=0.0006)
    assert power(replace(trial, predicted=0.5)) == pytest.approx(chance, abs=0.0006)
    assert power(replace(trial, predicted=1e300, sd_year=0.01, sd_site=0)) == 1


@pytest.mark.parametrize("effect", [1, 2])
@pytest.mark.parametrize(("treated", "controls"), [(1, 3), (4, 4)])
def test_power_and_false_alarms_are_those_of_the_test_that_is_run(treated, controls, effect):
    trial, random = sized(treated, controls, predicted=effect), np.random.default_rng(7)
    count, runs = treated + controls, 2_000
    is_treated, after = np.arange(count) < treated, np.arange(8) >= 3
    logs = random.normal(0, 2, (runs, count, 1)) + random.normal(0, 0.7, (runs, 1, 8))
    logs = logs + random.normal(0, 0.5, (runs, count, 8))
    logs += random.normal(0, 1.1, (runs, count, 8, 10)).mean(axis=3)
    logs += np.log(effect) * np.outer(is_treated, after)
    shown = np.mean([estimate_effect(each, is_treated, after).low > 1 for each in logs])
    expected = 0.05 if effect == 1 else power(trial)
    assert power(trial) == pytest.approx(expected)
    assert shown == pytest.approx(expected, abs=3 * np.sqrt(expected * (1 - expected) / runs))


def test_uneven_effects_lower_the_chance_by_as_much_as_is_said():
    trial = sized(2, 2, predicted=2, predicted_spread=0.25, sd_year=0.2, sd_site=0)
    is_treated, after = np.arange(4) < 2, np.arange(8) >= 3
    logs = np.random.default_rng(6).normal(0, 0.2, (2_000, 4, 8))
    logs += np.outer([np.log(2) - 0.25, np.log(2) + 0.25, 0, 0], after)
    shown = np.mean([estimate_effect(each, is_treated, after).low > 1 for each in logs])
    assert uneven_power(trial) == pytest.approx(shown, abs=0.03) and power(trial) > shown + 0.4
    assert "trial_uneven" in [n.code for n in weaknesses(surveyed([1], [1], [1], [1]), trial)]


def test_runs_of_good_years_and_missed_surveys_raise_no_extra_false_alarms():
    random, alarms = np.random.default_rng(8), []
    is_treated, after = np.arange(6) < 3, np.arange(10) >= 4
    for _ in range(1_500):
        logs = random.normal(0, 0.3, (6, 10)).cumsum(axis=1) + random.normal(0, 1, 10)
        logs[(random.random((6, 10)) < 0.25) & ~np.isin(np.arange(10), (3, 4))] = np.nan
        alarms.append(estimate_effect(logs, is_treated, after).low > 1)
    assert np.mean(alarms) == pytest.approx(0.05, abs=0.02)


def test_the_result_is_a_t_test_of_each_watersheds_change():
    values = np.random.default_rng(9).lognormal(3, 0.4, (5, 9))
    seen = outcome(surveyed(*values.tolist()), sized(2, 3))
    changes = np.log(values[:, 3:8]).mean(axis=1) - np.log(values[:, :3]).mean(axis=1)
    interval = stats.ttest_ind(changes[:2], changes[2:]).confidence_interval(0.9)
    assert seen.effect == pytest.approx(np.exp([np.mean(interval), *interval]))


def test_missing_a_bad_year_is_not_an_effect():
    control = [10, 10, 10, 1, 10, 10, 10, 10]
    treated = [30, 30, 30, None, 60, 60, 60, 60]
    assert outcome(surveyed(treated, control, control), sized(1, 2)).effect.ratio == pytest.approx(
        2
    )


def test_there_is_no_result_without_three_watersheds_before_and_after():
    whole, early = [5, 6, 0, 8], [5, 6, 7]
    assert outcome(surveyed(whole, whole, early), sized(1, 2)).effect is None
    assert outcome(surveyed(early, whole, whole, whole), sized(1, 3)).effect is None
    partial = surveyed(whole, whole, whole, [0] * 4)
    assert outcome(partial, sized(1, 4)).effect.ratio == pytest.approx(1)
    said = {n.code: n.watersheds or n.names for n in weaknesses(partial, sized(1, 4, predicted=2))}
    assert said == {"trial_uncounted": ("w3",), "trial_deleted": ("w4",)}
    assert trial_sentence(partial, sized(1, 2, predicted=2)).startswith("After 1 of its 5 years")


@pytest.mark.parametrize(
    ("low", "high", "finding"),
    [
        (1.1, 2.5, "as_predicted"),
        (0.9, 2.5, "cannot_tell"),
        (0.5, 1.9, "smaller"),
        (2.1, 4, "larger"),
    ],
)
def test_the_finding_for_a_predicted_doubling(low, high, finding):
    assert Effect((low * high) ** 0.5, low, high).finding(2) == finding


def test_an_early_result_is_held_to_the_prediction_for_its_years():
    trial = sized(1, 2, predicted=4, predicted_early=(1.5, 2, 2.5, 3))
    treated, controls = [10] * 3 + [20] * 5, ([10] * 3 + [10.5] * 5, [10] * 3 + [9.5] * 5)
    early = outcome(surveyed(*(each[:5] for each in (treated, *controls))), trial)
    assert (early.predicted, early.finding) == (2, "as_predicted")
    whole = outcome(surveyed(treated, *controls), trial)
    assert (whole.predicted, whole.finding) == (4, "smaller")


def restored(responses, where=None, **fields):
    base = project(stressor("silt", responses), **fields)
    return taking(base, action("mend", ("silt", "restore"), watersheds=where))


def test_with_no_species_the_prediction_is_the_ratio_of_capacities():
    found = effects(restored([0.5, 0.125, 0, 1]), "plan")
    assert found.predicted(["w0", "w1"], 5) == pytest.approx(4)
    with pytest.raises(InputError, match="w2"):
        found.predicted(["w2"], 5)


def test_with_a_species_it_is_the_ratio_of_middle_projections_from_the_start_of_the_work():
    example = load_example("westslope")
    later = replace(example, actions=tuple(replace(a, start_year=4) for a in example.actions))
    for each, years in ((example, slice(1, 6)), (later, slice(5, 10))):
        ratios = [fan(each, w, "roads_only").p50[years] / fan(each, w).p50[years] for w in "14"]
        predicted = effects(each, "roads_only").predicted(["1", "4"], 5)
        assert predicted == pytest.approx(stats.gmean(np.ravel(ratios)))


def test_the_suggestion_treats_the_largest_effects_and_matches_unlinked_controls():
    responses = [0.1, 0.1, 0.6, 0.1, 0.1, 0.12, 0.13, 0.9, 0.95]
    places = [Watershed(f"w{n}") for n in range(9)]
    places[3:5] = Watershed("w3", downstream="w0"), Watershed("w4", rebounding=True)
    base = restored(responses, ("w0", "w1", "w2"), watersheds=tuple(places))
    trial = suggest_trial(effects(base, "plan"), date(2030, 10, 1))
    assert (trial.treated, trial.controls) == (("w0", "w1"), ("w5", "w6"))
    assert trial.predicted == pytest.approx(10) and trial.start == 2034
    assert power(trial) >= 0.8 and trial.after == 3
    assert weaknesses(base, trial) == ()
    spoilt = weaknesses(base, replace(trial, controls=("w2", "w3", "w4")))
    assert [(n.code, *n.watersheds) for n in spoilt] == [
        ("trial_linked", "w3"), ("trial_moving", "w4"), ("trial_waiting", "w2"),
    ]  # fmt: skip
    known = [replace(w, surveys=catches(2029, [4, 5])) for w in base.watersheds]
    assert (
        suggest_trial(effects(edits.put_watersheds(base, known), "plan"), date(2030, 10, 1)).start
        == 2032
    )


@pytest.mark.parametrize(
    ("month", "surveyed", "first_year"),
    [(1, [], 2027), (5, [], 2027), (6, [], 2028), (1, [2026], 2026), (1, [2025], 2027)],
)
def test_this_year_is_a_year_before_while_its_field_season_is_ahead(month, surveyed, first_year):
    base = restored([0.1] * 6, ("w0", "w1"))
    known = [replace(w, surveys=catches(year, [4])) for w in base.watersheds for year in surveyed]
    trial = suggest_trial(effects(edits.put_watersheds(base, known), "plan"), date(2027, month, 2))
    assert (trial.first_year, trial.start) == (first_year, first_year + 3)


def test_a_small_effect_is_said_to_be_beyond_the_largest_trial():
    trial = suggest_trial(effects(restored([0.9] * 40), "plan"), date(2030, 10, 1))
    assert (len(trial.treated), len(trial.controls), trial.after) == (10, 10, 15)
    assert reach_sentence(trial).count("18 years, has a chance of only") == 1
    quiet = replace(trial, sd_year=0.02, sd_site=0.02)
    own = suggest_trial(effects(restored([0.9] * 40), "plan"), date(2030, 10, 1), quiet)
    assert reach_sentence(own).startswith("A chance of 80 % takes") and own.sd_year == 0.02
    with pytest.raises(InputError, match="No trial can be suggested"):
        suggest_trial(effects(restored([1.0] * 5), "plan"), date(2030, 10, 1))


def test_a_trial_follows_a_renamed_watershed_and_never_a_new_one_with_a_deleted_id():
    base = replace(restored([0.5] * 3), trials=(sized(1, 2),))
    assert edits.rename_watersheds(base, {"w0": "x"}).trials[0].treated == ("x",)
    again = edits.put_watersheds(edits.remove_watersheds(base, ["w1"]), [Watershed("w1")])
    assert "w1" not in again.trials[0].controls


@pytest.mark.parametrize("seed", range(12))
def test_a_suggested_trial_is_sound_and_holds_its_own_prediction(seed):
    base = random_project(seed, count=8)
    base = taking(base, *base.actions)
    found = effects(base, "plan")
    try:
        trial = suggest_trial(found, date(2030, 10, 1))
    except InputError:
        assert not (np.abs(found.logs) > 0.01).any()
        return
    before, after = (best_estimate(base, each).capacity for each in ("", "plan"))
    rows = [int(key[1:]) for key in trial.treated]
    assert trial.predicted == pytest.approx(stats.gmean(after[rows] / before[rows]))
    assert {notice.code for notice in weaknesses(base, trial)} <= {"trial_waiting", "trial_uneven"}


def seen_in(series, **fields):
    """Two treated watersheds and two controls, whose surveys begin three years before the work."""
    places = tuple(Watershed(f"w{n}", surveys=catches(2000, s)) for n, s in enumerate(series))
    return outcome(
        Project(watersheds=places), Trial("t", ("w0", "w1"), ("w2", "w3"), 2003, **fields)
    )


def test_a_good_year_in_which_only_one_group_was_surveyed_is_no_effect():
    apart = [[10, None, 10, None, 40], [11, None, 10, None, 41]]
    apart += [[None, 10, None, 10], [None, 10, None, 11]]
    assert seen_in(apart).effect is None
    seen = seen_in([[10, 10, 10, 20, 90]] * 2 + [[10, 10, 10, 10]] * 2)
    assert seen.effect.ratio == pytest.approx(2) and seen.years_after == 1


def test_the_prediction_is_for_the_years_that_were_surveyed():
    # Yearly effects of 1, 4 and 16 have running geometric means of 1, 2 and 4.
    fields = {"after": 3, "predicted": 4, "predicted_early": (1, 2)}
    late = [[10, 10, 10, None, None, last] for last in (150, 170, 10, 10)]
    seen = seen_in(late, **fields)
    assert (seen.predicted, seen.finding) == (pytest.approx(16), "as_predicted")
    assert Trial("t", ("a",), ("b", "c"), 2003, **fields).predicted_for([2, 3]) == pytest.approx(8)


def test_the_start_is_a_whole_year():
    with pytest.raises(InputError, match="such as 2030, not in 27"):
        Trial("t", ("a",), ("b", "c"), 27)

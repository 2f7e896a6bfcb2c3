import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import joe_desktop
from joe_desktop.analysis.curves.powers import as_the_room_drew, suggested_curve
from joe_desktop.analysis.curves.reading import curve_mean, mean_response
from joe_desktop.analysis.learning.calibration import calibrate, fit_strengths
from joe_desktop.model import Dose, Group, Rating, Stressor, View, edits, replace
from joe_desktop.model.edits.curves import add_point
from joe_desktop.model.edits.knowledge import add_view, adopt_view
from joe_desktop.wording.calibration import calibration_details, calibration_sentence
from joe_desktop.wording.sureness import poor_curves_sentence
from tests import strategies
from tests.analysis.builders import curve
from tests.analysis.learning.surveyed import counted, with_strengths


def findings(project):
    return [strength.finding for strength in calibrate(project).strengths]


def changed(project, row, **fields):
    return edits.put_watersheds(project, [replace(project.watersheds[row], **fields)])


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_brook_trout_give_the_check_values(real_surveys):
    folder = real_surveys / "brook-trout"
    files = {name: folder / f"{name}.csv" for name in ("values", "watersheds")}
    found = calibrate(joe_desktop.load(folder / "response.xlsx", **files))
    assert found.watersheds == 137
    assert [s.mean for s in found.strengths] == pytest.approx([3.03, 2.09, 2.37], abs=0.01)
    assert [s.sd for s in found.strengths] == pytest.approx([0.39, 0.44, 0.40], abs=0.006)
    assert found.fit.common_factor == pytest.approx(-0.315, abs=0.002)
    assert found.fit[3:] == pytest.approx((1.169, 0.992, 0.776), abs=0.001)
    assert calibration_sentence(found) == (
        "Surveys suggest that Temperature does about three times the harm that we drew."
    )


@pytest.mark.parametrize(("count", "factors"), [(12, 3), (8, 11)])
def test_the_fit_is_the_textbook_posterior_and_its_errors_are_those_of_refitting(count, factors):
    random = np.random.default_rng(count)
    x = np.log(random.uniform(0.1, 1, (count, factors)))
    y = x @ random.normal(1, 0.7, factors) + random.normal(-0.5, 0.6, count)
    design, missed = np.column_stack([np.ones(count), x]), y - x.sum(axis=1)
    prior = np.diag([1.0] + [0.25] * factors)

    def deviance(sd):
        spread = design @ prior @ design.T + sd**2 * np.eye(count)
        return np.linalg.slogdet(spread)[1] + missed @ np.linalg.solve(spread, missed)

    sd = min(np.linspace(0.2, 3, 1401), key=deviance)

    def posterior(rows):
        spread = np.linalg.inv(design[rows].T @ design[rows] / sd**2 + np.linalg.inv(prior))
        return spread @ design[rows].T @ missed[rows] / sd**2, np.sqrt(np.diag(spread))

    fit, (shift, sds) = fit_strengths(x, y), posterior(np.arange(count))
    assert fit.strengths == pytest.approx(1 + shift[1:], abs=0.005)
    assert fit.sds == pytest.approx(sds[1:], abs=0.005)
    others = [np.arange(count) != row for row in range(count)]
    misses = [
        (y[w] - y[o].mean(), missed[w] - missed[o].mean(), missed[w] - design[w] @ posterior(o)[0])
        for w, o in enumerate(others)
    ]
    assert fit[3:] == pytest.approx(np.sqrt(np.mean(np.square(misses), axis=0)), abs=0.005)


def test_planted_strengths_are_found():
    fits = [calibrate(with_strengths([2, 1, 0.4], seed=seed)) for seed in range(40)]
    named = [[strength.finding for strength in fit.strengths] for fit in fits]
    assert named.count(["harsher", "as_drawn", "milder"]) >= 36
    means = np.mean([fit.fit.strengths for fit in fits], axis=0)
    assert means == pytest.approx([2, 1, 0.4], abs=0.06)
    assert all(fit.suggested[0].name == "A" for fit in fits)


@pytest.mark.parametrize("count", [7, 20, 103])
@pytest.mark.parametrize("noise", [0.3, 1])
def test_true_curves_are_seldom_accused(count, noise):
    random, accused = np.random.default_rng(count), []
    for _ in range(300):
        x = np.log(random.uniform(0.2, 1, (count, 5)))
        fit = fit_strengths(x, x.sum(axis=1) + random.normal(-0.7, noise, count))
        accused.append(np.abs(fit.strengths - 1) > 1.96 * fit.sds)
    assert np.mean(accused) < 0.06


def test_a_stressor_that_hardly_varies_or_moves_with_another_is_untested():
    random = np.random.default_rng(3)
    twin, free = random.uniform(0.2, 1, (2, 60))
    responses = np.column_stack([twin, twin, np.full(60, 0.8), free])
    project = counted(responses, responses.prod(axis=1) * random.lognormal(0, 0.2, 60))
    assert findings(project) == ["untested", "untested", "untested", "as_drawn"]
    assert calibration_sentence(calibrate(project)) == (
        "The surveys roughly match the predicted adults, but can test only D."
    )
    assert calibration_details(calibrate(project)) == []


def test_fish_where_a_curve_allows_none_lead_the_finding_and_no_fish_there_do_not():
    responses = np.column_stack([np.linspace(0, 1, 12), np.full(12, 0.9)])
    shares = responses.prod(axis=1)
    assert not calibrate(counted(responses, shares)).contradictions
    shares[0] = 0.04
    project = counted(responses, shares)
    assert calibration_sentence(calibrate(project)) == (
        f"Surveys found fish in {project.watersheds[0].label}, where our curve for A allows "
        "almost none."
    )
    assert calibration_details(calibrate(project))[0].startswith("Elsewhere, the surveys")


def test_a_curve_that_the_surveys_refute_is_not_also_called_untested():
    """A is 0 in the first watershed and 1 in the rest, so the fit cannot tell its strength."""
    free = np.random.default_rng(3).uniform(0.2, 1, (2, 40))
    responses = np.column_stack([np.arange(40) > 0, *free])
    project = counted(responses, free.prod(axis=0))
    assert findings(project)[0] == "untested"
    assert not any("cannot test" in each for each in calibration_details(calibrate(project)))


@pytest.mark.parametrize(
    ("free", "lead"), [(0, "Our curves are untested"), (2, "The surveys broadly agree")]
)
def test_agreement_leads_only_where_half_of_the_curves_can_be_tested(free, lead):
    random = np.random.default_rng(3)
    twin, *others = random.uniform(0.2, 1, (1 + free, 60))
    responses = np.column_stack([twin, twin, *others])
    project = counted(responses, responses.prod(axis=1) * random.lognormal(0, 0.2, 60))
    assert findings(project) == ["untested"] * 2 + ["as_drawn"] * free
    assert calibration_sentence(calibrate(project)).startswith(lead)


def test_curves_that_tell_nothing_are_said_to():
    found = calibrate(with_strengths([0, 0], count=12, noise=1, seed=4))
    assert "worse than one average" in calibration_sentence(found)


def test_a_shortfall_everywhere_is_not_called_agreement():
    responses = np.linspace(0.2, 1, 20)[:, None]
    found = calibrate(counted(responses, responses[:, 0] / 4))
    assert found.suggested == ()
    assert "typically find 25 % of the predicted adults" in calibration_sentence(found)


def test_it_takes_eight_measured_watersheds():
    project = with_strengths([2], count=8)
    assert calibrate(project).fit
    judged = calibrate(changed(project, 0, current_adults=None, adult=Rating(3)))
    assert judged.fit is None and judged.suggested == ()
    assert "this workshop has 7." in calibration_sentence(judged)
    project = changed(project, 0, rebounding=True)
    assert calibrate(project).watersheds == 7 and calibrate(project).fit
    assert calibrate(changed(project, 1, rebounding=True)).fit is None
    assert "any fish" in calibration_sentence(calibrate(counted([[0.5]] * 8, [0] * 8)))


def test_what_cannot_speak_for_the_curves_is_left_out_and_named():
    project = changed(with_strengths([2, 1], count=14), 0, rebounding=True, current_adults=1)
    project = edits.set_doses(project, "A", {"w1": None})
    project = edits.set_doses(project, "B", {"w2": Dose(0.009)})
    found = calibrate(project)
    assert [(notice.code, notice.watersheds) for notice in found.notices] == [
        ("test_rebounding", ("w0",)), ("test_incomplete", ("w1",)), ("test_near_zero", ("w2",)),
    ]  # fmt: skip
    rest = calibrate(edits.remove_watersheds(project, ["w0", "w1", "w2"]))
    assert [(s.mean, s.sd) for s in found.strengths] == [(s.mean, s.sd) for s in rest.strengths]


def test_no_fish_counts_as_half_of_the_fewest_found():
    responses, shares = np.linspace(0.2, 1, 8)[:, None], [0.2, 0.3, 0.3, 0.5, 0.4, 0.8, 0.7]
    zero, half = (calibrate(counted(responses, [first, *shares])) for first in (0, 0.1))
    assert zero.strengths == half.strengths


def test_a_group_has_one_strength_for_all_its_curves():
    random = np.random.default_rng(5)
    responses = random.uniform(0.2, 1, (40, 2))
    flow = Group("g", "Flow", "minimum", ("A", "B"))
    found = calibrate(counted(responses, responses.min(axis=1) ** 2, groups=(flow,)))
    assert found.suggested_for("B").name == "Flow"
    assert found.suggested_for("A").mean == pytest.approx(2, abs=0.05)


@pytest.mark.parametrize("use", ["adopted", "pooled", "given a point"])
def test_no_survey_counts_twice(use):
    project = with_strengths([2, 1])
    first = calibrate(project).strengths[0].mean
    own = project.stressors[0]
    taken = add_view(add_view(own, "Ours", own.curve), "Surveys", suggested_curve(own, first))
    taken = replace(taken, pooled=True) if use == "pooled" else adopt_view(taken, 1)
    if use == "given a point":
        taken = replace(taken, curve=add_point(taken.curve, 0.3, 0.3**taken.curve.strength))
    assert mean_response(taken, 0.5) < 0.4
    again = calibrate(edits.put_stressor(project, taken))
    assert again.strengths[0].mean == pytest.approx(first, abs=0.002)


def test_the_suggested_curve_is_the_drawn_one_to_that_power():
    drawn = Stressor("s", "S", curve((0, 1), (10, 0.5, 0.1), (20, 0)))
    twice = suggested_curve(drawn, 2)
    assert curve_mean(twice, [0, 5, 10, 15, 20]) == pytest.approx([1, 0.5625, 0.25, 0.0625, 0])
    assert next(point.sd for point in twice.points if point.dose == 10) == pytest.approx(0.1)
    views = View("a", curve((0, 1), (10, 0.6), shape="step")), View("b", curve((0, 1), (10, 0.4)))
    pool = suggested_curve(Stressor("s", "S", views=views, pooled=True), 2)
    assert curve_mean(pool, [5, 10]) == pytest.approx([0.85**2, 0.25], abs=0.016)


@given(st.lists(strategies.curves(), min_size=1, max_size=2), st.floats(-1, 5))
def test_any_curve_can_be_suggested_and_taken_back(curves, strength):
    views = tuple(View(str(n), each) for n, each in enumerate(curves))
    suggested = suggested_curve(Stressor("s", "S", views=views, pooled=True), strength)
    (undone,) = as_the_room_drew(Stressor("s", "S", suggested)).curves
    if len(curves) == 1:
        doses = [point.dose for point in curves[0].points]
        assert curve_mean(undone, doses) == pytest.approx(curve_mean(curves[0], doses), abs=0.006)


@given(st.data())
def test_any_counts_and_responses_give_finite_strengths_or_a_reason(data):
    odd = st.sampled_from([0, 1e-300, 0.01, 1]) | st.floats(0, 1)
    responses = data.draw(st.lists(st.tuples(odd, odd), min_size=8, max_size=10))
    shares = [data.draw(odd | st.just(1e290)) for _ in responses]
    found = calibrate(counted(responses, shares))
    assert calibration_sentence(found)
    assert np.isfinite(np.hstack(found.fit)).all() if found.fit else found.notices


def test_the_finding_says_when_its_curve_is_already_in_use():
    base = with_strengths([3, 1])
    assert "already" not in " ".join(calibration_details(calibrate(base)))
    first = base.stressors[0]
    taken = edits.put_stressor(base, replace(first, curve=suggested_curve(first, 3)))
    assert "already use the surveys' curve for A;" in calibration_details(calibrate(taken))[0]


def test_one_watershed_that_makes_most_of_the_miss_is_named():
    responses = np.linspace(0.2, 1, 9)
    assert calibrate(counted(responses[:, None], responses)).outlier is None
    shares = responses * [1, 1, 1, 0.25, 1, 1, 1, 1, 1]
    base = counted(responses[:, None], shares)
    assert calibrate(base).outlier == (3, pytest.approx(0, abs=1e-9))
    twins = [replace(w, name="Pine Creek") for w in base.watersheds[3:5]]
    said = " ".join(calibration_details(calibrate(edits.put_watersheds(base, twins))))
    assert "Pine Creek (w3) alone makes most of our curves' miss" in said


def test_a_test_that_is_cut_short_says_how_many_were_left_out_and_why():
    responses = np.array([0, 0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])
    base = counted(responses[:, None], responses)
    base = edits.put_watersheds(base, [replace(base.watersheds[2], rebounding=True)])
    assert calibration_sentence(calibrate(base)) == (
        "The curves cannot be tested one by one, because 3 of the 9 surveyed watersheds are "
        "left out: 1 as rebounding and 2 where a curve allows almost no fish."
    )


@pytest.mark.parametrize("backwards", [True, False])
def test_a_bad_result_outlasts_the_rebounds_that_cut_the_test_short(backwards):
    responses = np.linspace(0.2, 0.9, 8)
    project = counted(responses[:, None], responses[::-1] if backwards else responses)
    found = calibrate(changed(changed(project, 0, rebounding=True), 1, rebounding=True))
    said = ["Taken together in 6 watersheds, our curves do no better than one average."] * backwards
    assert (found.fit, calibration_details(found)) == (None, said)
    assert bool(poor_curves_sentence(found)) == backwards
    assert bool(poor_curves_sentence(calibrate(project))) == backwards

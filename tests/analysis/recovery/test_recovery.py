import itertools
import json
import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rpa_engine
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.recovery import outlook as recovery_module
from joe_desktop.analysis.recovery import projection as recovery_projection
from joe_desktop.analysis.recovery.change import compare
from joe_desktop.analysis.recovery.outlook import COLUMNS, fan, recover
from joe_desktop.analysis.recovery.rates import suggested_rate
from joe_desktop.files.examples import load_example
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    Group,
    InputError,
    Point,
    Project,
    Rating,
    Scenario,
    Stressor,
    VitalRate,
    Watershed,
    replace,
)
from joe_desktop.model.edits import use_species, with_settings
from joe_desktop.model.settings import RecoverySettings, StatusSettings

LINE = Curve((Point(0, 1), Point(100, 0)))
OUT_OF_REACH = "out of reach without more capacity"
EXTIRPATED = "extirpated: needs reintroduction"


def stressor(name, loss, sd=0.0, **fields):
    """It takes `loss` percent in the one watershed."""
    return Stressor(name, name, LINE, doses={"w": Dose(loss, sd)}, **fields)


def stream(*stressors, species="westslope-cutthroat", **watershed):
    watershed = {"reference_adults": 10_000, "current_adults": 1_000} | watershed
    project = Project(watersheds=(Watershed("w", **watershed),), stressors=stressors)
    return use_species(project, rpa_engine.load_profile(species)) if species else project


def only(project, scenario=""):
    (row,) = recover(project, scenario).rows
    return row


def with_scenario(project, *changes):
    action = Action("act", "Act", changes)
    return replace(project, actions=(action,), scenarios=(Scenario("plan", "Plan", ("act",)),))


@pytest.fixture
def forgetful(monkeypatch):
    recovery_projection._outcomes.clear()
    monkeypatch.setattr(recovery_projection, "REMEMBERED", 0)


def test_the_fixed_columns_come_first():
    assert ", ".join(COLUMNS[:14]) == (
        "location_id, name, scenario, capacity, current_adults, carrying_capacity, mvp, "
        "capacity_needed, p_extinct, status, years_to_objective, years_to_objective_p95, "
        "years_to_mvp, years_to_mvp_p95"
    )


def test_abundances_come_from_area_and_density():
    counts = {"reference_adults": None, "current_adults": None}
    project = stream(stressor("silt", 75), **counts, habitat_ha=20, adults_per_ha=15)
    row = only(with_settings(project, status=StatusSettings(reference_adults_per_ha=200)))
    assert (row.reference_adults, row.current_adults, row.objective_adults) == (4_000, 300, 2_000)
    assert (row.carrying_capacity, row.current_assumed) == (1_000, False)
    assert row.capacity_needed == row.mvp / 4_000
    # Each hectare holds 50 adults as it is, and there are 20 already.
    assert row.habitat_shortfall_ha == pytest.approx(row.mvp / 50 - 20)


def test_unknown_adults_fill_the_baselines_capacity_in_every_scenario():
    project = stream(stressor("silt", 70), current_adults=None)
    row = only(with_scenario(project, Change("silt", "restore")), "plan")
    assert (row.current_adults, row.current_assumed) == (pytest.approx(3_000), True)
    assert (row.carrying_capacity, row.status) == (10_000, "recovering")


@pytest.mark.parametrize(
    ("loss", "watershed", "status"),
    [
        (20, {"current_adults": 5_000}, "already there"),
        (20, {"current_adults": 4_999}, "recovering"),
        (50, {}, "recovering"),
        (50.1, {}, OUT_OF_REACH),
        (60, {"current_adults": 9_000}, OUT_OF_REACH),
        (60, {"objective": 2}, "recovering"),
        (95, {"objective": 1}, "already there"),
        (100, {"objective": 1}, OUT_OF_REACH),
        (0, {"objective": 5}, "recovering"),
        (0, {"reference_adults": 0}, OUT_OF_REACH),
        (0, {"current_adults": 0}, EXTIRPATED),
        (0, {"current_adults": None, "adult": Rating(score=0)}, EXTIRPATED),
        (0, {"current_adults": None, "adults_per_ha": 0}, EXTIRPATED),
    ],
)
def test_the_status_and_its_time_agree(loss, watershed, status):
    row = only(stream(stressor("silt", loss), **watershed))
    assert row.status == status
    if status == "already there":
        assert (row.years_to_objective, row.objective_reason) == (0, "")
    elif status == "recovering":
        assert 0 < row.years_to_objective <= row.years_to_objective_p95
    else:
        assert (row.years_to_objective, row.p_objective, row.objective_reason) == (None, 0, status)


def test_stocking_starts_an_extirpated_watershed_and_no_other():
    silt = stressor("silt", 10)
    stocked = only(stream(silt, current_adults=0, stocked_adults=1_000))
    resident = only(stream(silt, stocked_adults=4_000))
    assert (stocked.status, stocked.current_adults) == (EXTIRPATED, 0)
    assert stocked.years_to_objective == resident.years_to_objective > 0
    assert (stocked.p_extinct, resident.stocked_adults) == (resident.p_extinct, None)


def test_every_row_says_what_it_needs():
    silt = stressor("silt", 10)
    assert only(stream(silt, species="")).status == "needs data: a species"
    assert only(stream(replace(silt, doses={}))).status == "needs data: stressor values"
    both = only(stream(silt, species="", reference_adults=None))
    assert both.status == "needs data: a species and reference adults"
    row = only(stream(silt, reference_adults=None))
    assert row.status == row.objective_reason == "needs data: reference adults"
    assert (row.capacity, row.carrying_capacity, row.p_extinct) == (0.9, None, None)
    assert row.mvp > 0
    assert fan(stream(silt, reference_adults=None), "w") is None
    assert recover(replace(stream(), watersheds=())).rows == ()


def test_a_missing_value_is_marked():
    assert only(stream(stressor("silt", 10), Stressor("heat", "heat", LINE))).incomplete


def test_doubt_about_capacity_reaches_the_chance_of_arriving():
    # K meets the objective while the loss is under 50, which is one SD above its mean.
    project = stream(stressor("silt", 40, sd=10))
    row = only(project)
    assert row.p_objective == pytest.approx(0.841, abs=0.04)
    assert row.years_to_objective > 0
    assert (row.years_to_objective_p95, row.objective_reason) == (None, "over 100 years")
    assert only(with_settings(project, draws=0)).p_objective > 0.98


def test_the_cutthroat_reports_recovery_time_and_risk():
    """From a tenth of the MVP, with K at the MVP, 95 % recover in 27-33 years (held to 21-36)."""
    mvp = recover(stream()).mvp.adults
    assert mvp == pytest.approx(4_208, rel=0.2)
    clear = stressor("silt", 0)
    row = only(stream(clear, reference_adults=mvp, current_adults=mvp / 10))
    assert 21 <= row.years_to_mvp_p95 <= 36
    full = stream(clear, reference_adults=mvp, current_adults=mvp)
    many = with_settings(full, recovery=RecoverySettings(replicates=10_000))
    assert only(many).p_extinct == pytest.approx(0.01, abs=0.003)


def test_the_mvp_is_the_command_lines():
    chosen = RecoverySettings(risk=0.05, catastrophe=0.1, threshold=20)
    mvp = recover(with_settings(stream(), seed=7, recovery=chosen)).mvp
    options = "mvp westslope-cutthroat --risk 0.05 --catastrophe 0.1 --threshold 20 --seed 7 --json"
    program = [sys.executable, "-c", "from rpa_engine.cli import main; main()", *options.split()]
    printed = json.loads(subprocess.run(program, capture_output=True, check=True).stdout)
    assert [mvp.adults, mvp.low, mvp.high] == [printed[k] for k in ("mvp", "mvp_low", "mvp_high")]


def test_the_published_mvp_is_labelled_and_only_for_its_own_settings():
    project = stream(stressor("silt", 10), species="athabasca-rainbow")
    result = recover(with_settings(project, recovery=RecoverySettings(published_mvp=True)))
    assert (result.rows[0].mvp, result.mvp.label) == (270_425, "published")
    other = RecoverySettings(published_mvp=True, years=20)
    result = recover(with_settings(project, recovery=other))
    assert result.mvp.label == "computed"
    assert "No MVP is published" in result.warnings[0]


@pytest.mark.parametrize("species", ["athabasca-rainbow", "silver-chub", "black-redhorse"])
def test_without_density_dependence_risk_follows_the_smaller_of_adults_and_k(species):
    few = stream(stressor("silt", 0), species=species)
    cramped = stream(stressor("silt", 90), species=species, current_adults=5_000)
    assert recover(few).best_case
    assert only(few).p_extinct == pytest.approx(only(cramped).p_extinct, abs=0.001)
    assert only(few).years_to_objective > 0
    assert fan(few, "w").p95.max() <= 10_000 * 1.0001


def test_a_stressor_on_a_vital_rate_is_not_also_counted_in_k():
    angling = stressor("angling", 1, acts_on=VitalRate("adult", "survival"))
    row = only(stream(stressor("silt", 20), angling))
    assert row.carrying_capacity == pytest.approx(8_000)
    # The report's elasticity of adults to their own survival is 1.05.
    assert row.long_run_adults == pytest.approx(8_000 * (1 - 0.0105), rel=0.001)


def test_harm_to_juveniles_can_put_the_objective_out_of_reach():
    harm = stressor("harm", 40, acts_on=VitalRate("juvenile", "survival"), population_only=True)
    harmed, clear = only(stream(harm)), only(stream(stressor("harm", 0)))
    assert (harmed.carrying_capacity, harmed.status) == (10_000, OUT_OF_REACH)
    assert harmed.p_extinct > clear.p_extinct


@pytest.mark.parametrize(("kind", "loss"), [("minimum", 10), ("maximum", 4)])
def test_a_group_on_one_rate_counts_once(kind, loss):
    rate = VitalRate("juvenile", "survival")
    members = [stressor("a", 4, acts_on=rate), stressor("b", 10, acts_on=rate)]
    grouped = stream(*members, Stressor("c", "c", LINE, acts_on=rate))
    grouped = replace(grouped, groups=(Group("g", "g", kind, ("a", "b", "c")),))
    alone = only(stream(stressor("a", loss, acts_on=rate)))
    assert only(grouped).long_run_adults == pytest.approx(alone.long_run_adults)
    assert only(grouped).years_to_objective == alone.years_to_objective


def test_a_stressor_is_never_dropped_in_silence():
    stray = stressor("silt", 30, acts_on=VitalRate("juvenile", "survival"))
    unmapped = stressor("heat", 50, population_only=True)
    result = recover(stream(stray, unmapped, species="silver-chub"))
    assert result.rows[0].carrying_capacity == pytest.approx(7_000)
    assert "silt" in result.warnings[0]
    assert "heat" in result.warnings[1]


def test_a_scenario_that_does_nothing_equals_the_baseline(forgetful):
    project = with_scenario(load_example("westslope"))
    changes = compare(recover(project), recover(project, "plan"))
    assert {(change.direction, change.risk_change) for change in changes} == {(0, 0)}
    assert {change.years_gained for change in changes} == {0, None}


def test_rows_do_not_depend_on_blocks_or_on_the_other_watersheds(forgetful, monkeypatch):
    project = load_example("westslope")
    whole = recover(project).rows
    assert recover(project, watersheds=[5, 2]).rows == (whole[5], whole[2])
    monkeypatch.setattr(recovery_module, "BLOCK_CELLS", 3_000)
    assert recover(project).rows == whole


def test_an_edit_projects_only_the_watershed_it_touches(monkeypatch):
    project = load_example("westslope")
    recover(project)
    calls, real = [], rpa_engine.project
    monkeypatch.setattr(
        rpa_engine, "project", lambda *a, **k: calls.append(a[1].tolist()) or real(*a, **k)
    )
    first, *rest = project.watersheds
    recover(replace(project, watersheds=(replace(first, current_adults=123), *rest)))
    assert calls == [[123]]


def test_the_fan_starts_at_todays_adults_and_settles_near_k():
    spread = fan(stream(stressor("silt", 20)), "w")
    bands = np.array([spread.p05, spread.p25, spread.p50, spread.p75, spread.p95])
    assert bands.shape == (5, 101)
    assert (bands[:, 0] == 1_000).all()
    assert (np.diff(bands, axis=0) >= 0).all()
    assert spread.p50[-1] == pytest.approx(8_000, rel=0.2)
    with pytest.raises(InputError, match="nowhere"):
        fan(stream(), "nowhere")


def test_progress_rises_to_one(forgetful):
    seen = []
    recover(load_example("westslope"), progress=seen.append)
    assert seen == pytest.approx(sorted(seen))
    assert seen[-1] == pytest.approx(1)


def test_the_sentence_gives_the_years_gained():
    project = stream(stressor("silt", 48), current_adults=200)
    project = with_scenario(project, Change("silt", "restore"))
    before, after = recover(project), recover(project, "plan")
    gap = before.rows[0].years_to_objective - after.rows[0].years_to_objective
    (change,) = compare(before, after)
    assert change.years_gained == gap > 1
    assert change.headline == f"{gap:.0f} years sooner"
    assert change.sentence.startswith(f"This brings recovery forward by {gap:.0f} years")
    (undone,) = compare(after, before)
    assert (undone.direction, undone.headline) == (-1, f"{gap:.0f} years later")


@pytest.mark.parametrize(
    ("before", "after", "adults", "direction", "words"),
    [
        (80, 10, 1_000, 1, "within reach"),
        (10, 80, 1_000, -1, "out of reach"),
        (80, 10, 6_000, 1, "stay at the objective"),
        (95, 55, 1_000, 1, "room for a viable population"),
        (80, 10, 0, 0, "reintroduced"),
    ],
)
def test_the_sentence_where_a_time_is_blank(before, after, adults, direction, words):
    project = stream(stressor("silt", before), current_adults=adults)
    project = with_scenario(project, Change("silt", "set", after))
    (change,) = compare(recover(project), recover(project, "plan"))
    assert (change.direction, change.years_gained) == (direction, None)
    assert words in change.sentence


@settings(max_examples=20)
@given(
    loss=st.floats(0, 100),
    sd=st.sampled_from([0, 15]),
    reference=st.sampled_from([None, 0, 1e-3, 40, 8_000, 1e12]),
    current=st.sampled_from([None, 0, 1, 700, 1e9]),
)
def test_figures_are_finite_and_every_blank_has_a_reason(loss, sd, reference, current):
    project = stream(stressor("silt", loss, sd), reference_adults=reference, current_adults=current)
    row = only(project)
    values = [getattr(row, column) for column in COLUMNS]
    assert all(math.isfinite(value) for value in values if isinstance(value, float))
    assert (row.years_to_objective_p95 is None) == bool(row.objective_reason)
    assert (row.years_to_mvp_p95 is None) == bool(row.mvp_reason)


def test_an_absurd_abundance_is_refused_by_name():
    with pytest.raises(InputError, match="Big Creek"):
        recover(stream(stressor("silt", 0), name="Big Creek", reference_adults=1e30))


@pytest.mark.parametrize(
    ("stage", "parameter", "expected"),
    [
        ("sub_adult", "survival", VitalRate("juvenile", "survival")),
        (" Alevin", "Survivorship", VitalRate("egg", "survival")),
        ("stage_0", "capacity", VitalRate("young", "capacity")),
        ("spawners", "fecundity", VitalRate("adult", "fecundity")),
        ("fry_parr", "capacity", None),
        ("adult", "", None),
    ],
)
def test_a_workbooks_words_are_matched_only_where_they_are_plain(stage, parameter, expected):
    row = stressor("silt", 0, life_stage=stage, parameter=parameter)
    assert suggested_rate(row, rpa_engine.load_profile("westslope-cutthroat")) == expected


def test_settings_that_no_population_survives_are_explained():
    hopeless = with_settings(
        stream(species="silver-chub"), recovery=RecoverySettings(catastrophe=1)
    )
    with pytest.raises(InputError, match="No number of Silver Chub is viable"):
        recover(hopeless)


def test_a_judged_extirpation_overrules_a_count_and_says_so():
    result = recover(stream(stressor("silt", 0), name="Big Creek", adult=Rating(score=0)))
    assert result.rows[0].status == EXTIRPATED
    assert "Big Creek" in result.warnings[0]


def test_a_typed_count_overrules_a_measured_density_of_none():
    row = only(stream(stressor("silt", 0), adults_per_ha=0, habitat_ha=10))
    assert (row.current_adults, row.status) == (1_000, "recovering")


def test_status_and_recovery_agree_on_whether_adults_are_left():
    amounts = (None, 0, 5)
    for area, density, count, judged in itertools.product(amounts, repeat=4):
        fields = {"habitat_ha": area, "adults_per_ha": density, "current_adults": count}
        project = stream(stressor("s", 10), species=None, adult=Rating(judged), **fields)
        gone = next((each for each in (judged, count, density) if each is not None), None) == 0
        row = only(project)
        assert (extirpated(project)[0], row.extirpated, row.current_adults == 0) == (gone,) * 3


def test_fish_judged_to_be_there_but_not_found_need_a_count():
    found = recover(stream(stressor("s", 10), current_adults=0, adult=Rating(2)))
    assert found.rows[0].status == "needs data: current adults"
    assert "is not 0 in w, yet no adults are counted" in found.warnings[0]


def test_a_surveyed_density_counts_even_with_no_habitat_area():
    project = stream(stressor("Silt", 10), current_adults=None, adults_per_ha=40)
    row = only(with_settings(project, status=StatusSettings(reference_adults_per_ha=100)))
    assert (row.current_adults, row.current_assumed, row.status) == (4_000, False, "recovering")
    assert only(project).current_assumed


@pytest.mark.parametrize(("species", "cautioned"), [("black-redhorse", 1), ("silver-chub", 0)])
def test_illustrative_viability_is_said_beside_the_results(species, cautioned):
    warnings = recover(stream(stressor("Silt", 10), species=species)).warnings
    assert sum("Illustrative" in warning for warning in warnings) == cautioned

import json
import math
import subprocess
import sys

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rpa_engine
from joe_desktop.analysis.recovery import memory, projection
from joe_desktop.analysis.recovery.difference import differences
from joe_desktop.analysis.recovery.outlook import fan, recover, recover_one
from joe_desktop.analysis.recovery.result import COLUMNS
from joe_desktop.files.examples import load_example
from joe_desktop.model import (
    Change,
    Group,
    InputError,
    Project,
    Rating,
    Scenario,
    Stressor,
    VitalRate,
    replace,
)
from joe_desktop.model.edits import use_species, with_settings
from joe_desktop.model.settings import RecoverySettings, StatusSettings
from joe_desktop.wording.notices import notice_texts
from rpa_engine.futures import ensemble
from rpa_engine.species.profile import Trend
from tests.analysis.recovery.streams import (
    LINE,
    codes,
    only,
    rebounding,
    stream,
    stressor,
    with_scenario,
)

OUT_OF_REACH = "out of reach without more capacity"
EXTIRPATED = "extirpated: needs reintroduction"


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
        (60, {"current_adults": 9_000}, "already there"),
        (60, {"objective": 2}, "recovering"),
        (80, {"objective": 1}, "already there"),
        (100, {"objective": 1, "current_adults": 40}, OUT_OF_REACH),
        (0, {"objective": 5}, "recovering"),
        (0, {"reference_adults": 0, "current_adults": 40}, OUT_OF_REACH),
        (0, {"current_adults": 0}, EXTIRPATED),
        (0, {"current_adults": None, "adult": Rating(score=0)}, EXTIRPATED),
        (0, {"current_adults": None, "adults_per_ha": 0}, EXTIRPATED),
    ],
)
def test_the_status_and_its_time_agree(loss, watershed, status):
    row = only(rebounding(stressor("silt", loss), **watershed))
    assert row.status == status
    if status == "already there":
        assert (row.years_to_objective, row.objective_reason) == (0, "")
    elif status == "recovering":
        assert 0 < row.years_to_objective <= row.years_to_objective_p95
    else:
        assert (row.years_to_objective, row.p_objective, row.objective_reason) == (None, 0, status)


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
    assert not only(stream(silt, reference_adults=None, current_adults=None)).current_assumed
    assert fan(stream(silt, reference_adults=None), "w") is None
    assert recover(replace(stream(), watersheds=())).rows == ()


def test_a_missing_value_is_marked():
    assert only(stream(stressor("silt", 10), Stressor("heat", "heat", LINE))).incomplete


def test_doubt_about_capacity_reaches_the_chance_of_arriving():
    # The log SD is half of ln(0.7 / 0.5), and 5,000 is 1.08 of those below 6,000.
    project = rebounding(stressor("silt", 40, sd=10))
    row = only(project)
    assert row.p_objective == pytest.approx(0.86, abs=0.02)
    assert row.years_to_objective > 0
    assert (row.years_to_objective_p95, row.objective_reason) == (None, "over 100 years")
    assert only(with_settings(project, draws=0)).p_objective > 0.98


def test_the_cutthroat_reports_recovery_time_and_risk():
    """From a tenth of the MVP, with K at the MVP, 95 % recover in 27-33 years (held to 21-36)."""
    mvp = recover(stream()).mvp.adults
    assert mvp == pytest.approx(4_208, rel=0.2)
    clear = stressor("silt", 0)
    row = only(rebounding(clear, reference_adults=mvp, current_adults=mvp / 10))
    assert 21 <= row.years_to_mvp_p95 <= 36
    full = stream(clear, reference_adults=mvp, current_adults=mvp)
    many = with_settings(full, recovery=RecoverySettings(replicates=10_000, doubt=0))
    assert only(many).p_extinct == pytest.approx(0.01, abs=0.003)


def test_the_mvp_is_the_command_lines():
    chosen = RecoverySettings(risk=0.05, catastrophe=0.1, threshold=20)
    mvp = recover(with_settings(stream(), seed=7, recovery=chosen)).mvp
    options = "mvp westslope-cutthroat --risk 0.05 --catastrophe 0.1 --threshold 20 --seed 7 --json"
    program = [sys.executable, "-c", "from rpa_engine.cli import main; main()", *options.split()]
    printed = json.loads(subprocess.run(program, capture_output=True, check=True).stdout)
    rounded = [float(f"{printed[key]:.2g}") for key in ("mvp", "mvp_low", "mvp_high")]
    assert [mvp.adults, mvp.low, mvp.high] == rounded


def test_the_published_mvp_is_labelled_and_only_for_its_own_settings():
    project = stream(stressor("silt", 10), species="athabasca-rainbow")
    result = recover(with_settings(project, recovery=RecoverySettings(published_mvp=True)))
    assert (result.rows[0].mvp, result.mvp.label) == (270_425, "published")
    other = RecoverySettings(published_mvp=True, years=20)
    result = recover(with_settings(project, recovery=other))
    assert result.mvp.label == "computed"
    assert "mvp_computed" in codes(result.assumed)


def test_a_stressor_on_a_vital_rate_is_not_also_counted_in_k():
    angling = stressor("angling", 1, acts_on=VitalRate("adult", "survival"))
    row = only(stream(stressor("silt", 20), angling))
    assert row.carrying_capacity == pytest.approx(8_000)
    # The report's elasticity of adults to their own survival is 1.05.
    assert row.long_run_adults == pytest.approx(8_000 * (1 - 0.0105), rel=0.001)


def test_harm_to_juveniles_can_put_the_objective_out_of_reach():
    harm = stressor("harm", 40, acts_on=VitalRate("juvenile", "survival"), population_only=True)
    harmed, clear = only(rebounding(harm)), only(rebounding(stressor("harm", 0)))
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
    said = [(notice.code, notice.stressor) for notice in result.notices]
    assert said == [("stage_lacking", "silt"), ("stage_not_given", "heat")]


def test_the_fan_starts_at_todays_adults_and_settles_near_k():
    spread = fan(rebounding(stressor("silt", 20)), "w")
    bands = np.array([spread.p05, spread.p25, spread.p50, spread.p75, spread.p95])
    assert bands.shape == (5, 101)
    assert (bands[:, 0] == 1_000).all()
    assert (np.diff(bands, axis=0) >= 0).all()
    assert spread.p50[-1] == pytest.approx(8_000, rel=0.2)
    with pytest.raises(InputError, match="nowhere"):
        fan(stream(), "nowhere")


def test_progress_rises_to_one():
    memory.forget()
    seen = []
    recover(load_example("westslope"), progress=seen.append)
    assert seen == pytest.approx(sorted(seen))
    assert seen[-1] == pytest.approx(1)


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


def test_settings_that_no_population_survives_are_explained():
    hopeless = with_settings(
        stream(species="silver-chub"), recovery=RecoverySettings(catastrophe=1)
    )
    with pytest.raises(InputError, match="No number of Silver Chub is viable"):
        recover(hopeless)


def test_a_judged_extirpation_overrules_a_count_and_says_so():
    result = recover(stream(stressor("silt", 0), name="Big Creek", adult=Rating(score=0)))
    assert result.rows[0].status == EXTIRPATED
    assert [(n.code, n.watersheds) for n in result.notices] == [("adults_disputed", ("w",))]


def test_a_typed_count_overrules_a_measured_density_of_none():
    row = only(stream(stressor("silt", 0), adults_per_ha=0, habitat_ha=10))
    assert (row.current_adults, row.settles_at) == (1_000, 1_000)


def test_a_surveyed_density_counts_even_with_no_habitat_area():
    project = stream(stressor("Silt", 10), current_adults=None, adults_per_ha=40)
    row = only(with_settings(project, status=StatusSettings(reference_adults_per_ha=100)))
    assert (row.current_adults, row.current_assumed, row.settles_at) == (4_000, False, 4_000)
    assert only(project).current_assumed


@pytest.mark.parametrize(
    ("species", "cautioned"), [("black-redhorse", True), ("silver-chub", False)]
)
def test_illustrative_viability_is_said_beside_the_results(species, cautioned):
    notices = recover(stream(stressor("Silt", 10), species=species)).notices
    assert ("species_illustrative" in codes(notices)) == cautioned


def test_rates_that_decline_as_given_are_not_raised_in_silence():
    chub = rpa_engine.load_profile("silver-chub")
    failing = rpa_engine.at_growth_rate(chub, 0.9)
    failing = msgspec.structs.replace(failing, name="failing", trend=Trend(), published_mvp=())
    found = recover(use_species(stream(stressor("silt", 0), species=None), failing))
    assert codes(found.notices) == ["species_declining", "species_cannot_grow"]
    assert found.notices[0].figures == pytest.approx((10,))
    assert found.growth_range == (1, 1)
    assert "has a growth rate of 0.900 a year" in " ".join(notice_texts(Project(), found.assumed))
    assert "rates_solved" not in codes(recover(stream(species="silver-chub")).assumed)


def test_every_notice_has_its_sentence():
    found = recover(load_example("athabasca"))
    assert "by 0 % to 20 % a year" in " ".join(notice_texts(Project(), found.assumed))


def test_a_scenario_that_does_nothing_equals_the_baseline():
    project = with_scenario(load_example("westslope"))
    before = recover(project)
    memory.forget()
    changes = differences(before, recover(project, "plan"))
    assert {(change.lead, change.risk_change) for change in changes} == {("none", 0)}


@pytest.mark.parametrize("example", ["athabasca", "westslope"])
def test_rows_do_not_depend_on_blocks_or_on_the_other_watersheds(example, monkeypatch):
    project = with_settings(load_example(example), recovery=RecoverySettings(replicates=200))
    monkeypatch.setattr(memory, "REMEMBERED", 0)
    whole = recover(project).rows
    assert recover(project, watersheds=[4, 2]).rows == (whole[4], whole[2])
    assert recover_one(project, whole[-1].location_id).rows == whole[-1:]
    monkeypatch.setattr(projection, "BLOCK_CELLS", 1_000)
    monkeypatch.setattr(ensemble, "CELLS", 500)
    assert recover(project).rows == whole


def test_an_edit_or_an_action_projects_only_the_watershed_it_touches(monkeypatch):
    project = load_example("athabasca")
    recover(project)
    calls = []

    def spy(conditions, given, **options):
        calls.append(given.names)
        return ensemble.futures(conditions, given, **options)

    monkeypatch.setattr(projection, "futures", spy)
    first, second, third, *rest = project.watersheds
    recover(replace(project, watersheds=(replace(first, trend=-1), second, third, *rest)))
    late = replace(project.actions[0], id="act", watersheds=(third.id,), start_year=7)
    recover(replace(project, actions=(late,), scenarios=(Scenario("p", "P", ("act",)),)), "p")
    fan(project, second.id)
    assert calls == [[first.id], [third.id], [second.id]]


@pytest.mark.parametrize(
    ("before", "after", "adults", "lead", "direction"),
    [
        (80, 10, 1_000, "verdict", 1),
        (10, 80, 1_000, "verdict", -1),
        (48, 0, 1_000, "years", 1),
        (96, 70, 100, "verdict", 1),
        (98, 96, 100, "risk", 1),
        (80, 10, 0, "none", 0),
    ],
)
def test_the_change_that_matters_most_leads(before, after, adults, lead, direction):
    project = rebounding(stressor("silt", before), current_adults=adults)
    project = with_scenario(project, Change("silt", "set", after))
    (change,) = differences(recover(project), recover(project, "plan"))
    assert (change.lead, change.direction) == (lead, direction)


def test_two_stressors_on_one_rate_multiply():
    rate = VitalRate("juvenile", "survival")
    both = only(stream(stressor("a", 10, acts_on=rate), stressor("b", 10, acts_on=rate)))
    one = only(stream(stressor("a", 19, acts_on=rate)))
    assert both.long_run_adults == pytest.approx(one.long_run_adults)

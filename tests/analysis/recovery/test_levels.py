"""When nothing changes, nothing changes. Expected values are the design's, or worked on paper."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import joe_desktop
import rpa_engine
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.levels import levels, settles_at
from joe_desktop.analysis.recovery.outlook import fan, recover
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    Point,
    Pulse,
    Rating,
    Scenario,
    Stressor,
    SurveyRecord,
    Surveys,
    VitalRate,
    Watershed,
    replace,
)
from joe_desktop.model.edits import put_watersheds
from rpa_engine.futures.founders import founding_years
from rpa_engine.futures.headroom import headroom, measuring
from tests.analysis.recovery.streams import (
    CLEAR,
    CUTTHROAT,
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

SPECIES = rpa_engine.species_names()
every_species = pytest.mark.parametrize("species", SPECIES)
LARGE = {"reference_adults": 4e8, "current_adults": 1e8}
RESTORE = Change("silt", "restore")


def case(found, now, then, reference, species=RAINBOW, **watershed):
    """The scenario `plan` takes the predicted adults from `now` to `then`."""
    silt = stressor("silt", 100 * (1 - now / reference))
    project = stream(
        silt, species=species, current_adults=found, reference_adults=reference, **watershed
    )
    return with_scenario(project, Change("silt", "set", 100 * (1 - then / reference)))


def halted(project, year):
    halt = Action("halt", "Halt", start_year=year, halts_decline=True)
    scenario = Scenario("plan", "Plan", ("act", "halt"))
    return replace(project, actions=(*project.actions, halt), scenarios=(scenario,))


@pytest.mark.parametrize(
    ("project", "level", "adults", "risk", "chance", "years"),
    [
        (case(4_600, 44_700, 44_700, 58_600), 4_600, 4_200, 0.045, 0, None),
        (case(4_600, 44_700, 56_000, 58_600), 5_763, 5_200, 0.041, 0, None),
        (case(4_600, 44_700, 44_700, 58_600, rebounding=True), 44_700, 37_500, 0.03, 0.68, 31),
        (case(3_000, 3_000, 9_000, 10_000), 9_000, 7_600, 0.043, 0.84, 7),
        (case(3_000, 3_000, 3_000, 10_000, trend=-5), 3_000, 0, 0.97, 0, None),
        (halted(case(3_000, 3_000, 9_000, 10_000, trend=-5), 5), 9_000, 5_900, 0.045, 0.71, 9),
        (case(3_000, 600, 1_200, 10_000), 3_000, 2_700, 0.06, 0.14, None),
        (case(300, 300, 300, 10_000), 300, 240, 0.33, 0, None),
    ],
)
def test_the_designs_check_table(project, level, adults, risk, chance, years):
    """Chances are held to three standard errors of 2,000 replicates, and the table's rounding."""
    row = only(with_recovery(project, replicates=2_000), "plan")

    def sampled(p):
        return pytest.approx(p, abs=3 * math.sqrt(p * (1 - p) / 2_000) + 0.005)

    assert row.settles_at == pytest.approx(level, abs=0.5)
    assert row.final_adults == pytest.approx(adults, rel=0.15)
    assert (row.p_extinct, row.p_objective) == (sampled(risk), sampled(chance))
    assert row.years_to_objective == (years and pytest.approx(years, rel=0.15))


def test_the_headroom_is_about_145_for_the_rainbow_and_near_1_for_the_cutthroat():
    rainbow, cutthroat = (
        headroom(measuring(rpa_engine.load_profile(name), 0.15, (0, 1)), 0.5)
        for name in (RAINBOW, CUTTHROAT)
    )
    assert rainbow == pytest.approx(1.45, abs=0.1)
    assert 1 <= cutthroat < 1.15


def stays_level(project, watershed="w"):
    found, row = fan(project, watershed), recover(project).row(watershed)
    assert row.verdict != "recovering"
    assert row.settles_at == pytest.approx(row.current_adults)
    # Over twenty years, so that a pulse's own year does not decide it.
    by_decades = np.exp(np.log(found.p50[1:]).reshape(5, 20).mean(axis=1))
    assert by_decades == pytest.approx(row.current_adults, rel=0.25)


@every_species
@pytest.mark.parametrize(
    "kind",
    [
        lambda species: stream(stressor("silt", 10), species=species, **LARGE),
        lambda species: stream(stressor("silt", 95), species=species, **LARGE),
        lambda species: stream(
            stressor("silt", 50, 20), species=species, **LARGE | {"current_adults": None}
        ),
        lambda species: stream(
            CLEAR, species=species, **LARGE | {"current_adults": None, "adult": Rating(2)}
        ),
        lambda species: stream(
            stressor("silt", 5, 3, acts_on=VitalRate("adult", "survival")), species=species, **LARGE
        ),
        lambda species: stream(
            stressor("drought", 50, pulse=Pulse(every=5)), species=species, **LARGE
        ),
        lambda species: river(
            place("w", 1e7, 4e7, "big"), place("big", 1e9, 2e9), species=species, movement=0.2
        ),
    ],
    ids=["fewer", "more", "assumed", "judged", "rate", "pulse", "linked"],
)
def test_with_nothing_done_a_large_population_stays_within_a_quarter_of_today(species, kind):
    stays_level(kind(species))


@every_species
def test_the_middle_replicates_level_is_what_the_plan_counts(species):
    """Half of the values are held at the curve's end, so the draws are far from symmetrical."""
    silt = stressor("silt", 60, 30)
    for adults in (1_000, 5_000, None):
        project = stream(silt, stressor("heat", 5, 20), species=species, current_adults=adults)
        project = with_scenario(project, Change("silt", "multiply", 0.25))
        level = fan(project, "w", "plan").level[-1]
        assert level == pytest.approx(settles_at(project, "plan")[0], rel=1e-3)
        assert level == pytest.approx(only(project, "plan").settles_at, rel=1e-3)


@given(
    st.sampled_from(SPECIES),
    st.none() | st.floats(0, 20_000),
    st.floats(0, 100),
    st.floats(0, 1),
    st.sampled_from([None, VitalRate("adult", "survival")]),
    st.booleans(),
)
def test_a_helpful_action_never_lowers_the_level(species, adults, loss, left, rate, rebounding):
    silt = stressor("silt", loss, acts_on=rate)
    project = stream(silt, species=species, current_adults=adults, rebounding=rebounding)
    project = with_scenario(project, Change("silt", "multiply", left))
    assert settles_at(project, "plan")[0] >= settles_at(project)[0] * (1 - 1e-9)


@pytest.mark.parametrize(
    ("found", "now", "then", "level"),
    [
        (1_000, 4_000, 6_000, 1_500),
        (1_000, 4_000, 2_000, 500),
        (5_000, 2_000, 3_000, 5_000),
        (5_000, 2_000, 8_000, 8_000),
        (5_000, 2_000, 1_000, 2_500),
        (5_000, 0, 0, 5_000),
        (49, 4_000, 6_000, 0),
    ],
)
def test_a_scenario_moves_the_level_as_it_moves_capacity(found, now, then, level):
    assert settles_at(case(found, now, then, 10_000), "plan")[0] == pytest.approx(level)


def test_the_usual_share_comes_from_open_counts_of_populations_that_are_not_rebounding():
    counted = [place(key, adults, 10_000) for key, adults in zip("ab", (1_000, 4_000), strict=True)]
    ignored = [
        place("secret", 100, 10_000, count_sharing="team"),
        place("back", 100, 10_000, rebounding=True),
        place("one fish", 1, 10_000),
        Watershed("judged", reference_adults=10_000, adult=Rating(1)),
    ]
    found = levels(river(*counted, *ignored, place("unknown", None, 8_000)))
    assert found.usual_share == pytest.approx(0.25 ** (2 / 4))
    assert (found.now.adults[-1], found.now.source[-1]) == (pytest.approx(4_000), "assumed")
    assert found.unexplained[:2] == pytest.approx([0.9, 0.6])
    assert np.isnan(found.unexplained[-1])
    assert found.held_back.tolist() == [True, True, True, False, True, True, False]
    assert levels(river(place("full", 30_000, 10_000))).usual_share == 1


def test_fish_where_none_are_predicted_do_not_hide_a_shortfall_elsewhere():
    project = river(*(place(key, 2_500, 10_000) for key in "abcde"))
    silt = project.stressors[0]
    silt = replace(silt, doses=silt.doses | dict.fromkeys("cde", Dose(100)))
    assert levels(replace(project, stressors=(silt,))).usual_share == pytest.approx(0.25 ** (2 / 4))


def test_the_doubt_about_a_count_is_a_lognormal_around_it():
    """The objective is 5,000, and ln(5,000 / 3,033) is 0.5: one log SD, or two of 0.25."""
    project = with_recovery(calm(stream(CLEAR, current_adults=3_033)), replicates=1_000)
    for doubt, chance in ((0.5, 0.1587), (0.25, 0.0228), (0, 0)):
        found = only(with_recovery(project, doubt=doubt)).p_objective
        assert found == pytest.approx(chance, abs=0.002)


def test_a_watershed_with_no_survey_is_less_sure_than_one_with_a_survey():
    silt = stressor("silt", 75, 10)
    surveyed, assumed = (
        fan(with_recovery(calm(stream(silt, current_adults=n)), replicates=1_000, doubt=0.5), "w")
        for n in (2_500, None)
    )
    # The middle 68 % of capacities are 0.15 to 0.35, and a quartile is 0.6745 SDs out.
    for found, sd in ((surveyed, 0.5), (assumed, math.hypot(0.5, math.log(35 / 15) / 2))):
        assert math.log(found.p75[-1] / found.p25[-1]) == pytest.approx(1.349 * sd, rel=0.06)
    assert surveyed.p05[0] == surveyed.p95[0] == 2_500
    assert assumed.p25[0] == pytest.approx(assumed.p25[-1], rel=0.01)


def test_a_decline_goes_on_until_an_action_halts_it():
    project = with_recovery(calm(case(8_000, 8_000, 8_000, 10_000)), trend=-10)
    falling, stopped = fan(project, "w"), fan(halted(project, 4), "w", "plan")
    assert falling.p50[10] == pytest.approx(8_000 * 0.9**10, rel=1e-4)
    assert stopped.p50[-1] == pytest.approx(8_000 * 0.9**4, rel=1e-4)
    row, kept = only(project), only(halted(project, 4), "plan")
    assert (row.verdict, row.trend, row.settles_at_with_trend) == ("at_risk", -10, 0)
    assert kept.settles_at_with_trend == pytest.approx(8_000 * 0.9**4)
    own = put_watersheds(project, [replace(project.watersheds[0], trend=0)])
    assert only(own).verdict == "at_objective"


def test_a_rise_stops_at_the_predicted_adults():
    project = calm(case(2_000, 6_000, 6_000, 10_000, trend=5))
    assert only(project).final_adults == pytest.approx(6_000, rel=1e-4)


def test_the_risk_under_the_published_decline_is_what_one_click_gives():
    project = stream(CLEAR, species=RAINBOW, current_adults=3_000)
    offered, taken = recover(project), recover(with_recovery(project, trend=-5))
    assert (offered.published_trend, taken.published_trend) == (-5, None)
    assert offered.rows[0].p_extinct_declining == taken.rows[0].p_extinct > 0.9
    assert offered.rows[0].p_extinct < 0.1
    assert recover(stream(CLEAR)).published_trend is None


def test_the_count_at_risk_under_the_published_decline_is_of_100_years_whatever_is_shown():
    """In 20 years the fall leaves 3,000 x 0.95^20 = 1,075 adults, and in 100 years 18."""
    project = with_recovery(stream(CLEAR, species=RAINBOW, current_adults=3_000), years=20)
    offered = basin(project)
    assert offered.recovery.rows[0].p_extinct_declining < 0.1
    assert (
        offered.whole.at_risk_declining
        == basin(with_recovery(project, trend=-5)).whole.at_risk
        == 1
    )


def test_a_shown_fall_bars_a_reassuring_verdict_and_sets_no_trend():
    def surveyed(growth):
        counts = (9_000 * growth ** (t - 7) * (1.01, 0.99)[t % 2] for t in range(10))
        records = tuple(SurveyRecord(2010 + t, count) for t, count in enumerate(counts))
        return only(stream(CLEAR, surveys=Surveys("adults", records)))

    steady, falling = surveyed(1), surveyed(0.9)
    assert (steady.verdict, falling.verdict, falling.trend) == ("at_objective", "uncertain", 0)


def test_rates_that_cannot_sustain_a_population_lose_it_and_say_so():
    deadly = stressor("silt", 80, acts_on=VitalRate("juvenile", "survival"))
    for species in (CUTTHROAT, RAINBOW):
        project = with_scenario(stream(deadly, species=species, current_adults=4_000), RESTORE)
        found = recover(project)
        assert (found.rows[0].verdict, found.rows[0].settles_at) == ("at_risk", 0)
        assert codes(found.notices) == ["rates_unsustainable"]
        assert only(project, "plan").settles_at == pytest.approx(10_000)


@every_species
def test_ending_a_recurring_pulse_or_a_harm_to_survival_moves_the_fish_as_promised(species):
    harm = 15 if species == RAINBOW else 35  # Enough to tell, and short of stopping all growth.
    for silt in (
        stressor("silt", 60, pulse=Pulse(every=4)),
        stressor("silt", harm, acts_on=VitalRate("young", "survival")),
    ):
        project = with_scenario(stream(silt, species=species, **LARGE), RESTORE)
        row = only(project, "plan")
        assert row.settles_at > 1.02 * row.current_adults
        assert row.final_adults == pytest.approx(row.settles_at, rel=0.25)


@every_species
def test_finding_one_fish_never_makes_a_stocking_worse_than_finding_none(species):
    none, one, few = (
        only(stream(stressor("silt", 30), species=species, current_adults=n, stocked_adults=500))
        for n in (0, 1, 45)
    )
    assert none.settles_at == one.settles_at == few.settles_at == pytest.approx(7_000)
    assert few.p_extinct <= one.p_extinct + 0.002 <= none.p_extinct + 0.004 < 1
    assert one.p_objective >= none.p_objective - 0.002


@every_species
def test_stocking_a_population_adds_fish_but_does_not_raise_its_level(species):
    left, stocked = (
        stream(CLEAR, species=species, current_adults=150, stocked_adults=n, stocking_years=10)
        for n in (None, 5_000)
    )
    assert only(stocked).settles_at == only(left).settles_at == 150
    assert only(stocked).p_extinct <= only(left).p_extinct
    assert fan(stocked, "w").p50[1:10].mean() > fan(left, "w").p50[1:10].mean()


def test_founders_are_judged_two_generations_after_the_last_release():
    """One fish a year never makes 50, so the year in which they go shows when they were judged."""
    for years in (1, 6):
        project = calm(stream(CLEAR, current_adults=0, stocked_adults=1, stocking_years=years))
        adults, judged = fan(project, "w").p50, years - 1 + founding_years(project.profile)
        assert adults[:judged].all() and not adults[judged:].any()


def pair(adults, movement, species):
    streams = place("w", adults, 2_000, "big"), place("big", 2_000, 2_000)
    return recover(river(*streams, species=species, movement=movement)).row("w")


@every_species
def test_a_tenth_of_a_fish_a_year_rescues_nothing(species):
    alone, trickle = (pair(120, movement, species) for movement in (0, 0.1 / 120))
    assert trickle.p_extinct == pytest.approx(alone.p_extinct, abs=0.045)
    assert trickle.p_occupied == pytest.approx(1 - trickle.p_extinct, abs=0.01)
    assert pair(0, 0.1 / 2_000, species).verdict == "no_fish"


@every_species
def test_risk_changes_smoothly_with_movement(species):
    movements = np.geomspace(1e-3, 0.2, 9)
    risks = [pair(120, movement, species).p_extinct for movement in movements]
    assert np.abs(np.diff(risks)).max() < 0.05


def test_a_lost_watershed_is_settled_again_but_its_loss_still_counts():
    row = pair(70, 0.1, CUTTHROAT)
    assert row.p_extinct > 0.3
    assert row.p_occupied > 1 - row.p_extinct + 0.1


def test_a_fear_of_less_capacity_does_not_raise_the_chance_of_the_objective():
    """The warmth is at its best, so every draw is worse. The level is one log SD short."""
    peak = Curve((Point(0, 0), Point(50, 1), Point(100, 0)))
    warmth = Stressor("warmth", "warmth", peak, doses={"w": Dose(50, 40)})
    project = calm(stream(stressor("silt", 69.67), warmth, current_adults=None))
    project = with_recovery(project, replicates=1_000, doubt=0.5)
    assert only(project).p_objective == pytest.approx(0.1587, abs=0.015)
    found = fan(project, "w")
    assert math.log(found.p50[-1] / found.p25[-1]) > 1.2 * 0.6745 * 0.5


def test_the_athabasca_example_promises_no_growth():
    rows = joe_desktop.recover(joe_desktop.load("example:athabasca"))
    assert "recovering" not in set(rows.verdict) | set(rows.status)
    assert rows.final_adults.sum() == pytest.approx(rows.current_adults.sum(), rel=0.25)


@pytest.mark.filterwarnings("ignore")
def test_the_real_athabasca_set_does_not_collapse(cempra):
    """The design's separate model keeps 68 to 88 % of the adults, with 5 of 90 at risk."""
    folder = cempra / "athabasca"
    project = joe_desktop.load(
        folder / "response.xlsx", values=folder / "magnitude.xlsx", species=RAINBOW
    )
    filled = [replace(w, reference_adults=8_000) for w in project.watersheds]
    rows = [row for row in recover(put_watersheds(project, filled)).rows if row.established]
    kept = [row.final_adults / row.current_adults for row in rows if row.current_adults > 2_000]
    assert len(rows) == 90
    assert 0.68 <= min(kept) <= max(kept) <= 1
    assert 2 <= sum(row.verdict == "at_risk" for row in rows) <= 10

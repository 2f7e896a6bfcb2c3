import math
from dataclasses import astuple

import numpy as np
import pytest

import rpa_engine
from joe_desktop.analysis.recovery import memory
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.analysis.recovery.outlook import fan, recover, recover_one
from joe_desktop.model import Curve, Dose, Point, Project, VitalRate, replace
from joe_desktop.model.edits import use_species
from joe_desktop.model.scenario import Passage
from rpa_engine.futures.headroom import headroom, measuring
from tests.analysis.recovery.streams import CUTTHROAT, RAINBOW, codes, place, river, with_scenario

MANY = {"replicates": 4_000}


def within_error(expected, replicates=4_000):
    return pytest.approx(expected, abs=3.5 * math.sqrt(expected * (1 - expected) / replicates))


def alike(count, adults=300):
    return [place(f"w{index}", adults, adults) for index in range(count)]


@pytest.mark.parametrize("species", [RAINBOW, CUTTHROAT])
def test_with_no_movement_each_watershed_is_the_isolated_one(species):
    doubt = {"species": species, "loss": Dose(20, 10)}
    joined = place("a", 200, 900, "b"), place("b", 3_000, 5_000)
    alone = [recover(river(replace(w, downstream=""), **doubt)).rows[0] for w in joined]
    shut = replace(joined[0], passability=0), joined[1]
    for project in river(*joined, correlation=0.2, **doubt), river(*shut, movement=0.3, **doubt):
        memory.forget()
        assert list(basin(project).recovery.rows) == alone


def test_unrelated_watersheds_are_all_lost_with_the_product_of_their_chances():
    places = place("a", 150, 150), place("b", 250, 250), place("c", 100, 300)
    found = basin(river(*places, species=CUTTHROAT, correlation=0, recovery=MANY))
    risks = [row.p_extinct for row in found.recovery.rows]
    assert 0.05 < math.prod(risks) < min(risks) - 0.1
    assert found.whole.p_lost == within_error(math.prod(risks))
    assert found.whole.occupied == pytest.approx(3 - sum(risks))


@pytest.mark.parametrize("species", [RAINBOW, CUTTHROAT])
def test_identical_watersheds_with_full_correlation_fall_together(species):
    found = basin(river(*alike(4), species=species, correlation=1, recovery={"doubt": 0}))
    row = found.recovery.rows[0]
    assert 0.1 < found.whole.p_lost == row.p_extinct < 0.9
    assert found.whole.p_at_least[1:] == (row.p_at_objective,) * 4


def test_correlation_raises_the_chance_of_losing_all():
    lost = [
        basin(river(*alike(4), species=CUTTHROAT, correlation=r)).whole.p_lost for r in (0, 0.5, 1)
    ]
    assert lost[0] + 0.03 < lost[1] < lost[2] - 0.03


@pytest.mark.parametrize(
    ("species", "adults", "acting", "stocking"),
    [
        (RAINBOW, 200, {}, {}),
        (RAINBOW, 0, {}, {"stocked_adults": 80, "stocking_years": 2}),
        ("black-redhorse", 3_000, {"acts_on": VitalRate("young", "survival")}, {}),
    ],
)
def test_the_basins_totals_are_those_of_projecting_its_watersheds_together(
    species, adults, acting, stocking
):
    """Linked by a movement too small to carry a fish, they are projected in step."""
    streams = [place(f"w{n}", adults, 20_000, f"w{n - 1}" * bool(n), **stocking) for n in range(5)]

    def whole(movement):
        project = river(*streams, species=species, loss=Dose(35), recovery=MANY, movement=movement)
        return basin(replace(project, stressors=(replace(project.stressors[0], **acting),))).whole

    alone, together = whole(0), whole(1e-12)
    assert alone.p_lost == within_error(together.p_lost)
    assert alone.adults_p95 == pytest.approx(together.adults_p95, rel=0.1)


@pytest.mark.parametrize("species", ["silver-chub", "black-redhorse"])
def test_following_the_stages_once_gives_what_each_watersheds_own_stages_give(species):
    falling = [place("a", 900, 9_000, rebounding=True), place("b", 4_000, 9_000, trend=-2)]
    # Any stocking has a watershed followed stage by stage.
    stocked = [replace(each, stocked_adults=1e-9) for each in falling]
    for key in "ab":
        quick, staged = (fan(river(*each, species=species), key) for each in (falling, stocked))
        assert np.array(astuple(quick)) == pytest.approx(np.array(astuple(staged)), rel=1e-3)


def test_a_catastrophe_that_leaves_no_adults_is_a_loss():
    chub = rpa_engine.load_profile("silver-chub")
    total = replace(chub, catastrophes=replace(chub.catastrophes, severity_shape=(1, 0.02)))
    rare = {"years": 30, "catastrophe": 0.01, "risk": 0.3}
    places = [place("a", 5_000, 9_000), place("b", 5_000, 9_000, stocked_adults=1e-9)]
    alone, stocked = recover(use_species(river(*places, recovery=rare), total)).rows
    assert math.isfinite(alone.final_adults)
    assert alone.p_extinct == pytest.approx(stocked.p_extinct, abs=0.002)


def test_doubt_about_growth_is_shared():
    found = basin(river(*alike(3), correlation=0, recovery=MANY))
    assert found.whole.p_lost > found.recovery.rows[0].p_extinct ** 3 + 0.05


@pytest.mark.parametrize("movement", [0, 0.001])
def test_doubt_about_counts_is_independent_and_about_curves_is_shared(movement):
    """Each one's level meets its objective in half of the draws."""
    places = [place(key, 5e5, 1e6, "c" * (key != "c")) for key in "abc"]
    sure = {"catastrophe": 0, "bounce_back": (1, 1), "years": 1}
    vague = Curve((Point(0, 0.5, 0.1), Point(100, 0.5, 0.1)))
    shared = {"correlation": 1, "movement": movement}
    steady = rpa_engine.parse_profile(ONE_STAGE.replace("0.26", "0"))
    counts = river(*places, recovery=sure, **shared)
    unsurveyed = (replace(w, current_adults=None) for w in places)
    curves = river(*unsurveyed, curve=vague, recovery=sure | {"doubt": 0}, **shared)
    counts, curves = (basin(use_species(each, steady)) for each in (counts, curves))
    assert counts.whole.p_at_least[3] == within_error(1 / 8, 1_000)
    assert curves.whole.p_at_least[3] == within_error(1 / 2, 1_000)


ONE_STAGE = """
name = "plain"
title = "Plain fish"
census = "pre-breeding"
stages = [{ name = "Grown", group = "adult", survival = 0.5, eggs = 20 }]
mortality = { young_survival = 0.05 }
trend = { maximum = 1.2 }
variation = { growth_sd = 0.26 }
catastrophes = { generation_time = 5 }
"""


def simple_pair(levels, ceilings, moving, correlation, count=20_000):
    """That fish in two watersheds, written out, with its own random numbers."""
    random = np.random.default_rng(5)
    growth, levels = random.uniform(1, 1.2, count), np.array(levels, dtype=float)[:, None]
    fish, leaving = levels * np.ones(count), moving * levels.min() / levels
    grace, fell = np.zeros((2, count), int), np.zeros((2, count), bool)
    for _ in range(100):
        years = np.exp(0.26 * random.standard_normal((3, count)))
        years *= np.where(random.random((3, count)) < 1 - 0.85**0.2, 0.5, 1)
        year = np.where(random.random((2, count)) < correlation**0.5, years[2], years[:2])
        empty, fish = fish == 0, np.minimum(fish * growth * year, ceilings)
        settlers = np.floor((fish * leaving)[::-1] + random.random((2, count)))
        fish = fish * (1 - leaving) + settlers
        grace = np.where(empty & (settlers >= 2), 10, grace - 1)
        fish *= (fish >= 50) | (grace > 0)
        fell |= fish == 0
    return fish, fell


@pytest.mark.parametrize(("movement", "correlation"), [(0, 0), (0, 0.5), (0.02, 0), (0.2, 0.5)])
def test_two_watersheds_agree_with_a_separate_simple_simulation(movement, correlation):
    places = place("a", 300, 400, "b", passability=0.5), place("b", 500, 700)
    exact, plain = MANY | {"doubt": 0}, rpa_engine.parse_profile(ONE_STAGE)
    project = river(*places, movement=movement, correlation=correlation, recovery=exact)
    found = basin(use_species(project, plain))
    ceilings = np.array([[300], [500]]) * headroom(measuring(plain, 0.15, (0, 1)), 0)
    fish, fell = simple_pair((300, 500), ceilings, movement * 0.5, correlation)
    assert found.whole.p_lost == within_error((fish < 50).all(axis=0).mean())
    assert found.whole.p_goal == within_error((fish >= [[200], [350]]).all(axis=0).mean())
    for row, simple, lost in zip(found.recovery.rows, fish, fell, strict=True):
        assert row.p_occupied == within_error((simple >= 50).mean())
        assert row.p_extinct == within_error(lost.mean())
    assert found.whole.adults_p50 == pytest.approx(np.median(fish.sum(axis=0)), rel=0.05)


@pytest.mark.parametrize("species", [RAINBOW, CUTTHROAT])
def test_settlers_rescue_a_small_population_and_refill_an_empty_one(species):
    places = place("few", 10, 9e3, "big"), place("none", 0, 9e3, "big"), place("big", 9e4, 9e4)
    before, after = (
        recover(river(*places, species=species, movement=m, recovery={"doubt": 0})).rows
        for m in (0, 0.05)
    )
    assert [row.verdict for row in before] == ["at_risk", "no_fish", "at_objective"]
    assert [row.verdict for row in after] == ["recovering", "recovering", "at_objective"]
    assert (after[1].extirpated, after[1].linked, before[1].linked) == (True, True, False)


def test_lost_populations_do_not_prop_each_other_up():
    pair = river(place("a", 40, 9e3, "b"), place("b", 40, 9e3), species=CUTTHROAT, movement=0.2)
    assert basin(pair).whole.p_lost == 1


def test_a_trickle_of_under_one_settler_a_year_founds_nothing():
    pair = river(place("a", 0, 9e3, "b"), place("b", 9e3, 9e3), species=CUTTHROAT, movement=5e-5)
    assert recover(pair).rows[0].verdict == "no_fish"


def test_settlers_do_not_occupy_a_place_with_no_room():
    pair = river(place("a", 0, 10, "b"), place("b", 9e4, 9e4), species=CUTTHROAT, movement=0.1)
    row = recover(pair).rows[0]
    assert (row.verdict, row.p_occupied, row.p_objective) == ("no_room", 0, 0)


def test_an_action_opens_a_barrier_in_its_year_or_builds_one():
    places = place("above", 0, 9e3, "below", passability=0), place("below", 9e3, 9e3)
    shut = river(*places, species=CUTTHROAT, movement=0.05, recovery={"doubt": 0})
    opened = with_scenario(shut, passages=(Passage("above", 1),), start_year=20)
    assert (basin(opened).barriers, basin(opened, "plan").barriers) == (1, 0)
    assert recover(opened).rows[0].verdict == "no_fish"
    path = fan(opened, "above", "plan").p50
    assert path[20] == 0 < path[21]
    assert path[21] == pytest.approx(0.05 * fan(opened, "below", "plan").p50[20], rel=0.1)
    joined = replace(shut, watersheds=(replace(places[0], passability=1), places[1]))
    built = with_scenario(joined, passages=(Passage("above", 0),))
    assert [recover(built, key).rows[0].verdict for key in ("", "plan")] == [
        "recovering",
        "no_fish",
    ]


def test_parents_add_up_to_the_whole_and_take_their_share_of_the_goal():
    places = [place(key, 500, 800) for key in ("170101", "170102", "170103", "170201")]
    found = basin(river(*places, place("170301", 500, None), goal=2))
    first, second, lacking = found.parents
    assert [row.location_id for row in found.rows] == ["1701", "1702", "1703", "all"]
    assert [(row.watersheds, row.goal) for row in (first, second, found.whole)] == [
        (3, 2),
        (1, 1),
        (4, 2),
    ]
    assert first.occupied + second.occupied == pytest.approx(found.whole.occupied)
    single = found.recovery.rows[3]
    assert (second.p_lost, second.p_goal) == (single.p_extinct, single.p_at_objective)
    assert second.adults_p50 == single.final_adults
    assert found.whole.p_lost <= first.p_lost <= single.p_extinct
    assert (lacking.watersheds, lacking.left_out, lacking.p_lost) == (0, 1, None)
    assert basin(river(*places)).whole.goal == 3
    assert basin(Project()).whole.watersheds == 0


def test_no_fish_pass_through_a_watershed_that_needs_data():
    places = place("a", 0, 900, "b"), place("b", 500, None, "c"), place("c", 900, 900)
    found = basin(river(*places, movement=0.1))
    assert [row.verdict for row in found.recovery.rows[:2]] == ["no_fish", "needs_data"]
    assert (codes(found.recovery.notices), found.whole.left_out) == (["links_cut"], 1)


def test_a_river_too_large_to_hold_every_fan_gives_the_same_one_when_asked(monkeypatch):
    project = river(*(place(k, 500, 900, "a" * (k != "a")) for k in "abc"), movement=0.1)
    whole, rows = fan(project, "b"), recover(project).rows
    memory.forget()
    monkeypatch.setattr("joe_desktop.analysis.recovery.projection.PATH_VALUES", 250_000)
    assert recover_one(project, "b").rows == rows[1:2]
    assert (fan(project, "b").p25 == whole.p25).all()
    assert dynamic_joe(project).population[:, 1] == pytest.approx(whole.p50 / 900, rel=0.1)


def test_progress_rises_to_one_and_can_cancel():
    memory.forget()
    project, seen = (
        river(place("a", 90, 900, "b"), *alike(2), place("b", 90, 900), movement=0.1),
        [],
    )
    with pytest.raises(ZeroDivisionError):
        basin(project, progress=lambda share: 1 / (share < 0.3))
    basin(project, progress=seen.append)
    assert seen == pytest.approx(sorted(seen))
    assert seen[-1] == 1


def test_founders_outlast_a_closed_link_by_two_generations():
    """Settlers come in the first year only. A generation of rainbow trout is five years."""
    joined = river(place("a", 0, 9e3, "b"), place("b", 9e3, 9e3), movement=3e-4)
    closed = with_scenario(joined, passages=(Passage("a", 0),), start_year=1)
    path = fan(closed, "a", "plan").p95
    assert path[10] > 0 == path[11]


@pytest.mark.parametrize("passability", [1, 0.25])
def test_movers_share_out_along_the_links_and_a_barrier_turns_some_back(passability):
    """Of 1,200 adults a tenth set out: 40 along each of three links, one of which is shut."""
    places = (
        place("fork", 1_000, 9e3, "below", passability=passability, rebounding=True),
        place("below", 0, 9e3),
        place("open", 0, 9e3, "fork"),
        place("shut", 0, 9e3, "fork", passability=0),
    )
    steady = {"catastrophe": 0, "bounce_back": (1, 1), "replicates": 10, "doubt": 0}
    plain = rpa_engine.parse_profile(ONE_STAGE.replace("0.26", "0"))
    project = use_species(river(*places, movement=0.1, recovery=steady), plain)
    found = [fan(project, w.id).p50[1] for w in places]
    assert found == pytest.approx([1_160 - 40 * passability, 40 * passability, 40, 0], rel=1e-5)


def test_a_parent_with_no_room_holds_no_adults_at_all():
    places = place("a", 0, 0, "b", parent="dry"), place("b", 5_000, 5_000, parent="wet")
    dry, _ = basin(river(*places, movement=0.2)).parents
    assert (dry.adults_p50, dry.adults_p95) == (0, 0)

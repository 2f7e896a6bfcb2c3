import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

import rpa_engine as rpa
from rpa_engine.futures import weather
from rpa_engine.futures.inputs import Links
from rpa_engine.futures.movement import routes
from rpa_engine.futures.replay import Replay
from rpa_engine.species.profile import Density, Trend, Variation

GROWING = "[trend]\nmaximum = 1.5\n"
CROWDED = "[density]\nyoung = 3\n"


def steady(profile, current, capacity, targets, **options):
    """One watershed in a constant environment."""
    calm = replace(profile, variation=Variation())
    return rpa.project(
        calm, [current], [[capacity]], [targets], catastrophe=0, fan=[0.5], **options
    )


def test_best_case_growth_stops_at_the_ceiling(paper):
    run = steady(paper(GROWING), 100, 1000, [100, 300, 1000, 1001, math.nan])
    assert run.best_case
    assert run.fan[0, 0, :8] == pytest.approx([100, 150, 225, 337.5, 506.25, 759.375, 1000, 1000])
    assert run.arrival[0, 0].tolist() == [0, 3, 6, math.inf, math.inf]


def test_crowding_on_paper(paper):
    # Each adult leaves 3 / (1 + 2 x 0.1) = 2.5 yearlings, of which half mature a year later.
    run = steady(paper(CROWDED), 100, 1000, [])
    assert run.fan[0, 0, [0, 1, 2, 100]] == pytest.approx([100, 100, 175, 1000], rel=1e-5)


def test_equilibrium_on_paper(paper):
    # Fertility 3 m / (1 + 2 N / c) must be 1, so N = c (3 m - 1) / 2.
    found = rpa.equilibrium(
        paper(CROWDED), {"survival:young": [1, 0.5, 0.34, 1 / 3, 0], "capacity:young": [[1], [0.4]]}
    )
    assert found == pytest.approx(np.outer([1, 0.4], [1, 0.25, 0.01, 0, 0]))


def test_without_crowding_a_population_fills_its_smallest_capacity_or_fails(paper):
    multipliers = {"fecundity:all": [0.5, 0.3], "capacity:egg": 0.8, "capacity:adult": 0.6}
    assert rpa.equilibrium(paper(GROWING), multipliers) == pytest.approx([0.6, 0])


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.data(), st.booleans())
def test_a_projection_settles_at_the_equilibrium(cutthroat, data, post_breeding):
    profile = cutthroat
    if post_breeding:
        redhorse = rpa.load_profile("black-redhorse")
        profile = replace(redhorse, density=Density(2, 3, 1.2, 1.3), trend=Trend())
    keys = st.sampled_from(list(rpa.stressor_targets(profile)))
    multipliers = data.draw(st.dictionaries(keys, st.floats(0, 1.2), min_size=1, max_size=4))
    run = steady(profile, 1000, 1000, [], multipliers=multipliers, years=1000)
    expected = rpa.equilibrium(profile, multipliers)
    assert run.fan[0, 0, -1] / 1000 == pytest.approx(expected, abs=0.005)


def test_no_fish_or_no_room(species):
    run = rpa.project(species, [0, 500], [[1000] * 20, [0] * 20], [[100], [100]], fan=[1])
    assert run.p_extinct.tolist() == [1, 1]
    assert run.p_arrive.tolist() == [[0], [0]]
    assert run.fan[:, 0, 1:].max() < 1e-6


def test_replicates_that_never_arrive_stay_in_the_percentiles(paper):
    capacity = [[1000] * 9 + [200]]
    run = rpa.project(paper(GROWING), [100], capacity, [[300]], catastrophe=0)
    assert (run.years_to(0.5), run.years_to(0.95), run.p_arrive) == (3, math.inf, 0.9)


def test_a_stressor_on_a_rate_can_put_a_target_out_of_reach(paper):
    run = steady(paper(CROWDED), 100, 1000, [200, 300], multipliers={"survival:young": [0.5]})
    assert run.p_arrive.tolist() == [[1, 0]]  # adults settle at 250


def test_risk_without_crowding_is_for_the_smaller_of_adults_and_capacity():
    chub = rpa.load_profile("silver-chub")
    capacity = np.repeat([[5_000], [90_000]], 500, axis=1)
    run = rpa.project(chub, [90_000, 5_000], capacity, [[], []])
    assert run.p_extinct == pytest.approx(rpa.extinction_risk(chub, [5000] * 2, replicates=500))


def test_a_watershed_is_unaffected_by_its_neighbours_and_by_threads(species):
    random = np.random.default_rng(1)
    current, capacity = random.uniform(60, 900, 20), random.uniform(0, 9000, (20, 1100))
    stress, targets = random.uniform(0.8, 1, (20, 1100)), np.full((20, 1), 2000)

    def run(rows):
        found = rpa.project(
            species,
            current[rows],
            capacity[rows],
            targets[rows],
            multipliers={"survival:adult": stress[rows]},
            years=30,
            fan=(0.05, 0.5),
        )
        return found.p_extinct[-1], found.arrival[-1].tolist(), found.fan[-1].tolist()

    with ThreadPoolExecutor(2) as threads:
        alone, among_few = threads.map(run, [[19], [3, 19]])
    assert alone == among_few == run(slice(None))


def test_a_multiplier_of_one_changes_nothing(species):
    inputs = ([300], np.full((1, 200), 2000), [[2000]])
    ones = {key: [1] for key in rpa.stressor_targets(species)}
    plain, multiplied = (rpa.project(species, *inputs, multipliers=m) for m in (None, ones))
    assert (plain.arrival == multiplied.arrival).all()
    assert plain.p_extinct == multiplied.p_extinct


def test_progress_rises_and_can_cancel(cutthroat):
    inputs, seen = (np.ones(40), np.ones((40, 1000)), np.ones((40, 1))), []
    rpa.project(cutthroat, *inputs, years=5, progress=seen.append)
    assert seen == [0, 0.4, 0.8, 1]

    def cancel(_):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        rpa.project(cutthroat, *inputs, progress=cancel)


def test_no_watersheds(cutthroat):
    run = rpa.project(cutthroat, [], np.ones((0, 10)), np.ones((0, 2)))
    assert run.years_to().shape == (0, 2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"current": [math.nan]}, "current adults"),
        ({"capacity": [[-1]]}, "capacity"),
        ({"capacity": [100]}, "watershed, replicate"),
        ({"multipliers": {"survival:fry": [1]}}, "survival:fry"),
        ({"multipliers": {"survival:egg": [1, 1]}}, "survival:egg"),
        ({"multipliers": {"survival:egg": [-1]}}, "at least 0"),
    ],
)
def test_bad_input_is_named(cutthroat, change, cause):
    with pytest.raises(ValueError, match=cause):
        rpa.project(cutthroat, **{"current": [9], "capacity": [[9]], "targets": [[9]]} | change)


def test_with_density_dependence_one_future_meets_the_same_years(cutthroat):
    given = cutthroat, [300, 2_000], np.full((2, 500), 400.0), [[350], [350]]
    old, new = rpa.project(*given), rpa.project(*given, bounce_back=(0, 1))
    assert 0.05 < new.p_extinct[0] == pytest.approx(old.p_extinct[0], abs=0.002)


@pytest.mark.parametrize("name", ["athabasca-rainbow", "silver-chub"])
@pytest.mark.parametrize("share", [0, 0.5, 1])
def test_replicates_grow_at_the_rate_that_they_drew(name, share):
    """Also where first-year mortality varies, so that trajectories do not grow as the matrix."""
    shipped = rpa.load_profile(name)
    profile = replace(shipped, variation=Variation(mortality_cv=0.15))
    room, middle = np.full((1, 2_000), 1e15), {"fan": [0.5], "years": 25, "catastrophe": 0}
    run = rpa.project(
        profile, [1e4], room, [[1]], bounce_back=(share, share), threshold=1, **middle
    )
    growth = (run.fan[0, 0, 25] / run.fan[0, 0, 5]) ** (1 / 20)
    assert growth == pytest.approx(1 + share * (shipped.trend.maximum - 1), rel=0.01)


def test_following_adults_alone_gives_what_all_the_stages_give():
    trout = rpa.load_profile("athabasca-rainbow")
    given = trout, [500], np.full((1, 300), 2_000.0), [[1_500]]
    quick, staged = (
        rpa.project(*given, multipliers=each, bounce_back=(0, 1), fan=[0.25, 0.5])
        for each in ({}, {"survival:young": 1.0})
    )
    assert quick.fan == pytest.approx(staged.fan, rel=2e-3)


def test_a_replayed_year_reads_its_new_numbers_and_leaves_earlier_results_alone():
    def year(fish, survival):
        young, old = fish
        return [old * 2.0 * survival, (young + old) * survival / (1 + old), young]

    replay, one = Replay(year), np.ones(3, dtype=np.float32)
    first = replay([one * 3, one], 0.5)
    second, third = replay([one * 5, one * 3], 0.5), replay([one * 5, one * 3], 0.25)
    assert [[each[0] for each in fish] for fish in (first, second, third)] == [
        [1, 1, 3],
        [3, 1, 5],
        [1.5, 0.5, 5],
    ]


def test_moving_neither_makes_nor_loses_fish():
    """0 and 1 drain into 2. A tenth set out, and half of those pass the outlet of 1."""
    links = Links(np.array([2, 2, -1]), np.array([0.1, 0.1, 0.05]))
    found = routes(links, np.array([1, 0.5, 1]), level=np.array([100.0, 200, 1_000]))

    def moved(*adults):
        return found.arriving @ np.array(adults) + found.staying[:, 0] * adults

    assert moved(100, 200, 1_000) == pytest.approx([100, 200, 1_000])
    assert moved(100, 0, 2_000) == pytest.approx([100 - 10 + 20, 20, 2_000 + 10 - 40])


@pytest.mark.parametrize("correlation", [0, 0.3, 0.8])
def test_watersheds_years_have_the_correlation_asked_for(correlation):
    bank = np.random.default_rng(1).standard_normal((50, weather.BANK))
    chosen = weather.columns(slice(0, 1_000), weather.streams(1, "ab", 1_000), correlation)
    met = np.array([year[columns] for year, columns in zip(bank, chosen, strict=False)])
    first, second = met[:, 0], met[:, 1]
    assert np.corrcoef(first.flat, second.flat)[0, 1] == pytest.approx(correlation, abs=0.015)
    assert np.corrcoef(first[1:].flat, first[:-1].flat)[0, 1] == pytest.approx(0, abs=0.015)


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"bounce_back": (0.6, 0.2)}, "bounce_back"), ({"stocked": [1, 0]}, "stocked")],
)
def test_bad_settings_of_one_future_are_named(cutthroat, change, cause):
    with pytest.raises(ValueError, match=cause):
        rpa.project(cutthroat, [100], [[500]], [[200]], **change)


def test_the_empty_years_between_a_stocked_brood_are_no_loss():
    """Spawners leave as many spawners two years later, so 600 are 300 a year."""
    salmon = rpa.parse_profile(
        """
        name = "salmon"
        title = "Paper salmon"
        census = "pre-breeding"
        stages = [
            { name = "At sea", group = "juvenile", survival = 0.5 },
            { name = "Spawner", group = "adult", survival = 0, eggs = 40 },
        ]
        mortality = { young_survival = 0.1 }
        """
    )
    run = rpa.project(salmon, [600], [[1e4]], [[200]], stocked=[True], catastrophe=0, fan=[0.5])
    assert run.p_extinct[0] == 0
    assert run.fan[0, 0, 1:] == pytest.approx(300, rel=1e-3)

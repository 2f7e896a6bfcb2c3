from dataclasses import astuple

import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.capacity import adults
from joe_desktop.analysis.capacity.status import agreement, extirpated, roll_up, status
from joe_desktop.model import Dose, Project, Rating, Settings, Watershed, replace
from joe_desktop.model.settings import StatusSettings
from tests.analysis.builders import project, stressor

nan = np.nan


def surveyed(*fields, values=(0.4,), **settings):
    watersheds = tuple(Watershed(f"w{index}", **each) for index, each in enumerate(fields))
    chosen = Settings(status=StatusSettings(**settings))
    return project(stressor("s", values), watersheds=watersheds, settings=chosen)


def test_densities_are_scored_against_the_reference():
    found = status(
        surveyed(
            {"adults_per_ha": 30, "immature_per_ha": 400, "historic_per_ha": 150},
            {"current_adults": 800, "habitat_ha": 10, "objective": 5},
            {"current_adults": 50, "reference_adults": 500},
            {},
            reference_adults_per_ha=100,
            reference_immature_per_ha=500,
        )
    )
    assert found.adult.tolist() == [2, 4, 1, -1]
    assert (found.immature[0], found.historic[0]) == (4, 5)
    assert_allclose(found.observed, [0.3, 0.8, 0.1, nan])
    assert_allclose(found.gap, [1, 1, 2, nan])


def test_thresholds_come_before_the_reference_and_both_before_judgement():
    base = surveyed(
        {"adults_per_ha": 30},
        {"adults_per_ha": 30, "adult": Rating(1)},
        {"adult": Rating(1)},
        reference_adults_per_ha=100,
        adult_thresholds=(5, 10, 20, 40),
    )
    assert status(base).adult.tolist() == [4, 4, 1]


def test_extirpation_needs_no_reference():
    base = surveyed(
        {"adults_per_ha": 0}, {"current_adults": 0}, {"adult": Rating(0)}, {"adults_per_ha": 1}, {}
    )
    assert extirpated(base).tolist() == [True, True, True, False, False]


def test_a_typed_count_settles_whether_adults_are_left():
    base = surveyed(
        {"adults_per_ha": 0, "current_adults": 9}, {"adults_per_ha": 3, "current_adults": 0}
    )
    assert extirpated(base).tolist() == [False, True]


def test_predicted_against_observed():
    densities = [{"adults_per_ha": density} for density in (10, 30, 50, None)]
    base = surveyed(*densities, values=(0.2, 0.4, 0.6, 0.9), reference_adults_per_ha=100)
    assert astuple(agreement(status(base))) == pytest.approx((3, 2, 3, 0.1, 1))
    assert agreement(status(Project())).count == 0


def test_parents_are_rolled_up_by_capacity():
    areas = {"1701010201": 30, "1701010202": 10, "1701010203": None, "1701010301": 5, "lake": 1}
    values = dict(zip(areas, map(Dose, (0.1, 0.9, 0.8, 0.7, 0.3)), strict=True))
    base = Project(
        watersheds=tuple(Watershed(key, habitat_ha=area) for key, area in areas.items()),
        stressors=(replace(stressor("s", []), doses=values),),
    )
    plain, other = roll_up(base)
    assert plain == ("17010102", (0, 1, 2), pytest.approx(0.6), 3, False)
    assert (other.id, other.fsa) == ("17010103", 4)
    assert roll_up(base, weighted=True)[0][2:] == (pytest.approx(0.3), 2, True)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("area", [5e-324, 1.7e308])
def test_extreme_areas_raise_no_warning(area):
    fields = {"habitat_ha": area, "current_adults": 5, "parent": "p"}
    base = surveyed(fields, fields, values=(0.4, 0.8), reference_adults_per_ha=50)
    assert not status(base).extirpated.any()
    assert roll_up(base, weighted=True)[0].capacity == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("fields", "source", "band", "score", "disputed"),
    [
        ({"adult": Rating(0), "current_adults": 600}, "judged_none", (0, 0), 0, True),
        ({"current_adults": 600, "adults_per_ha": 55}, "count", (600, 600), 3, False),
        ({"current_adults": 600, "adults_per_ha": 10}, "count", (600, 600), 3, True),
        ({"current_adults": 0, "adult": Rating(2)}, "count", (0, 0), 0, True),
        ({"adults_per_ha": 30, "adult": Rating(2)}, "density", (300, 300), 2, False),
        ({"adults_per_ha": 30, "adult": Rating(3)}, "density", (300, 300), 2, True),
        ({"adult": Rating(1)}, "judged", (0, 200), 1, False),
        ({"adult": Rating(4)}, "judged", (700, 1000), 4, False),
        ({"adult": Rating(5)}, "judged", (1000, 1000), 5, False),
        ({}, "assumed", (400, 400), -1, False),
        ({"counts_withheld": True}, "", (nan, nan), -1, False),
    ],
)
def test_the_first_source_of_adults_counts(fields, source, band, score, disputed):
    base = surveyed({"habitat_ha": 10} | fields, reference_adults_per_ha=100)
    now = adults.with_assumed(base, np.array([0.4]))
    assert (now.source[0], now.disputed[0], status(base).adult[0]) == (source, disputed, score)
    assert_allclose([now.low[0], now.high[0], now.adults[0]], [*band, np.mean(band)])


def test_a_judged_band_follows_the_density_thresholds_and_is_no_measurement():
    base = surveyed({"habitat_ha": 10, "adult": Rating(3)}, adult_thresholds=(5, 10, 20, 40))
    now = adults.surveyed(base)
    assert (now.low[0], now.high[0]) == (100, 200)
    assert np.isnan(status(base).observed[0])


def test_a_score_above_the_objective_leaves_no_gap():
    assert status(surveyed({"adult": Rating(5)})).gap[0] == 0

import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.model import Pulse, Rating, Watershed
from tests.analysis.builders import action, project, stressor, taking


def counted(*adults, **fields):
    return tuple(
        Watershed(f"w{index}", current_adults=count, reference_adults=1000, **fields)
        for index, count in enumerate(adults)
    )


def test_growth_is_logistic_from_the_measured_population():
    found = dynamic_joe(
        project(stressor("s", [0.8, 0.8, 0.8, 0]), watersheds=counted(100, 0, None, 5))
    )
    assert_allclose(found.population[:, 0], 0.8 / (1 + 7 * np.exp(-0.2 * found.years)))
    # One count finds an eighth of what is predicted, and the cube root of that is a half.
    assert_allclose(found.population[:, 2], 0.8 / (1 + np.exp(-0.2 * found.years)))
    assert not found.population[1:, [1, 3]].any()
    assert found.assumed.tolist() == [False, False, True, False]


def test_an_extirpated_watershed_grows_from_what_is_stocked():
    found = dynamic_joe(project(stressor("s", [1]), watersheds=counted(0, stocked_adults=50)))
    assert found.population[0, 0] == 0.05


@pytest.mark.parametrize(
    ("pulse", "years"), [(Pulse(every=20), [20, 40]), (Pulse(years=(0, 7)), [0, 7])]
)
def test_a_pulsed_stressor_acts_only_in_its_years(pulse, years):
    found = dynamic_joe(project(stressor("s", [0.8]), stressor("drought", [0.5], pulse=pulse)))
    assert_allclose(found.capacity[:, 0], np.where(np.isin(found.years, years), 0.4, 0.8))
    assert found.population[0, 0] == 0.8


def test_an_action_starts_in_its_year():
    late = action("Act", ("s", "restore"), ("gone", "restore"), start_year=10)
    found = dynamic_joe(taking(project(stressor("s", [0.5])), late), "plan")
    assert_allclose(found.capacity[:, 0], np.where(found.years < 10, 0.5, 1))
    assert_allclose(found.population[10:12, 0], [0.5, 1 / (1 + np.exp(-0.2))])
    assert found.warnings[0].code == "action_unknown_target"


@pytest.mark.filterwarnings("error")
def test_a_vanishing_reference_raises_no_warning():
    tiny = (Watershed("w0", current_adults=0, stocked_adults=50, reference_adults=5e-324),)
    assert not dynamic_joe(project(stressor("s", [0.8]), watersheds=tiny)).population.any()


def test_it_starts_from_adults_now():
    watersheds = (
        Watershed("w0", adult=Rating(2)),
        Watershed("w1", current_adults=100, adults_per_ha=90, habitat_ha=10, reference_adults=1000),
        Watershed("w2", current_adults=100),
    )
    found = dynamic_joe(project(stressor("s", [0.8] * 3), watersheds=watersheds))
    # One count finds an eighth of the predicted fish: a usual share of a half.
    assert_allclose(found.population[0], [0.35, 0.1, 0.4])
    assert found.assumed.tolist() == [False, False, True]

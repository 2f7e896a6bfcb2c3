import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.curves.fitting import fit_limit, reference_density
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import InputError, Observation


def observed(doses, densities):
    return [Observation(float(d), float(n)) for d, n in zip(doses, densities, strict=True)]


@pytest.mark.parametrize("shape", [([0, 10], [1, 0]), ([0, 5, 10], [0.1, 1, 0.1])])
def test_it_finds_the_limit_above_a_wedge_of_sites(shape):
    random = np.random.default_rng(1)
    doses = random.uniform(0, 10, 2_000)
    densities = 200 * np.interp(doses, *shape) * random.random(len(doses))
    drawn, reference = fit_limit(observed(doses, densities))
    assert reference == pytest.approx(180, rel=0.05)
    assert_allclose(curve_mean(drawn, doses), np.interp(doses, *shape), atol=0.06)
    below = densities <= reference * curve_mean(drawn, doses)
    assert below.mean() == pytest.approx(0.9, abs=0.01)


def test_a_given_reference_caps_the_curve_where_the_line_crosses_it():
    drawn, _ = fit_limit(observed(range(41), range(80, -1, -2)), 60)
    assert_allclose([(p.dose, p.mean) for p in drawn.points], [(0, 1), (10, 1), (40, 0)], atol=1e-4)


@pytest.mark.parametrize(
    ("doses", "densities", "words"),
    [
        ([1, 2], [1, 2], "at least 5"),
        ([1] * 5, range(5), "more than one"),
        (range(5), [0] * 5, "zero"),
    ],
)
def test_too_little_to_fit(doses, densities, words):
    with pytest.raises(InputError, match=words):
        fit_limit(observed(doses, densities))


def test_reference_density():
    sites = observed([1, 2], [3, 8])
    assert [reference_density(sites, None), reference_density(sites, 5)] == [8, 5]
    assert reference_density([], None) is None

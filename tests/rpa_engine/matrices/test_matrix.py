import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import rpa_engine as rpa
from rpa_engine.matrices import properties as matrix

positive_matrices = st.integers(1, 6).flatmap(
    lambda size: arrays(float, (size, size), elements=st.floats(0.01, 20))
)


def test_two_stages_on_paper():
    # lambda^2 - lambda - 2 = 0, with roots 2 and -1.
    found = rpa.analyse_matrix([[1, 4], [0.5, 0]])
    assert found.growth_rate == pytest.approx(2)
    assert found.stable_stage == pytest.approx([0.8, 0.2])
    assert found.reproductive_value == pytest.approx([1, 2])
    assert found.damping_ratio == pytest.approx(2)
    assert found.elasticity == pytest.approx(np.array([[1, 1], [1, 0]]) / 3)


@pytest.mark.parametrize("size", [2, 3, 4, 7])
def test_a_periodic_matrix_has_a_real_growth_rate(size):
    entries = np.eye(size, k=-1) * 0.5
    entries[0, -1] = 1.1**size * 2 ** (size - 1)
    found = rpa.analyse_matrix(entries)
    assert found.growth_rate == pytest.approx(1.1)
    assert found.damping_ratio == pytest.approx(1)
    assert found.elasticity[entries > 0] == pytest.approx(1 / size)


def test_a_post_reproductive_stage_has_no_value():
    found = rpa.analyse_matrix([[1, 4, 0], [0.5, 0, 0], [0, 0.4, 0.4]])
    assert found.reproductive_value == pytest.approx([1, 2, 0])
    assert found.stable_stage == pytest.approx(np.array([4, 1, 0.25]) / 5.25)


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ([[1, 2], [3]], "ragged"),
        ([[1, 2, 3], [4, 5, 6]], "square"),
        ([[1, -2], [3, 4]], "row 1, column 2 of the matrix is negative"),
        ([[1, 2], [float("nan"), 4]], "row 2, column 1"),
        ([[0, 0], [0.5, 0]], "no reproduction"),
        ([[0.5, 0], [0.3, 0.5]], "stages 1 and 2"),
    ],
)
def test_an_impossible_matrix_is_refused(entries, cause):
    with pytest.raises(ValueError, match=cause):
        rpa.analyse_matrix(entries)


@settings(derandomize=True, deadline=None, max_examples=50)
@given(positive_matrices)
def test_elasticities_sum_to_one(entries):
    assert rpa.analyse_matrix(entries).elasticity.sum() == pytest.approx(1)


@settings(derandomize=True, deadline=None, max_examples=30)
@given(positive_matrices)
def test_sensitivities_agree_with_finite_differences(entries):
    found = rpa.analyse_matrix(entries)
    for cell in np.ndindex(entries.shape):
        step = np.zeros_like(entries)
        step[cell] = 1e-6
        above, below = (max(abs(np.linalg.eigvals(entries + s))) for s in (step, -step))
        assert found.sensitivity[cell] == pytest.approx((above - below) / 2e-6, rel=1e-4, abs=1e-6)


def test_generation_time_is_the_mean_age_of_mothers(paper):
    # First spawning at age 2, then a geometric tail at 0.5: 2 + 1.
    assert rpa.life_cycle(paper()).generation_time == pytest.approx(3)


def test_momentum_agrees_with_a_direct_projection():
    before, after = np.array([[1, 4], [0.5, 0]]), np.array([[0.5, 1], [0.5, 0]])
    final = np.linalg.matrix_power(after, 200) @ [0.8, 0.2]
    assert matrix.momentum(before, after) == pytest.approx(final.sum())

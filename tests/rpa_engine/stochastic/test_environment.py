import pytest
from msgspec.structs import replace

import rpa_engine
from rpa_engine.species.profile import Variation
from rpa_engine.stochastic.draws import Draws
from rpa_engine.stochastic.environment import varying_rates


@pytest.mark.parametrize("cv", [0.2, 0.6])
def test_good_and_bad_years_for_eggs_keep_the_mean_and_have_the_stated_cv(cv):
    """Uncorrected, a lognormal's mean would be sqrt(1 + cv²): 1.02 and 1.17."""
    trout = rpa_engine.load_profile("westslope-cutthroat")
    stages = tuple(replace(stage, eggs_sd=None) for stage in trout.stages)
    profile = replace(trout, stages=stages, variation=Variation(eggs_cv=cv, eggs_correlation=0.5))
    rates = varying_rates(profile, Draws(1, range(50), slice(0, 4_000)))
    eggs = [each for key, each in rates.items() if key.startswith("fecundity:")]
    assert eggs
    for multipliers in eggs:
        assert multipliers.mean() == pytest.approx(1, abs=0.005)
        assert multipliers.std() == pytest.approx(cv, rel=0.02)

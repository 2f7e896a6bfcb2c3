"""A species from a few facts is cautious, and says how far its MVP could move."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rpa_engine as rpa
from rpa_engine.assessment.mvp_range import mvp_range
from rpa_engine.cli import main
from rpa_engine.matrices.states import assessed_state, generation_time, maximum_growth
from rpa_engine.species.borrowed import with_severity

DARTER = {
    "longevity": 4,
    "age_at_maturity": 1,
    "asymptotic_length": 55.52,
    "growth_rate": 1.59,
    "eggs": 214.5,
    "adult_survival": 0.386,
}
"""Eastern Sand Darter (Lamothe et al. 2021), whose MVP is 11,465 with catastrophes at 10 %."""


def darter(**more):
    return rpa.from_life_history("Darter", **DARTER, **more)


def range_of(profile):
    chosen = rpa.mvp(profile, catastrophe=0.1, replicates=4000)
    return chosen.adults, mvp_range(profile, chosen)


def test_the_darter_is_of_the_published_order_and_catastrophes_matter_most():
    adults, found = range_of(darter(maximum_growth=2.13))
    assert 11_465 / 3 < adults < 11_465 * 3
    assert found.low < adults / 5 and found.high == adults
    assert found.matters_most == "how many fish a catastrophe kills"
    assert len(found.alternatives) == 2  # its growth was given, so that is not doubted


def test_a_mild_sketch_shows_that_it_could_need_far_more():
    adults, found = range_of(with_severity(darter(maximum_growth=2.13), harsh=False))
    assert found.high > 5 * adults


def test_an_estimated_growth_is_doubted_until_it_is_changed():
    adults, found = range_of(darter())
    (slower,) = (one for one in found.alternatives if "grow" in one.assumption)
    assert (slower.taken, slower.instead) == ("2.20 times a year", "1.48 times a year")
    assert found.high == slower.adults > adults
    assert len(range_of(rpa.with_parameter(darter(), "density.young", 3))[1].alternatives) == 2


def test_a_published_species_has_no_range():
    assert range_of(rpa.load_profile("silver-chub"))[1] is None


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.integers(1, 15), st.integers(0, 40), st.floats(20, 2000), st.booleans())
def test_no_fish_is_assumed_to_outgrow_the_chub(maturity, adult_years, length, crowded):
    ages = {"longevity": maturity + adult_years, "age_at_maturity": maturity}
    facts = ages | {"asymptotic_length": length, "eggs": 1e7, "adult_survival": 0.7}
    profile = rpa.from_life_history("My fish", **facts, density_dependent=crowded)
    assert assessed_state(profile).growth_rate < maximum_growth(profile) <= 2.2 + 1e-6


def test_a_given_growth_is_kept_with_a_caution():
    profile = darter(maximum_growth=2.69)
    assert maximum_growth(profile) == pytest.approx(2.69)
    assert any("above any in the four reports" in line for line in profile.assumptions)


def test_without_crowding_harm_is_judged_at_the_redhorses_geometric_mean():
    profile = darter(density_dependent=False)
    decline = 0.5 ** (1 / (3 * generation_time(profile)))  # by half in three generations
    assert assessed_state(profile).growth_rate == pytest.approx(math.cbrt(decline * 2.2))


def test_the_command_gives_the_range(tmp_path, capsys):
    rpa.save_profile(darter(maximum_growth=2.13), tmp_path / "darter.toml")
    command = ["mvp", str(tmp_path / "darter.toml"), "--replicates", "2000"]
    assert main([*command, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["mvp_range"]["low"] < found["mvp_low"] < found["mvp"] == found["mvp_range"]["high"]
    assert main(command) == 0
    assert "matters most is how many fish a" in " ".join(capsys.readouterr().out.split())

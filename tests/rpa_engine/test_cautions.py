"""Rates that are accepted, but do not do what their author is likely to expect."""

import pytest

import rpa_engine as rpa
from rpa_engine.assessment.tables.cautions import about_species
from rpa_engine.species.checks import profile_from


def salmon(spawner=None, **tables):
    """Illustrative."""
    stages = [
        {"name": "Smolt", "group": "juvenile", "survival": 0.02},
        {"name": "Spawner", "group": "adult", "survival": 0, "eggs": 2000} | (spawner or {}),
    ]
    named = {"name": "salmon", "title": "Salmon", "census": "pre-breeding", "stages": stages}
    return profile_from(named | {"mortality": {"young_survival": 0.1}} | tables)


def said(profile):
    return " ".join(about_species(profile, 1.0, ()))


@pytest.mark.filterwarnings("error")
def test_an_adult_gain_that_does_nothing_is_named():
    result = rpa.assess(salmon(density={"adult": 3}), replicates=200)
    assert "does nothing for fish that spawn once: Spawner" in str(result.tables()[0])
    assert not result.abundance_elasticities


def test_a_gain_that_acts_is_not_doubted():
    assert not said(salmon({"gain": 3, "prespawn_survival": 0.3}))
    assert not said(salmon({"survival": 0.2}, density={"adult": 3}))


def test_eggs_that_vary_by_more_than_their_number_are_named():
    assert "square root" in said(salmon({"eggs_sd": 2500}))
    assert not said(salmon({"eggs_sd": 1500}))


def test_variation_that_no_survival_can_make_up_for_is_blamed():
    with pytest.raises(rpa.ProfileError, match=r"^variation: .*eps_sd"):
        rpa.assess(salmon({"eggs_sd": 1e6}), replicates=200)

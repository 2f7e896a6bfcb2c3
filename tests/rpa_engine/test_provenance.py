import pytest
from msgspec.structs import replace

import rpa_engine as rpa
from rpa_engine.provenance import is_illustrative, is_superseded, published
from rpa_engine.species.fields import with_values
from rpa_engine.species.profile import PublishedMvp

MVPS = {"athabasca-rainbow": 270_425, "silver-chub": 443_514, "westslope-cutthroat": 4_208}


def as_stored(profile):
    """As the first release wrote it into a project."""
    bare = replace(profile, published_harm=(), stream_limits=(), illustrative=None)
    if profile.name == "silver-chub":
        bare = with_values(bare, {"variation.young_log_sd": 0.25})
        bare = replace(bare, trend=replace(bare.trend, measure="trajectories"))
    whole = tuple(row for row in bare.published_mvp if row.share == 1 and not profile.density)
    ranges = tuple(r for r in bare.ranges if not r.parameter.endswith(".area"))
    return replace(bare, published_mvp=whole, ranges=ranges)


def test_an_unedited_stored_species_gains_the_published_figures(species):
    stored = as_stored(species)
    assert rpa.published_mvp(stored) == MVPS.get(species.name)
    assert published(stored) == published(species)
    assert len(published(stored).harms) >= 7
    assert is_illustrative(stored) == (species.name == "black-redhorse")
    assert is_superseded(stored) == (species.name == "silver-chub")
    assert not is_superseded(species)


def test_a_species_changed_by_any_means_loses_them(species):
    key = "reproduction.female_share"
    for edited in (rpa.with_parameter(species, key, 0.49), with_values(species, {key: 0.49})):
        assert published(edited) == ((), (), ())
        assert rpa.published_mvp(edited) is None


def test_a_new_name_or_default_setting_is_no_edit(cutthroat):
    renamed = replace(rpa.with_parameter(cutthroat, "catastrophes.per_generation", 0.05), name="x")
    assert rpa.published_mvp(renamed) == 1_616


def test_an_authors_own_figures_stand(paper):
    assert (
        rpa.published_mvp(replace(paper(), published_mvp=(PublishedMvp(900, 0.01, 0.15, 50),)))
        == 900
    )


@pytest.mark.parametrize(
    ("flag", "assumption", "expected"),
    [
        (True, "Borrowed.", True),
        (False, "Illustrative names.", False),
        (None, "Illustrative.", True),
    ],
)
def test_the_flag_decides_what_is_illustrative(paper, flag, assumption, expected):
    assert (
        is_illustrative(replace(paper(), illustrative=flag, assumptions=(assumption,))) is expected
    )

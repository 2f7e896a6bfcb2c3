import math

import pytest
from msgspec.structs import replace

import rpa_engine as rpa

# Illustrative: it spawns once, at age 2, so its matrix is periodic; then it lingers for a year.
FIFTH_SPECIES = """
name = "two-year-salmon"
title = "Two-year salmon"
census = "post-breeding"
assumptions = ["Illustrative."]
stages = [
    { name = "Fry", group = "young", survival = 0.02, area = 0.1 },
    { name = "Smolt", group = "juvenile", survival = 0.1, area = 1 },
    { name = "Spawner", group = "adult", survival = 0.05, eggs = 1000, area = 4 },
    { name = "Spent", group = "adult", survival = 0, area = 4 },
]
trend = { listing = "endangered" }
density = { young = 4 }
variation = { mortality_cv = 0.05, eggs_cv = 0.1 }
"""


def assert_printable(result):
    for table in result.tables():
        assert len(table.columns) == len(table.formats)
        for row in table.rows:
            assert len(row) == len(table.columns)
            assert all(math.isfinite(cell) for cell in row if isinstance(cell, float)), table.title
        assert table.title in str(result)


def test_a_fifth_species_gets_a_whole_assessment():
    seen = []
    result = rpa.assess(rpa.parse_profile(FIFTH_SPECIES), replicates=2000, progress=seen.append)
    assert result.generation_time == pytest.approx(2)
    assert result.damping_ratio == pytest.approx(1)
    assert result.growth_rates == pytest.approx(
        {"declining": 0.5**0.1, "stable": 1, "assessed": math.sqrt(4 / 2.5), "maximum": 2}
    )
    # Harm to a spawner comes before it spawns, and so counts as much as harm to its eggs.
    assert [one.value for one in result.elasticities] == pytest.approx([0.5] * 4)
    assert result.harm[0].direct == pytest.approx(1 - 2.5 / 4)
    assert result.abundance_elasticities["none"]["capacity:young"] == pytest.approx(1)
    assert 50 < result.mvp.low < result.mvp.adults < result.mvp.high
    # A spawner goes with 500 fry, 10 smolts and 0.05 spent fish.
    assert result.habitat.amount == pytest.approx(result.mvp.adults * 64.2 / 1.05 / 10_000)
    assert 0 < result.recovery.median <= result.recovery.p95
    assert result.effort and result.periodic_harm and result.extirpation.median < 250
    assert seen == sorted(seen) and seen[-1] == 1
    assert_printable(result)


def test_each_published_species(species):
    result = rpa.assess(species, replicates=2000)
    assert result.mvp == rpa.mvp(species, replicates=2000)
    assert result.harm[-1].allowable == pytest.approx(1 - 1 / result.harm_growth_rate)
    assert species.citation in result.tables()[-1].note
    assert_printable(result)


def test_the_barest_profile(paper):
    result = rpa.assess(replace(paper(), assumptions=("<b>",)), catastrophe=0, replicates=100)
    assert result.mvp.adults == pytest.approx(50, abs=1)
    assert result.recovery.chance == 0
    assert "<b>" not in result._repr_html_()
    assert_printable(result)

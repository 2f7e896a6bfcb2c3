"""No advised harm exceeds a report's. The limits here are typed from the reports."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rpa_engine as rpa
from rpa_engine.harm.advice import lasting_limit

AGES_1_TO_4 = " + ".join(f"survival:Age {age}" for age in (1, 2, 3, 4))
REPORTS = {
    "athabasca-rainbow": {
        "fecundity:resident": 0.23,
        "fecundity:all": 0.23,
        "survival:young": 0.41,
        "survival:Young of year": 0.41,
        "survival:juvenile": 0.17,
        AGES_1_TO_4: 0.17,
        "survival:all": 1 / (1 / 0.41 + 1 / 0.17),
    },
    "black-redhorse": {
        "survival:young": 0.19,
        "survival:juvenile": 0.14,
        "survival:Young adult": 0.13,
        "survival:adult": 0.13,
        "fecundity:Young adult": 0.17,
        "fecundity:Old adult": 0.62,
        "fecundity:all": 0.13,
        "survival:all": 1 / (1 / 0.19 + 1 / 0.14 + 1 / 0.13),
        "Young of year": 0.12,
        "Age 1 and older together": 0.37,
        "Spawning": 0.13,
    },
    "silver-chub": {
        "survival:young": 0.03,
        "survival:adult": 0.02,
        "survival:Age 2": 0.02,
        "fecundity:all": 0.03,
        "survival:all": 1 / (1 / 0.03 + 1 / 0.02),
    },
    "westslope-cutthroat": {
        "survival:young": 0.49,
        "survival:juvenile": 0.06,
        "survival:adult": 0.13,
        "survival:all": 1 / (1 / 0.49 + 1 / 0.06 + 1 / 0.13),
    },
}
GROWING = "[trend]\nmaximum = 1.5\ncurrent = 1.5\n"


def limit(rates, harm, more=""):
    return f"[[published_harm]]\nrates = {rates}\nharm = {harm}\n{more}\n"


def assessed(profile):
    return rpa.assess(profile, replicates=2000)


def test_no_advised_figure_exceeds_a_published_one(species):
    result = assessed(species)
    rows = {one.key: one for one in (*result.harm, *result.stage_harm, *result.joint_harm)}
    rows |= {one.label: one for one in result.habitat_loss}
    for key, printed in REPORTS[species.name].items():
        assert rows[key].published == pytest.approx(printed), key
        assert printed / 2 < rows[key].advised <= printed + 1e-12, key
    for one in (*rows.values(), *result.periodic_harm, *result.transient_harm):
        assert 0 < one.advised <= min(one.cautious, one.published or 1), one


def test_cautious_is_never_more_than_the_best_estimate(species):
    result = assessed(species)
    for one in (*result.harm, *result.stage_harm, *result.habitat_loss):
        assert one.cautious <= one.allowable <= one.lower
        assert one.cautious <= one.best
    assert all(one.cautious <= one.lower <= one.removal for one in result.transient_harm)
    assert all(one.cautious <= one.harm for one in result.periodic_harm)


def test_one_act_gets_one_limit_in_every_table(species):
    result = assessed(species)
    yearly = {one.key: one.advised for one in result.harm}
    for one in result.periodic_harm:
        assert one.every > 1 or one.advised == yearly[one.key]
    for one in result.transient_harm:
        later = [p.advised for p in result.periodic_harm if p.key == one.key and p.every == 10]
        assert one.advised <= later[0]


def test_every_table_of_harm_leads_with_the_advice(species):
    tables = [table for table in assessed(species).tables() if table.title.startswith("Allowable")]
    assert len(tables) >= 6
    for table in tables:
        shares = [c for c, spec in zip(table.columns, table.formats, strict=True) if "%" in spec]
        assert (shares or table.columns[1:])[0].startswith("Advised"), table.title


def test_adding_the_limits_of_a_rates_parts_gives_the_reports_own():
    """Table 4 of each report. The limit of the sum would allow 49 % and 19 %."""
    for name, printed in (("athabasca-rainbow", 0.23), ("black-redhorse", 0.13)):
        (eggs,) = rpa.allowable_harm(rpa.load_profile(name), ["fecundity:all"])
        assert eggs.lower == pytest.approx(printed, abs=0.01)


def test_an_edited_crowded_species_is_advised_by_abundance(cutthroat):
    edited = rpa.with_parameter(cutthroat, "mortality.egg_survival", 0.649)
    (juveniles,) = rpa.allowable_harm(edited, ["survival:juvenile"])
    assert (juveniles.published, juveniles.growth_rate) == (None, None)
    assert juveniles.advised == pytest.approx(0.06, abs=0.01)  # Figure 6
    assert juveniles.allowable > 0.25  # growth alone would hide it


def test_with_no_bad_years_the_limit_by_abundance_leaves_three_quarters(paper):
    # Yearlings' survival is s = 0.5 k x 2 / (1 + Y), and Y = A. Adults hold at s = 0.5, so
    # A = 2 k - 1, which is 0.75 at k = 7 / 8.
    (harm,) = rpa.allowable_harm(paper("[density]\njuvenile = 2\n"), ["survival:juvenile"])
    assert harm.advised == harm.by_abundance == pytest.approx(1 / 8, abs=0.002)


def test_a_limit_on_a_part_limits_the_whole_but_not_its_neighbour(paper):
    fish = paper(GROWING + limit(["survival:Yearling"], 0.1, 'source = "page 3"'))
    keys = ["survival:juvenile", "survival:all", "survival:adult"]
    juveniles, everyone, adults = rpa.allowable_harm(fish, keys)
    assert (juveniles.advised, everyone.advised, adults.advised) == (0.1, 0.1, 1)
    assert (juveniles.source, adults.source, adults.published) == (
        "Report, page 3",
        "Computed",
        None,
    )


def test_separate_limits_are_shared_out(paper):
    fish = paper(GROWING + limit(["survival:juvenile"], 0.2) + limit(["survival:adult"], 0.4))
    found = rpa.joint_harm(fish, {"survival:juvenile": 0.1, "survival:adult": 0.3})
    assert found.advised_headroom == pytest.approx(1 / (0.1 / 0.2 + 0.3 / 0.4))
    assert found.headroom > 1


def test_harm_to_all_fish_is_allowed_no_more_than_harm_to_some(species):
    result = assessed(species)
    everyone = result.harm[-1]
    for one in (*result.harm, *result.stage_harm, *result.joint_harm):
        assert "fecundity" in one.key or everyone.advised <= one.advised + 1e-12, one.key


def test_naming_the_same_fish_twice_earns_no_second_allowance():
    twice = {"survival:adult": 0.02, "survival:Age 1": 0.02}
    assert rpa.joint_harm(rpa.load_profile("silver-chub"), twice).advised_headroom == 0.5


def test_the_rainbow_reports_limits_on_one_removal_hold():
    """Element 22: over 75 % in ten years brings decline. Figure 9: 35 % costs 0.06 of growth."""
    decade = rpa.periodic_harm(RAINBOW, [10])[-1]
    assert (decade.advised, decade.published) == (0.75, 0.75)
    printed, half = (rpa.transient_harm(RAINBOW, drop)[-1] for drop in (0.06, 0.03))
    assert (printed.advised, printed.source) == (0.35, "Report, Figure 9")
    assert half.advised == half.published == pytest.approx(1 - 0.65**0.5)


def test_slower_growth_lowers_a_published_limit(paper):
    fish = paper(GROWING + limit(["survival:juvenile"], 0.1, "growth_rate = 1.5"))
    (slower,) = rpa.allowable_harm(fish, ["survival:juvenile"], growth_rate=1.2)
    assert slower.advised == pytest.approx(0.1 * (1 / 6) / (1 / 3))
    (faster,) = rpa.allowable_harm(fish, ["survival:juvenile"], growth_rate=1.6)
    assert faster.advised == 0.1


def test_a_yearly_limit_is_saved_up_and_no_more(paper):
    fish = paper(GROWING + limit(["survival:juvenile"], 0.1))
    found = [one.advised for one in rpa.periodic_harm(fish, (1, 2)) if "juvenile" in one.key]
    assert found == pytest.approx([0.1, 0.19])


def test_one_removal_is_never_advised_into_a_decline(paper):
    everyone = rpa.transient_harm(paper(), 0.05, years=10, growth_rate=1.01)[-1]
    assert everyone.removal == pytest.approx(1 - (0.96 / 1.01) ** 10)
    assert everyone.advised == pytest.approx(1 - 1.01**-10)


def test_a_misspelt_published_rate_is_refused(paper):
    with pytest.raises(rpa.ProfileError, match="survival:adults"):
        rpa.allowable_harm(paper(GROWING + limit(["survival:adults"], 0.1)))


RAINBOW = rpa.load_profile("athabasca-rainbow")
RATES = ["fecundity:all", "survival:young", *(f"survival:Age {age}" for age in range(1, 6))]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from(RATES), st.floats(0.01, 1), min_size=2))
def test_harming_one_more_rate_never_raises_the_published_limit(cuts):
    more, fewer = (lasting_limit(RAINBOW, tuple(cuts.items())[n:]) for n in (0, 1))
    assert (more.harm if more else 1) <= (fewer.harm if fewer else 1) + 1e-12

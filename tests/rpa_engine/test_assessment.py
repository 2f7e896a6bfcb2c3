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


MVP = "Minimum viable population"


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


def table_of(result, title, **asked):
    (found,) = (table for table in result.tables(**asked) if table.title.startswith(title))
    return found


def rows_of(table):
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


def shipped(name):
    return rpa.assess(rpa.load_profile(name), replicates=2000)


def test_harm_in_numbers_of_fish_is_the_share_of_each_group():
    young, adults = rows_of(table_of(shipped("silver-chub"), "Allowable harm in numbers"))
    assert adults["Advised each year"] == 13_000  # 2 % of 662,000, rounded down
    assert young["Fish there"] == pytest.approx(2.65e8 / 0.235, rel=0.03)  # Table 4
    few = rows_of(table_of(shipped("silver-chub"), "Allowable harm in numbers", adults=499))
    assert few[1]["Advised each year"] == 9


def test_the_chubs_target_by_stage_is_that_of_table_5():
    young, *_, total = rows_of(table_of(shipped("silver-chub"), "Minimum viable population by st"))
    assert young["Fish"] == pytest.approx(443_514 * 5_016_959 / 2_945, rel=0.01)
    assert total["Habitat (ha)"] == pytest.approx(8_400, rel=0.01)


def test_the_chubs_reader_is_told_what_stable_means():
    result = shipped("silver-chub")
    assert result.truly_stable.growth_rate == pytest.approx(1.063, abs=0.005)
    assert 4e7 < result.truly_stable.adults < 2e8
    assert "really grows 6" in str(table_of(result, "Read this first"))


def test_limits_on_stream_length_are_those_of_table_5():
    last = rows_of(table_of(shipped("westslope-cutthroat"), "Limits on stream"))[-1]
    lengths = [last[name] for name in ("Lower limit", "Stream (km)", "Upper limit")]
    assert lengths == pytest.approx([18.99, 24.93, 37.12], rel=0.01)


def test_mvp_by_resident_share_leads_with_table_6():
    found = {one.share: one for one in shipped("athabasca-rainbow").mvps_by_share}
    printed = [found[share].published for share in (0.5, 0.9, 0.95, 1)]
    assert printed == [None, 136_794, 152_306, 270_425]
    assert found[0].habitat.amount > found[0.5].habitat.amount  # migrants are larger


def test_simulated_counts_have_two_digits_and_the_habitat_is_the_targets():
    trout = rpa.load_profile("athabasca-rainbow")
    for first, adults in ((True, 270_425), (False, 580_000)):
        result = rpa.assess(trout, published_first=first)
        last = rows_of(result.tables()[[t.title for t in result.tables()].index(MVP)])[-1]
        assert (result.target, last["Computed adults"]) == (adults, 580_000)
        assert last["Habitat (ha)"] == pytest.approx(adults * 0.0559, rel=0.01)


def test_simulated_risks_are_not_padded_with_a_third_digit():
    risks = table_of(shipped("black-redhorse"), "Extinction risk").text_rows()
    assert all(len(risk.replace(".", "").lstrip("0")) <= 2 for _, risk in risks)


def test_a_planned_harm_is_judged_against_the_advice():
    chub = shipped("silver-chub")
    over = table_of(chub, "The planned", harms={"survival:young": 0.03, "survival:adult": 0.01})
    assert over.title.endswith("more than is advised, at 150 % of the limit")
    assert [row["Advised"] for row in rows_of(over)] == [0.02, 0.006]
    assert (
        "within the advice" in table_of(chub, "The planned", harms={"survival:adult": 0.02}).title
    )


def test_a_planned_harm_is_judged_by_the_counts_or_states_its_condition():
    trout, harms = shipped("athabasca-rainbow"), {"survival:juvenile": 0.1}
    alone = table_of(trout, "The planned", harms=harms)
    assert "within the advice" in alone.title and "In its recorded decline" in alone.note
    falling = [(2000, 100), (2001, 80), (2002, 64)]
    assert table_of(trout, "The planned", harms=harms, counts=falling).title.endswith("is none")
    slow = [(2000 + n, 100 * 1.05**n) for n in range(4)]
    (row,) = rows_of(table_of(trout, "The planned", harms=harms, counts=slow))
    assert row["Advised"] == pytest.approx(0.17 * (1 / 21) / (1 / 6), abs=0.001)


def test_harm_in_fish_states_its_condition_and_spares_the_threshold():
    trout, title = shipped("athabasca-rainbow"), "Allowable harm in numbers"
    many = table_of(trout, title)
    assert "no harm is allowable" in many.note
    assert rows_of(many)[0]["Assumes"] == "Growth rate 1.20"
    for adults, most in ((60, 10), (50, 0), (20, 0)):
        row = rows_of(table_of(trout, title, adults=adults))[-1]
        assert row["Advised each year"] == row["Or once, fall 0.05"] == most


def test_one_limit_is_printed_alike_in_every_table():
    chub = shipped("silver-chub")
    assert rows_of(table_of(chub, "Allowable one-time"))[0]["Published"] == 0.225  # Table 4
    trout = shipped("athabasca-rainbow")
    limit = rows_of(next(t for t in trout.tables() if t.title == "Allowable chronic harm"))[4]
    methods = rows_of(table_of(trout, "Chronic harm by each"))[4]
    assert limit["Cautious"] == limit["Best estimate"] == methods["Direct"] == 0.16  # 1 - 1 / 1.2


def test_recovery_time_is_that_of_a_whole_projection(species):
    run = rpa.project(species, [100], [[1_000] * 5_000], [[1_000]])
    times = run.years_to(0.5).item(), run.years_to(0.95).item(), run.p_arrive.item()
    assert shipped(species.name).recovery == times


def test_counts_give_a_growth_rate_and_lower_the_advice():
    trout, counts = shipped("athabasca-rainbow"), [(2000 + n, 100 * 1.1**n) for n in range(4)]
    assert table_of(trout, "Growth rate from", counts=counts).rows[0][0] == pytest.approx(1.1)
    eggs = table_of(trout, "Allowable chronic harm at", counts=counts).rows[0]
    assert eggs[2] == pytest.approx(0.23 * (1 / 11) / (1 / 6), abs=0.01)
    assert "allow too much" in str(table_of(trout, "Read this first", counts=counts))
    falling = [(2000, 100), (2001, 80), (2002, 64)]
    assert "no harm is allowable" in table_of(trout, "Growth rate from", counts=falling).note


def test_a_fish_that_spawns_once_cannot_lose_all_its_adults(paper_text):
    # Each spawner leaves 40 x 0.5 x 0.2 x 0.5 = 2 spawners, so half may be killed first.
    text = paper_text.replace("survival = 0.5, eggs = 20", "survival = 0, eggs = 40")
    result = rpa.assess(rpa.parse_profile(text.replace("= 0.1", "= 0.2")), replicates=200)
    (adults,) = (one for one in result.harm if one.key == "survival:adult")
    assert adults.advised == adults.direct == pytest.approx(0.5)


def test_rates_that_decline_are_reported_as_given(paper_text):
    # Fertility is 0.375, so lambda (lambda - 0.5) = 0.1875 and lambda = 0.75.
    fish = replace(rpa.parse_profile(paper_text.replace("= 0.1", "= 0.0375")), abundance=5_000)
    result = rpa.assess(fish, catastrophe=0, replicates=200)
    assert result.given_growth_rate == result.mvp.given_growth_rate == pytest.approx(0.75)
    assert [(one.given, one.solved) for one in result.solved] == [pytest.approx((0.0375, 0.1))]
    assert result.extirpation.median == 17  # ln(100) / -ln(0.75) is 16.01
    assert "maximum" not in result.growth_rates and "at maximum growth" not in str(result)
    assert "decline at 0.750" in str(result.tables()[0])
    assert {one.advised for one in (*result.harm, *result.transient_harm)} == {0}

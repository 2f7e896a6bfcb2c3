from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.analysis.recovery.difference import difference
from joe_desktop.analysis.recovery.result import Recovery, WatershedRecovery
from joe_desktop.analysis.recovery.verdict import REASSURING, VERDICTS
from joe_desktop.model import Project, SurveyRecord, Surveys, Watershed
from joe_desktop.wording.recovery import (
    RecoveryWords,
    a_chance,
    format_odds,
    format_risk,
    verdict_colour,
    verdict_name,
    verdicts_sentence,
)
from joe_desktop.wording.recovery.differences import difference_cell, difference_lines, only_surer

RUN = Recovery("", "Baseline", "Trout", 100, (), threshold=50)
WORDS = RecoveryWords(Project(watersheds=(Watershed("a"),)), RUN)


def row(verdict, **fields):
    usual = {
        "current_adults": 500,
        "adults_source": "count",
        "objective_adults": 5_000,
        "carrying_capacity": 6_000,
        "long_run_adults": 6_000,
        "established": True,
        "p_extinct": 0.02,
        "p_objective": 0.55,
    }
    return WatershedRecovery(
        location_id="a", name="", scenario="", status="", verdict=verdict, **usual | fields
    )


@pytest.mark.parametrize("verdict", [v for v in VERDICTS if v not in ("needs_data", "no_room")])
def test_the_verdict_leads_and_the_objective_is_said(verdict):
    sentence = WORDS.sentence(row(verdict))
    assert sentence.startswith(f"{verdict_name(verdict)}. ")
    assert "5,000 adults" in sentence


def test_only_the_last_two_verdicts_are_blue():
    def blue(verdict):
        red, _, blue = bytes.fromhex(verdict_colour(verdict)[1:])
        return blue - red > 30

    assert tuple(filter(blue, VERDICTS)) == REASSURING


def test_one_above_its_objective_is_not_said_to_be_reaching_it():
    falling = row("out_of_reach", current_adults=9_000, p_objective=0)
    assert "Under a 1 % chance of meeting" in WORDS.sentence(falling)
    assert WORDS.time(falling) == "there, but will fall"
    assert WORDS.time(row("uncertain", current_adults=9_000)) == "there, but may fall"


def test_one_that_must_wait_for_an_action_is_said_to_fall_first():
    waiting = row("recovering", current_adults=9_000, p_objective=0.9, years_to_objective=27)
    assert "will fall below its objective" in WORDS.sentence(waiting)
    assert WORDS.time(waiting) == "back in about 27 years"


def test_an_objective_that_is_not_held_is_not_left_to_reassure():
    def said(verdict, held):
        return WORDS.sentence(row(verdict, p_objective=0.9, share_held=held))

    assert "meets it in 12 % of years" in said("uncertain", 0.12)
    assert "of years" not in said("recovering", 0.45)


def test_a_handful_of_founders_is_doubted():
    def said(**fields):
        return WORDS.sentence(row("uncertain", current_adults=0, **fields))

    few = said(stocked_adults=2, few_founders=True)
    assert "Too few are stocked" in few
    assert "few" not in said(stocked_adults=50)


def test_nothing_dies_out_where_nothing_lives():
    for empty in (row("no_fish", p_extinct=1), row("no_room", p_extinct=1, current_adults=0)):
        assert (WORDS.risk(empty), WORDS.chance(empty), WORDS.time(empty)) == ("", "", "")


def test_what_a_verdict_rests_on_is_said():
    stocked = row("recovering", current_adults=0, stocked_adults=500, established=False)
    assert WORDS.sentence(stocked).startswith("Recovering, if stocked.")
    assert "500 adults stocked" in WORDS.sentence(stocked)
    assert "no survey" in WORDS.sentence(row("at_objective", current_assumed=True))
    assert WORDS.predicted(row("at_risk", long_run_adults=0)) == "none can last"
    falling = WORDS.sentence(row("at_risk", trend=-5, halted_in=3))
    assert falling.endswith("a decline of 5 % a year, halted in year 3.")


def test_the_published_decline_is_said_first():
    first, adults = WORDS.details(
        row("uncertain", p_extinct_declining=0.97, settles_at_with_trend=750)
    )
    assert first == (
        "Chance of dying out in 100 years: 97 % if the published decline goes on; 2 % without "
        "that decline."
    )
    assert adults == "Adults now: 500 counted. Long-run level: 750."
    halted = WORDS.risks(row("uncertain", p_extinct_declining=0.1, halted_in=3))
    assert "10 % if the published decline goes on until work halts it;" in halted


@pytest.mark.parametrize("verdict", VERDICTS[3:])
@pytest.mark.parametrize("declining", [None, 0.02, 0.97])
def test_a_watersheds_text_gives_the_same_quantities_whatever_its_verdict(verdict, declining):
    found = row(verdict, p_extinct_declining=declining, p_extinct_100=0.02)
    reason = [] if WORDS.gives_risk_twice(found) else [WORDS.reason(found)]
    text = " ".join([*reason, *WORDS.details(found)])
    for said in ("Chance of dying out in 100 years: ", "A 55 % chance of meeting its objective"):
        assert text.count(said) == 1
    assert "2 %" in text and "5,000 adults" in text and "Long-run level" in text


def test_fish_that_a_scenario_only_makes_surer_are_told_in_the_same_words():
    fish = {"current_adults": 5_138, "settles_at_with_trend": 5_138}
    before = row("uncertain", p_objective=0.69, **fish)
    after = row("at_objective", p_objective=0.85, **fish | {"settles_at_with_trend": 6_000})
    assert WORDS.reason(before).replace("A 69", "An 85") == WORDS.reason(after)
    assert only_surer(WORDS, difference(before, after)) == (
        "Without this scenario the same fish are Uncertain, with a 69 % chance."
    )
    assert only_surer(WORDS, difference(after, after)) == ""


def test_a_gain_that_a_surplus_of_fish_absorbs_says_why():
    def said(found, predicted_then=4_100):
        """4,000 are predicted today."""
        fish = {"current_adults": found, "settles_at": found, "unexplained": 1 - found / 4_000}
        before = row("uncertain", long_run_adults=4_000, **fish)
        after = replace(before, long_run_adults=predicted_then)
        return difference_lines(WORDS, difference(before, after)), " ".join(WORDS.details(after))

    assert all("with it, the curves predict 4,100" in text for text in said(4_134))
    assert not any("more fish" in text for text in (*said(3_900), *said(4_134, 4_000)))


def test_a_level_that_appears_as_the_risk_falls_under_a_half_says_why():
    before = row("at_risk", settles_at=210, settles_at_with_trend=0, p_extinct=0.51)
    after = row("at_risk", settles_at=223, settles_at_with_trend=223, p_extinct=0.49)
    card = difference_lines(WORDS, difference(before, after))
    assert "none → 223" in card and "51 % → 49 %" in card and "most projections lose" in card
    assert WORDS.adults(before).endswith("none, as most projections lose them.")


def test_founders_have_one_name_for_their_risk():
    stocked = row("at_risk", established=False, settles_at=900, p_extinct=0.87, p_extinct_100=0.87)
    assert WORDS.risks(stocked) == "Chance of not taking hold, or dying out in 100 years: 87 %."
    assert WORDS.gives_risk_twice(stocked)


def test_a_chance_that_changes_is_given_before_and_after():
    change = difference(row("uncertain", p_objective=0.5), row("uncertain", p_objective=0.69))
    assert difference_cell(change) == "chance of objective 50 % → 69 %"


@pytest.mark.parametrize(
    ("figure", "text"),
    [
        ("8 %", "An 8 %"),
        ("11 %", "An 11 %"),
        ("2 %", "A 2 %"),
        ("over 99 %", "Over a 99 %"),
    ],
)
def test_a_chance_is_read_aloud(figure, text):
    assert a_chance(figure) == f"{text} chance"


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.sampled_from([0.1, 0.2, 0.8]), st.floats(-0.008, 0.008))
def test_no_figure_rounds_across_a_verdict(edge, offset):
    share = edge + offset
    text = format_risk(share) if edge == 0.1 else format_odds(share, WORDS.edges)
    assert (int(text.removesuffix(" %")) >= edge * 100) == (share >= edge)


def test_the_tally_runs_from_worst_to_best():
    rows = [row("recovering"), row("at_risk"), row("recovering")]
    assert verdicts_sentence(rows) == "Of 3 watersheds, 1 is at risk and 2 are recovering."


def test_adults_from_surveys_come_with_their_year():
    surveys = Surveys("adults", (SurveyRecord(2016, 500),))
    words = RecoveryWords(Project(watersheds=(Watershed("a", surveys=surveys),)), RUN)
    _, adults = words.details(row("uncertain", adults_source="surveys", settles_at_with_trend=750))
    assert adults == "Adults now: 500 from surveys (2016). Long-run level: 750."


def test_assumed_adults_show_their_arithmetic_and_never_flatly_meet_the_objective():
    words = RecoveryWords(WORDS.project, replace(RUN, usual_share=0.84))
    assumed = row(
        "at_objective",
        current_adults=5_040,
        current_assumed=True,
        p_objective=0.81,
        years_to_objective=0,
    )
    assert words.details(assumed)[-1].startswith(
        "Adults now: 5,040 (assumed to be 84 % of the 6,000 predicted)."
    )
    assert words.reason(assumed).startswith("An 81 % chance of meeting")
    assert words.time(assumed) == "may be there now"


@pytest.mark.parametrize(("chance", "said"), [(0.53, ""), (0.66, ""), (0.67, "about 17 years")])
def test_years_are_given_only_where_two_projections_in_three_arrive(chance, said):
    before, after = (row("uncertain", p_objective=chance, years_to_objective=n) for n in (3, 17))
    assert WORDS.time(after) == said
    assert difference_cell(difference(before, after)) == ("14 years later" if said else "no change")


def test_dying_out_is_never_promised():
    assert format_risk(1) == "over 99 %"

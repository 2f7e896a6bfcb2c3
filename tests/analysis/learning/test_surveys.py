import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.capacity.adults import disputes, surveyed
from joe_desktop.analysis.capacity.status import status
from joe_desktop.analysis.learning.surveys import yearly
from joe_desktop.analysis.learning.trends import shows_fall, trend_of, trends
from joe_desktop.model import Project, Rating, Settings, Watershed, Workshop, replace
from joe_desktop.model.settings import StatusSettings
from joe_desktop.model.survey import SurveyRecord, Surveys
from joe_desktop.wording.trends import growth_words


def counted(values, kind="adults", first=2000, **fields):
    pairs = values.items() if isinstance(values, dict) else enumerate(values, first)
    records = tuple(SurveyRecord(year, value) for year, value in pairs)
    return Watershed("w", surveys=Surveys(kind, records), **fields)


def now(watershed, **limits):
    settings = Settings(status=StatusSettings(**limits))
    found = surveyed(Project(watersheds=(watershed,), settings=settings))
    return found.adults[0], found.share[0], found.source[0]


def test_a_year_is_the_mean_of_its_sites_and_each_recent_year_counts_alike():
    rows = [(2020, 0), (2015, 900), (2020, 10), (2016, 25), (2020, 20), (2019, 40)]
    series = yearly(Surveys("adults", tuple(SurveyRecord(*row) for row in rows)))
    assert series.years.tolist() == [2015, 2016, 2019, 2020]
    assert series.values.tolist() == pytest.approx([900, 25, 40, 10])
    assert (series.recent, series.recent_years) == (pytest.approx(25), (2016, 2020))


def test_logs_take_a_zero_as_half_of_the_smallest_value():
    assert np.exp(yearly(counted([8, 0, 4]).surveys).logs) == pytest.approx([8, 2, 4])
    assert np.isnan(yearly(counted([0, 0]).surveys).logs).all()


@pytest.mark.parametrize(
    ("kind", "fields", "limits", "adults", "share"),
    [
        ("adults", {"reference_adults": 80}, {}, 20, 0.25),
        ("adults", {}, {}, 20, math.nan),
        ("adults_per_ha", {"habitat_ha": 3}, {"reference_adults_per_ha": 50}, 60, 0.4),
        ("adults_per_ha", {"reference_adults": 500}, {"reference_adults_per_ha": 50}, 200, 0.4),
        ("catch_rate", {"reference_adults": 500}, {"reference_catch_rate": 200}, 50, 0.1),
        ("catch_rate", {"reference_catch_rate": 40}, {"reference_catch_rate": 200}, math.nan, 0.5),
    ],
)
def test_each_kind_gives_adults_now(kind, fields, limits, adults, share):
    found = now(counted([10, 30], kind, **fields), **limits)
    assert found[:2] == pytest.approx((adults, share), nan_ok=True)
    assert found[2] == "surveys"


def test_surveys_come_after_a_judged_none_and_before_a_typed_count():
    assert now(counted([10, 30], current_adults=99))[::2] == (20, "surveys")
    assert now(counted([10, 30], adult=Rating(score=0)))[::2] == (0, "judged_none")


@pytest.mark.parametrize("values", [[10, 30], [0, 0]])
def test_a_catch_rate_with_no_reference_says_nothing_of_adults(values):
    assert now(counted(values, "catch_rate", reference_adults=100))[2] == ""


def test_a_share_alone_does_not_displace_a_typed_count():
    watershed = counted([10], "catch_rate", reference_catch_rate=20, current_adults=7)
    assert now(watershed)[::2] == (7, "count")


def test_surveys_are_scored_and_test_the_model():
    project = Project(watersheds=(counted([50, 70], reference_adults=100, current_adults=10),))
    found = status(project)
    assert (found.adult[0], found.observed[0]) == (3, 0.6)
    assert [notice.code for notice in disputes(project)] == ["adults_disputed"]


@pytest.mark.parametrize(("date", "old"), [("3 May 2011", 0), ("2012-05-03", 1), ("", 0)])
def test_old_surveys_get_a_notice(date, old):
    project = Project(Workshop(date=date), (counted([10, 30]),))
    assert [notice.code for notice in disputes(project)] == ["surveys_old"] * old


@pytest.mark.parametrize(
    ("values", "finding"),
    [
        ([100, 82, 63, 52, 41, 33], "fall"),
        ([33, 41, 52, 63, 82, 100], "rise"),
        ([100, 40, 120, 50, 70], "unclear"),
        ([7] * 9, "unclear"),
        ([100, 80, 64, 51], "too_few"),
        ([0] * 6, "no_fish"),
    ],
)
def test_what_surveys_show(values, finding):
    assert trend_of(counted(values)).finding == finding
    assert shows_fall(counted(values)) == (finding == "fall")


def test_a_fall_is_shown_at_90_percent_and_reported_at_95():
    # Real change alone fits best. Its mean step is -0.25 with a standard error of 0.1, and
    # t is 2.02 at 90 % and 2.57 at 95 % for 5 degrees of freedom.
    steps = -0.25 + 0.1 * math.sqrt(5) * np.array([-1, -1, -1, 1, 1, 1])
    found = trend_of(counted((1000 * np.exp([0, *steps.cumsum()])).tolist()))
    assert found.finding == "fall" and found.only_just
    assert "90 % interval" in growth_words(found) and "+" not in growth_words(found)
    assert math.log(found.high) == pytest.approx(-0.25 + 0.2571, abs=1e-3)


def test_the_trend_takes_the_last_25_years_unless_others_are_chosen():
    watershed = counted([2.0**n for n in range(10)] + [1000 * 0.9**n for n in range(25)])
    found = trend_of(watershed)
    assert (found.span, found.growth) == ((2010, 2034), pytest.approx(0.9))
    assert found.line(np.array([2010, 2011])) == pytest.approx([1000, 900])
    early = replace(watershed, surveys=replace(watershed.surveys, trend_years=(2000, 2009)))
    assert trends(Project(watersheds=(early, Watershed("none")))) == (trend_of(early), None)
    assert trend_of(early).growth == pytest.approx(2)


@given(
    st.dictionaries(st.integers(1990, 2014), st.integers(0, 500), min_size=5).filter(
        lambda counts: any(counts.values())
    ),
    st.floats(1e-3, 1e3),
)
def test_a_trend_does_not_depend_on_the_unit(counts, factor):
    found = trend_of(counted(counts))
    scaled = trend_of(counted({year: count * factor for year, count in counts.items()}))
    assert found.low <= found.growth <= found.high
    assert scaled.growth == pytest.approx(found.growth)
    assert found.zero_years == tuple(sorted(year for year in counts if counts[year] == 0))

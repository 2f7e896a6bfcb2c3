import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.model import (
    Curve,
    Dose,
    Evidence,
    InputError,
    Level,
    Point,
    Project,
    Stressor,
    Threat,
    View,
    Workshop,
    replace,
)
from joe_desktop.model.edits import knowledge as edits
from joe_desktop.model.edits.curves import with_drawn_curve
from joe_desktop.model.evidence import SHARING_LEVELS

levels = st.sampled_from(SHARING_LEVELS)
WORDS = (Level("clear", 0), Level("cloudy", 1), Level("muddy", 2))


def falling(end):
    return Curve((Point(0, 1), Point(end, 0)))


def test_a_threat_with_a_stressors_name_is_linked_and_not_doubled():
    silt = Stressor("s", "Silt", falling(5))
    project = Project(Workshop(threats=(Threat("silt"),)), stressors=(silt,))
    linked = edits.stressor_from_threat(project, 0)
    assert linked.stressors == (silt,)
    assert linked.workshop.threats == (Threat("silt", "s"),)


@settings(derandomize=True)
@given(levels, levels)
def test_adopting_takes_the_stricter_sharing(own, theirs):
    stressor = Stressor(
        "s", "Silt", falling(5), views=(View("A", falling(9), theirs),), sharing=own
    )
    adopted = edits.adopt_view(stressor, 0)
    assert adopted.curve == falling(9)
    assert SHARING_LEVELS.index(adopted.curve_sharing) == max(
        map(SHARING_LEVELS.index, (own, theirs))
    )


def test_adopting_keeps_a_drawn_curve_once_and_the_starting_line_never():
    views = (View("A", falling(9)), View("B", falling(7)))
    stressor = Stressor("s", "Silt", falling(5), views=views, pooled=True, sharing="team")
    twice = edits.adopt_view(edits.adopt_view(stressor, 0), 1)
    assert twice.views == (*views, View("Earlier curve", falling(5), "team"))
    assert not twice.pooled
    assert edits.adopt_view(replace(stressor, curve=None), 0).views == views


def test_an_adopted_curve_is_never_more_open_than_its_view():
    adopted = edits.adopt_view(Stressor("s", "Silt", views=(View("A", falling(9)),)), 0)
    restricted = edits.share_view(adopted, 0, "community")
    assert restricted.curve_sharing == "community"
    with pytest.raises(InputError, match="view of A"):
        edits.share_curve(restricted, "team")
    opened = edits.share_view(restricted, 0, "open")
    assert opened.curve_sharing == "open"


def test_a_curve_remembers_its_view_through_nudges_renaming_and_removal():
    views = (View("A", falling(9), "open"), View("B", falling(7), "open"))
    nudged = replace(edits.adopt_view(Stressor("s", "Silt", views=views), 0), curve=falling(8))
    restricted = edits.share_view(edits.rename_view(nudged, 0, "First"), 0, "community")
    assert (nudged.curve_sharing, restricted.curve_sharing) == ("open", "community")
    assert edits.remove_view(restricted, 0).curve_sharing == "community"

    set_aside = edits.share_view(edits.adopt_view(nudged, 1), 0, "community")
    assert set_aside.curve_sharing == "open"
    assert set_aside.view_sharing(set_aside.views[2]) == "community"
    with pytest.raises(InputError, match="came from the view of A"):
        edits.share_view(set_aside, 2, "open")


def test_removing_the_last_view_ends_the_pool():
    pool = Stressor("s", "Silt", falling(5), views=(View("A", falling(9)),), pooled=True)
    assert edits.remove_view(pool, 0).curves == (falling(5),)


def test_a_change_of_kind_restricts_and_never_opens():
    indigenous = edits.with_kind(Evidence("data", "open"), "indigenous")
    assert indigenous.sharing == "community"
    assert edits.with_kind(indigenous, "local").sharing == "community"
    opened_by_its_holder = Evidence("indigenous", "open")
    assert edits.with_kind(opened_by_its_holder, "indigenous").sharing == "open"


@pytest.mark.parametrize(
    ("fields", "span"),
    [
        ({}, (0, 30)),
        ({"doses": {"a": Dose(50), "b": Dose(50)}}, (0, 60)),
        ({"doses": {"a": Dose(0.02), "b": Dose(0.3)}}, (0, 0.3)),
        ({"doses": {"a": Dose(3.6), "b": Dose(14.4)}}, (0, 20)),
        ({"doses": {"a": Dose(-4), "b": Dose(10)}}, (-4, 10)),
        ({"levels": WORDS}, (0, 2)),
    ],
)
def test_a_blank_view_does_not_give_away_where_the_curve_ends(fields, span):
    blank = edits.blank_curve(Stressor("s", "Silt", falling(20), **fields))
    assert blank.points == (Point(span[0], 1), Point(span[1], 1))


def test_named_levels_draw_no_curve():
    assert edits.with_levels(Stressor("s", "Silt"), WORDS).curve is None
    assert edits.with_levels(Stressor("s", "Silt", falling(20)), WORDS).curve == falling(20)


def test_an_undrawn_view_is_neither_pooled_nor_adopted():
    pool = Stressor("s", "Silt", views=(View("A", falling(9)),), pooled=True)
    pool = edits.start_view(pool, "B", "community")
    assert (pool.curves, pool.curve_sharing) == ((falling(9),), "team")
    with pytest.raises(InputError, match="not drawn yet"):
        edits.adopt_view(pool, 1)
    assert with_drawn_curve(pool, 1, falling(3)).curves == (falling(9), falling(3))


def test_only_an_imported_curve_is_remembered():
    def redrawn_twice(stressor):
        return with_drawn_curve(with_drawn_curve(stressor, None, falling(1)), None, falling(2))

    assert redrawn_twice(Stressor("s", "Silt", falling(20))).imported == falling(20)
    assert redrawn_twice(Stressor("s", "Silt")).imported is None
    adopted = Stressor("s", "Silt", falling(9), views=(View("A", falling(9), "community"),))
    assert redrawn_twice(adopted).imported is None
    closed = redrawn_twice(Stressor("s", "Silt", falling(20), sharing="community"))
    assert edits.share_curve(closed, "open").imported is None


def test_words_follow_a_moved_level_and_measurements_stay():
    worded = Stressor("s", "Silt", falling(2), levels=WORDS, doses={"a": Dose(2)})
    measured = replace(worded, doses={"a": Dose(2), "b": Dose(0.7)})
    for stressor, dose in ((worded, 80), (measured, 2)):
        project = edits.follow_levels(Project(stressors=(stressor,)), stressor, {2: 80})
        assert project.stressors[0].doses["a"] == Dose(dose)
        assert project.stressors[0].curve == falling(80)


def test_a_pool_ends_with_its_last_drawn_view():
    views = (View("A", falling(5)), View("B", falling(6), drawn=False))
    pool = Stressor("silt", "Silt", falling(7), views=views, pooled=True)
    assert edits.remove_view(pool, 0).curves == (falling(7),)


@pytest.mark.parametrize("pooled", [False, True])
def test_the_imported_curve_outlasts_an_adoption_until_its_copy_is_restricted(pooled):
    silt = Stressor("s", "Silt", falling(20), views=(View("A", falling(9)),), pooled=pooled)
    adopted = edits.adopt_view(silt, 0)
    assert adopted.imported == falling(20)
    assert edits.share_view(adopted, 1, "community").imported is None
    group, earlier = adopted.views
    nudged = replace(earlier, curve=replace(earlier.curve, points=earlier.curve.points[:1]))
    assert (
        edits.share_view(replace(adopted, views=(group, nudged)), 1, "community").imported is None
    )


@pytest.mark.parametrize(
    ("low", "sharing", "start"), [(1, "team", 1), (None, "open", 1), (0, "open", 1), (0, "team", 0)]
)
def test_a_blank_view_starts_at_the_lower_limit_or_an_open_curves_first_dose(low, sharing, start):
    doses = {"a": Dose(1.01, low=low), "b": Dose(1.9, low=low)}
    silt = Stressor("s", "Silt", Curve((Point(1, 1), Point(10.8, 0))), doses=doses, sharing=sharing)
    assert edits.blank_curve(silt).points == (Point(start, 1), Point(2, 1))

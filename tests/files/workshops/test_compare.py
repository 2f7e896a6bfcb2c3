"""Comparing two workshops. The figures are worked on paper."""

import numpy as np
import pytest

from joe_desktop.analysis.workshops.comparing import scores_moved
from joe_desktop.files.sharing import share
from joe_desktop.files.workshops.compare import compare
from joe_desktop.files.workshops.export import comparison_frame
from joe_desktop.model import (
    Action,
    Curve,
    Decision,
    Dose,
    Group,
    Point,
    Project,
    Stressor,
    View,
    Watershed,
    Workshop,
    edits,
    replace,
)
from joe_desktop.wording.workshops import cause_sentence, other_changes


def stressor(name, end, **doses):
    curve = Curve((Point(0, 1), Point(10, end)))
    return Stressor(name.lower(), name, curve, doses={k: Dose(v) for k, v in doses.items()})


def workshop(*stressors, places="a", **more):
    return Project(watersheds=tuple(map(Watershed, places)), stressors=stressors, **more)


def parts(old, new, audience="team"):
    row = comparison_frame(compare(old, new, audience)).iloc[0]
    return pytest.approx([row.change, row.from_values, row.from_curves]), row.main_cause


def listed(found):
    return [(happened, line.what) for happened, line in other_changes(found)]


def test_a_change_is_shared_between_values_and_curves():
    # C(old, old) = 0.8, C(new, old) = 0.4, C(old, new) = 0.9 and C(new, new) = 0.7.
    old, new = workshop(stressor("Silt", 0, a=2)), workshop(stressor("Silt", 0.5, a=6))
    assert parts(old, new) == ([-0.1, -0.3, 0.2], "Silt")


def test_a_stressor_that_is_added_or_removed_counts_among_the_curves():
    silt = stressor("Silt", 0, a=2)
    one, two = workshop(silt), workshop(silt, stressor("Heat", 0, a=5))
    assert parts(one, two) == ([-0.4, 0, -0.4], "Heat")
    assert parts(two, one) == ([0.4, 0, 0.4], "Heat")
    assert listed(compare(two, one)) == [("Removed", "Stressor: Heat")]


def test_a_member_that_does_not_count_in_its_group_is_not_the_cause():
    def flows(february, august, silt):
        doses = {"February": february, "August": august, "Silt": silt}
        group = Group("g", "Flow", "minimum", ("february", "august"))
        return workshop(*(stressor(name, 0, a=a) for name, a in doses.items()), groups=(group,))

    assert parts(flows(6, 0, 0), flows(6, 5, 1)) == ([-0.04, -0.04, 0], "Silt")
    assert parts(flows(6, 0, 0), flows(6, 9, 1))[1] == "August"


def test_a_watershed_that_only_one_has_gets_a_row_and_no_change():
    old = workshop(stressor("Silt", 0, a=2, b=5), places="ab")
    new = workshop(stressor("Silt", 0, c=1, a=6), places="ca")
    frame = comparison_frame(compare(old, new))
    assert list(frame.location_id) == ["c", "a", "b"]
    np.testing.assert_allclose(frame.capacity_before, [np.nan, 0.8, 0.5])
    np.testing.assert_allclose(frame.from_values, [np.nan, -0.4, np.nan])
    assert scores_moved(old, new) == (0, 1, 1)


def test_it_lists_what_was_redrawn_added_and_decided():
    old = workshop(stressor("Silt", 0, a=2), actions=(Action("x", "Fence"),))
    new = workshop(
        stressor("Silt", 0.5, a=2),
        actions=(Action("y", "Plant"),),
        workshop=Workshop(decisions=(Decision("Wait"),)),
    )
    assert listed(compare(old, new)) == [
        ("Redrawn", "Curve: Silt"),
        ("Added", "Action: Plant"),
        ("Decided", "Decision: Wait"),
        ("Removed", "Action: Fence"),
    ]


def test_a_curve_that_either_side_withholds_counts_but_is_not_named_or_drawn():
    old = workshop(stressor("Silt", 0, a=2))
    new = workshop(replace(stressor("Silt", 0.5, a=2), sharing="community"))
    assert parts(old, new) == ([0.1, 0, 0.1], "(withheld)")
    found = compare(old, new)
    assert not found.redrawn and found.old.stressors[0].curve is None


@pytest.mark.parametrize("order", [1, -1])
def test_a_copy_that_lacks_withheld_items_has_not_deleted_or_added_them(order):
    whole = workshop(
        stressor("Silt", 0, a=2),
        replace(stressor("Heat", 0, a=5), sharing="community"),
        actions=(Action("x", "Fence", sharing="team"),),
        workshop=Workshop(decisions=(Decision("Wait"),)),
    )
    copy = edits.set_doses(share(whole, "public").project, "silt", {"a": Dose(4)})
    pair = (whole, copy)[::order]
    assert parts(*pair, "community") == ([-0.1 * order, -0.1 * order, 0], "Silt")
    assert listed(compare(*pair, "community")) == [("Changed", "Values: Silt, a")]


def test_a_view_or_cost_that_was_removed_is_listed():
    silt = stressor("Silt", 0, a=2)
    views = tuple(View(name, stressor("x", 0.2).curve) for name in ("Anglers", "Industry"))
    old = workshop(replace(silt, views=views), actions=(Action("x", "Fence", cost=5),))
    redrawn = replace(views[0], curve=stressor("x", 0.4).curve)
    new = workshop(replace(silt, views=(redrawn,)), actions=(Action("x", "Fence"),))
    assert listed(compare(old, new)) == [
        ("Changed", "View: Silt"),
        ("Removed", "View: Silt"),
        ("Removed", "Action: Fence, cost"),
    ]


def test_values_are_not_read_on_a_curve_in_other_units():
    old = workshop(replace(stressor("Silt", 0, a=2), units="index"))
    new = workshop(replace(stressor("Silt", 0.5, a=8), units="NTU"))
    assert parts(old, new) == ([-0.2, 0, -0.2], "Silt")


def test_a_withheld_cause_is_called_so_in_a_sentence():
    new = workshop(replace(stressor("Silt", 0.5, a=2), sharing="community"))
    found = compare(workshop(stressor("Silt", 0, a=2)), new)
    assert cause_sentence(found) == "The main cause in 1 watershed is a withheld curve."

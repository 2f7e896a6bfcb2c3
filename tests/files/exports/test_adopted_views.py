"""What the exports say once the room has chosen among the views."""

from joe_desktop.files.exports.report import background
from joe_desktop.files.exports.results import gather
from joe_desktop.files.sharing import share
from joe_desktop.model import Curve, Point, View, edits, replace
from joe_desktop.model.edits.knowledge import adopt_view, borrow_curve, keep_as_view
from tests.files.exports.reading import falling
from tests.files.exports.test_brief import brief, funded, prose

ANGLERS = View("Anglers", falling(70), reason="Pools fill with silt")


def silt_with(*views):
    return replace(funded().stressors[0], views=views)


def told(silt):
    return prose(brief(edits.put_stressor(funded(), silt)))


def evidence(silt, audience):
    return repr(background.evidence(gather(share(edits.put_stressor(funded(), silt), audience))))


def test_the_brief_says_whose_curve_was_adopted_and_the_earlier_one_is_no_group():
    said = told(adopt_view(silt_with(ANGLERS), 0))
    assert (
        "The room adopted the curve of Anglers for Silt, and the choice changes the predicted "
        "score in Creek 1 and Creek 3." in said
    )
    assert "With the earlier curve, the plan's gain is" in said
    assert "Earlier curve" not in said and "With the curves of Anglers" not in said


def test_another_group_is_named_and_so_is_a_change_to_the_adopted_curve():
    silt = adopt_view(silt_with(ANGLERS, View("Industry", falling(200))), 0)
    said = told(replace(silt, curve=falling(75)))
    assert (
        "Anglers for Silt, and the two now differ. Industry drew another curve for it, and" in said
    )
    assert "With the curves of Anglers" in said


def test_a_pool_the_surveys_and_a_merged_curve_are_not_groups():
    pool = replace(keep_as_view(silt_with(ANGLERS), "Earlier curve"), pooled=True)
    assert "The room pooled the curve of Anglers and the earlier curve for Silt" in told(pool)
    suggested = View("From the surveys", Curve((Point(0, 1), Point(70, 0)), strength=2))
    said = told(adopt_view(silt_with(suggested), 0))
    assert "The room adopted the curve that the surveys suggest for Silt" in said
    said = told(keep_as_view(silt_with(ANGLERS), "This workshop"))
    assert "Anglers drew another curve for Silt" in said and "This workshop" not in said


def test_the_evidence_gives_the_adopted_reason_to_those_who_may_see_the_view():
    silt = adopt_view(silt_with(ANGLERS, View("Other", falling(9), reason="Unused")), 0)
    team, public = evidence(silt, "team"), evidence(silt, "public")
    assert "Anglers: “Pools fill with silt”" in team and "Unused" not in team
    assert "Anglers" not in public and "Pools" not in public


def test_a_curve_that_an_import_replaced_is_a_backup_and_no_disagreement():
    said = told(borrow_curve(silt_with(), falling(70), ()))
    assert "earlier" not in said and "No disagreement was recorded" in said

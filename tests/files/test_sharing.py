import pytest
from hypothesis import given

from joe_desktop.files.sharing import may_see, share, shareable, withheld_notice
from joe_desktop.model import Evidence, InputError, Project, Stressor, Surface, View
from tests.files.exports.reading import falling
from tests.strategies import projects


def one(**fields):
    return Project(stressors=(Stressor("a", "A", falling(), **fields),))


def test_each_audience_sees_its_own_level_and_the_wider_ones():
    seen = {
        audience: [level for level in ("open", "team", "community") if may_see(audience, level)]
        for audience in ("public", "team", "community")
    }
    assert seen == {
        "public": ["open"],
        "team": ["open", "team"],
        "community": ["open", "team", "community"],
    }


def test_a_restricted_view_restricts_a_pool_but_not_a_curve_beside_it():
    views = (View("Anglers", falling()), View("Second table", falling(50), "community"))
    beside = share(one(views=views), "team")
    assert beside.project.stressors[0].views == views[:1]
    assert beside.project.stressors[0].curve and not beside.hidden
    pooled = share(one(views=views, pooled=True), "team")
    assert pooled.project.stressors == (Stressor("a", "A"),)
    assert pooled.hidden == {"a"}


def test_a_surface_is_as_restricted_as_the_curves_of_its_stressors():
    stressors = (Stressor("a", "A", falling(), sharing="team"), Stressor("b", "B", falling()))
    surface = Surface("s", "Both", "a", "b", (0,), (0,), ((0.5,),), ((0,),), ((0,),), ((1,),))
    project = Project(stressors=stressors, surfaces=(surface,))
    assert share(project, "team").project.surfaces == (surface,)
    assert share(project, "public").project.surfaces == ()
    assert share(project, "public").hidden == {"a", "s"}


def test_withheld_evidence_is_listed_and_does_not_touch_the_totals():
    shared = share(one(evidence=(Evidence("local", "team", source="A survey"),)), "public")
    assert [item.description for item in shared.items] == ["Local knowledge on A (A survey)"]
    notice = withheld_notice(shared, in_totals=False)
    assert notice == "1 item is withheld from this copy, which is for the public."


def test_an_export_of_a_reduced_copy_says_that_its_totals_may_differ():
    copy = share(one(sharing="team"), "public").project
    notice = withheld_notice(share(copy, "community"), in_totals=True)
    assert "lacks 1 item, so its totals may differ" in notice


def test_only_warnings_that_name_a_withheld_curve_are_dropped():
    kept = shareable(
        share(one(sharing="team"), "public"), ["A jumps at 12.", "Angling is missing."]
    )
    assert kept[0] == "Angling is missing."
    assert len(kept) == 2 and "left out" in kept[1]


def test_an_unknown_audience_is_refused():
    with pytest.raises(InputError, match="public, team or community"):
        share(one(), "everyone")


@given(projects())
def test_the_community_gets_everything_and_the_public_only_what_is_open(project):
    assert share(project, "community").project == project
    public = share(project, "public").project
    items = [*public.surfaces, *(x for s in public.stressors for x in (s, *s.views, *s.evidence))]
    assert {item.sharing for item in items} <= {"open"}
    assert share(public, "public").project == public

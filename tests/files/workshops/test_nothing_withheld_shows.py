"""A comparison and a merge's preview quote nothing withheld, and a merge loses none of it."""

import pytest

from joe_desktop.files.sharing import share
from joe_desktop.files.workshops.compare import compare
from joe_desktop.files.workshops.export import export_comparison
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.model import Project, edits, replace
from joe_desktop.model.texts import texts
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.test_leaks import contents
from tests.planted import LEVELS, SEES, closed_to, planted, words_in

audiences = pytest.mark.parametrize("audience", ["public", "team"])


def all_words(project):
    return set(words_in(" ".join(texts(project)), LEVELS))


def bare(project):
    """Its watersheds and stressors by name alone, as a new laptop might have them."""
    stressors = tuple(type(s)(s.id, s.name) for s in project.stressors)
    return Project(watersheds=tuple(type(w)(w.id) for w in project.watersheds), stressors=stressors)


def others(audience):
    return Project(), bare(planted()), planted(closed_to(audience))


@audiences
def test_a_preview_quotes_only_what_its_audience_may_see(audience):
    said = ""
    for other in others(audience):
        for pair in ((planted(), other), (other, planted())):
            said += " ".join(Merge(*pair).report(audience))
    assert words_in(said, SEES[audience]) and not words_in(said, closed_to(audience))


@pytest.mark.parametrize(
    ("audience", "suffix"), [("public", ".csv"), ("public", ".xlsx"), ("team", ".pdf")]
)
def test_nothing_withheld_is_in_a_comparison_or_makes_a_difference(
    qapp, tmp_path, audience, suffix
):
    def written(old, new):
        path = tmp_path / f"changes{suffix}"
        export_comparison(compare(old, new, audience), path, ("a", "b"), audience, draw_pdf)
        return path.read_text("utf-8") if suffix == ".csv" else contents(path)

    ours, other = planted(), planted(closed_to(audience))
    added, changed = written(bare(ours), ours), written(other, ours)
    assert not words_in(added + changed, closed_to(audience))
    assert suffix == ".csv" or words_in(added, ["open"])
    assert added == written(bare(ours), other)


@audiences
def test_a_merge_loses_no_word_and_opens_none(audience):
    for ours in (Project(), share(planted(), audience).project):
        merged = Merge(ours, planted()).result("Group")
        seen = " ".join(texts(share(merged, audience).project))
        assert not words_in(seen, closed_to(audience))
        # A copy's own curve is withheld, so the settings that aim it stay as the copy has them.
        lost = all_words(planted()) - all_words(merged)
        assert all(word.endswith(("lifestage", "parameter", "costunits")) for word in lost), lost


def test_what_only_one_side_has_marked_is_hidden_on_both():
    ours = planted()
    silt = ours.stressor("silt")
    theirs = edits.put_stressor(ours, replace(silt, sharing="community", notes="Changed"))
    assert not any(silt.notes in line for line in Merge(ours, theirs).report("team"))
    for pair in ((ours, theirs), (theirs, ours)):
        found = compare(*pair, "team")
        assert found.old.stressor("silt").curve is found.new.stressor("silt").curve is None

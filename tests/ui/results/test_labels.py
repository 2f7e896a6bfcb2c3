from joe_desktop.model import Dose, Group, Stressor, replace
from tests.ui.driving import cell, settle
from tests.ui.workshops import LINE, three_creeks


def test_watersheds_that_share_a_name_are_told_apart(window):
    project = three_creeks()
    alder, birch, cedar = project.watersheds
    window.document.reset(replace(project, watersheds=(alder, replace(birch, name="Alder"), cedar)))
    results = window.show_page("scores")
    settle(window.document)
    wanted = ["Alder (a)", "Alder (b)", "Cedar"]
    assert [window.top_bar.watershed.itemText(n) for n in range(3)] == wanted
    assert [cell(results.sheet, line, "Watershed") for line in range(3)] == wanted


def test_a_groups_bar_names_the_stressor_that_counts(window):
    project = three_creeks()
    heat = Stressor("heat", "Heat", LINE, doses={"a": Dose(30)})
    group = Group("g", "A", "minimum", ("silt", "heat"))
    window.document.reset(replace(project, stressors=(*project.stressors, heat), groups=(group,)))
    (bar,) = window.page("curve").card.bars.bars
    assert (bar.label, bar.text) == ("Heat", "30 %")
    assert "the group A" in bar.tooltip

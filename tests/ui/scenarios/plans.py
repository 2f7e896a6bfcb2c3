"""Small workshops with actions, whose every figure can be worked out on paper."""

from PySide6.QtCore import QPoint

from joe_desktop.model import Action, Change, Dose, Scenario, Stressor, replace
from tests.ui.driving import cell, click
from tests.ui.workshops import LINE, three_creeks


def two_stressors():
    """Silt leaves 90, 60 and 10 %, and angling 80 %: capacities of 72, 48 and 8 %."""
    project = three_creeks()
    angling = Stressor("angling", "Angling", LINE, "harvest", doses=dict.fromkeys("abc", Dose(20)))
    return replace(project, stressors=(*project.stressors, angling))


def with_plan():
    """Halving silt gives 76, 64 and 44 %; ending angling 90, 60 and 10 %; both 95, 80 and 55 %."""
    actions = (
        Action("roads", "Roads", (Change("silt", "multiply", 0.5),), cost=1000),
        Action("closure", "Closure", (Change("angling", "restore"),), cost=100),
    )
    scenarios = (
        Scenario("both", "Both", ("roads", "closure")),
        Scenario("roads_only", "Roads only", ("roads",)),
    )
    return replace(two_stressors(), actions=actions, scenarios=scenarios)


def tick(checklist, text):
    item = checklist.item([line.text for line in checklist.lines].index(text))
    box = checklist.visualItemRect(item)
    click(checklist, QPoint(box.left() + 11, box.center().y()))


def column_text(sheet, title):
    return [cell(sheet, line, title) for line in range(sheet.model.rowCount())]


def click_line(checklist, text):
    """A scenario's cost, in brackets after its name, may be left out."""
    item = checklist.item([line.text.split(" ($")[0] for line in checklist.lines].index(text))
    click(checklist, checklist.visualItemRect(item).center())

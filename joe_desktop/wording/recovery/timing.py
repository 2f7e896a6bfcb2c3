"""What a watershed's projection says of work that does not start now."""

from joe_desktop.analysis.actions.waiting import LateWork, calendar_year
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.translation import tr


def late_work_sentence(late: LateWork | None) -> str:
    """A trial is only proposed, so no projection includes its wait."""
    said = []
    if late and late.action:
        name, year = shortened(late.action.name, 40), calendar_year(late.action)
        said.append(tr("“{name}” starts in {year}.").format(name=name, year=year))
    if late and late.held_until:
        said.append(tr("The trial's wait, to {year}, is left out.").format(year=late.held_until))
    return " ".join(said)

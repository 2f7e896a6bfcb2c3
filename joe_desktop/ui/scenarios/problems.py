"""Actions and scenarios that cannot be carried out as written, shown where they are used."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.checks import action_notices
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Project, find
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button, label, row
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import plural, tr


def _find_problems(project: Project) -> dict[str, list[str]]:
    """By the id of the action or scenario. A scenario does not repeat its actions' problems."""
    found = {
        action.id: list(notice_texts(project, action_notices(project, action)))
        for action in project.actions
    }
    known = {text for texts in found.values() for text in texts}
    for action in project.actions:
        if not (action.changes or action.passages or action.halts_decline):
            found[action.id].append(
                tr("The action {name} changes nothing.").format(name=action.name)
            )
        if action.places == ():
            found[action.id].append(
                tr("The action {name} is taken nowhere.").format(name=action.name)
            )
    for scenario in project.scenarios:
        notices = scenario_table(project, scenario.id)[1]
        # A plan takes an action in fewer places, so its notice is the action's in other words.
        narrowed = [n for n in notices if n.action in scenario.only_in and found[n.action]]
        warnings = notice_texts(project, [n for n in notices if n not in narrowed])
        found[scenario.id] = [text for text in warnings if text not in known]
    return {key: texts for key, texts in found.items() if texts}


problems_of = Reused(_find_problems, batches=2)


def unreported(project: Project, notices: Notices) -> list[str]:
    """Those that the banner lacks, as when two actions go out of range only together."""
    known = {text for texts in problems_of(project).values() for text in texts}
    return [text for text in notice_texts(project, notices) if text not in known]


def first_few(texts: list[str], most: int = 2) -> str:
    more = plural(len(texts) - most, "There is one more note.", "There are {count} more notes.")
    return " ".join(texts[:most] + [more] * (len(texts) > most))


class ProblemBanner(QWidget):
    """The first problem, and the way to it. Its page calls `display`."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._first = document, ""
        self.text = label(role="warning", wrap=True)
        self.text.setAccessibleName(tr("Problems"))
        self.setLayout(row((self.text, 1), button(tr("Show me"), self._show, "arrow-right")))
        self.hide()

    def display(self, scenarios: Iterable[str], actions: Iterable[str] = ()) -> None:
        """Only of what the page shows: these scenarios, and these actions."""
        project, shown = self._document.project, set(actions)
        for key in scenarios:
            if scenario := find(project.scenarios, key):
                shown |= {key, *scenario.actions}
        problems = {key: texts for key, texts in problems_of(project).items() if key in shown}
        self._first = next(iter(problems), "")
        self.text.setText(first_few([text for texts in problems.values() for text in texts], 1))
        self.setVisible(bool(problems))

    def _show(self) -> None:
        self._document.page_requested.emit(f"actions:{self._first}")

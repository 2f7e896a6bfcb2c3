"""Actions and scenarios that cannot be carried out as written, on show until they are mended."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.checks import action_notices
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button, column, panel, row
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.subpages import open_page
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.translation import tr


def _find_problems(project: Project) -> dict[str, list[str]]:
    """By the id of the action or scenario. A scenario does not repeat its actions' problems."""
    found = {
        action.id: list(notice_texts(project, action_notices(project, action)))
        for action in project.actions
    }
    known = {text for texts in found.values() for text in texts}
    for action in project.actions:
        if not action.changes:
            found[action.id].append(tr("The action {0} changes nothing.").format(action.name))
        if action.watersheds == ():
            found[action.id].append(tr("The action {0} is taken nowhere.").format(action.name))
    for scenario in project.scenarios:
        warnings = notice_texts(project, scenario_table(project, scenario.id)[1])
        found[scenario.id] = [text for text in warnings if text not in known]
    return {key: texts for key, texts in found.items() if texts}


problems_of = Reused(_find_problems, batches=2)


def unreported(project: Project, notices: Notices) -> list[str]:
    """The first that the banner lacks, as when two actions go out of range only together."""
    known = {text for texts in problems_of(project).values() for text in texts}
    rest = [text for text in notice_texts(project, notices) if text not in known]
    return rest[:2] + [tr("({0} more.)").format(len(rest) - 2)] * (len(rest) > 2)


class Problems(LivePane):
    """A banner with the first problem."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._first = self._open = ""
        self.text = ElidedLabel("warning")
        self.text.setAccessibleName(tr("Problems"))
        show = button(
            tr("Mend"), lambda: open_page(document, "scenarios", self._first), "wrench-outline"
        )
        self._banner = panel(row((self.text, 1), show))
        self._banner.setContentsMargins(0, 4, 0, 0)
        self._banner.hide()
        self.setLayout(column(self._banner))

    def leave_out(self, editor: QWidget, item_id: str) -> None:
        """Until it is hidden, this editor shows that action's or scenario's problems in full."""
        editor.installEventFilter(self)
        self._set_open(item_id)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide:
            self._set_open("")
        return False

    def _set_open(self, item_id: str) -> None:
        if item_id != self._open:
            self._open = item_id
            self.refresh_if_visible()

    def refresh(self) -> None:
        problems = problems_of(self.document.project)
        problems = {key: texts for key, texts in problems.items() if key != self._open}
        texts = [text for texts in problems.values() for text in texts]
        self._first = next(iter(problems), "")
        self._banner.setVisible(bool(texts))
        if texts:
            count = tr("{count} problems. ").format(count=len(texts)) if texts[1:] else ""
            self.text.show_text(count + texts[0], "\n".join(texts))

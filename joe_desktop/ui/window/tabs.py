"""The central tabs. Each view is loaded and built when it is first shown, for a quick start."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.wording.translation import tr


def titles() -> dict[str, str]:
    return {
        "workshop": tr("Workshop"),
        "curve": tr("Curve"),
        "watersheds": tr("Watersheds"),
        "results": tr("Results"),
        "scenarios": tr("Scenarios"),
        "robustness": tr("Robustness"),
        "status": tr("Status"),
    }


def _view_class(name: str) -> Callable[[Document], QWidget]:
    match name:
        case "workshop":
            from joe_desktop.ui.workshop.pane import WorkshopPane

            return WorkshopPane
        case "curve":
            from joe_desktop.ui.curve.pane import CurvePane

            return CurvePane
        case "watersheds":
            from joe_desktop.ui.watersheds.pane import WatershedsPane

            return WatershedsPane
        case "results":
            from joe_desktop.ui.results.pane import ResultsPane

            return ResultsPane
        case "scenarios":
            from joe_desktop.ui.scenarios.pane import ScenariosPane

            return ScenariosPane
        case "robustness":
            from joe_desktop.ui.robustness.pane import RobustnessPane

            return RobustnessPane
        case "status":
            from joe_desktop.ui.status.pane import StatusPane

            return StatusPane
    raise KeyError(name)


class Tabs(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName(tr("Views"))
        self._document = document
        self._views: dict[str, QWidget] = {}
        self._holders = {name: QWidget() for name in titles()}
        for name, title in titles().items():
            self.addTab(self._holders[name], title)
        self.currentChanged.connect(lambda: self.view(self.current))

    @property
    def current(self) -> str:
        return list(self._holders)[self.currentIndex()]

    def view(self, name: str) -> QWidget:
        if name not in self._views:
            self._views[name] = _view_class(name)(self._document)
            layout = QVBoxLayout(self._holders[name])
            layout.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(self._views[name])
            self._views[name].show()
        return self._views[name]

    def show_page(self, name: str) -> QWidget:
        self.setCurrentWidget(self._holders[name])
        return self.view(name)

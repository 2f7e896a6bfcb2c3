"""The central tabs. Each view is loaded and built when it is first shown, for a quick start."""

from collections.abc import Callable

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tr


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
            from joe_desktop.ui.workshop.view import WorkshopView

            return WorkshopView
        case "curve":
            from joe_desktop.ui.curve.view import CurveView

            return CurveView
        case "watersheds":
            from joe_desktop.ui.watersheds.view import WatershedsView

            return WatershedsView
        case "results":
            from joe_desktop.ui.results.view import ResultsView

            return ResultsView
        case "scenarios":
            from joe_desktop.ui.scenarios.view import ScenariosView

            return ScenariosView
        case "robustness":
            from joe_desktop.ui.robustness.view import RobustnessView

            return RobustnessView
        case "status":
            from joe_desktop.ui.status.view import StatusView

            return StatusView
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

    def show_view(self, name: str) -> QWidget:
        self.setCurrentWidget(self._holders[name])
        return self.view(name)

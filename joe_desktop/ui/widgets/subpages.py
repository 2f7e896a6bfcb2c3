"""A page that says what it lacks before it can show anything, and a row of alternatives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from PySide6.QtWidgets import (
    QButtonGroup,
    QLayout,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from joe_desktop.ui.document import Document
from joe_desktop.ui.text import literal
from joe_desktop.ui.widgets.basics import EmptyState, button, column, panel, row
from joe_desktop.ui.widgets.live_pane import LivePane, dim
from joe_desktop.wording.translation import tr


class Switch(QWidget):
    """A row of buttons of which one is down. The arrow keys move along it."""

    def __init__(self, titles: Mapping[str, str], chosen: Callable[[str], object]) -> None:
        super().__init__()
        self.value = next(iter(titles))
        self._chosen = chosen
        self.buttons: dict[str, QToolButton] = {}
        group = QButtonGroup(self)
        for key, title in titles.items():
            one = QToolButton()
            one.setText(literal(title))
            one.setAccessibleName(title)
            one.setCheckable(True)
            one.setChecked(key == self.value)
            one.toggled.connect(partial(self._toggled, key))
            one.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
            one.setMinimumWidth(44)
            group.addButton(one)
            self.buttons[key] = one
        self.setLayout(row(*self.buttons.values(), gap=2))
        self.setStyleSheet("QToolButton { padding: 3px 3px; }")

    def choose(self, key: str) -> None:
        self.buttons[key].setChecked(True)

    def _toggled(self, key: str, down: bool) -> None:
        if down:
            self.value = key
            self._chosen(key)


@dataclass(frozen=True)
class Need:
    """What a page lacks, and the step that supplies it."""

    title: str
    advice: str
    step: str
    take: Callable[[], object]
    other: tuple[str, Callable[[], object]] | None = None
    """A second way."""


class Page(LivePane):
    """Call `lay_out` once. `draw` runs only while `need` finds nothing lacking."""

    def lay_out(self, layout: QLayout) -> None:
        self.content = panel(layout)
        self._need: Need | None = None
        self._step = button("", lambda: self._take_step(False), primary=True)
        self._other = button("", lambda: self._take_step(True))
        self.empty = EmptyState("", "", self._step, self._other)
        self.empty.hide()
        self.setLayout(column(self.content, self.empty))

    def need(self) -> Need | None:
        return need_scores(self.document)

    def draw(self) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        self._need = need = self.need()
        self.content.setVisible(need is None)
        self.empty.setVisible(need is not None)
        if need is None:
            dim(self.content, False)
            self.draw()
            return
        for job in self._live_jobs:
            job.clear()
        self.empty.title.setText(need.title)
        self.empty.advice.setText(need.advice)
        self._step.setText(literal(need.step))
        self._other.setText(literal(need.other[0]) if need.other else "")
        self._other.setVisible(need.other is not None)

    def outdated(self) -> None:
        dim(self.content, True)

    def _take_step(self, other: bool) -> None:
        if need := self._need:
            (need.other[1] if other and need.other else need.take)()


def need_watersheds(document: Document) -> Need | None:
    if document.project.watersheds:
        return None
    return Need(
        tr("No watersheds yet"),
        tr("Type, paste or import the places that this workshop is about."),
        tr("Add watersheds"),
        lambda: document.page_requested.emit("watersheds"),
    )


def need_scores(document: Document) -> Need | None:
    """Whatever stands between this project and a first capacity."""
    if not any(stressor.curves for stressor in document.project.stressors):
        return Need(
            tr("No curves yet"),
            tr("Add a stressor and draw how it lowers a watershed's capacity for adult fish."),
            tr("Draw a curve"),
            lambda: document.page_requested.emit("curve"),
        )
    if document.project.watersheds and np.isnan(document.estimate.capacity).all():
        return Need(
            tr("No watershed has a score yet"),
            tr("Give the watersheds a value for a stressor that is switched on."),
            tr("Enter values"),
            lambda: document.page_requested.emit("watersheds"),
        )
    return need_watersheds(document)

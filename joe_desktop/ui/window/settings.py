"""The project's settings for uncertainty and scoring. Each change applies at once."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from joe_desktop.model import Settings
from joe_desktop.model.edits import with_settings
from joe_desktop.model.settings import GUIDE_CV
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import Choice, button, column, label, row
from joe_desktop.ui.widgets.fields import NumberField, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.translation import tr


class SettingsPage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.draws = NumberField(tr("Draws"), lambda n: self._set(draws=n), whole=True)
        self.draws.setToolTip(tip(tr("Monte Carlo draws. 0 gives the best estimate only.")))
        self.seed = NumberField(tr("Seed"), lambda n: self._set(seed=n), whole=True)
        self.assume = QCheckBox(tr("Treat values with no SD as uncertain too"))
        self.assume.clicked.connect(lambda on: self._set(default_cv=GUIDE_CV if on else None))
        self.cv = NumberField(
            tr("By (CV, % of the value)"), lambda cv: self._set(default_cv=cv), scale=100
        )
        self.thresholds = [
            NumberField(
                tr("FSA {n} starts at (%)").format(n=score),
                partial(self._move, score - 2),
                scale=100,
            )
            for score in range(2, 6)
        ]
        self.objective = Choice(
            tr("Objective"),
            lambda score: self._set(objective=score),
            [(score, f"FSA {score}: {tr(RANKS[score])}") for score in range(1, 6)],
        )
        self.scale = Choice(
            tr("Show capacity as"),
            lambda five: self._set(five_point_scale=five),
            [(False, tr("A percentage")), (True, tr("0.0 to 5.0, the older scale"))],
        )
        fields = form(self.draws, self.seed, self.cv, *self.thresholds, self.objective, self.scale)
        fields.insertRow(3, label(tr("Scores"), "heading"))
        fields.insertRow(2, self.assume)
        fields.insertRow(0, label(tr("Uncertainty"), "heading"))
        self.setLayout(fields)

    def refresh(self) -> None:
        settings = self.document.project.settings
        self.draws.display_number(settings.draws)
        self.seed.display(str(settings.seed))
        self.assume.setChecked(settings.default_cv is not None)
        self.cv.display_number(settings.default_cv)
        self.cv.setEnabled(settings.default_cv is not None)
        for field, threshold in zip(self.thresholds, settings.thresholds, strict=True):
            field.display_number(threshold)
        self.objective.choose(settings.objective)
        self.scale.choose(settings.five_point_scale)

    def _set(self, **changes: Any) -> None:
        self.document.edit(tr("Change settings"), with_settings(self.document.committed, **changes))

    def _move(self, place: int, threshold: float) -> None:
        old = self.document.committed.settings.thresholds
        self._set(thresholds=(*old[:place], threshold, *old[place + 1 :]))

    def use_guide_thresholds(self) -> None:
        self._set(thresholds=Settings().thresholds)


def edit_settings(document: Document, parent: QWidget) -> None:
    page = SettingsPage(document)
    dialog = QDialog(parent)
    dialog.setWindowTitle(tr("Settings"))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = row(
        button(tr("Use the guide's thresholds"), page.use_guide_thresholds),
        None,
        button(tr("Done"), dialog.accept, primary=True),
    )
    dialog.setLayout(column(page, None, buttons, margin=theme.MARGIN + 4, gap=14))
    dialog.resize(440, 0)
    dialog.open()

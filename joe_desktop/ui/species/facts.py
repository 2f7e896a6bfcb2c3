"""Make a species from a few life-history facts."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

import rpa_engine
from joe_desktop.files.tables import parse_number
from joe_desktop.model import InputError
from joe_desktop.model.edits.species import add_species
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.translation import tr


def _box(name: str, placeholder: str = "") -> QLineEdit:
    box = QLineEdit(placeholderText=placeholder)
    box.setAccessibleName(name)
    return box


class FactsDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self.document = document
        self.setWindowTitle(tr("New species"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(500)
        self.title = _box(tr("Name"))
        self.title.setText(document.project.workshop.species)
        optional = partial(_box, placeholder=tr("estimated if blank"))
        self.facts = {
            "longevity": _box(tr("Oldest age (years)")),
            "age_at_maturity": _box(tr("Age at first spawning (years)")),
            "asymptotic_length": _box(tr("Length of an old fish (mm)")),
            "eggs": _box(tr("Eggs of a first-time spawner")),
            "adult_survival": optional(tr("Adults that survive a year (%)")),
            "growth_rate": optional(tr("Body growth (von Bertalanffy k)")),
            "maximum_growth": optional(tr("Fastest population growth (× a year)")),
        }
        self.crowded = QCheckBox(tr("Crowding limits survival (density dependence)"))
        self.crowded.setChecked(True)
        self.refusal = banner("error")
        advice = tr(
            "The other rates are estimated from general rules for fishes. "
            "Treat the result as a first hypothesis, and edit what you know better."
        )
        create = button(tr("Create"), self._create, primary=True)
        create.setDefault(True)
        self.setLayout(
            column(
                label(advice, "muted", wrap=True),
                form(self.title, *self.facts.values()),
                self.crowded,
                self.refusal,
                row(None, button(tr("Cancel"), self.reject), create),
                margin=2 * theme.GAP,
            )
        )

    def _create(self) -> None:
        try:
            title = self.title.text().strip()
            if not title:
                raise InputError(tr("A species needs a name."))
            profile = rpa_engine.from_life_history(
                title, density_dependent=self.crowded.isChecked(), **self._numbers()
            )
        except ValueError as error:
            say(self.refusal, self._in_our_words(str(error)))
            return
        self.document.edit(tr("New species"), add_species(self.document.committed, profile))
        self.accept()

    def _numbers(self) -> dict[str, Any]:
        numbers = {}
        for key, field in self.facts.items():
            try:
                numbers[key] = value = parse_number(field.text())
                if value is None and not field.placeholderText():
                    raise InputError(tr("This needs a number."))
                if key == "adult_survival" and value is not None:
                    if not 1 <= value < 100:
                        raise InputError(tr("Give a percentage, from 1 to under 100."))
                    numbers[key] = value / 100
            except InputError as error:
                field.setFocus()
                raise InputError(f"{field.accessibleName()}: {error}") from None
        return numbers

    def _in_our_words(self, message: str) -> str:
        """The engine names its own argument first."""
        for key, field in self.facts.items():
            if message.startswith(key):
                field.setFocus()
                return field.accessibleName() + message.removeprefix(key)
        return message

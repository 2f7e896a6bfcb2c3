"""Make a species from a few life-history facts."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QCheckBox, QWidget

import rpa_engine
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits.species import add_species
from joe_desktop.ui.document import Document
from joe_desktop.ui.species.form_dialog import FormDialog, number_in, refusal_of, text_box
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.translation import tr


class FactsDialog(FormDialog):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent, tr("New species"))
        self.title = text_box(tr("Name"), text=document.project.workshop.species)
        optional = partial(text_box, placeholder=tr("estimated if blank"))
        self.facts = {
            "longevity": text_box(tr("Oldest age (years)")),
            "age_at_maturity": text_box(tr("Age at first spawning (years)")),
            "asymptotic_length": text_box(tr("Length of an old fish (mm)")),
            "eggs": text_box(tr("Eggs of a first-time spawner")),
            "adult_survival": optional(tr("Adults that survive a year (%)")),
            "growth_rate": optional(tr("Body growth (von Bertalanffy k)")),
            "maximum_growth": optional(tr("Fastest population growth (× a year)")),
        }
        self.crowded = QCheckBox(tr("Crowding limits survival (density dependence)"))
        self.crowded.setChecked(True)
        advice = tr(
            "The other rates are estimated from general rules for fishes, on the cautious side. "
            "Treat the result as a first hypothesis, and edit what you know better."
        )
        fields = form(self.title, *self.facts.values())
        self.lay_out(advice, fields, self.crowded, verb=tr("Create"))

    def edited(self, project: Project) -> Project:
        title = self.title.text().strip()
        if not title:
            raise InputError(tr("A species needs a name."))
        numbers: dict[str, Any] = {key: number_in(box) for key, box in self.facts.items()}
        if numbers["adult_survival"] is not None:
            if not 1 <= numbers["adult_survival"] < 100:
                reason = tr("Give a percentage, from 1 to under 100.")
                raise refusal_of(self.facts["adult_survival"], reason)
            numbers["adult_survival"] /= 100
        try:
            profile = rpa_engine.from_life_history(
                title, density_dependent=self.crowded.isChecked(), **numbers
            )
        except rpa_engine.ProfileError as error:
            raise InputError(self._in_our_words(str(error))) from None
        return add_species(project, profile)

    def _in_our_words(self, message: str) -> str:
        """The engine names its own argument first."""
        for key, field in self.facts.items():
            if message.startswith(key):
                field.setFocus()
                return field.accessibleName() + message.removeprefix(key)
        return message

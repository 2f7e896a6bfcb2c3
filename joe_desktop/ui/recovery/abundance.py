"""Give every watershed that lacks one a reference abundance, in a single step."""

from itertools import compress

import numpy as np

from joe_desktop.analysis.capacity.adults import reference_adults
from joe_desktop.files.tables.numbers import DecimalMarks, read_number
from joe_desktop.model import InputError, Project, Watershed, replace
from joe_desktop.model.edits import put_watersheds, with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column, label
from joe_desktop.ui.widgets.fields import NumberField, TextField, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


def read_adults(text: str) -> float | None:
    """A count of fish has no thousandths, so 20,000 is not ambiguous here."""
    count = read_number(text, DecimalMarks(with_comma=".", with_point="."))
    return None if count is None else float(count)


def without_reference(project: Project) -> list[Watershed]:
    return list(compress(project.watersheds, np.isnan(reference_adults(project))))


class AbundanceForm(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        question = label(tr("How many adults, if undisturbed?"), "heading")
        self.count = TextField(tr("In each watershed"), self._set_count)
        self.density = NumberField(tr("Or in a hectare"), self._set_density, optional=True)
        self.advice = label(role="muted", wrap=True)
        fields = form(self.count, self.density)
        self.setLayout(column(question, fields, self.advice, None, margin=theme.GAP, gap=4))

    def refresh(self) -> None:
        project = self.document.project
        lacking = without_reference(project)
        has_area = any(watershed.habitat_ha is not None for watershed in lacking)
        self.count.display("")
        self.density.display_number(project.settings.status.reference_adults_per_ha)
        self.density.setEnabled(has_area)
        self.density.setPlaceholderText("" if has_area else tr("needs habitat areas"))
        advice = tr("This fills the {n:,} without a figure. Change one on the Watersheds page.")
        self.advice.setText(advice.format(n=len(lacking)))

    def _set_count(self, text: str) -> None:
        count = read_adults(text)
        if count is None:
            return
        if count <= 0:
            raise InputError(tr("The number of adults must be above zero."))
        project = self.document.committed
        filled = [replace(w, reference_adults=count) for w in without_reference(project)]
        self.document.edit(tr("Set reference adults"), put_watersheds(project, filled))

    def _set_density(self, density: float | None) -> None:
        project = self.document.committed
        status = replace(project.settings.status, reference_adults_per_ha=density)
        self.document.edit(tr("Set reference density"), with_settings(project, status=status))

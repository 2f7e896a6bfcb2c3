"""What a stressor is, and how its curve is read."""

from typing import Any

from joe_desktop.model import CATEGORIES, InputError, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import drawn_curve
from joe_desktop.ui import editors
from joe_desktop.ui.curve.canvas import curve_in, with_curve
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, button
from joe_desktop.ui.widgets.fields import NotesField, TextField, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.translation import tr


class DetailsPage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.units = TextField(tr("Units"), lambda text: self._set(units=text), tr("such as mg/L"))
        self.category = Choice(
            tr("Category"),
            lambda category: self._set(category=category),
            [(key, tr(name)) for key, name in CATEGORIES.items()],
        )
        self.shape = Choice(
            tr("Between points"),
            lambda shape: self._set_curve(shape=shape),
            [("continuous", tr("A straight line")), ("step", tr("A step"))],
        )
        self.scale = Choice(
            tr("Scale"),
            lambda scale: self._set_curve(scale=scale),
            [("linear", tr("Ordinary")), ("log", tr("Logarithmic"))],
        )
        self.counts = Choice(
            tr("Counts in"),
            lambda only: self._set(population_only=only),
            [(False, tr("System capacity")), (True, tr("The population model only"))],
        )
        self.description = NotesField(
            tr("Description"),
            lambda text: self._set(("description", document.stressor_id), description=text),
            tr("What this stressor is, and how it is measured"),
        )
        self.refusal = basics.banner("error")
        more = basics.row(
            button(tr("Parts…"), lambda: editors.edit_parts(document, self)),
            button(tr("Levels…"), lambda: editors.edit_levels(document, self)),
            button(tr("Groups…"), lambda: editors.edit_groups(document, self)),
        )
        fields = form(self.units, self.category, self.shape, self.scale, self.counts)
        self.setLayout(basics.column(fields, self.refusal, (self.description, 1), more))

    def refresh(self) -> None:
        stressor = self.document.stressor
        if stressor is None:
            return
        curve = drawn_curve(stressor, self.document.view)
        basics.say(self.refusal, "")
        self.units.display(stressor.units)
        self.category.choose(stressor.category)
        self.counts.choose(stressor.population_only)
        self.description.display(stressor.description)
        self.description.setEnabled(not self.document.curve_hidden)
        self.shape.choose(curve and curve.shape)
        self.scale.choose(curve and curve.scale)
        self.shape.setEnabled(bool(curve))
        self.scale.setEnabled(bool(curve))

    def _set(self, merge: object = None, **changes: Any) -> None:
        if stressor := self.document.committed.stressor(self.document.stressor_id):
            project = put_stressor(self.document.committed, replace(stressor, **changes))
            self.document.edit(tr("Edit stressor"), project, merge)

    def _set_curve(self, **changes: Any) -> None:
        curve = curve_in(self.document, self.document.committed)
        if curve is None:
            return
        try:
            project = with_curve(self.document, self.document.committed, replace(curve, **changes))
        except InputError as error:
            self.refresh()
            basics.say(self.refusal, str(error))
        else:
            self.document.edit(tr("Edit curve"), project)

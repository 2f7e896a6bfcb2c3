"""Surfaces: the joint response to two stressors that do not simply multiply."""

import re
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QVBoxLayout

from joe_desktop.analysis.curves.surface_grids import regridded, starting_surface
from joe_desktop.model import InputError, Project, Surface, find, replace
from joe_desktop.model.base import require
from joe_desktop.model.edits.structure import put_surface, remove_surface
from joe_desktop.ui.document import Document
from joe_desktop.ui.editors.heat_map import LAYERS, HeatMap
from joe_desktop.ui.text import exact
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.basics import Choice, button, column, label, panel, row, tool_button
from joe_desktop.ui.widgets.controls import Segments, sharing_choice
from joe_desktop.ui.widgets.fields import TextField, finish_typing, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.ui.widgets.typed import typed_numbers
from joe_desktop.wording.translation import tr

NEW = ""


class SurfacesEditor(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._id = next((surface.id for surface in document.shared.project.surfaces), NEW)
        self.choice = Choice(tr("Surface to edit"), self.select, width=30)
        self._remove_button = tool_button("delete-outline", tr("Remove this surface"), self._remove)
        self._top = panel(row(self.choice, self._remove_button, None))
        self._maker = panel(self._making())
        self._editor = panel(row((self._grid(), 1), self._settings(), gap=16))
        self.setLayout(column(self._top, (self._maker, 1), (self._editor, 1), gap=10))

    def _making(self) -> QVBoxLayout:
        self.rows, self.columns = (Choice(tr(n), width=22) for n in ("Rows", "Columns"))
        self.refusal = basics.banner("error")
        title = label(tr("Do two stressors act together?"), "title")
        advice = tr(
            "A surface gives the capacity for every pair of their values. It starts as the product "
            "of their curves; change the cells where together they do more harm, or less."
        )
        words = label(advice, "muted", wrap=True)
        make = button(tr("Make the surface"), self._add, primary=True)
        middle = panel(
            column(title, words, form(self.rows, self.columns), self.refusal, make, gap=10)
        )
        middle.setFixedWidth(400)
        return column(None, row(None, middle, None), None)

    def _grid(self) -> QVBoxLayout:
        titles = (tr("Capacity"), tr("How unsure (SD)"), tr("Lowest"), tr("Highest"))
        self.layer = Segments(
            tr("What the cells show"), lambda _: self.refresh(), zip(LAYERS, titles, strict=True)
        )
        self.layer.choose("mean")
        self.heat_map = HeatMap(self.document)
        self._across, self._down = label(role="heading"), label(role="heading")
        self._across.setAlignment(Qt.AlignmentFlag.AlignRight)
        for title in (self._across, self._down):
            title.setMinimumWidth(1)
        chart = panel(column(row((self._down, 1), (self._across, 1)), (self.heat_map, 1)))
        chart.setAccessibleName(tr("Heat map"))
        Picture(chart, self.document, lambda _: self._surface.sharing)
        return column(self.layer, (chart, 1), gap=10)

    def _settings(self) -> QVBoxLayout:
        self.name = TextField(tr("Name"), self._rename)
        self.row_doses = TextField(tr("Rows at"), partial(self._regrid, True))
        self.column_doses = TextField(tr("Columns at"), partial(self._regrid, False))
        self.replaces = Choice(
            tr("It counts"),
            lambda replaces: self._set(replaces=replaces),
            [(True, tr("In place of the two curves")), (False, tr("As well as the two curves"))],
            width=22,
        )
        self.sharing = sharing_choice(tr("Shared with"), lambda level: self._set(sharing=level))
        self.enabled = QCheckBox(tr("Switched on"))
        self.enabled.clicked.connect(lambda on: self._set(enabled=on))
        self.note = basics.banner("note")
        self.note.setMaximumWidth(240)
        fields = (self.name, self.row_doses, self.column_doses, self.replaces, self.sharing)
        titled = (column(label(f.accessibleName(), "muted"), f, gap=2) for f in fields)
        return column(*titled, self.enabled, self.note, None, gap=8)

    def refresh(self) -> None:
        project = self.document.shared.project
        surface = find(project.surfaces, self._id)
        self.choice.offer([*((s.id, s.name) for s in project.surfaces), (NEW, tr("New surface…"))])
        self.choice.choose(surface.id if surface else NEW)
        self._top.setVisible(bool(project.surfaces))
        self._remove_button.setEnabled(surface is not None)
        self._maker.setVisible(surface is None)
        self._editor.setVisible(surface is not None)
        if surface:
            self._display(project, surface)
            return
        drawn = [(s.id, s.name) for s in project.stressors if s.curves]
        fresh = self.rows.value is None
        self.rows.offer(drawn)
        self.columns.offer(drawn)
        if fresh:
            self.rows.choose(self.document.stressor_id)
            self.columns.choose(next((key for key, _ in drawn if key != self.rows.value), None))
        basics.say(self.refusal, "")

    def _display(self, project: Project, surface: Surface) -> None:
        self._surface = surface
        self.name.display(surface.name)
        self.row_doses.display("; ".join(map(exact, surface.row_doses)))
        self.column_doses.display("; ".join(map(exact, surface.column_doses)))
        self.replaces.choose(surface.replaces)
        self.sharing.choose(surface.sharing)
        self.enabled.setChecked(surface.enabled)
        self._down.setText(f"↓ {_axis_title(project, surface.row_stressor)}")
        self._across.setText(f"{_axis_title(project, surface.column_stressor)} →")
        self.heat_map.display(surface, self.layer.value)
        note = "" if surface.replaces else tr("Enter only the extra harm: 100 % means none.")
        if surface.population_only:
            note = tr("It is marked for the population model only, so it is not in the capacity.")
        basics.say(self.note, note)

    def select(self, surface_id: str) -> None:
        self._id = surface_id
        self.refresh()

    def _put(self, text: str, surface: Surface) -> None:
        self.document.edit(text, put_surface(self.document.committed, surface))

    def _add(self) -> None:
        project = self.document.committed
        rows, columns = project.stressor(self.rows.value), project.stressor(self.columns.value)
        try:
            if rows is None or columns is None:
                raise InputError(tr("Draw the curves of two stressors first."))
            surface = starting_surface(project, rows, columns)
        except InputError as error:
            basics.say(self.refusal, str(error))
            return
        self._id = surface.id
        self._put(tr("Add a surface"), surface)

    def _remove(self) -> None:
        finish_typing(self.window())
        project = remove_surface(self.document.committed, self._id)
        self._id = project.surfaces[0].id if project.surfaces else self._id
        self.document.edit(tr("Remove a surface"), project)

    def _set(self, **changes: Any) -> None:
        self._put(tr("Edit a surface"), replace(self._surface, **changes))

    def _rename(self, name: str) -> None:
        require(name, tr("A surface needs a name."))
        self._set(name=name)

    def _regrid(self, rows: bool, text: str) -> None:
        # A comma with no space after it belongs to its number.
        typed = typed_numbers(re.split(r",?\s+|;", text))
        doses, old = [dose for dose in typed if dose is not None], self._surface
        sides = (doses, old.column_doses) if rows else (old.row_doses, doses)
        self._put(tr("Edit a surface"), regridded(old, *sides))


def _axis_title(project: Project, stressor_id: str) -> str:
    stressor = project.stressor(stressor_id)
    assert stressor is not None
    return f"{stressor.name} ({stressor.units})" if stressor.units else stressor.name

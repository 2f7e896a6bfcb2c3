"""The choices about one file. Each shows only when the file leaves it open."""

from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from joe_desktop.files.imports.batch import Step
from joe_desktop.files.imports.library.adopting import UnknownScale
from joe_desktop.files.imports.maps import uses
from joe_desktop.files.imports.maps.boundaries import choose_field, link_fields
from joe_desktop.files.imports.maps.features import MapFile
from joe_desktop.files.imports.surveys.columns import (
    KINDS,
    SurveyLayout,
    has_years,
    value_role,
    year_columns,
)
from joe_desktop.files.imports.tables.doses import AmbiguousTemperature
from joe_desktop.files.imports.tables.titles import role_of
from joe_desktop.files.tables import Book
from joe_desktop.files.tables.decoding import CODE_PAGES
from joe_desktop.files.tables.numbers import AmbiguousNumber
from joe_desktop.files.tables.table import filled_rows
from joe_desktop.model import InputError
from joe_desktop.model.base import unused_name
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.basics import Choice, label, panel, row
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.wording.translation import tr

_NEW = None
_ACROSS = 3


class Questions(QWidget):
    answered = Signal(object)
    """New `Choices` for the file."""
    placed = Signal(str)
    """The name of the scenario that takes the values; "" for the baseline."""

    def __init__(self) -> None:
        super().__init__()
        self._step: Step | None = None
        self.place = Choice(tr("Values go to"), self._place, width=16)
        self.scenario = TextField(tr("Named"), self._name)
        self.sheet = Choice(tr("Sheet"), lambda s: self._answer(sheet=s, header_row=None, roles={}))
        self.header = Choice(
            tr("Titles are in"), lambda r: self._answer(header_row=r, roles={}), width=6
        )
        marks = [
            (None, tr("Choose…")),
            (".", tr("1,234.5 (decimal point)")),
            (",", tr("1.234,5 (decimal comma)")),
        ]
        self.decimal = Choice(tr("Numbers"), lambda mark: self._answer(decimal=mark), marks, 17)
        pages = CODE_PAGES.items()
        self.code_page = Choice(tr("Text"), lambda page: self._answer(code_page=page), pages, 14)
        self.field = Choice(tr("Id field"), lambda f: self._answer(layer=f[0], id_field=f[1]))
        self.ids = Choice(tr("The ids are in"), self._choose_ids)
        kinds = [(None, tr("Choose…")), (False, tr("Readings")), (True, tr("Differences"))]
        self.differences = Choice(
            tr("Temperatures are"), lambda are: self._answer(differences=are), kinds
        )
        self.layer = Choice(tr("Layer"), lambda name: self._answer(layer=name, roles={}))
        purposes = [
            ("outlines", tr("Watersheds' outlines")),
            ("values", tr("A table of values")),
            ("landmarks", tr("Rivers and places")),
        ]
        self.use = Choice(
            tr("Use it as"), lambda use: self._answer(use=use, layer="", id_field=""), purposes, 17
        )
        scales = [
            (None, tr("Choose…")),
            (1, tr("0 to 1")),
            (5, tr("0 to 5")),
            (100, tr("0 to 100 %")),
        ]
        self.scale = Choice(tr("Capacity runs from"), lambda s: self._answer(curve_scale=s), scales)
        self.period = Choice(tr("Read the columns of"), lambda p: self._answer(period=p, roles={}))
        self.fish = Choice(tr("The fish are in"), self._choose_fish)
        self.surveys = QCheckBox(tr("Surveys over the years"))
        self.surveys.clicked.connect(lambda on: self._answer(surveys=on, roles={}))
        self.turned = QCheckBox(tr("A watershed in each column"))
        self.turned.clicked.connect(lambda on: self._answer(turned=on, header_row=None, roles={}))
        self.links = QCheckBox(tr("Read what drains into what"))
        self.links.clicked.connect(lambda on: self._answer(links=on))
        self.add = QCheckBox(tr("Add the new watersheds"))
        self.add.clicked.connect(lambda on: self._answer(add_watersheds=on))
        asked = (
            self.place,
            self.scenario,
            self.sheet,
            self.header,
            self.decimal,
            self.code_page,
            self.ids,
            self.differences,
            self.field,
            self.layer,
            self.use,
            self.scale,
            self.period,
            self.fish,
        )
        self._boxes: dict[QWidget, QWidget] = {
            each: panel(row(label(each.accessibleName(), "muted"), (each, 1))) for each in asked
        }
        self._boxes |= {box: box for box in (self.surveys, self.add, self.turned, self.links)}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(3 * theme.GAP)
        for column in range(_ACROSS):
            self._grid.setColumnStretch(column, 1)
        for box in self._boxes.values():
            box.setParent(self)

    def display(self, step: Step) -> None:
        self._step = step
        source = step.item.source
        shown = self._about_values(step) if step.kind == "values" else []
        if isinstance(source, Book):
            shown += self._about_table(step, source)
        elif isinstance(source, MapFile):
            shown += self._about_map(step, source)
        answer = step.item.choices.differences
        converted = step.report.converts_temperatures
        if isinstance(step.error, AmbiguousTemperature) or converted or answer is not None:
            self.differences.choose(False if converted and answer is None else answer)
            shown.append(self.differences)
        for widget, box in self._boxes.items():
            self._grid.removeWidget(box)
            box.setVisible(widget in shown)
        for number, widget in enumerate(shown):
            self._grid.addWidget(self._boxes[widget], *divmod(number, _ACROSS))
        self.setVisible(bool(shown))

    def _about_values(self, step: Step) -> list[QWidget]:
        project, chosen = step.before, step.item.choices.scenario
        if not chosen and not any(s.doses or s.parts for s in project.stressors):
            return []
        names = [scenario.name for scenario in project.scenarios]
        existing = [(name, tr("Scenario: {}").format(name)) for name in names]
        self.place.offer([("", tr("The baseline")), *existing, (_NEW, tr("A new scenario"))])
        is_new = bool(chosen) and chosen not in names
        self.place.choose(_NEW if is_new else chosen)
        self.scenario.display(chosen)
        return [self.place, self.scenario] if is_new else [self.place]

    def _about_table(self, step: Step, book: Book) -> list[QWidget]:
        choices, layout = step.item.choices, step.layout
        shown: list[QWidget] = []
        if layout:
            sheet = layout.table.sheet
            self.sheet.offer((s.name, s.name) for s in book.sheets if s.rows)
            self.sheet.choose(sheet.name)
            rows = sorted({*islice(filled_rows(sheet), 30), layout.table.header})
            self.header.offer((each, tr("Row {}").format(each + 1)) for each in rows)
            self.header.choose(layout.table.header)
            untitled = layout.column("id") is None and layout.shape != "scenarios"
            doubtful = untitled or layout.table.header != rows[0] or choices.header_row is not None
            shown += self._about_ids(step)
            shown += [self.sheet] * (self.sheet.count() > 1)
            shown += [self.header] * (doubtful and not sheet.origin)
            self.surveys.setChecked(step.kind == "surveys")
            header = layout.table.header
            by_year = has_years(sheet, header) or bool(year_columns(sheet, header))
            is_dated = by_year and not choices.scenario
            if isinstance(layout, SurveyLayout):
                shown += self._about_surveys(layout)
            elif layout.turned or untitled or choices.turned is not None:
                self.turned.setChecked(layout.turned)
                shown.append(self.turned)
            shown += [self.surveys] * (is_dated or choices.surveys is not None)
            self.period.offer([("", tr("Choose…")), *((each, each) for each in layout.periods)])
            self.period.choose(choices.period)
            shown += [self.period] * bool(layout.periods)
            added = len(step.after.watersheds) > len(step.before.watersheds) > 0
            self.add.setChecked(choices.add_watersheds)
            shown += [self.add] * (added or not choices.add_watersheds)
        if isinstance(step.error, AmbiguousNumber) or choices.decimal or step.report.assumed_point:
            self.decimal.choose(choices.decimal or ("." if step.report.assumed_point else None))
            shown.append(self.decimal)
        if (
            isinstance(step.error, UnknownScale)
            or step.report.doubtful_scale
            or choices.curve_scale
        ):
            self.scale.choose(choices.curve_scale)
            shown.append(self.scale)
        if book.code_page:
            self.code_page.choose(book.code_page)
            shown.append(self.code_page)
        return shown

    def _about_ids(self, step: Step) -> list[QWidget]:
        """Asked unless one column, and only one, is titled as the ids."""
        layout = step.layout
        if layout is None or layout.shape == "scenarios":
            return []
        titles, column = layout.table.titles, layout.column("id")
        titled = [c for c, title in enumerate(titles) if role_of(title)[0] == "id"]
        is_plain = titled == [column] or (
            not titled and column is not None and role_of(titles[column])[0] == "place"
        )
        if is_plain and not step.item.choices.id_column:
            return []
        self.ids.offer([("", tr("Choose…")), *((title, title) for title in titles if title)])
        self.ids.choose("" if column is None else titles[column])
        return [self.ids]

    def _choose_ids(self, title: str) -> None:
        if self._step:
            roles = {c: role for c, role in self._step.item.choices.roles.items() if role != "id"}
            self._answer(id_column=title, roles=roles)

    def _about_surveys(self, layout: SurveyLayout) -> list[QWidget]:
        chosen, titles = layout.columns(*KINDS), layout.table.titles
        columns = sorted({*layout.candidates, *chosen})
        unchosen = [] if chosen else [(None, tr("Choose…"))]
        self.fish.offer([*unchosen, *((column, titles[column]) for column in columns)])
        self.fish.choose(chosen[0] if chosen else None)
        return [self.fish] * (len(columns) > 1 and not layout.years)

    def _choose_fish(self, column: int | None) -> None:
        if self._step and self._step.layout and column is not None:
            given = self._step.item.choices.roles.items()
            roles = {c: role for c, role in given if role not in KINDS}
            self._answer(roles=roles | {column: value_role(self._step.layout.table.titles[column])})

    def _about_map(self, step: Step, source: MapFile) -> list[QWidget]:
        choices, several = step.item.choices, len(source.layers) > 1
        use = uses.likely_use(step.before, source, choices)
        self.use.choose(use)
        if use != "outlines":
            unchosen = tr("All of them") if use == "landmarks" else tr("The likeliest")
            self.layer.offer([("", unchosen), *((each.name, each.name) for each in source.layers)])
            self.layer.choose(choices.layer)
            return [self.use, *[self.layer] * several, *self._about_ids(step)]
        fields = [
            ((layer.name, field), f"{layer.name}: {field}" if several else field)
            for layer in source.layers
            for field in layer.fields
        ]
        self.field.offer(fields)
        shown: list[QWidget] = [self.use, self.field] if self.field.count() else [self.use]
        try:
            layer, field = choose_field(step.before, source, choices)
        except InputError:
            # The page already shows why no field will do.
            self.field.offer([(("", ""), tr("Choose…")), *fields])
            self.field.choose(("", ""))
            return shown
        self.field.choose((layer.name, field))
        self.links.setChecked(choices.links)
        return [*shown, self.links] if link_fields(layer) else shown

    def _answer(self, **answers: Any) -> None:
        if self._step:
            self.answered.emit(replace(self._step.item.choices, **answers))

    def _place(self, scenario: str | None) -> None:
        if scenario is _NEW and self._step:
            taken = {each.name for each in self._step.before.scenarios} | {"Baseline", "baseline"}
            scenario = unused_name(Path(self._step.item.name).stem, taken)
        self.placed.emit(scenario)

    def _name(self, text: str) -> None:
        if not text.strip():
            raise InputError(tr("A scenario needs a name."))
        self.placed.emit(text.strip())

"""How densities become scores, and the objective that they are held against."""

from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.files.tables import parse_number
from joe_desktop.model import InputError, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui.document import Document
from joe_desktop.ui.status.watershed_pane import objective_options
from joe_desktop.ui.text import exact
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row, scrolling
from joe_desktop.ui.widgets.fields import NumberField, TextField
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.translation import tr

FIELD_WIDTH = 260


def read_thresholds(text: str) -> tuple[float, ...] | None:
    """Four densities, apart by spaces or semicolons; a comma alone may be a decimal mark."""
    words = [word.strip(",") for word in text.replace(";", " ").split()]
    words = words[0].split(",") if len(words) == 1 else words
    densities = tuple(x for x in map(parse_number, words) if x is not None)
    if words and len(densities) != 4:
        raise InputError(tr("Give four densities, the lowest that earn scores 2, 3, 4 and 5."))
    return densities or None


class RulesPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.objective = Choice(
            tr("Objective (FSA score)"), self._set_objective, objective_options()
        )
        self.references = {
            "reference_adults_per_ha": self._reference(
                tr("Reference for adults"), "reference_adults_per_ha"
            ),
            "reference_immature_per_ha": self._reference(
                tr("Reference for immature fish"), "reference_immature_per_ha"
            ),
        }
        self.catch_rate = NumberField(
            tr("Reference catch rate"),
            lambda rate: self._set(reference_catch_rate=rate),
            tr("in the surveys' own unit"),
            optional=True,
        )
        self.thresholds = {
            "adult_thresholds": self._thresholds(tr("Thresholds for adults"), "adult_thresholds"),
            "immature_thresholds": self._thresholds(
                tr("Thresholds for immature fish"), "immature_thresholds"
            ),
        }
        sections: list[tuple[str, str, list[Any]]] = [
            (
                tr("What is the aim?"),
                tr("For every watershed that has no objective of its own."),
                [self.objective],
            ),
            (
                tr("How many fish a hectare does an undisturbed watershed hold?"),
                tr(
                    "A density is scored as a share of this, by the same bands as capacity. "
                    "A watershed's own reference number of adults comes first."
                ),
                list(self.references.values()),
            ),
            (
                tr("Or score by thresholds"),
                tr(
                    "The lowest densities, in fish a hectare, that earn 2, 3, 4 and 5. "
                    "If given, they are used in place of the reference."
                ),
                list(self.thresholds.values()),
            ),
            (
                tr("What would surveys catch in an undisturbed watershed?"),
                tr(
                    "A catch rate is scored as a share of this. "
                    "A watershed's own reference catch rate comes first."
                ),
                [self.catch_rate],
            ),
        ]
        self.lay_out(
            column(scrolling(panel(column(*(_section(*each) for each in sections), None, gap=14))))
        )

    def _reference(self, name: str, field: str) -> NumberField:
        return NumberField(
            name, lambda x: self._set(**{field: x}), tr("fish a hectare"), optional=True
        )

    def _thresholds(self, name: str, field: str) -> TextField:
        return TextField(
            name,
            lambda text: self._set(**{field: read_thresholds(text)}),
            tr("such as 10; 25; 35; 50"),
        )

    def need(self) -> Need | None:
        return None

    def draw(self) -> None:
        settings = self.document.project.settings
        self.objective.choose(settings.objective)
        self.catch_rate.display_number(settings.status.reference_catch_rate)
        for name, field in self.references.items():
            field.display_number(getattr(settings.status, name))
        for name, box in self.thresholds.items():
            box.display("; ".join(map(exact, getattr(settings.status, name) or ())))

    def _set(self, **fields: Any) -> None:
        project = self.document.committed
        project = with_settings(project, status=replace(project.settings.status, **fields))
        self.document.edit(tr("Change how surveys are scored"), project)

    def _set_objective(self, score: int) -> None:
        project = with_settings(self.document.committed, objective=score)
        self.document.edit(tr("Change the objective"), project)


def _section(heading: str, advice: str, fields: list[Any]) -> QWidget:
    lines = []
    for field in fields:
        title = label(field.accessibleName())
        title.setMinimumWidth(200)
        field.setFixedWidth(FIELD_WIDTH)
        lines.append(row(title, field, None))
    return panel(
        column(label(heading, "heading"), label(advice, "muted", wrap=True), *lines, gap=4)
    )

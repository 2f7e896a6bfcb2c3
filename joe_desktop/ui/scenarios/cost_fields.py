"""An action's cost: a fixed sum, a sum for each hectare, and its own figure in a watershed."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QSizePolicy, QWidget

from joe_desktop.analysis.actions.costs import costs, total_cost
from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.model import Action, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.model.edits.actions import with_own_cost
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column, label, row
from joe_desktop.ui.widgets.fields import TextField
from joe_desktop.ui.widgets.typed import typed_sum
from joe_desktop.wording.costs import total_text
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import plural, tr


class MoneyField(TextField):
    """Takes 250k and 1.5M too. Blank is None."""

    def __init__(self, name: str, commit: Callable[[float | None], object], blank: str) -> None:
        super().__init__(name, lambda text: commit(typed_sum(text)), blank)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance("000,000,000") + 20
        return QSize(width, super().sizeHint().height())

    def display_sum(self, amount: float | None) -> None:
        self.display("" if amount is None else f"{amount:,.15g}")


class CostFields(QWidget):
    def __init__(self, document: Document, commit: Callable[[Action], object]) -> None:
        super().__init__()
        self._document, self._commit, self._action = document, commit, Action("", "?")
        self.fixed = MoneyField(
            tr("Cost"), lambda x: commit(replace(self._action, cost=x)), tr("none")
        )
        self.by_area = MoneyField(
            tr("Cost for each hectare"),
            lambda x: commit(replace(self._action, cost_per_ha=x)),
            tr("none"),
        )
        self.own = MoneyField(tr("Cost in this watershed"), self._set_own, "")
        self.units = TextField(tr("Units of cost"), self._set_units)
        self.units.setFixedWidth(44)
        self._each, self._here, self.total = (
            label(role="muted"),
            label(role="muted", wrap=True),
            label(),
        )
        by_area = label(tr("a hectare, in"), "muted")
        rule = row(self.fixed, self._each, self.by_area, by_area, self.units, None)
        self.setLayout(column(rule, row(self.own, (self._here, 1), self.total), gap=4))

    def display(self, action: Action) -> None:
        project, place, self._action = self._document.project, self._document.row, action
        at_barriers = bool(action.passages) and not action.changes
        self._each.setText(tr("a barrier, plus") if at_barriers else tr("a watershed, plus"))
        self.fixed.display_sum(action.cost)
        self.by_area.display_sum(action.cost_per_ha)
        self.units.display(project.settings.cost_units)
        total = total_text(project, total_cost(project, [action]))
        self.total.setText(tr("In all: {cost}").format(cost=total) if action.costed else "")
        taken = place is not None and bool(where_taken(project, action)[place])
        self.own.setEnabled(taken)
        if place is None:
            return
        watershed = project.watersheds[place]
        usual = costs(project, [replace(action, own_costs={})])[0, place]
        self.own.display_sum(action.own_costs.get(watershed.id))
        self.own.setPlaceholderText(f"{usual:,.0f}" if taken and not np.isnan(usual) else "")
        if not taken:
            text = tr("It is not taken in {place}")
        elif watershed.id in action.own_costs:
            text = tr("in {place}: its own figure")
        elif action.cost_per_ha and watershed.habitat_ha is None:
            text = tr("in {place}, which has no habitat area")
        else:
            text = tr("in {place}, if it differs")
        others = len(action.own_costs.keys() - {watershed.id})
        more = plural(others, " (1 other has its own)", " ({count} others have their own)")
        self._here.setText(
            text.format(place=label_of(self._document.project, watershed)) + more * bool(others)
        )

    def _set_own(self, cost: float | None) -> None:
        self._commit(with_own_cost(self._action, self._document.watershed_id, cost))

    def _set_units(self, units: str) -> None:
        project = with_settings(self._document.committed, cost_units=units)
        self._document.edit(tr("Change the units of cost"), project)

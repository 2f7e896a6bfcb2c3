"""What the room assumes, in one row beside the results. Each change is one undo step."""

from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.recovery.result import Basin, Recovery
from joe_desktop.model import InputError, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui.document import Document
from joe_desktop.ui.recovery.risk_settings import RiskSettings
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import Choice, label, link_button, panel, row, tool_button
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.wording.basin import growth_phrase
from joe_desktop.wording.translation import tr


def bounce_options() -> dict[tuple[float, float], str]:
    """Shares of the way from no growth to the species' fastest."""
    return {
        (0.0, 1.0): tr("Not known"),
        (0.0, 0.33): tr("Poorly"),
        (0.33, 0.67): tr("Fairly well"),
        (0.67, 1.0): tr("Very well"),
    }


class AssumptionsPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.bounce = Choice(tr("How well do these fish bounce back?"), self._set_bounce, width=7)
        self.movement = NumberField(
            tr("Adults that move each year (%)"), self._set_movement, scale=100
        )
        self.correlation = NumberField(
            tr("Correlation between watersheds"), lambda r: self._set(correlation=r)
        )
        self.goal = NumberField(
            tr("Populations in the goal"), self._set_goal, whole=True, optional=True
        )
        for field in (self.movement, self.correlation, self.goal):
            field.setFixedWidth(42)
        self.unlinked = link_button(
            tr("(no links yet)"),
            tr("Link watersheds on the map"),
            lambda: document.page_requested.emit("map:links"),
        )
        self.settings = RiskSettings(document, self)
        self.risk_button = tool_button(
            "tune-variant",
            tr("Risk settings"),
            lambda: self.settings.open_at(self.risk_button),
            True,
        )
        self._bouncing = _titled(tr("Fish bounce back"), self.bounce, self.bounce.accessibleName())
        moving = tr("The share of adults that set out for a linked neighbour each year.")
        shared = tr(
            "The correlation of good years, bad years and catastrophes between watersheds: "
            "0 if each has its own, 1 if all share them."
        )
        aim = tr("How many populations should be at their objective. Blank is more than half.")
        groups = (
            self._bouncing,
            _titled(tr("Adults that move each year (%)"), self.movement, moving, self.unlinked),
            _titled(tr("Bad years shared (0 to 1)"), self.correlation, shared),
            _titled(tr("Goal (populations)"), self.goal, aim),
        )
        self.setLayout(
            row(label(tr("We assume"), "heading"), *groups, None, self.risk_button, gap=14)
        )

    def display(self, recovery: Recovery | None, basin: Basin | None) -> None:
        project = self.document.project
        chosen, bounce = project.settings.basin, project.settings.recovery.bounce_back
        self._bouncing.setVisible(bool(project.profile and not project.profile.density_dependent))
        self.bounce.offer(({bounce: tr("Own range")} | bounce_options()).items())
        self.bounce.choose(bounce)
        rates = recovery.growth_range if recovery else None
        self.bounce.setToolTip(tip(growth_phrase(rates) if rates else ""))
        self.movement.display_number(chosen.movement)
        self.unlinked.setVisible(not any(w.downstream for w in project.watersheds))
        self.correlation.display_number(chosen.correlation)
        self.goal.display_number(chosen.goal)
        self.goal.setPlaceholderText(str(basin.whole.goal or "") if basin else "")
        self.settings.show_result(recovery)

    def _set_bounce(self, shares: tuple[float, float]) -> None:
        project = self.document.committed
        chosen = replace(project.settings.recovery, bounce_back=shares)
        self.document.edit(
            tr("Change how fish bounce back"), with_settings(project, recovery=chosen)
        )

    def _set_movement(self, share: float) -> None:
        if not 0 <= share <= 1:
            raise InputError(tr("Movement is a percentage of adults, from 0 to 100."))
        self._set(movement=share)

    def _set_goal(self, goal: int | None) -> None:
        most = len(self.document.committed.watersheds)
        if goal is not None and not 1 <= goal <= most:
            raise InputError(
                tr("The goal must be from 1 to {most:,} populations.").format(most=most)
            )
        self._set(goal=goal)

    def _set(self, **fields: Any) -> None:
        project = self.document.committed
        chosen = replace(project.settings.basin, **fields)
        self.document.edit(
            tr("Change the basin's assumptions"), with_settings(project, basin=chosen)
        )


def _titled(title: str, field: QWidget, meaning: str, *more: QWidget) -> QWidget:
    group = panel(row(label(title, "muted"), field, *more, gap=4))
    group.setToolTip(tip(meaning))
    return group

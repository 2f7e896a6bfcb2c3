"""What counts as viable, and how populations are projected. Each change applies at once."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from joe_desktop.analysis.recovery.result import Recovery
from joe_desktop.analysis.recovery.targets import published_mvp
from joe_desktop.model import InputError, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, column, label, panel, say, screen_of
from joe_desktop.ui.widgets.fields import NumberField, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.basin import growth_phrase
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.translation import tr

_PERCENT_LIMITS = {"risk": (0.1, 50), "catastrophe": (0, 100)}


class RiskSettings(LivePane):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.setWindowFlag(Qt.WindowType.Popup)
        self.setObjectName("risk")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setStyleSheet("#risk { border: 1px solid palette(mid); background: palette(window); }")
        self.setAccessibleName(tr("Risk settings"))
        self.setFixedWidth(400)
        rows: list[tuple[str, str, dict[str, Any]]] = [
            ("risk", tr("Acceptable chance of dying out (%)"), {"scale": 100}),
            ("years", tr("Within how many years"), {"whole": True}),
            ("threshold", tr("Counts as lost below (adults)"), {"optional": True}),
            ("catastrophe", tr("Chance of a die-off each generation (%)"), {"scale": 100}),
            ("replicates", tr("Projections for each watershed"), {"whole": True}),
        ]
        self.fields = {
            key: NumberField(name, partial(self._set, key), **options)
            for key, name, options in rows
        }
        self.published = QCheckBox()
        self.published.clicked.connect(
            lambda: self._set("published_mvp", self.published.isChecked())
        )
        self.result = banner("note")
        title = label(tr("What counts as a viable population"), "heading")
        fields = form(*self.fields.values())
        self.confidence = NumberField(
            tr("Chance that counts as recovering (%)"), self._set_confidence, scale=100
        )
        self.bounce = [
            NumberField(name, partial(self._set_bounce, end), scale=100)
            for end, name in enumerate(
                (
                    tr("Least growth (% of the species' most)"),
                    tr("Most growth (% of the species' most)"),
                )
            )
        ]
        self.growth = banner("muted")
        self._bouncing = panel(column(form(*self.bounce), self.growth))
        viability = (title, fields, self.published, self.result)
        verdicts = (label(tr("Verdicts"), "heading"), form(self.confidence), self._bouncing)
        self.setLayout(column(*viability, *verdicts, margin=theme.MARGIN))

    def open_at(self, anchor: QWidget) -> None:
        self.refresh()
        self.adjustSize()
        corner = anchor.mapToGlobal(anchor.rect().bottomRight())
        floor = screen_of(anchor).availableGeometry().bottom()
        self.move(corner.x() - self.width(), min(corner.y() + 2, floor - self.height()))
        self.show()
        self.fields["risk"].setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        # A click outside closes the pop-up without ending the edit that is under way.
        for field in self.findChildren(NumberField):
            field.finish()
        super().hideEvent(event)

    def show_result(self, recovery: Recovery | None) -> None:
        mvp = recovery.mvp if recovery else None
        if mvp is None:
            text = ""
        elif mvp.published:
            text = tr("Minimum viable population (MVP): {n} adults, as published.")
        elif mvp.high is None:
            text = tr("Minimum viable population (MVP): {n} adults, and perhaps far more.")
        else:
            text = tr(
                "Minimum viable population (MVP): {n} adults (95 % interval {low} to {high})."
            )
        if recovery and mvp:
            text = text.format(
                n=format_adults(mvp.adults),
                low=format_adults(mvp.low),
                high=format_adults(mvp.high),
            )
        rates = recovery.growth_range if recovery else None
        say(
            self.growth,
            tr("That is {growth}.").format(growth=growth_phrase(rates)) if rates else "",
        )
        say(self.result, text)

    def refresh(self) -> None:
        project = self.document.project
        profile, chosen = project.profile, project.settings.recovery
        for key, field in self.fields.items():
            field.display_number(getattr(chosen, key))
        self.confidence.display_number(project.settings.confidence)
        for field, share in zip(self.bounce, chosen.bounce_back, strict=True):
            field.display_number(share)
        self._bouncing.setVisible(bool(profile and not profile.density_dependent))
        self.fields["threshold"].setPlaceholderText(
            format_adults(profile.threshold) if profile else ""
        )
        figure = published_mvp(profile, project.settings) if profile else None
        self.published.setChecked(chosen.published_mvp)
        self.published.setEnabled(figure is not None or chosen.published_mvp)
        self.published.setText(
            tr("Use the published MVP ({n} adults)").format(n=format_adults(figure))
            if figure
            else tr("Use the published MVP (none for these settings)")
        )

    def _set_confidence(self, share: float) -> None:
        if not 0 <= share <= 1:
            raise InputError(tr("Give a percentage from 0 to 100."))
        project = with_settings(self.document.committed, confidence=share)
        self.document.edit(tr("Change risk settings"), project)

    def _set_bounce(self, end: int, share: float) -> None:
        shares = list(self.document.committed.settings.recovery.bounce_back)
        shares[end] = share
        if not 0 <= shares[0] <= shares[1] <= 1:
            raise InputError(tr("Give percentages from 0 to 100, the least first."))
        self._set("bounce_back", tuple(shares))

    def _set(self, key: str, value: Any) -> None:
        if key in _PERCENT_LIMITS:
            low, high = _PERCENT_LIMITS[key]
            if not low / 100 <= value <= high / 100:
                refusal = tr("Give a percentage from {low:g} to {high:g}.")
                raise InputError(refusal.format(low=low, high=high))
        project = self.document.committed
        chosen = replace(project.settings.recovery, **{key: value})
        self.document.edit(tr("Change risk settings"), with_settings(project, recovery=chosen))

"""What the projections assume, behind one button. Each change is one undo step, applied at once."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QMessageBox, QWidget

from joe_desktop.analysis.recovery.result import Basin, Mvp
from joe_desktop.analysis.recovery.targets import published_mvp
from joe_desktop.model import InputError, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    column,
    label,
    link_button,
    row,
    say,
    screen_of,
)
from joe_desktop.ui.widgets.fields import NumberField, form
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.basin_assumptions import basin_assumptions, basin_caveats, growth_phrase
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.recovery import format_adults, target_sentence
from joe_desktop.wording.species import mvp_range
from joe_desktop.wording.translation import tr

_PERCENT_LIMITS = {
    "risk": (0.1, 50),
    "catastrophe": (0, 100),
    "movement": (0, 100),
    "confidence": (0, 100),
}


def bounce_options() -> dict[tuple[float, float], str]:
    """Shares of the way from no growth to the species' fastest."""
    return {
        (0.0, 1.0): tr("Not known"),
        (0.0, 0.33): tr("Poorly"),
        (0.33, 0.67): tr("Fairly well"),
        (0.67, 1.0): tr("Very well"),
    }


def _fields() -> dict[str, tuple[str, dict[str, Any]]]:
    """By the key of each setting: its title, and how it is typed."""
    percent, count = {"scale": 100}, {"whole": True}
    return {
        "trend": (tr("Trend (% a year)"), {}),
        "doubt": (tr("Doubt about a count"), {}),
        "movement": (tr("Adults that move each year (%)"), percent),
        "correlation": (tr("Bad years shared (0 to 1)"), {}),
        "goal": (tr("Goal (populations)"), count | {"optional": True}),
        "confidence": (tr("Chance that counts as on course (%)"), percent),
        "years": (tr("Years ahead"), count),
        "threshold": (tr("Counts as lost below (adults)"), {"optional": True}),
        "catastrophe": (tr("Chance of a die-off each generation (%)"), percent),
        "replicates": (tr("Projections for each watershed"), count),
        "risk": (tr("Risk that a viable population may run (%)"), percent),
    }


def _meanings() -> dict[str, str]:
    return {
        "trend": tr("Negative is a decline. A watershed can have a trend of its own."),
        "doubt": tr(
            "How far a survey may miss the long run, as a log SD. At 0.5, two surveys in three "
            "are within a factor of 1.6."
        ),
        "movement": tr("The share that set out for a linked neighbour."),
        "correlation": tr("0 if each watershed has its own bad years, and 1 if all share them."),
        "goal": tr("How many should be at their objective. Blank sets no goal."),
    }


class Assumptions(LivePane):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent)
        self.setWindowFlag(Qt.WindowType.Popup)
        self.setObjectName("risk")
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setStyleSheet("#risk { border: 1px solid palette(mid); background: palette(window); }")
        self.setAccessibleName(tr("What the projections assume"))
        self._basin: Basin | None = None
        self.fields: dict[str, NumberField] = {}
        for key, (name, options) in _fields().items():
            field = self.fields[key] = NumberField(name, partial(self._set, key), **options)
            field.setMaximumWidth(8 * self.fontMetrics().height())
        self.bounce = Choice(tr("Fish bounce back"), partial(self._set, "bounce_back"), width=9)
        self.published = QCheckBox()
        self.published.clicked.connect(
            lambda: self._set("published_mvp", self.published.isChecked())
        )
        self.viable = banner("muted")
        self.unlinked = link_button(
            tr("No watersheds are linked yet"), tr("Link watersheds on the map"), self._link
        )
        every = link_button(tr("All assumptions"), tr("All assumptions"), self._list)
        fields = list(self.fields.values())
        self._fish, risks = form(*fields[:2], self.bounce, *fields[2:5]), form(*fields[5:])
        for key, meaning in _meanings().items():
            self._fish.labelForField(self.fields[key]).setToolTip(tip(meaning))
        left = column(label(tr("The fish"), "heading"), self._fish, row(self.unlinked, None), None)
        left.addLayout(row(every, None))
        right = column(label(tr("Risk"), "heading"), risks, self.published, self.viable, None)
        self.setLayout(row(left, right, margin=theme.MARGIN, gap=3 * theme.MARGIN))

    def open_at(self, anchor: QWidget) -> None:
        self.refresh()
        self.adjustSize()
        corner, screen = anchor.mapToGlobal(anchor.rect().topLeft()), screen_of(anchor)
        space = screen.availableGeometry()
        left = max(min(corner.x(), space.right() - self.width()), space.left())
        self.move(left, max(corner.y() - self.height() - 2, space.top()))
        self.show()
        self.fields["trend"].setFocus()

    def hideEvent(self, event: QHideEvent) -> None:
        # A click outside closes the pop-up without ending the edit that is under way.
        for field in self.fields.values():
            field.finish()
        super().hideEvent(event)

    def show_result(self, basin: Basin | None) -> None:
        self._basin, recovery = basin, basin.recovery if basin else None
        say(self.viable, _viable(recovery.mvp) if recovery and recovery.mvp else "")
        rates = recovery.growth_range if recovery else None
        self.bounce.setToolTip(tip(growth_phrase(rates) if rates else ""))

    def refresh(self) -> None:
        project = self.document.project
        profile, settings = project.profile, project.settings
        for key, field in self.fields.items():
            holder = next(
                h for h in (settings.recovery, settings.basin, settings) if hasattr(h, key)
            )
            field.display_number(getattr(holder, key))
        bounce = settings.recovery.bounce_back
        self.bounce.offer(({bounce: tr("Own range")} | bounce_options()).items())
        self.bounce.choose(bounce)
        self._fish.setRowVisible(self.bounce, bool(profile and not profile.density_dependent))
        self.unlinked.setVisible(not any(w.downstream for w in project.watersheds))
        least = format_adults(profile.threshold) if profile else ""
        self.fields["threshold"].setPlaceholderText(least)
        figure = published_mvp(profile, settings) if profile else None
        self.published.setChecked(settings.recovery.published_mvp)
        self.published.setEnabled(figure is not None or settings.recovery.published_mvp)
        self.published.setText(
            tr("Use the published MVP ({n} adults)").format(n=format_adults(figure))
            if figure
            else tr("Use the published MVP (none for these settings)")
        )

    def _set(self, key: str, value: Any) -> None:
        project = self.document.committed
        if key in _PERCENT_LIMITS:
            low, high = _PERCENT_LIMITS[key]
            if not low / 100 <= value <= high / 100:
                refusal = tr("Give a percentage from {low:g} to {high:g}.")
                raise InputError(refusal.format(low=low, high=high))
        if key == "goal" and value is not None and not 1 <= value <= len(project.watersheds):
            refusal = tr("The goal must be from 1 to {most:,} populations.")
            raise InputError(refusal.format(most=len(project.watersheds)))
        change = {key: value}
        for part in ("recovery", "basin"):
            if hasattr(held := getattr(project.settings, part), key):
                change = {part: replace(held, **{key: value})}
        self.document.edit(tr("Change an assumption"), with_settings(project, **change))

    def _link(self) -> None:
        self.hide()
        self.document.page_requested.emit("map:links")

    def _list(self) -> None:
        if (basin := self._basin) is None:
            return
        self.hide()
        document = self.document
        assumed = notice_texts(document.project, document.shared.notices(basin.recovery.assumed))
        said = [target_sentence(basin.recovery), *assumed, *basin_assumptions(basin)]
        text = "\n\n".join([*said, *basin_caveats(document.project, basin)])
        box = QMessageBox(self.parentWidget(), text=text, textFormat=Qt.TextFormat.PlainText)
        box.setWindowTitle(self.accessibleName())
        box.setStyleSheet("QLabel#qt_msgbox_label { min-width: 900px; }")
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()


def _viable(mvp: Mvp) -> str:
    if mvp.published:
        text = tr("Minimum viable population (MVP): {n} adults, as published.")
    elif mvp.range:  # Far wider than the error of sampling, which would reassure beside it.
        text = tr("Minimum viable population (MVP): {n} adults.") + f" {mvp_range(mvp.range)}"
    elif mvp.high is None:
        text = tr("Minimum viable population (MVP): {n} adults, and perhaps far more.")
    else:
        text = tr("Minimum viable population (MVP): {n} adults (95 % interval {low} to {high}).")
    adults, low, high = map(format_adults, (mvp.adults, mvp.low, mvp.high))
    return text.format(n=adults, low=low, high=high)

"""The points of the curve being drawn, as exact numbers."""

import numpy as np
from msgspec.structs import asdict

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.files.tables import parse_numbers
from joe_desktop.model import BASELINE, Curve, InputError, Point, Project
from joe_desktop.model.edits import curves as curve_edits
from joe_desktop.ui.curve.canvas import curve_in, with_curve
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.wording.translation import tr

FIELDS = ("dose", "mean", "sd", "low", "high")


class _PointSheet(Sheet):
    def enter(self, cells: Cells) -> bool:
        """Points are kept in order, so the cursor follows the one whose value was typed."""
        before = set(self._doses())
        entered = super().enter(cells)
        moved = [row for row, dose in enumerate(self._doses()) if dose not in before]
        if entered and len(moved) == 1 and moved[0] in self.model.order:
            self.view.go_to(self.model.order.index(moved[0]))
        return entered

    def _doses(self) -> list[float]:
        curve = curve_in(self.document, self.document.committed)
        return [point.dose for point in curve.points] if curve else []


class PointsPage(LivePane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.sheet = _PointSheet(document, tr("Points"), self._write, grows=True)
        self.stretch = basics.button(tr("Stretch to the watersheds' values"), self._stretch)
        self.advice = basics.label(role="muted", wrap=True)
        self.setLayout(basics.column((self.sheet, 1), self.advice, self.stretch))

    def _curve(self) -> Curve | None:
        return curve_in(self.document, self.document.project)

    def refresh(self) -> None:
        curve, pooled = self._curve(), self.document.shows_pool
        points = curve.points if curve else ()
        titles = (
            (tr("Value"), tr("The stressor's value (its dose)")),
            (tr("Capacity %"), tr("Mean system capacity at this value")),
            (tr("± %"), tr("How unsure: the standard deviation")),
            (tr("Min %"), tr("No draw goes below this")),
            (tr("Max %"), tr("No draw goes above this")),
        )

        def column(field: str, title: str, tooltip: str) -> Column:
            scale = 1 if field == "dose" else 100
            return Column(
                title,
                lambda row: getattr(points[row], field) * scale,
                write=lambda project, _: project,
                tooltip=tooltip,
            )

        columns = [column(field, *words) for field, words in zip(FIELDS, titles, strict=True)]
        self.sheet.show_rows(range(len(points)), columns)
        self.sheet.setEnabled(not (pooled or self.document.curve_hidden))
        self.stretch.setEnabled(bool(curve) and len(self._doses()) > 1)
        self.advice.setText(
            tr("This curve is a pool. Choose one of its views to change it.")
            if pooled
            else tr("Type or paste points. Clear a value to remove its point.")
        )

    def _write(self, project: Project, cells: Cells) -> Project:
        curve = self._curve()
        rows = {row: asdict(point) for row, point in enumerate(curve.points if curve else ())}
        for place, texts in cells.items():
            field = FIELDS[place]
            for row, value in zip(texts, parse_numbers(list(texts.values())), strict=True):
                if value is None:
                    rows.setdefault(row, {}).pop(field, None)
                else:
                    rows.setdefault(row, {})[field] = value if field == "dose" else value / 100
        existing = len(curve.points) if curve else 0
        points = [
            self._point(fields, curve if row >= existing else None)
            for row, fields in sorted(rows.items())
            if "dose" in fields or (fields and row >= existing)
        ]
        typed = curve.with_points(points) if curve else Curve.through(points)
        return with_curve(self.document, project, typed)

    @staticmethod
    def _point(fields: dict[str, float], starts_on: Curve | None) -> Point:
        if "dose" not in fields:
            raise InputError(tr("Give the new point's value first."))
        if "mean" not in fields and starts_on:
            fields["mean"] = float(curve_mean(starts_on, fields["dose"]))
        if "mean" not in fields:
            raise InputError(tr("A point needs a capacity."))
        return Point(**fields)

    def _doses(self) -> Floats:
        doses = self.document.estimate_of(BASELINE).doses.get(self.document.stressor_id)
        return np.empty(0) if doses is None else np.unique(doses[~np.isnan(doses)])

    def _stretch(self) -> None:
        curve, doses = self._curve(), self._doses()
        if curve is None:
            return
        from_zero = curve.points[0].dose == 0 <= doses[0]
        try:
            curve = curve_edits.stretch(curve, 0 if from_zero else doses[0], doses[-1])
        except InputError as error:
            basics.say(self.sheet.refusal, str(error))
        else:
            project = with_curve(self.document, self.document.committed, curve)
            self.document.edit(tr("Stretch curve"), project)

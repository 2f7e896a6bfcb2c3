"""Words that stand for a stressor's values, for knowledge that is not a measurement."""

from joe_desktop.analysis.curves.reading import curve_mean, mean_response, response
from joe_desktop.files.tables import parse_numbers
from joe_desktop.model import Curve, InputError, Level, Point, Project, Stressor
from joe_desktop.model.edits import curves as curve_edits
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.knowledge import follow_levels, line_over, with_levels
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column, label
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.ui.widgets.stressor_page import StressorPage
from joe_desktop.wording.translation import tr

NAME, DOSE, CAPACITY = range(3)


class LevelsEditor(StressorPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.title = label(role="title", wrap=True)
        advice = tr(
            "Type the words people use, from least to most: clear, cloudy, muddy. They then work "
            "in the questions and on the Watersheds page. Clear a word to remove it."
        )
        self.sheet = Sheet(document, tr("Levels"), self._write, grows=True)
        self.sheet.view.horizontalHeader().setStretchLastSection(True)
        self.set_body(column(self.title, label(advice, "muted", wrap=True), (self.sheet, 1)))
        take_spare_height(self.sheet, 120)
        self.setFocusProxy(self.sheet)

    def display(self, stressor: Stressor) -> None:
        levels, curve = stressor.levels, self.curve
        doses = [level.dose for level in levels]
        shares = curve_mean(curve, doses) if curve else mean_response(stressor, doses)
        blank = not curve and not self.document.shows_pool

        def written(project: Project, _: object) -> Project:
            return project

        columns = [
            Column(tr("Word"), lambda line: levels[line].name, write=written),
            Column(
                tr("Stands for"),
                doses.__getitem__,
                write=written,
                tooltip=tr("Its place along the curve. Any rising numbers will do."),
            ),
            Column(
                tr("Capacity %"),
                lambda line: None if blank else float(shares[line]) * 100,
                write=None if self.document.shows_pool else written,
                tooltip=tr("How many adult fish there can be at this level, of the most possible."),
            ),
        ]
        self.title.setText(stressor.name)
        self.sheet.show_rows(range(len(levels)), columns)
        self.sheet.view.setColumnWidth(NAME, 190)
        self.sheet.view.setColumnWidth(DOSE, 100)
        self.sheet.start_at_top()

    def _write(self, project: Project, cells: Cells) -> Project:
        old = self.stressor.levels
        levels = _typed_levels(old, cells)
        moves = {old[i].dose: levels[i].dose for i in levels if i < len(old)}
        project = follow_levels(project, self.stressor, moves)
        stressor = project.stressor(self.stressor.id)
        assert stressor is not None
        stressor = with_levels(stressor, tuple(levels.values()))
        for line, percent in _numbers(cells, CAPACITY).items():
            if line in levels and percent is not None:
                curve = curve_edits.drawn_curve(stressor, self.document.view)
                curve = _through(
                    curve or line_over(stressor.levels), levels[line].dose, percent / 100
                )
                stressor = curve_edits.with_drawn_curve(stressor, self.document.view, curve)
        return put_stressor(project, stressor)


def _numbers(cells: Cells, place: int) -> dict[int, float | None]:
    texts = cells.get(place, {})
    return dict(zip(texts, parse_numbers(list(texts.values())), strict=True))


def _typed_levels(old: tuple[Level, ...], cells: Cells) -> dict[int, Level]:
    """By line. A new word with no number comes one after the highest so far."""
    names = {line: level.name for line, level in enumerate(old)} | cells.get(NAME, {})
    doses = {line: level.dose for line, level in enumerate(old)}
    doses |= {line: dose for line, dose in _numbers(cells, DOSE).items() if dose is not None}
    if any(line not in names for texts in cells.values() for line in texts):
        raise InputError(tr("Type the level's word first."))
    levels = {}
    for line, name in sorted(names.items()):
        if name.strip():
            dose = doses.setdefault(line, max(doses.values(), default=-1.0) + 1)
            levels[line] = Level(name.strip(), dose)
    return levels


def _through(curve: Curve | None, dose: float, mean: float) -> Curve:
    point = Point(dose, mean, float(response(curve, dose).sd) if curve else 0)
    if curve is None:
        return Curve((point,))
    others = (other for other in curve.points if other.dose != dose)
    return curve.with_points((*others, point))

"""One watershed's three scores, where each comes from, and how far its data can be trusted."""

from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from joe_desktop.analysis.capacity.status import status
from joe_desktop.model import Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.status.columns import gap_text
from joe_desktop.ui.status.ratings import Metric, aspects, metrics, rated
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import Choice, column, label, panel, row, scrolling
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import NumberField, TextField, forget_typing
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.translation import tr


def objective_options() -> list[tuple[Any, str]]:
    return [(score, f"{score}  {tr(RANKS[score])}") for score in range(1, 6)]


def _edit(document: Document, watershed: Watershed) -> None:
    text = tr("Edit the status of {name}").format(name=watershed.label)
    document.edit(text, put_watersheds(document.committed, [watershed]))


class _MetricFields:
    """One column of the form."""

    def __init__(self, document: Document, metric: Metric) -> None:
        self._document, self.metric = document, metric

        def named(field: str) -> str:
            return f"{metric.title}: {field}"

        heading = label(metric.title, "heading")
        heading.setToolTip(tip(metric.term))
        self.score = ElidedLabel()
        self.density = NumberField(named(tr("density")), self._measure, optional=True)
        self.density.setPlaceholderText(tr("not measured"))
        judged = [
            (s, tr("Judged: {score}  {rank}").format(score=s, rank=tr(RANKS[s]))) for s in range(6)
        ]
        self.source = Choice(
            named(tr("scored by")),
            lambda score: self._rate(score=score),
            [(None, tr("From the density")), *judged],
            width=6,
        )
        self.comment = TextField(named(tr("comment")), lambda text: self._rate(comment=text))
        self.reliability = {
            aspect.key: Choice(
                named(aspect.title.lower()),
                lambda answer, key=aspect.key: self._rate(**{key: answer}),  # type: ignore[misc]
                [(None, tr("Not rated")), *((s, f"{s}  {x}") for s, x in aspect.answers.items())],
                width=6,
            )
            for aspect in aspects()
        }
        self.upper: list[QWidget] = [heading, self.score, self.density, self.source, self.comment]

    def display(self, watershed: Watershed, score: int) -> None:
        rating, density = (getattr(watershed, f) for f in (self.metric.key, self.metric.density))
        unscored = tr("No score yet") if density is None else tr("Needs a scoring rule")
        self.score.show_text(f"FSA {score}  {tr(RANKS[score])}" if score >= 0 else unscored)
        self.score.setStyleSheet(
            f"QLabel {{ background: {theme.fsa_fill(score)}; color: {theme.fsa_ink(score)};"
            " border-radius: 5px; padding: 6px 8px; font-weight: 600; }"
        )
        self.density.display_number(density)
        self.source.choose(rating.score)
        self.comment.display(rating.comment)
        judged = rating.score is not None
        self.comment.setPlaceholderText(tr("Say why it is judged so") if judged else "")
        for key, choice in self.reliability.items():
            choice.choose(getattr(rating, key))

    def _measure(self, density: float | None) -> None:
        if watershed := self._document.watershed:
            _edit(self._document, replace(watershed, **{self.metric.density: density}))

    def _rate(self, **fields: Any) -> None:
        if watershed := self._document.watershed:
            _edit(self._document, rated(watershed, self.metric, **fields))


class WatershedPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._shown_id = ""
        self.name = ElidedLabel("title")
        self.objective = Choice(tr("Objective here"), self._set_objective, width=17)
        self.gap = label(role="heading")
        self.fields = [_MetricFields(document, metric) for metric in metrics()]
        top = row((self.name, 1), label(tr("Objective"), "muted"), self.objective, self.gap)
        self.lay_out(column(scrolling(panel(column(top, self._grid(), None, gap=10)))))

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(theme.GAP)
        titles = ["", tr("Score"), tr("Fish a hectare"), tr("Scored by"), tr("Comment")]
        for line, title in enumerate(titles):
            grid.addWidget(label(title, "muted"), line, 0)
        heading = label(tr("How reliable is the monitoring data?"), "heading")
        heading.setContentsMargins(0, theme.MARGIN, 0, 0)
        grid.addWidget(heading, len(titles), 0, 1, 4)
        for line, aspect in enumerate(aspects(), len(titles) + 1):
            title_label = label(aspect.title, "muted")
            grid.addWidget(title_label, line, 0)
            for widget in (title_label, *(each.reliability[aspect.key] for each in self.fields)):
                widget.setToolTip(tip(aspect.question))
        for place, each in enumerate(self.fields, 1):
            grid.setColumnStretch(place, 1)
            for line, field in enumerate(each.upper):
                grid.addWidget(field, line, place)
            for line, choice in enumerate(each.reliability.values(), len(titles) + 1):
                grid.addWidget(choice, line, place)
        return grid

    def need(self) -> Need | None:
        return need_watersheds(self.document)

    def draw(self) -> None:
        project, watershed, w = self.document.project, self.document.watershed, self.document.row
        assert watershed and w is not None
        result = status(project)
        if watershed.id != self._shown_id:
            self._shown_id = watershed.id
            forget_typing(self)
        self.name.show_text(watershed.label)
        usual = tr("The workshop's: FSA {score}").format(score=project.settings.objective)
        self.objective.offer([(None, usual), *objective_options()])
        self.objective.choose(watershed.objective)
        gap = gap_text(result, w)
        self.gap.setText(tr("Adults now: {gap}").format(gap=gap) if gap else "")
        for each in self.fields:
            each.display(watershed, int(getattr(result, each.metric.key)[w]))

    def _set_objective(self, score: int | None) -> None:
        if watershed := self.document.watershed:
            _edit(self.document, replace(watershed, objective=score))

"""One watershed's three scores, where each comes from, and how far its data can be trusted."""

from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from joe_desktop.analysis.capacity.status import Status
from joe_desktop.model import Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.status.ratings import Metric, aspects, metrics, rated
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, panel, row, say
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.fields import NumberField, TextField, forget_typing
from joe_desktop.wording.capacity import RANKS
from joe_desktop.wording.names import label_of
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.translation import tr


def objective_options() -> list[tuple[Any, str]]:
    return [(score, f"{score}  {tr(RANKS[score])}") for score in range(1, 6)]


def _edit(document: Document, watershed: Watershed) -> None:
    text = tr("Edit the surveys of {name}").format(name=watershed.label)
    document.edit(text, put_watersheds(document.committed, [watershed]))


class _MetricFields:
    """One line of the form."""

    def __init__(self, document: Document, metric: Metric) -> None:
        self._document, self.metric = document, metric

        def named(field: str) -> str:
            return f"{metric.title}: {field}"

        heading = label(metric.title, "heading")
        heading.setToolTip(tip(metric.term))
        self.score = label()
        self.density = NumberField(named(tr("density")), self._measure, optional=True)
        self.density.setPlaceholderText(tr("unknown"))
        self.density.setFixedWidth(96)
        judged = [(score, tr("Judged: {score}").format(score=score)) for score in range(6)]
        self.source = Choice(
            named(tr("scored by")),
            lambda score: self._rate(score=score),
            [(None, tr("The survey")), *judged],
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
        choices = [self.source, *self.reliability.values()]
        for choice in choices:
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.widgets: list[QWidget] = [heading, self.score, self.density, *choices, self.comment]

    def display(self, watershed: Watershed, score: int) -> None:
        rating, density = (getattr(watershed, f) for f in (self.metric.key, self.metric.density))
        unscored = tr("No score yet") if density is None else tr("Needs a scoring rule")
        self.score.setText(f"FSA {score}  {tr(RANKS[score])}" if score >= 0 else unscored)
        self.score.setStyleSheet(
            f"QLabel {{ background: {theme.fsa_fill(score)}; color: {theme.fsa_ink(score)};"
            " border-radius: 5px; padding: 3px 8px; font-weight: 600; }"
        )
        self.density.display_number(density)
        self.source.choose(rating.score)
        self.comment.display(rating.comment)
        judged = rating.score is not None
        self.comment.setPlaceholderText(tr("Why?") if judged else "")
        for key, choice in self.reliability.items():
            choice.choose(getattr(rating, key))

    def _measure(self, density: float | None) -> None:
        if watershed := self._document.watershed:
            _edit(self._document, replace(watershed, **{self.metric.density: density}))

    def _rate(self, **fields: Any) -> None:
        if watershed := self._document.watershed:
            _edit(self._document, rated(watershed, self.metric, **fields))


class WatershedPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._shown_id = ""
        self.name, self.hidden = ElidedLabel("title"), banner("note")
        self.objective = Choice(tr("Objective here"), self._set_objective, width=17)
        self.fields = [_MetricFields(document, metric) for metric in metrics()]
        self.form = panel(self._grid())
        top = row((self.name, 1), label(tr("Objective"), "muted"), self.objective)
        self.setLayout(column(top, self.hidden, self.form, gap=2))

    def _grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        titles = [("", ""), (tr("Observed score"), ""), (tr("Fish a hectare"), "")]
        titles += [(tr("Scored by"), ""), *((each.title, each.question) for each in aspects())]
        for place, (title, question) in enumerate([*titles, (tr("Comment"), "")]):
            heading = label(title, "muted")
            heading.setToolTip(tip(question))
            grid.addWidget(heading, 0, place)
        for line, each in enumerate(self.fields, 1):
            for place, field in enumerate(each.widgets):
                grid.addWidget(field, line, place)
        grid.setColumnStretch(len(titles), 1)
        return grid

    def display(self, result: Status) -> None:
        project, watershed, w = self.document.project, self.document.watershed, self.document.row
        assert watershed and w is not None
        if watershed.id != self._shown_id:
            self._shown_id = watershed.id
            forget_typing(self)
        self.name.show_text(label_of(self.document.project, watershed))
        usual = tr("The workshop's: FSA {score}").format(score=project.settings.objective)
        self.objective.offer([(None, usual), *objective_options()])
        self.objective.choose(watershed.objective)
        say(self.hidden, hidden_counts() if watershed.counts_withheld else "")
        self.form.setVisible(not watershed.counts_withheld)
        for each in self.fields:
            each.display(watershed, int(getattr(result, each.metric.key)[w]))

    def _set_objective(self, score: int | None) -> None:
        if watershed := self.document.watershed:
            _edit(self.document, replace(watershed, objective=score))

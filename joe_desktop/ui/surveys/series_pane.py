"""The selected watershed: what its surveys show, and what the room makes of that."""

from typing import Any

from PySide6.QtWidgets import QCheckBox, QLayout, QWidget

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.learning.surveys import Series, yearly
from joe_desktop.analysis.learning.trends import Trend, trend_of
from joe_desktop.model import Project, Sharing, Surveys, Watershed, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.survey import SurveyKind
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.surveys.prompt import TrendPrompt
from joe_desktop.ui.surveys.records import RecordSheet
from joe_desktop.ui.surveys.series_plot import SeriesPlot
from joe_desktop.ui.text import exact, tip
from joe_desktop.ui.widgets.basics import Choice, column, label, link_button, panel, row, say
from joe_desktop.ui.widgets.fields import NumberField, forget_typing
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import label_of, listed
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import how_shown, trend_sentence

RECORDS_WIDTH = 260


class SeriesPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._shown_id = ""
        self.sentence, self.meaning = label(role="title", wrap=True), label(role="muted", wrap=True)
        self.prompt, self.plot, self.key = TrendPrompt(document), SeriesPlot(), Legend()
        self.key.setToolTip(tip(how_shown()))
        self.picture = panel(column((self.plot, 1), self.key, gap=4))
        self.picture.setAccessibleName(tr("Surveys and their trend"))
        Picture(self.picture, document, self._sharing)
        self.show_records = QCheckBox(tr("Records"))
        self.show_records.clicked.connect(lambda: self.display())
        self.records = self._records()
        self.chart = panel(column((self.picture, 1), self.meaning, self._controls()))
        self._spring = QWidget()
        body = row((self.chart, 1), self.records, (self._spring, 1), gap=theme.MARGIN)
        self.setLayout(column(self.sentence, self.prompt, (body, 1)))

    def _records(self) -> QWidget:
        kinds = [
            ("adults", tr("Adults in the whole watershed")),
            ("adults_per_ha", tr("Adults a hectare")),
            ("catch_rate", tr("A catch rate, or another index")),
        ]
        self.kind = Choice(tr("What was counted"), self._set_kind, kinds)
        self.sheet = RecordSheet(self.document)
        advice = label(tr("A survey that found no fish is a 0."), "muted", wrap=True)
        records = panel(column(self.kind, (self.sheet, 1), advice, gap=4))
        records.setFixedWidth(RECORDS_WIDTH)
        return records

    def _controls(self) -> QLayout:
        self.first = Choice(tr("First year of the trend"), self._set_years, width=4)
        self.last = Choice(tr("Last year of the trend"), self._set_years, width=4)
        self.usual = link_button(
            tr("Last 25"), tr("Use the last 25 years"), lambda: self._edit_surveys(trend_years=None)
        )
        self.reference = NumberField(
            tr("Reference catch rate"),
            lambda rate: self._edit(reference_catch_rate=rate),
            optional=True,
        )
        self.reference.setFixedWidth(80)
        title = label(tr("Catch rate if undisturbed"), "muted")
        title.setToolTip(tip(tr("The workshop's own is under Scoring rules.")))
        self._reference = panel(row(title, self.reference))
        years = label(tr("Trend from"), "muted"), self.first, label(tr("to"), "muted"), self.last
        return row(*years, self.usual, None, self._reference, self.show_records)

    def display(self) -> None:
        watershed = self.document.watershed
        assert watershed
        if watershed.id != self._shown_id:
            self._shown_id = watershed.id
            forget_typing(self)
        surveys, trend = watershed.surveys, trend_of(watershed)
        focus = self.window().focusWidget()
        if surveys and self.chart.isHidden() and focus and self.records.isAncestorOf(focus):
            # A first record must not take the sheet away from whoever is typing in it.
            self.show_records.setChecked(True)
        typing = self.show_records.isChecked() or not surveys
        self.prompt.display(watershed, trend)
        self.chart.setVisible(surveys is not None)
        self._spring.setVisible(surveys is None)
        self.records.setVisible(typing and not watershed.counts_withheld)
        self.kind.choose(surveys.kind if surveys else self.sheet.kind)
        self.sheet.display(watershed)
        if surveys and trend:
            self._show_series(watershed, surveys, trend)
        elif watershed.counts_withheld:
            self.sentence.setText(hidden_counts())
        else:
            text = tr("{name} has no surveys yet. Type or paste its years and values.")
            self.sentence.setText(text.format(name=label_of(self.document.project, watershed)))

    def _show_series(self, watershed: Watershed, surveys: Surveys, trend: Trend) -> None:
        series = yearly(surveys)
        self.sentence.setText(trend_sentence(label_of(self.document.project, watershed), trend))
        self.key.show_entries(self.plot.show_series(series, trend, surveys))
        say(self.meaning, " ".join(filter(None, [self._adults_now(surveys), _zeros(trend)])))
        self._offer_years(series, trend)
        self.usual.setVisible(surveys.trend_years is not None)
        self._reference.setVisible(surveys.kind == "catch_rate")
        self.reference.display_number(watershed.reference_catch_rate)
        usual = self.document.project.settings.status.reference_catch_rate
        self.reference.setPlaceholderText(exact(usual) or tr("unknown"))

    def _offer_years(self, series: Series, trend: Trend) -> None:
        first, last = trend.span
        years = sorted({*series.years.tolist(), first, last})
        self.first.offer((year, str(year)) for year in years if year <= last)
        self.last.offer((year, str(year)) for year in years if year >= first)
        self.first.choose(first)
        self.last.choose(last)

    def _adults_now(self, surveys: Surveys) -> str:
        """What the recent mean is taken for, or what it lacks."""
        now, w = surveyed(self.document.project), self.document.row or 0
        adults, share = now.adults[w], now.share[w]
        if now.source[w] == "judged_none":
            return tr("The room has judged that no adults are left, and that comes first.")
        if now.source[w] == "surveys" and adults == adults:
            return tr("The recent mean gives adults now: {adults}.").format(
                adults=format_adults(adults)
            )
        if now.source[w] == "surveys":
            text = tr(
                "The recent mean is {share} of the reference. Adults now need reference adults."
            )
            return text.format(share=percent(share))
        if surveys.kind == "catch_rate":
            return tr(
                "A catch rate gives adults now only with a reference catch rate "
                "and reference adults."
            )
        return tr("A density gives adults now only with a habitat area.")

    def _sharing(self, project: Project) -> Sharing:
        watershed = self.document.watershed
        return watershed.count_sharing if watershed else totals_only(project)

    def _edit(self, **fields: Any) -> None:
        if watershed := self.document.watershed:
            text = tr("Edit the surveys of {name}").format(name=watershed.label)
            changed = replace(watershed, **fields)
            self.document.edit(text, put_watersheds(self.document.committed, [changed]))

    def _edit_surveys(self, **fields: Any) -> None:
        if (watershed := self.document.watershed) and watershed.surveys:
            self._edit(surveys=replace(watershed.surveys, **fields))

    def _set_years(self, _: int) -> None:
        self._edit_surveys(trend_years=(self.first.value, self.last.value))

    def _set_kind(self, kind: SurveyKind) -> None:
        self.sheet.kind = kind
        if (
            (watershed := self.document.watershed)
            and watershed.surveys
            and watershed.surveys.kind != kind
        ):
            self._edit_surveys(kind=kind, unit="")


def _zeros(trend: Trend) -> str:
    if not trend.zero_years:
        return ""
    text = tr("None were found in {years}: the trend counts a zero as half of the smallest catch.")
    return text.format(years=listed([str(year) for year in trend.zero_years]))

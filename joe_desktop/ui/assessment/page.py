"""The assessment as one document, with an outline beside it."""

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtWidgets import QLayout, QListWidget, QListWidgetItem, QWidget

from joe_desktop.analysis.recovery.targets import assessment_of, require_viable
from joe_desktop.model import InputError, Settings
from joe_desktop.ui import theme
from joe_desktop.ui.assessment.charts import AssessmentCharts
from joe_desktop.ui.assessment.inputs import CountsPane, PlannedHarmPane, ask, counts_hidden
from joe_desktop.ui.assessment.tables import TableStack
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.widgets.basics import banner, column, label, panel, row, say, scrolling
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.assessment import (
    ASKED,
    assessment_tables,
    caution_lines,
    harm_rates,
    target_line,
    topic_titles,
)
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment, Profile, Table

Assessed = tuple[Assessment, dict[str, tuple[Table, ...]]]


def assessed(profile: Profile, settings: Settings, progress: Progress) -> Assessed:
    found = assessment_of(profile, settings, progress)
    require_viable(profile, found.mvp.adults)
    try:
        return found, assessment_tables(found, settings.assessment)
    except ValueError as error:
        raise InputError(str(error)) from error


class AssessmentPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Species assessment"))
        self.lead, self.cautions = label(role="lead", wrap=True), banner("warning")
        self.charts = AssessmentCharts(document)
        self.planned, self.counts = PlannedHarmPane(document), CountsPane(document)
        self.adults = NumberField(tr("Adults now"), self._set_adults, optional=True)
        self.adults.setFixedWidth(120)
        self.stacks = {topic: TableStack() for topic in topic_titles()}
        self.headings = {topic: label(title, "title") for topic, title in topic_titles().items()}
        self.findings = panel(self._sections())
        paper = column(self.lead, self.cautions, self.findings, None)
        paper.setContentsMargins(0, 0, theme.MARGIN, 0)
        self.paper = panel(paper)
        self.area = scrolling(self.paper)
        self.outline = QListWidget()
        self.outline.setWordWrap(True)
        self.outline.setIconSize(QSize(12, 12))
        self.outline.setSpacing(1)
        self.outline.setAccessibleName(tr("Contents"))
        self.outline.setFixedWidth(300)
        self.outline.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.outline.currentRowChanged.connect(self._scroll_to)
        self.outline.clicked.connect(lambda index: self._scroll_to(index.row()))
        self._places: list[tuple[str, QWidget]] = []
        self.lay_out(row(self.outline, (self.area, 1), gap=2 * theme.MARGIN))

    def _sections(self) -> QLayout:
        sections = column(self.charts, gap=theme.MARGIN)
        inputs = dict(zip(ASKED, (self.planned, self.counts), strict=True))
        for topic, stack in self.stacks.items():
            sections.addSpacing(theme.MARGIN)
            sections.addWidget(self.headings[topic])
            if topic == "harm":
                why = label(tr("Adults now, for harm in numbers of fish"), "muted")
                sections.addLayout(row(why, self.adults, None))
            if topic in inputs:
                answer = column(stack, None)
                sections.addLayout(row(inputs[topic], (answer, 1), gap=3 * theme.MARGIN))
            else:
                sections.addWidget(stack)
        return sections

    def need(self) -> Need | None:
        if self.document.project.profile is not None:
            return None
        return Need(
            tr("No species yet"),
            tr("An assessment says how many fish are enough, and how much harm they can bear."),
            tr("Choose a species"),
            lambda: self.document.page_requested.emit("species"),
        )

    def outdated(self) -> None:
        """No curve or value has a part in it."""

    def draw(self) -> None:
        project = self.document.project
        given, profile = project.settings, project.profile
        relevant = Settings(seed=given.seed, recovery=given.recovery, assessment=given.assessment)
        self.job.request(assessed, profile, relevant)
        found: Assessed | None = self.job.result
        if found and profile and found[0].profile.name != profile.name:
            found = None
        self.findings.setVisible(found is not None)
        if found is None:
            self.lead.setText(("" if self.job.stale else self.job.error) or tr("Assessing…"))
            say(self.cautions, "")
            self._list([])
        else:
            self._show(*found)

    def _show(self, assessment: Assessment, topics: dict[str, tuple[Table, ...]]) -> None:
        self.lead.setText(target_line(assessment))
        say(self.cautions, "\n".join(caution_lines(topics)))
        self.charts.show_assessment(assessment)
        self.planned.show_rates(harm_rates(assessment), [h.key for h in assessment.harm[:-1]])
        self.counts.show_counts()
        self.adults.setPlaceholderText(f"{assessment.adults_now:,.0f}")
        self.adults.display_number(self.document.project.settings.assessment.adults)
        self.adults.setEnabled(not counts_hidden(self.document))
        if not self.adults.isEnabled():
            self.adults.abandon()
        places: list[tuple[str, QWidget]] = [(tr("At a glance"), self.lead)]
        for topic, stack in self.stacks.items():
            stack.show_tables(topics[topic])
            self.headings[topic].setVisible(topic in ASKED or bool(topics[topic]))
            if topic in ASKED or topics[topic]:
                places.append((self.headings[topic].text(), self.headings[topic]))
            if topic not in (*ASKED, "assumptions"):
                places += zip((table.title for table in stack.tables), stack.labels, strict=False)
        for part in (self.lead, self.charts, *self.stacks.values()):
            dim(part, self.job.stale)
        self._list(places)

    def _list(self, places: list[tuple[str, QWidget]]) -> None:
        if places == self._places:
            return
        self._places = places
        self.outline.blockSignals(True)
        self.outline.clear()
        for title, place in places:
            item = QListWidgetItem(title, self.outline)
            is_table = isinstance(place.parent(), TableStack)
            item.setFont(theme.font(bold=not is_table))
            if is_table:
                # The mark sets it in from its heading, and shows where a long title begins.
                item.setIcon(theme.icon("circle-small"))
        self.outline.blockSignals(False)

    def _scroll_to(self, index: int) -> None:
        if index >= 0:
            top = self._places[index][1].mapTo(self.paper, QPoint()).y()
            self.area.verticalScrollBar().setValue(top)

    def _set_adults(self, adults: float | None) -> None:
        ask(self.document, tr("Change adults now"), adults=adults)

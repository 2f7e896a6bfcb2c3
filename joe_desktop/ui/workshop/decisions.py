"""The end of the day: what the room decided, who follows it up, and what to measure."""

from functools import partial

from joe_desktop.model import Decision, Sharing, replace
from joe_desktop.model.edits.knowledge import with_item
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.trial_pane import TrialPane
from joe_desktop.ui.widgets.basics import banner, column, label, row, say
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.workshop.lines import Cells, FlipChart, LineLabels
from joe_desktop.ui.workshop.paragraph import ParagraphField
from joe_desktop.ui.workshop.room import enlarge, hidden_note
from joe_desktop.wording.decisions import decision_cells, decision_titles, decisions_heading
from joe_desktop.wording.translation import tr

LINES_IN_PRESENT = 14
CHART_HEIGHT = 200
"""In pixels. The decisions take up to this from the trial before they scroll."""


class DecisionsPage(LivePane):
    """With `text_pixels` it is for Present."""

    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document)
        self.who: list[ParagraphField] = []
        self.dues: list[ParagraphField] = []
        self.measures: list[ParagraphField] = []
        names = LineLabels(
            tr("Type a decision, then Enter"), tr("New decision"), tr("Who may see a new decision"),
            tr("Decision {number}"), tr("Who may see decision {number}"),
            tr("Remove decision {number}"),
        )  # fmt: skip
        titles = (*decision_titles(), tr("Who may see it"))
        self.chart = FlipChart(names, self._write, self._follow_up, titles)
        self.hidden = banner("note")
        advice = tr(
            "For each decision, say who follows it up, by when, and what to measure to learn "
            "whether it worked. They go in the summary."
        )
        title = label(decisions_heading(), "title")
        how = label(advice, "muted", wrap=True)
        heading = row(title, (how, 1), gap=14)
        self.trial = TrialPane(document, text_pixels)
        self._for_hall = bool(text_pixels)
        self._column = column(heading, (self.chart, 1), self.hidden, self.trial, gap=6)
        self.setLayout(self._column)
        self.setFocusProxy(self.chart)
        document.room_changed.connect(self.chart.start_afresh)
        if text_pixels:
            title.hide()
            how.hide()
            enlarge(self, text_pixels)
        else:
            self.chart.show_whole(CHART_HEIGHT)

    def open(self, scenario: str) -> None:
        self.trial.open(scenario)

    def _follow_up(self, index: int) -> Cells:
        _, nobody, undated, nothing = decision_cells(Decision(""))
        who = tr("Who follows up decision {number}").format(number=index + 1)
        measure = tr("What to measure for decision {number}").format(number=index + 1)
        self.who.append(ParagraphField(who, partial(self._set, index, "who"), nobody))
        due = tr("By when decision {number} is due").format(number=index + 1)
        self.dues.append(ParagraphField(due, partial(self._set, index, "due"), undated))
        self.measures.append(ParagraphField(measure, partial(self._set, index, "measure"), nothing))
        return [(self.who[index], 3), (self.dues[index], 2), (self.measures[index], 4)]

    def refresh(self) -> None:
        decisions = self.document.project.workshop.decisions
        self.chart.display([(decision.text, decision.sharing) for decision in decisions])
        for index, who in enumerate(self.who):
            decision = decisions[index] if index < len(decisions) else Decision("")
            who.display(decision.who)
            self.dues[index].display(decision.due)
            self.measures[index].display(decision.measure)
        say(self.hidden, hidden_note(self.document, "decision", *["trial"] * (not self._for_hall)))
        if self._for_hall:
            # The decisions, their titles and a blank line come first. The trial's map has the rest.
            lines, tried = len(decisions) + 2, bool(self.document.project.trials)
            self._column.setStretchFactor(self.chart, lines)
            self._column.setStretchFactor(self.trial, max(LINES_IN_PRESENT - lines, 1) * tried)

    @property
    def _decisions(self) -> tuple[Decision, ...]:
        return self.document.committed.workshop.decisions

    def _put(self, text: str, index: int, decision: Decision | None) -> None:
        project = self.document.committed
        workshop = replace(project.workshop, decisions=with_item(self._decisions, index, decision))
        self.document.edit(text, replace(project, workshop=workshop))

    def _set(self, index: int, field: str, text: str) -> None:
        if index < len(self._decisions):
            self._put(
                tr("Edit a decision"), index, replace(self._decisions[index], **{field: text})
            )

    def _write(self, index: int, text: str, sharing: Sharing) -> None:
        if not text:
            self._put(tr("Remove a decision"), index, None)
        elif index < len(self._decisions):
            changed = replace(self._decisions[index], text=text, sharing=sharing)
            self._put(tr("Edit a decision"), index, changed)
        else:
            self._put(tr("Record a decision"), index, Decision(text, sharing=sharing))
            # After Enter, go on to who follows up. A click elsewhere has chosen its own place.
            if index < len(self._decisions) and self.chart.blank.hasFocus():
                self.who[index].setFocus()

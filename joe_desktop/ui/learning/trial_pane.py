"""How will we know? Under the decisions: a scenario's trial, and in time its result."""

import datetime
import math
from typing import Any

import numpy as np
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.actions.proposals import first_to_compare
from joe_desktop.analysis.learning.trial import Outcome, outcome, power, uneven_power
from joe_desktop.analysis.learning.trial_design import LONGEST, Effects, effects
from joe_desktop.analysis.learning.trial_suggestion import ENOUGH_POWER, suggest_trial
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, InputError, Project, Trial, find, replace
from joe_desktop.model.edits import without
from joe_desktop.model.edits.learning import put_trial
from joe_desktop.ui.document import Document
from joe_desktop.ui.learning.trial_editor import TrialFields, TrialMap, trial_colouring
from joe_desktop.ui.learning.trial_plots import TrialChart
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    button,
    column,
    label,
    panel,
    row,
    say,
    scrolling,
    tool_button,
)
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.wording import trial as words
from joe_desktop.wording.translation import tr

BODY_HEIGHT = 236


def _suggest(found: Effects, like: Trial | None) -> tuple[Trial | None, str]:
    """The suggested trial and what it achieves, or None and why there is none."""
    try:
        trial = suggest_trial(found, datetime.date.today(), like)
    except InputError as error:
        return None, str(error)
    return trial, words.reach_sentence(trial)


_suggested = Reused(_suggest, batches=1)


def _does_better(suggested: Trial, trial: Trial) -> bool:
    """It is powerful enough, or at least more so."""
    return uneven_power(suggested) >= min(power(trial), ENOUGH_POWER)


class TrialPane(LivePane):
    """With `text_pixels` it is for Present, where it is its finding, figures, warnings and map."""

    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document)
        self._brief = bool(text_pixels)
        self.job = self.live_job(tr("Trial"))
        self.job.changed.connect(self._keep_suggestion)
        self.trial: Trial | None = None
        self._followed = BASELINE
        self._asked = ""
        """The scenario whose suggested trial is to be kept as soon as it is ready."""
        self.scenario = Choice(tr("Trial of"), lambda _: self.refresh_if_visible(), width=20)
        self.suggest = button(tr("Suggest a trial"), self._ask)
        self.remove = tool_button("close", tr("Remove the trial"), self._remove)
        self.finding, self.notes = label(role="lead", wrap=True), label(wrap=True)
        self.figures, self.chart = LargeFigures(), TrialChart()
        Picture(self.chart, document, lambda _: self.trial.sharing if self.trial else "open")
        self.map, self.fields = TrialMap(document, self._change), TrialFields(self._change)
        middle = column(self.figures, (self.chart, 1))
        # Notes come and go as the trial is changed. Under its fields they move no button.
        notes = scrolling(panel(column(self.notes, None)))
        notes.setFixedWidth(self.fields.maximumWidth())
        notes.setMinimumHeight(1)
        self.body = panel(row((self.map, 2), (middle, 3), column(self.fields, (notes, 1)), gap=16))
        self.body.setMinimumHeight(BODY_HEIGHT)
        self.folded = QCheckBox(tr("Hide details"))
        self.folded.setToolTip(tip(tr("Leave more of the page for the decisions.")))
        self.folded.toggled.connect(self.refresh_if_visible)
        self.title = label(words.question(), "title")
        top = row(self.title, self.scenario, self.suggest, self.remove, None, self.folded)
        self.others = banner("note")
        layout = column(top, self.finding, self.others, (self.body, 1))
        if self._brief:
            self.hall_map = MapPane(document, round(text_pixels * 0.62), controls=False)
            self.warnings = label(wrap=True)
            layout.addWidget(self.figures)
            layout.addWidget(self.warnings)
            layout.addStretch(1)
            self.setLayout(row((layout, 1), (self.hall_map, 1), gap=text_pixels))
        else:
            self.setLayout(layout)
        document.replaced.connect(self._start_over)

    def open(self, scenario: str) -> None:
        self._offer()
        self.scenario.choose(scenario)
        self.folded.setChecked(False)
        self.refresh_if_visible()
        if self.trial is None:
            self._ask()

    def hideEvent(self, event: QHideEvent) -> None:
        """A question that was left unanswered must not add a trial on some later visit."""
        super().hideEvent(event)
        self._asked = ""

    def _start_over(self) -> None:
        self._asked = ""
        self.scenario.offer(())

    def _offer(self) -> None:
        """Scenarios that have a trial come first, and so does a trial whose scenario is gone."""
        project = self.document.project
        names = {trial.scenario: words.trial_name(project, trial) for trial in project.trials}
        first_time = self.scenario.value is None
        self.scenario.offer((names | {s.id: s.name for s in project.scenarios}).items())
        if first_time and not names:
            self.scenario.choose(self.document.scenario or first_to_compare(project))
        # It follows the window's scenario when that changes, but can still be set on its own.
        if self.document.scenario not in (self._followed, BASELINE):
            self.scenario.choose(self.document.scenario)
        self._followed = self.document.scenario

    def refresh(self) -> None:
        if self._brief:
            self._show_briefly()
            return
        self._offer()
        project, scenario = self.document.project, self.scenario.value
        self.trial = trial = next((t for t in project.trials[::-1] if t.scenario == scenario), None)
        live = scenario is not None and find(project.scenarios, scenario) is not None
        self._asked = self._asked if self._asked == scenario else ""
        if live and (trial or self._asked):
            # Neither trials nor decisions change a prediction, so editing them restarts nothing.
            bare = replace(project, trials=(), workshop=replace(project.workshop, decisions=()))
            self.job.request(effects, bare, scenario)
        else:
            self.job.clear()
        self.scenario.setVisible(scenario is not None)
        self.suggest.setVisible(live)
        self.suggest.setText(tr("Suggest afresh") if trial else tr("Suggest a trial"))
        self.remove.setVisible(trial is not None)
        self.folded.setVisible(trial is not None)
        drawn = trial is not None and not self.folded.isChecked()
        self.body.setVisible(drawn)
        # With a trial to draw, it takes the larger part of the page's spare height.
        policy = self.sizePolicy()
        policy.setVerticalStretch(4 if drawn else 0)
        self.setSizePolicy(policy)
        notes = self._show(trial) if trial else self._invite(live)
        say(self.notes, " ".join(filter(None, notes)))
        say(self.others, words.other_trials_sentence(project, scenario))

    def _show_briefly(self) -> None:
        project = self.document.project
        say(self.finding, " ".join(words.trial_sentence(project, t) for t in project.trials))
        warnings = (words.trial_warnings(project, trial) for trial in project.trials)
        say(self.warnings, " ".join(filter(None, warnings)))
        self.title.setVisible(bool(project.trials))
        self.hall_map.setVisible(bool(project.trials))
        self.figures.setVisible(bool(project.trials))
        if project.trials:
            trial = project.trials[-1]
            seen = outcome(project, trial)
            self.figures.show_figures(_figures(project, trial, seen))
            # A result's sentence has its figures already.
            self.figures.setVisible(len(project.trials) == 1 and not seen.effect)
            colouring, sharing = trial_colouring(project, trial), trial.sharing
            self.hall_map.show_colouring(colouring, BASELINE, lambda _: sharing)
            self.hall_map.show_title(words.trial_name(project, trial) * (len(project.trials) > 1))
        for widget in (self.scenario, self.suggest, self.remove, self.folded, self.body):
            widget.hide()

    @property
    def _effects(self) -> Effects | None:
        return None if self.job.stale else self.job.result

    @property
    def _like(self) -> Trial | None:
        """A new trial starts from the variation that the room last settled on."""
        return self.trial or next(reversed(self.document.project.trials), None)

    def _invite(self, live: bool) -> list[str]:
        found = self._effects
        if not live:
            said = tr("Make a plan or a scenario first. A trial can then show whether it works.")
        elif self.job.stale:
            said = tr("Looking for the watersheds that would show it best…")
        else:
            said = self.job.error or (_suggested(found, self._like)[1] if found else "")
        self.finding.setText(
            said or tr("Do the work in some watersheds, leave others alone, and survey both.")
        )
        return []

    def _show(self, trial: Trial) -> list[str]:
        """Returns the notes that go with it."""
        project, found = self.document.project, self._effects
        seen = outcome(project, trial)
        self.finding.setText(words.trial_sentence(project, trial))
        self.figures.show_figures(_figures(project, trial, seen))
        self.map.display(trial)
        self.fields.display(trial)
        # Choosing other watersheds once the counts are in would be picking the answer.
        self.suggest.setVisible(self.suggest.isVisible() and seen.effect is None)
        notes = [words.trial_warnings(project, trial, advice=True)]
        if seen.effect:
            self.chart.show_result(trial, seen)
            return notes
        present = found and self.document.rows.keys() >= set(trial.treated)
        yearly = found.timed_for(trial).through(trial.treated) if found and present else None
        now = trial.predicted if yearly is None else yearly[trial.after - 1]
        if not math.isclose(now, trial.predicted):
            # The chart is of the trial as it was predicted, as its headline is.
            own = np.array([*trial.predicted_early, trial.predicted])
            # Beyond its last year, it goes on as today's prediction does.
            later = np.ones(LONGEST) if yearly is None else yearly[trial.after :] / now
            yearly = np.append(own, own[-1] * later) if len(own) == trial.after else None
        # A larger trial is drawn only if the scenario works in enough watersheds to treat.
        treatable = int(found.worked_on.sum()) if found else 0
        self.chart.show_power(trial, yearly, min(treatable, len(project.watersheds) // 2))
        if abs(now / trial.predicted - 1) > 0.05:
            # What size would do is left unsaid, since it would be for another prediction.
            drift = tr(
                "The workshop now predicts {effect}. The trial keeps its own prediction until you "
                "press Suggest afresh."
            )
            notes.insert(0, drift.format(effect=words.format_effect(now)))
        elif found:
            best, reach = _suggested(found, trial)
            if best is None or (_size(best) != _size(trial) and _does_better(best, trial)):
                notes.insert(0, reach)
        return notes

    def _ask(self) -> None:
        self._asked = self.scenario.value or ""
        self.refresh_if_visible()
        self._keep_suggestion()

    def _keep_suggestion(self) -> None:
        found, document = self._effects, self.document
        if found is None or self._asked != found.scenario:
            return
        trial, _ = _suggested(found, self._like)
        # With no trial to show, the question stays open, so that the page says why there is none.
        self._asked = "" if trial or self.trial else self._asked
        if trial:
            trial = replace(trial, predicted_on=_today())
            if document.edit(tr("Suggest a trial"), put_trial(document.committed, trial)):
                name = words.trial_name(document.project, trial)
                said = tr("Suggested a trial of the scenario {name}.")
                document.announced.emit(said.format(name=name))

    def _change(self, **fields: Any) -> None:
        """Other treated watersheds, or other years after, are a new prediction with a new date."""
        if self.trial is None:
            return
        old, new = self.trial, replace(self.trial, **fields)
        if new.after < old.after and outcome(self.document.project, old).effect:
            # Its own early prediction stands: a new one would start from the fish counted since.
            early = old.predicted_early[: new.after - 1]
            new = replace(new, predicted=old.predicted_through(new.after), predicted_early=early)
        elif (set(new.treated), new.after) != (set(old.treated), old.after) or self._retimed(new):
            if find(self.document.project.scenarios, old.scenario) is None:
                raise InputError(tr("Nothing new can be predicted for a trial with no scenario."))
            if self._effects is None:
                raise InputError(tr("The prediction is still being worked out. Try again shortly."))
            new = replace(new, predicted_on=_today())
            new = self._effects.timed_for(new).predicting(new)
        self.document.edit(tr("Change the trial"), put_trial(self.document.committed, new))

    def _retimed(self, new: Trial) -> bool:
        """Its start has moved so that it holds more, or less, of some late work."""
        old, found = self.trial, self._effects
        if not (old and found and self.document.rows.keys() >= set(old.treated)):
            return False
        if outcome(self.document.project, old).effect:
            return False
        before, after = (found.timed_for(each).through(old.treated) for each in (old, new))
        return not np.allclose(before, after, equal_nan=True)

    def _remove(self) -> None:
        if trial := self.trial:
            project = self.document.committed
            trials = without(project.trials, trial.id)
            self.document.edit(tr("Remove the trial"), replace(project, trials=trials))


def _size(trial: Trial) -> tuple[int, int, int]:
    return len(trial.treated), len(trial.controls), trial.after


def _today() -> str:
    return datetime.date.today().isoformat()


def _figures(project: Project, trial: Trial, seen: Outcome) -> list[tuple[str, str]]:
    if seen.effect is None:
        starts = f"{tr('Work starts.')} {words.wait_note(project, trial)}"
        caption = tr("Predicted fish against no work, {period}")
        if project.profile and trial.predicted > 1:
            caption = tr("Predicted fish against no work, {period} as they build up")
        return [
            (
                words.format_effect(trial.predicted),
                caption.format(period=words.averaged_over(trial.after)),
            ),
            (str(trial.start), starts if seen.phase == "ahead" else tr("Work started")),
            (f"{trial.visits:,}", tr("Site visits")),
        ]
    dated = tr("Predicted on {date}, {period}") if trial.predicted_on else tr("Predicted, {period}")
    predicted = dated.format(date=trial.predicted_on, period=words.averaged_over(seen.years_after))
    observed = tr("Observed; 90 % interval {range}").format(
        range=words.format_interval(seen.effect)
    )
    return [
        (words.format_effect(seen.predicted), predicted),
        (words.format_effect(seen.effect.ratio), observed),
    ]

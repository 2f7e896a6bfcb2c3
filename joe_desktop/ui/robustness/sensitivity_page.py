"""What the result hangs on: each stressor as a whole, its value and curve, and its uncertainty."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.uncertainty import sensitivity
from joe_desktop.analysis.uncertainty.sensitivity import Doubt, Effect
from joe_desktop.model import InputError, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.robustness.doubt import NoDoubt
from joe_desktop.ui.robustness.ranked_pane import RankedPane, at, colour_of
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, row, say
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.subpages import Page
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import label_of
from joe_desktop.wording.robustness import measure_next_sentence
from joe_desktop.wording.translation import tr

Sensitivity = Callable[[Project, str, float], list[Effect]]
Described = tuple[str, list[Bar]]


def _swings(
    project: Project, scenario: str, of: Sensitivity, share: float, progress: Progress
) -> list[Effect]:
    return of(project, scenario, share)


def _gains(project: Project, scenario: str, progress: Progress) -> list[Effect]:
    return sensitivity.removal_gains(project, scenario)


class SensitivityPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.share = 0.1
        self.place = label(role="title", wrap=True)
        self.averaged = QCheckBox(tr("Average over all watersheds"))
        self.averaged.toggled.connect(self.refresh_if_visible)
        kinds = [
            (sensitivity.dose_sensitivity, tr("each value")),
            (sensitivity.curve_sensitivity, tr("each curve's harm")),
        ]
        self.kind = Choice(tr("What is moved"), lambda _: self.refresh_if_visible(), kinds, 14)
        self.amount = NumberField(tr("By how much"), self._set_share, scale=100)
        self.amount.setFixedWidth(44)
        self.amount.draft = lambda _: None  # It is the page's, and is not saved.
        self.no_doubt, self.withheld = NoDoubt(document), banner("muted")
        self.removal, self.swing, self.measure = (
            RankedPane(document, title, self.live_job(tr("Sensitivity")), describe)
            for title, describe in (
                (tr("If one stressor were gone"), self._removals),
                (tr("If we are a little wrong"), self._swings),
                (tr("What to measure next"), self._doubts),
            )
        )
        self.removal.caption.setText(tr("Capacity gained, with the others as they are"))
        self.measure.caption.setText(tr("Share of the uncertainty in capacity"))
        moved = row(
            label(tr("Suppose")), self.kind, label(tr("is off by")), self.amount, label("%")
        )
        charts = ((self.removal, 1), (self.swing, 1), (column((self.measure, 1), self.no_doubt), 1))
        top = row((self.place, 1), moved, self.averaged, gap=24)
        self.lay_out(column(top, self.withheld, (row(*charts, gap=24), 1)))

    def _set_share(self, share: float) -> None:
        if not 0 < share <= 1:
            raise InputError(tr("Give a share above 0 and up to 100 %."))
        self.share = share
        self.refresh_if_visible()

    def draw(self) -> None:
        document, averaged = self.document, self.averaged.isChecked()
        project, scenario, w = document.project, document.scenario, document.row or 0
        place = label_of(project, project.watersheds[w]) + capacity_marks(document.estimate, w)
        text = tr("On average: {scenario}") if averaged else tr("{place}: {scenario}")
        self.place.setText(text.format(place=place, scenario=project.scenario_name(scenario)))
        left_out = tr("Curves that are hidden from the room are left out of these rankings.")
        say(self.withheld, left_out if document.shared.hidden else "")
        self.amount.display_number(self.share)
        self.removal.job.request(_gains, project, scenario)
        self.swing.job.request(_swings, project, scenario, self.kind.value, self.share)
        only = None if averaged else (w,)
        self.measure.job.request(sensitivity.uncertainty_shares, project, scenario, only)
        self.no_doubt.display(False)
        for pane in (self.removal, self.swing, self.measure):
            pane.display(averaged)

    def _removals(self, project: Project, effects: Sequence[Effect], w: int | None) -> Described:
        settings = project.settings
        bars = [
            Bar(e.name, gain, format_change(gain, settings, 1), colour_of(project, e.id), key=e.id)
            for e in effects
            for gain in [at(e.size, w)]
        ]
        if not bars or not bars[0].value > SLACK:
            return tr("Removing one stressor alone gains nothing here."), bars
        first, stressor = effects[0], project.stressor(effects[0].id)
        low, high = (format_capacity(at(x, w), settings) for x in (first.low, first.high))
        text = tr("Removing {name} gains most: capacity would go from {low} to {high}.")
        if stressor and stressor.category == "natural":
            text = tr(
                "{name} takes most, but is a natural limit. "
                "Capacity is {low} with it, and {high} without."
            )
        return text.format(name=first.name, low=low, high=high), bars

    def _swings(self, project: Project, effects: Sequence[Effect], w: int | None) -> Described:
        _, scenario, kind, share = self.swing.job.arguments
        now, settings = best_estimate(project, scenario).capacity, project.settings
        of_values = kind is sensitivity.dose_sensitivity
        told = (
            tr("{name}\nLower value: {low}\nHigher value: {high}")
            if of_values
            else tr("{name}\nMore harm: {low}\nLess harm: {high}")
        )
        bars = []
        for effect in effects:
            low, high, size = at(effect.low - now, w), at(effect.high - now, w), at(effect.size, w)
            start = 0.0 if w is None else min(low, high, 0)
            tooltip = told.format(
                name=effect.name,
                low=format_change(low, settings, 1),
                high=format_change(high, settings, 1),
            )
            text, colour = format_change(size, settings, 1), colour_of(project, effect.id)
            text = text.removeprefix("+")
            bars.append(Bar(effect.name, start + size, text, colour, start, effect.id, tooltip))
        caption = (
            tr("Swing in capacity, with each value {share} % either way")
            if of_values
            else tr("Swing in capacity, with each curve's harm {share} % either way")
        )
        error = number(share * 100)
        self.swing.caption.setText(caption.format(share=error))
        if not effects or not at(effects[0].size, w) > SLACK:
            return tr("An error of {share} % changes nothing here.").format(share=error), bars
        text = tr("The result hangs most on {name}: {share} % either way swings it by {size}.")
        return text.format(name=effects[0].name, share=error, size=bars[0].text), bars

    def _doubts(self, project: Project, effects: Sequence[Doubt], w: int | None) -> Described:
        # Until the new result arrives, the dimmed one is of whichever watershed it was asked for.
        job = self.measure.job
        w = job.arguments[2][0] if job.arguments[2] else w
        shares = sensitivity.shares_of_all(effects, w)
        self.no_doubt.display(not shares and not job.stale)
        if not shares:
            return "", []
        colours = {True: theme.colours.text, False: theme.blend(theme.colours.text, 0.4)}
        self.measure.key.show_entries(
            [
                (colours[True], tr("Mostly its value: measure it")),
                (colours[False], tr("Mostly its curve: study its effect")),
            ]
        )
        bars = [
            Bar(doubt.name, share, format_chance(share), colours[of_values], key=doubt.id)
            for doubt in sensitivity.ranked(effects, w)
            for share, of_values in [(shares[doubt.id], sensitivity.mostly_from_values(doubt, w))]
        ]
        return measure_next_sentence(effects, w), bars

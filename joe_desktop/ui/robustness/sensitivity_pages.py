"""What the result hangs on: values and curves, each stressor as a whole, and each uncertainty."""

from collections.abc import Callable, Sequence

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.uncertainty.sensitivity import (
    Doubt,
    Effect,
    curve_sensitivity,
    dose_sensitivity,
    ranked,
    removal_gains,
    shares_of_all,
    uncertainty_shares,
)
from joe_desktop.model import InputError, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.robustness.doubt import NoDoubt, need_draws
from joe_desktop.ui.robustness.ranked_page import RankedPage, at, category_key, colour_of
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.ui.widgets.basics import Choice, label, row
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.subpages import Need
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.findings import measure_next_sentence
from joe_desktop.wording.translation import tr

Sensitivity = Callable[[Project, str, float], list[Effect]]


def _swings(
    project: Project, scenario: str, of: Sensitivity, share: float, progress: Progress
) -> list[Effect]:
    return of(project, scenario, share)


def _gains(project: Project, scenario: str, progress: Progress) -> list[Effect]:
    return removal_gains(project, scenario)


def _points(size: float, project: Project) -> str:
    return format_change(size, project.settings, 1).replace("+", "")


class SensitivityPage(RankedPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Sensitivity"))
        self.share = 0.1
        kinds = [
            (dose_sensitivity, tr("each stressor's value")),
            (curve_sensitivity, tr("the harm that each curve shows")),
        ]
        self.kind = Choice(tr("What is moved"), lambda _: self.refresh_if_visible(), kinds, 22)
        self.amount = NumberField(tr("By how much"), self._set_share, scale=100)
        self.amount.setFixedWidth(44)
        self.lay_out_with(
            row(
                label(tr("What if")),
                self.kind,
                label(tr("were off by")),
                self.amount,
                label("%?"),
                None,
            )
        )

    def _set_share(self, share: float) -> None:
        if not 0 < share <= 1:
            raise InputError(tr("Give a share above 0 and up to 100 %."))
        self.share = share
        self.refresh_if_visible()

    def request(self) -> None:
        self.amount.display_number(self.share)
        document = self.document
        self.job.request(_swings, document.project, document.scenario, self.kind.value, self.share)

    def describe(
        self, project: Project, effects: Sequence[Effect], w: int | None
    ) -> tuple[str, list[Bar]]:
        _, scenario, kind, share = self.job.arguments
        now, settings = best_estimate(project, scenario).capacity, project.settings
        told = (
            tr("{name}\nLower value: {low}\nHigher value: {high}")
            if kind is dose_sensitivity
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
            bars.append(
                Bar(
                    effect.name,
                    start + size,
                    _points(size, project),
                    colour_of(project, effect.id),
                    start,
                    effect.id,
                    tooltip,
                )
            )
        either_side = tr("How far capacity swings, down and up from the best estimate.")
        self.caption.setText(tr("How far capacity swings.") if w is None else either_side)
        self.key.show_entries(category_key(project))
        if not effects or not at(effects[0].size, w) > SLACK:
            return tr("An error of {0} % changes nothing here.").format(number(share * 100)), bars
        text = tr("The result hangs most on {name}: {share} % either way swings it by {size}.")
        return text.format(name=effects[0].name, share=number(share * 100), size=bars[0].text), bars


class RemovalPage(RankedPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Gain from removing each stressor"))
        self.caption.setText(
            tr("Capacity gained if this one stressor were gone, and the rest stayed.")
        )
        self.lay_out_with()

    def request(self) -> None:
        self.job.request(_gains, self.document.project, self.document.scenario)

    def describe(
        self, project: Project, effects: Sequence[Effect], w: int | None
    ) -> tuple[str, list[Bar]]:
        settings = project.settings
        bars = [
            Bar(
                e.name,
                at(e.size, w),
                format_change(at(e.size, w), settings, 1),
                colour_of(project, e.id),
                key=e.id,
            )
            for e in effects
        ]
        self.key.show_entries(category_key(project))
        if not bars or not bars[0].value > SLACK:
            return tr("Removing one stressor alone gains nothing here."), bars
        low, high = (format_capacity(at(x, w), settings) for x in (effects[0].low, effects[0].high))
        text = tr("Removing {name} gains most: capacity would go from {low} to {high}.")
        return text.format(name=effects[0].name, low=low, high=high), bars


class MeasurePage(RankedPage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("What to measure next"))
        self.caption.setText(tr("Each stressor's share of the uncertainty in capacity."))
        self.no_doubt = NoDoubt(document)
        self.lay_out_with(self.no_doubt)

    def need(self) -> Need | None:
        return need_draws(self.document)

    def request(self) -> None:
        document = self.document
        only = (document.row,) if self.scope.value == "here" else None
        self.job.request(uncertainty_shares, document.project, document.scenario, only)
        self.no_doubt.display(False)

    def describe(
        self, project: Project, effects: Sequence[Doubt], w: int | None
    ) -> tuple[str, list[Bar]]:
        # Until the new result arrives, the dimmed one is of whichever watershed it was asked for.
        only = self.job.arguments[2]
        w = only[0] if only else w
        shares = shares_of_all(effects, w)
        self.no_doubt.display(not shares and not self.job.stale)
        if not shares:
            self.key.show_entries([])
            return "", []
        colours = {True: theme.series(0), False: theme.series(4)}
        self.key.show_entries(
            [
                (colours[True], tr("Mostly its value: measure it")),
                (colours[False], tr("Mostly its curve: study its effect")),
            ]
        )
        bars = []
        for doubt in ranked(effects, w):
            size = at(doubt.size, w)
            of_values = at(doubt.size * doubt.from_values, w) >= size / 2
            bars.append(
                Bar(
                    doubt.name,
                    shares[doubt.id],
                    format_chance(shares[doubt.id]),
                    colours[of_values],
                    key=doubt.id,
                )
            )
        return measure_next_sentence(effects, w), bars

"""A watershed's recovery in cells and sentences. The verdict comes first."""

from functools import cached_property
from itertools import compress

from joe_desktop.analysis.actions.waiting import LateWork, late_work
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.recovery.result import (
    Recovery,
    WatershedRecovery,
    meets,
    most_arrive,
)
from joe_desktop.analysis.recovery.verdict import RISK_YEARS, SELDOM
from joe_desktop.model import Project
from joe_desktop.wording.names import listed
from joe_desktop.wording.recovery.figures import (
    a_chance,
    adults_now_cell,
    adults_phrase,
    assumed_share,
    format_adults,
    format_odds,
    format_risk,
    format_years,
    odds_edges,
    stocking_phrase,
    trend_phrase,
    two_cases,
)
from joe_desktop.wording.recovery.timing import late_work_sentence
from joe_desktop.wording.recovery.verdicts import verdict_label
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import unprojected_fall, with_dates

NOTABLE_SURPLUS = 0.25
"""Of the rise in predicted adults. A surplus that absorbs less needs no explaining."""


def long_run_level(row: WatershedRecovery) -> str:
    adults = row.settles_at_with_trend
    return tr("none") if adults == 0 else format_adults(adults)


def lost_in_most(row: WatershedRecovery) -> bool:
    """It has a level, which counts for nothing since most projections lose the fish."""
    return bool(row.settles_at) and row.settles_at_with_trend == 0


def surplus_sentence(row: WatershedRecovery) -> str:
    """Where a scenario raises the predicted adults, but the fish were already above them."""
    if not (row.established and row.current_adults and (row.unexplained or 0) < 0):
        return ""
    predicted_today = row.current_adults / (1 - (row.unexplained or 0))
    # Beside a decline that is halted, it would seem to deny a gain that is plain to see.
    halted = row.trend and row.halted_in is not None
    rise = (row.long_run_adults or 0) - predicted_today
    surplus = row.current_adults - predicted_today
    if halted or meets(predicted_today, row.long_run_adults) or surplus < NOTABLE_SURPLUS * rise:
        return ""
    text = tr(
        "It has more fish than predicted, so the change adds none: with it, the curves predict "
        "{predicted}."
    )
    if not meets(row.current_adults, row.long_run_adults):
        text = tr("It has more fish than predicted, so the change lifts it only to {predicted}.")
    return text.format(predicted=format_adults(row.long_run_adults))


def _declining(row: WatershedRecovery) -> bool:
    """Its vital rates cannot sustain it."""
    return row.long_run_adults == 0 and bool(row.carrying_capacity)


def _held_under(row: WatershedRecovery, share: float) -> bool:
    return row.share_held is not None and row.share_held < share


def _dips_first(row: WatershedRecovery) -> bool:
    """It meets its objective now, but its level does so only once an action starts."""
    return row.meets_now and bool(row.years_to_objective)


def _only_count_in_doubt(row: WatershedRecovery) -> bool:
    """It seems to meet its objective and to stay there, but there may be fewer fish."""
    stays = meets(row.settles_at_with_trend, row.current_adults) and not row.surveys_show_fall
    return row.verdict == "uncertain" and row.meets_now and stays and not _held_under(row, SELDOM)


class RecoveryWords:
    """The cells and sentences of one result. A cell is empty where its figure means nothing."""

    def __init__(self, project: Project, recovery: Recovery) -> None:
        self.project, self.recovery = project, recovery
        self.horizon = format_years(recovery.years)
        self.edges = odds_edges(project.settings)

    @cached_property
    def _late_work(self) -> dict[str, LateWork]:
        return late_work(self.project, self.recovery.scenario)

    def projected(self, row: WatershedRecovery) -> bool:
        """Whether it has fish whose risk and chances mean something."""
        if row.verdict == "no_room":
            return bool(row.current_adults or row.stocked_adults) and not row.current_assumed
        return row.verdict not in ("needs_data", "no_fish")

    def objective(self, row: WatershedRecovery) -> str:
        """In adults. With its score beside it, a chance of fish would pass for one of capacity."""
        if row.objective_adults is not None:
            return adults_phrase(row.objective_adults)
        watersheds = self.project.watersheds
        own = watersheds[positions(watersheds)[row.location_id]].objective
        return tr("FSA {score}").format(score=own or self.project.settings.objective)

    def adults_now(self, row: WatershedRecovery) -> str:
        if "withheld" in row.needs:
            return tr("withheld")
        return adults_now_cell(row.current_adults, row.adults_source)

    def assumed(self, row: WatershedRecovery) -> str:
        """How its adults now were worked out. Empty unless some are assumed."""
        share = self.recovery.usual_share
        if not (row.current_assumed and row.current_adults and share):
            return ""
        return assumed_share(share, format_adults(row.current_adults / share))

    def dated(self, said: str, row: WatershedRecovery) -> str:
        """Words about adults now, with the years of the surveys if they come from those."""
        if row.adults_source != "surveys":
            return said
        return with_dates(said, self.project, positions(self.project.watersheds)[row.location_id])

    def risk(self, row: WatershedRecovery) -> str:
        return format_risk(row.p_extinct or 0) if self.projected(row) else ""

    def predicted(self, row: WatershedRecovery) -> str:
        return tr("none can last") if _declining(row) else format_adults(row.long_run_adults)

    def chance(self, row: WatershedRecovery, field: str = "p_objective") -> str:
        value = getattr(row, field)
        if value is None or not self.projected(row):
            return ""
        return format_odds(value, self.edges)

    def time(self, row: WatershedRecovery, field: str = "years_to_objective") -> str:
        """Years are given only where most projections arrive."""
        years, of_objective = getattr(row, field), field.startswith("years_to_objective")
        if not self.projected(row):
            return ""
        timed = most_arrive(row.p_objective if of_objective else row.p_mvp)
        if field == "years_to_objective" and row.meets_now and row.verdict != "at_objective":
            if _dips_first(row):
                return tr("back in about {time}").format(time=format_years(years)) * timed
            if _only_count_in_doubt(row):
                return tr("may be there now")
            staying = min(row.p_objective or 0, 1 - (row.p_extinct or 0))
            if row.current_assumed:
                return tr("may be there now") * (staying >= 0.5)
            if staying < 0.01:
                return tr("there, but will fall")
            return tr("there, likely to fall") if staying < 0.5 else tr("there, but may fall")
        if years == 0:
            return tr("may be there now") if row.current_assumed else tr("there now")
        if not timed:
            return ""
        if years is None:
            return tr("not sure in {time}").format(time=self.horizon)
        text = tr("within {time}") if field.endswith("p95") else tr("about {time}")
        return text.format(time=format_years(years))

    def sentence(self, row: WatershedRecovery) -> str:
        """The verdict, why, the objective, and what it all rests on."""
        return " ".join([f"{verdict_label(row)}.", self.reason(row), *self.caveats(row)])

    def reason(self, row: WatershedRecovery) -> str:
        """Why it has its verdict. It says what the objective is."""
        if row.verdict == "needs_data":
            return needs_sentence(row)
        return self._reason(row).format(
            objective=self.objective(row),
            long=format_years(max(self.recovery.years, RISK_YEARS)),
            risk=a_chance(format_risk(row.p_extinct_100 or row.p_extinct or 0)),
            chance=a_chance(format_odds(row.p_objective or 0, self.edges)),
            held=format_odds(row.share_held or 0),
            time=format_years(row.years_to_objective or 0),
            predicted=adults_phrase(row.long_run_adults or 0),
            start=adults_phrase(row.current_adults or 0),
            least=format_adults(self.recovery.threshold or 0),
        )

    def _reason(self, row: WatershedRecovery) -> str:
        too_few = row.current_adults and not (row.established or row.stocked_adults)
        if row.verdict == "no_fish":
            return tr("Lowering stressors does not bring them back. Objective: {objective}.")
        if row.verdict == "no_room" and row.capacity and row.long_run_adults == 0:
            return tr("It has capacity, but pulses or stressors on life stages let no fish last.")
        if row.verdict == "no_room":
            return tr("The curves predict {predicted}, and a population needs at least {least}.")
        if row.verdict == "at_risk" and too_few and row.p_extinct == 1:
            if row.adults_source in ("assumed", "judged"):
                return tr(
                    "It is taken to have only {start}, and a population needs at least {least}."
                )
            return tr("It has only {start}, and a population needs at least {least}.")
        if row.verdict == "at_risk" and not row.established:
            return tr("{risk} of not taking hold, or dying out in {long}. Objective: {objective}.")
        if row.verdict == "at_risk" and self._leaves_out_decline(row):
            return tr(
                "{risk} of dying out in {long}, even without the published decline. "
                "Objective: {objective}."
            )
        if row.verdict == "at_risk":
            return tr("{risk} of dying out in {long}. Objective: {objective}.")
        if row.verdict == "uncertain" and row.few_founders:
            return tr(
                "Too few are stocked to count on: a population needs at least {least}. "
                "Objective: {objective}."
            )
        if self._seldom_held(row):
            return tr("It can reach its objective, {objective}, but meets it in {held} of years.")
        timed = most_arrive(row.p_objective)
        if _dips_first(row) and not timed:
            return tr("It will fall below its objective, {objective}. {chance} of getting back.")
        if _dips_first(row):
            return tr(
                "It will fall below its objective, {objective}. {chance} of getting back, which "
                "takes about {time}."
            )
        if _only_count_in_doubt(row) or row.verdict == "at_objective":
            # One sentence for both, since only the chance tells these verdicts apart.
            there = tr("It seems to be there now.") * (not row.current_assumed)
            return f"{tr('{chance} of meeting its objective, {objective}.')} {there}".strip()
        if row.meets_now:
            return tr("{chance} of meeting its objective, {objective}, in the long run.")
        reaches = meets(row.settles_at_with_trend, row.objective_adults)
        if (row.verdict == "recovering" or reaches) and row.years_to_objective and timed:
            return tr(
                "{chance} of meeting its objective, {objective}, which it first reaches in about "
                "{time}."
            )
        return tr("{chance} of meeting its objective, {objective}.")

    def _leaves_out_decline(self, row: WatershedRecovery) -> bool:
        return self.recovery.published_trend is not None and not row.trend and row.halted_in is None

    def _seldom_held(self, row: WatershedRecovery) -> bool:
        likely = (row.p_objective or 0) >= self.project.settings.confidence
        return likely and _held_under(row, SELDOM)

    def caveats(self, row: WatershedRecovery) -> list[str]:
        """What the verdict rests on."""
        if row.verdict == "needs_data":
            return []
        projected = self.projected(row)
        fall = tr("Its surveys show a fall.")
        if row.surveys_show_fall and not (row.trend or row.rebounding or self._exempt(row)):
            watersheds = self.project.watersheds
            fall = unprojected_fall(watersheds[positions(watersheds)[row.location_id]]) or fall
        if row.halted_in is not None:
            meant = tr("Its surveys show a fall, which an action is meant to halt.")
            fall = tr("Its surveys so far show a fall.") if row.trend else meant
        timing = late_work_sentence(self._late_work.get(row.location_id))
        settled = not (row.established or row.stocked_adults) and row.settles_at
        said = {
            self._trend(row): projected and row.trend,
            tr("Its own trend of 0 sets any decline aside."): projected and self._exempt(row),
            fall: projected and row.surveys_show_fall,
            tr("Its fish are taken to be rebounding."): row.rebounding,
            self._stocking(row): row.stocked_adults,
            timing: projected and timing,
            tr("It relies on settlers."): projected and settled,
            self._assumption(row): row.current_assumed,
            tr("A stressor value is missing."): row.incomplete,
        }
        return list(compress(said, said.values()))

    def _exempt(self, row: WatershedRecovery) -> bool:
        """The room has said that it is steady, where the others are or may be falling."""
        watersheds, usual = self.project.watersheds, self.project.settings.recovery.trend
        place = positions(watersheds).get(row.location_id)
        steady = place is not None and watersheds[place].trend == 0
        return steady and bool(self.recovery.published_trend or usual < 0)

    def _assumption(self, row: WatershedRecovery) -> str:
        unscaled = (n.watersheds for n in self.recovery.notices if n.code == "surveys_unscaled")
        if row.location_id in next(unscaled, ()):
            return tr("Its surveys give no number of adults, so that is assumed.")
        return tr("It has no survey, so it may hold far more or fewer fish than predicted.")

    def _trend(self, row: WatershedRecovery) -> str:
        text = tr("This is with {trend}.")
        if (row.trend or 0) > 0:
            text = tr("This is with {trend}, which stops at the predicted adults.")
        elif row.halted_in is not None:
            text = tr("This is with {trend}, halted in year {year}.")
            text = text if row.halted_in else tr("An action halts its decline.")
        return text.format(trend=trend_phrase(row.trend or 0), year=row.halted_in)

    def _stocking(self, row: WatershedRecovery) -> str:
        stocking = stocking_phrase(row.stocked_adults or 0, row.stocking_years or 1)
        return tr("This is with {stocking}.").format(stocking=stocking)

    def risks(self, row: WatershedRecovery) -> str:
        """The risk under the published decline comes first, where that is higher."""
        published, cases = format_risk(row.p_extinct_declining or 0), self.risk(row)
        if not cases:
            return ""
        if cases != published and (row.p_extinct_declining or 0) > (row.p_extinct or 0):
            cases = two_cases(published, cases, halted=row.halted_in is not None)
        text = tr("Chance of dying out in {time}: {cases}.")
        if not row.established and row.settles_at:
            text = tr("Chance of not taking hold, or dying out in {time}: {cases}.")
        return text.format(time=self.horizon, cases=cases)

    def gives_risk_twice(self, row: WatershedRecovery) -> bool:
        """Its `reason` says no more than its `details`."""
        has_level = bool(row.established or row.settles_at)
        return row.verdict == "at_risk" and has_level and row.p_extinct_100 == row.p_extinct

    def _chance_left_out(self, row: WatershedRecovery) -> str:
        text = tr("{chance} of meeting its objective.")
        if self.gives_risk_twice(row):  # Its reason, which names the objective, is then not shown.
            text = tr("{chance} of meeting its objective, {objective}.")
        return text.format(chance=a_chance(self.chance(row)), objective=self.objective(row))

    def adults(self, row: WatershedRecovery, level: bool = True) -> str:
        """Its adults now, and in the long run unless a fan already gives that `level`."""
        now = self.dated(self.adults_now(row), row)
        if assumed := self.assumed(row):
            now = tr("{adults} (assumed to be {how})").format(
                adults=format_adults(row.current_adults), how=assumed
            )
        text = tr("Adults now: {now}. Long-run level: {then}.")
        if not level:
            text = tr("Adults now: {now}.")
        if lost_in_most(row):
            text = tr("Adults now: {now}. Long-run level: {then}, as most projections lose them.")
        return text.format(now=now, then=long_run_level(row))

    def details(self, row: WatershedRecovery, level: bool = True) -> list[str]:
        """What `sentence` leaves out. See `adults` for `level`."""
        if row.verdict == "needs_data":
            return []
        risks, surplus = self.risks(row), surplus_sentence(row)
        said = {
            risks: risks,
            self._chance_left_out(row): self.projected(row) and "{chance}" not in self._reason(row),
            self.adults(row, level): True,
            surplus: surplus,
            tr("Stressors on its life stages leave no growth, so it declines."): _declining(row),
            tr("Stocking does not raise its level, and fish beyond what it can hold die."): (
                row.stocked_adults and row.established
            ),
            tr("It takes stocking, or a passable link to a watershed with fish."): (
                row.verdict == "no_fish"
            ),
        }
        return list(compress(said, said.values()))


def needs_sentence(row: WatershedRecovery) -> str:
    if "withheld" in row.needs:
        return hidden_counts()
    if row.needs == ("current_adults",):
        return tr(
            "The curves predict fish here, but none are known or assumed to be there now. Give it "
            "a survey, a count or a score under Begin, or stock it."
        )
    names = {
        "species": tr("a species"),
        "reference_adults": tr("the number of adults it would hold undisturbed"),
        "stressor_values": tr("a value for a stressor"),
        "current_adults": tr("how many adults it has now"),
    }
    return tr("The projection needs {data}.").format(
        data=listed([names[need] for need in row.needs], 4)
    )

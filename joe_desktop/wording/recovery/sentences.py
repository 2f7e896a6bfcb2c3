"""A watershed's recovery in cells and sentences. The verdict comes first."""

from collections.abc import Iterator
from itertools import compress

from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.recovery.difference import NOTABLE_ADULTS, Difference
from joe_desktop.analysis.recovery.result import Mvp, Recovery, WatershedRecovery
from joe_desktop.analysis.recovery.verdict import REASSURING, RISK_YEARS, SELDOM
from joe_desktop.model import Project
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import listed
from joe_desktop.wording.recovery.figures import (
    a_chance,
    adults_now_cell,
    adults_phrase,
    format_adults,
    format_odds,
    format_risk,
    format_years,
    odds_edges,
    rough_total,
)
from joe_desktop.wording.recovery.verdicts import verdict_label
from joe_desktop.wording.sharing import hidden_counts
from joe_desktop.wording.translation import tr

WELL_BELOW = 0.75
"""Of a watershed's room. A projection that ends under this needs a word of explanation."""


def target_phrase(mvp: Mvp) -> str:
    text = tr("{adults}, as published") if mvp.published else tr("about {adults}, as computed")
    return text.format(adults=adults_phrase(mvp.adults))


def target_sentence(recovery: Recovery) -> str:
    if recovery.mvp is None:
        return ""
    text = tr("A viable population of {species} needs {target}.")
    if recovery.growth_range and recovery.growth_range[1] > 1:
        text = tr(
            "A viable population of {species} needs {target}, if it cannot grow. The verdicts "
            "assume that it can, and so find smaller ones safer."
        )
        if recovery.recorded_decline:
            text = tr(
                "A viable population of {species} needs {target}, if it cannot grow. The verdicts "
                "are more hopeful: they assume that it can, and that its recorded decline of "
                "{decline} a year has ended."
            )
    target, decline = target_phrase(recovery.mvp), percent(recovery.recorded_decline or 0)
    return text.format(species=recovery.species, target=target, decline=decline)


def difference_cell(change: Difference) -> str:
    """What a scenario changes most, in a few words."""
    before, after, gained = change.before, change.after, change.years_gained or 0
    if change.lead == "verdict":
        return tr("was: {verdict}").format(verdict=verdict_label(before))
    if change.lead == "risk":
        return tr("risk was {old}").format(old=format_risk(before.p_extinct or 0))
    if change.lead == "chance":
        return tr("chance was {old}").format(old=format_odds(before.p_objective or 0))
    if change.lead == "years":
        text = tr("{time} sooner") if gained > 0 else tr("{time} later")
        return text.format(time=format_years(abs(gained)))
    if change.lead == "adults":
        text = tr("{share} more adults") if change.direction > 0 else tr("{share} fewer adults")
        return text.format(share=percent(abs(change.adults_change or 0)))
    if change.lead == "needs_data":
        return ""
    return tr("still no fish") if after.verdict == "no_fish" else tr("little change")


def _declining(row: WatershedRecovery) -> bool:
    return row.long_run_adults == 0 and bool(row.carrying_capacity)


def _held_under(row: WatershedRecovery, share: float) -> bool:
    return row.share_held is not None and row.share_held < share


def _dips_first(row: WatershedRecovery) -> bool:
    """It meets its objective now, but has room for it only once an action starts."""
    return row.meets_now and bool(row.years_to_objective)


class RecoveryWords:
    """The cells and sentences of one result. A cell is empty where its figure means nothing."""

    def __init__(self, project: Project, recovery: Recovery) -> None:
        self.project, self.recovery = project, recovery
        self.horizon = format_years(recovery.years)
        self.edges = odds_edges(project.settings)

    def projected(self, row: WatershedRecovery) -> bool:
        """Whether it has fish whose risk and chances mean something."""
        if row.verdict == "no_room":
            return bool(row.current_adults or row.stocked_adults) and not row.current_assumed
        return row.verdict not in ("needs_data", "no_fish")

    def objective_score(self, row: WatershedRecovery) -> int:
        watersheds = self.project.watersheds
        own = watersheds[positions(watersheds)[row.location_id]].objective
        return own or self.project.settings.objective

    def objective(self, row: WatershedRecovery) -> str:
        """`5,000 adults (FSA 3)`."""
        score = self.objective_score(row)
        if row.objective_adults is None:
            return tr("FSA {score}").format(score=score)
        text = tr("{adults} (FSA {score})")
        return text.format(adults=adults_phrase(row.objective_adults), score=score)

    def adults_now(self, row: WatershedRecovery) -> str:
        if "withheld" in row.needs:
            return tr("withheld")
        if row.stocked_adults:
            return tr("none; stocking {count}").format(count=format_adults(row.stocked_adults))
        return adults_now_cell(row.current_adults, row.adults_source)

    def risk(self, row: WatershedRecovery) -> str:
        return format_risk(row.p_extinct or 0) if self.projected(row) else ""

    def room(self, row: WatershedRecovery) -> str:
        return tr("none: declining") if _declining(row) else format_adults(row.long_run_adults)

    def chance(self, row: WatershedRecovery, field: str = "p_objective") -> str:
        value = getattr(row, field)
        if value is None or not self.projected(row):
            return ""
        return format_odds(value, self.edges)

    def time(self, row: WatershedRecovery, field: str = "years_to_objective") -> str:
        years = getattr(row, field)
        if not self.projected(row):
            return ""
        if field == "years_to_objective" and row.meets_now and row.verdict != "at_objective":
            if _dips_first(row):
                return tr("back in about {time}").format(time=format_years(years))
            return (
                tr("there, but will fall")
                if (row.p_objective or 0) < 0.01
                else tr("there, but may fall")
            )
        if years is None:
            text = tr("not sure in {time}") if field.endswith("p95") else tr("unlikely in {time}")
            return text.format(time=self.horizon)
        if years == 0:
            return tr("there now")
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
            horizon=self.horizon,
            long=format_years(max(self.recovery.years, RISK_YEARS)),
            risk=a_chance(format_risk(row.p_extinct_100 or row.p_extinct or 0)),
            chance=a_chance(format_odds(row.p_objective or 0, self.edges)),
            staying=a_chance(format_odds(row.p_at_objective or 0)),
            held=format_odds(row.share_held or 0),
            time=format_years(row.years_to_objective or 0),
            room=adults_phrase(row.long_run_adults or 0),
            start=adults_phrase(row.stocked_adults or row.current_adults or 0),
            least=format_adults(self.recovery.threshold or 0),
        )

    def _reason(self, row: WatershedRecovery) -> str:
        start, least = row.stocked_adults or row.current_adults or 0, self.recovery.threshold or 0
        if row.verdict == "no_fish":
            return tr("Lowering stressors does not bring them back. Objective: {objective}.")
        if row.verdict == "no_room":
            return tr("Room for {room}, and a population takes {least}. Objective: {objective}.")
        if row.verdict == "at_risk" and start < least and row.p_extinct == 1:
            return tr("Only {start}, and a population takes {least}. Objective: {objective}.")
        if row.verdict == "at_risk":
            return tr("{risk} of dying out in {long}. Objective: {objective}.")
        if row.verdict == "at_objective":
            return tr(
                "It meets its objective, {objective}. {staying} that it does {horizon} from now."
            )
        if row.verdict == "uncertain" and row.few_founders:
            return tr(
                "Too few are stocked to count on: a population takes {least}. "
                "Objective: {objective}."
            )
        if self._seldom_held(row):
            return tr("It can reach its objective, {objective}, but meets it in {held} of years.")
        if _dips_first(row):
            return tr(
                "It will fall below its objective, {objective}. {chance} of getting back, which "
                "takes about {time}."
            )
        if row.meets_now:
            return tr(
                "It meets its objective now, {objective}. {chance} that there is room for so many."
            )
        if row.verdict == "recovering" and row.years_to_objective:
            return tr(
                "{chance} of reaching its objective, {objective}. It first gets there in about "
                "{time}."
            )
        return tr("{chance} of reaching its objective, {objective}, within {horizon}.")

    def _seldom_held(self, row: WatershedRecovery) -> bool:
        likely = (row.p_objective or 0) >= self.project.settings.confidence
        return likely and _held_under(row, SELDOM)

    def caveats(self, row: WatershedRecovery, brief: bool = False) -> list[str]:
        if row.verdict == "needs_data":
            return []
        unsteady = row.verdict in REASSURING and _held_under(row, 0.5)
        few = row.few_founders and self.projected(row) and row.p_extinct != 1
        if brief:
            stocked = tr("With {count} stocked.").format(count=format_adults(row.stocked_adults))
            said = {
                tr("Below it in most years."): unsteady,
                stocked: row.stocked_adults,
                tr("Too few to trust."): few and row.verdict != "uncertain",
                tr("No survey."): row.current_assumed,
                tr("A value is missing."): row.incomplete,
            }
            return list(compress(said, said.values()))
        has_room = row.verdict != "no_room"
        stocked = tr("It has no fish now: this is with {adults} stocked.")
        said = {
            tr("Bad years keep it below that more often than not."): unsteady,
            stocked.format(adults=adults_phrase(row.stocked_adults or 0)): row.stocked_adults,
            tr("So few founders face more risk than is shown."): few,
            tr("It has no fish now, and relies on settlers."): (
                row.extirpated and not row.stocked_adults and self.projected(row)
            ),
            tr("No survey: it is assumed to be full now."): row.current_assumed and has_room,
            tr("No survey says whether fish are there."): row.current_assumed and not has_room,
            tr("A stressor value is missing."): row.incomplete,
        }
        return list(compress(said, said.values()))

    def details(self, row: WatershedRecovery) -> list[str]:
        """What `sentence` leaves out."""
        if row.verdict == "needs_data":
            return []
        now = tr("Adults now: {now}. Room for {room}.")
        if _declining(row):
            now = tr(
                "Adults now: {now}. Stressors on its life stages leave no growth, so it declines."
            )
        said = [now.format(now=self.adults_now(row), room=format_adults(row.long_run_adults))]
        room = max(row.long_run_adults or 0, self.recovery.threshold or 0)
        if (row.current_adults or 0) > 2 * room and not (row.current_assumed or _declining(row)):
            said.append(
                tr("Either these fish will soon be far fewer, or the curves are too harsh.")
            )
        if row.verdict == "no_fish":
            said.append(tr("It takes stocking, or a passable link to a watershed with fish."))
        elif row.verdict != "no_room":
            said += [*self._on_room(row), *self._on_chances(row), *self._on_viability(row)]
        return said

    def _on_room(self, row: WatershedRecovery) -> Iterator[str]:
        """Where the room and the projections would otherwise seem to disagree."""
        room, final = row.long_run_adults or 0, row.final_adults or 0
        if _declining(row):
            return
        if row.middle_room is not None:
            text = tr("That is the best estimate: the middle draw has room for only {count}.")
            yield text.format(count=format_adults(rough_total(row.middle_room)))
        elif room < (row.objective_adults or 0) and (row.p_objective or 0) >= 0.01:
            yield tr("The objective takes more capacity than is predicted.")
        elif 0 < final < WELL_BELOW * room:
            text = tr("After {horizon} of good and bad years, the middle projection has {count}.")
            yield text.format(horizon=self.horizon, count=format_adults(rough_total(final)))

    def _on_chances(self, row: WatershedRecovery) -> Iterator[str]:
        if row.verdict != "at_risk" or self.recovery.years < RISK_YEARS:
            text = tr("Chance of dying out in {horizon}: {risk}.")
            yield text.format(horizon=self.horizon, risk=self.risk(row))
        if row.p_extinct_stable is not None and row.p_extinct != 1:
            text = tr("If these fish cannot grow in number, the risk is {risk}.")
            yield text.format(risk=format_risk(row.p_extinct_stable))
        if row.verdict == "at_risk" and (row.p_objective or 0) + (row.p_extinct or 0) > 1:
            yield tr("It can meet its objective and still die out later.")
        if row.verdict in ("recovering", "uncertain"):
            if row.years_to_objective and (row.share_held or 1) < WELL_BELOW:
                yield tr("Many that arrive fall back, so the middle line lags.")
            text = tr("Chance of being at the objective {horizon} from now: {chance}.")
            yield text.format(horizon=self.horizon, chance=self.chance(row, "p_at_objective"))

    def _on_viability(self, row: WatershedRecovery) -> Iterator[str]:
        if row.linked:
            yield tr("These figures count fish that come and go along its links.")
        if row.adults_shortfall and self.recovery.mvp:
            text = tr("Alone, it has too little room for a viable population ({target}).")
            yield text.format(target=target_phrase(self.recovery.mvp))

    def difference(self, change: Difference) -> str:
        """What the scenario does, against what it is compared with."""
        before, after = change.before, change.after
        if change.lead == "needs_data":
            return self.sentence(after if after.verdict == "needs_data" else before)
        same = before.verdict == after.verdict
        text = tr("{new}, either way.") if same else tr("{new} (was: {old}).")
        said = [text.format(old=verdict_label(before), new=verdict_label(after))]
        if after.verdict == "no_fish":
            said.append(tr("Lowering stressors does not bring fish back."))
        figures = (
            (tr("Chance of dying out: {new} (was {old})."), self.risk),
            (tr("Chance of reaching the objective: {new} (was {old})."), self.chance),
            (tr("Time to the objective: {new} (was {old})."), self.time),
        )
        for text, cell in figures:
            old, new = cell(before), cell(after)
            if old and new and old != new:
                said.append(text.format(old=old, new=new))
        if abs(change.adults_change or 0) >= NOTABLE_ADULTS:
            old, new = (format_adults(rough_total(each.final_adults)) for each in (before, after))
            text = tr("Adults in {horizon}: about {new} (was {old}).")
            said.append(text.format(horizon=self.horizon, old=old, new=new))
        if (before.adults_shortfall or 0) > 0 and after.adults_shortfall == 0:
            said.append(tr("There is now room for a viable population."))
        if (after.adults_shortfall or 0) > 0 and before.adults_shortfall == 0:
            said.append(tr("There is no longer room for a viable population."))
        return " ".join(said)


def needs_sentence(row: WatershedRecovery) -> str:
    if "withheld" in row.needs:
        return hidden_counts()
    names = {
        "species": tr("a species"),
        "reference_adults": tr("the number of adults it would hold undisturbed"),
        "stressor_values": tr("a value for a stressor"),
        "current_adults": tr("how many adults it has now"),
    }
    return tr("The projection needs {data}.").format(
        data=listed([names[need] for need in row.needs], 4)
    )

"""Actions and scenarios in plain words."""

import math

from joe_desktop.analysis.actions.proposals import stands_for_scenario
from joe_desktop.analysis.actions.waiting import calendar_year
from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import Action, Change, Passage, Project, Scenario, Settings
from joe_desktop.model.edits.stocking import stocking_in
from joe_desktop.wording.capacity import format_change, format_pair
from joe_desktop.wording.figures import format_cost, number, percent
from joe_desktop.wording.names import distinct_labels, listed
from joe_desktop.wording.recovery.figures import stocking_phrase
from joe_desktop.wording.translation import plural, tr


def target_name(project: Project, change: Change) -> str:
    found = project.target(change.target)
    if found:
        return (found[1] or found[0]).name
    return tr("{name} (deleted)").format(name=change.target_name or tr("A stressor"))


def targets(project: Project) -> list[tuple[str, str]]:
    """Every stressor, each followed by its parts."""
    options = []
    for stressor in project.stressors:
        options.append((stressor.id, stressor.name))
        options += [(part.id, f"{part.name} ({stressor.name})") for part in stressor.parts]
    return options


def column_names() -> dict[str, str]:
    """The numbers of a value that a change can touch."""
    return {
        "dose": tr("value"),
        "mean": tr("mean only"),
        "sd": tr("SD only"),
        "low": tr("lower limit"),
        "high": tr("upper limit"),
    }


def is_cut(change: Change) -> bool:
    return change.operation == "multiply" and 0 <= change.amount < 1


def change_text(project: Project, change: Change) -> str:
    name, amount = target_name(project, change), number(abs(change.amount))
    if change.column != "dose":
        name = f"{name} ({column_names()[change.column]})"
    if change.operation == "add":
        text = tr(
            "{name} lowered by {amount}" if change.amount < 0 else "{name} raised by {amount}"
        )
    elif is_cut(change):
        text, amount = tr("{name} cut by {amount} %"), number(100 - 100 * change.amount)
    else:
        amount = number(change.amount)
        text = {
            "set": tr("{name} set to {amount}"),
            "multiply": tr("{name} × {amount}"),
            "restore": tr("{name} restored to its best"),
        }[change.operation]
    return text.format(name=name, amount=amount)


def passage_text(project: Project, passage: Passage) -> str:
    text = tr("{share} of moving fish get past the outlet of {place}")
    return text.format(share=percent(passage.passability), place=_label(project, passage.watershed))


def what_it_does(project: Project, action: Action) -> str:
    changes = [change_text(project, change) for change in action.changes]
    passages = [passage_text(project, passage) for passage in action.passages]
    return "; ".join(changes + passages) or tr("Nothing")


def what_and_when(project: Project, action: Action) -> str:
    """`what_it_does`, where no other column gives its start or says that it halts a decline."""
    does = [what_it_does(project, action)] * bool(action.changes or action.passages)
    said = ", ".join(does + [tr("halts a decline")] * action.halts_decline)
    if said and action.start_year:
        return tr("{does}, from {year}").format(does=said, year=calendar_year(action))
    return said


def what_it_holds(project: Project, scenario: Scenario) -> str:
    parts = [taken_name(project, scenario, action) for action in scenario.takes(project.actions)]
    if scenario.replacements:
        names = listed([table.name for table in scenario.replacements], 6)
        parts.insert(0, tr("Values from {names}").format(names=names))
    return "; ".join([*parts, *_stockings(project, scenario)]) or tr("No changes")


def in_short(project: Project, scenario: Scenario) -> str:
    """For one cell: its work, its stocking, and the values that it supposes."""
    taken = scenario.takes(project.actions)
    work = [action for action in taken if not stands_for_scenario(project, action)]
    supposed = [table.name for table in scenario.replacements] + [
        change_text(project, change)
        for action in taken
        if stands_for_scenario(project, action)
        for change in action.changes
    ]
    doing = listed([action.name for action in work])
    if scenario.only_in and work and all(action.places is not None for action in work):
        count = len({key for action in work for key in action.places or ()})
        doing = plural(count, "{work}, in 1 watershed", "{work}, in {count} watersheds", work=doing)
    parts = [doing, listed(_stockings(project, scenario), 2)]
    parts += [tr("What if: {values}").format(values=listed(supposed, 2))] * bool(supposed)
    return "; ".join(filter(None, parts)) or tr("No changes")


def _stockings(project: Project, scenario: Scenario) -> list[str]:
    said = []
    for watershed in project.watersheds if scenario.stocking else ():
        given = scenario.stocking.get(watershed.id)
        if given and (given.adults is not None or watershed.stocked_adults):
            stocking = stocking_phrase(*stocking_in(project, scenario.id, watershed))
            place = _label(project, watershed.id)
            said.append(tr("{stocking} in {place}").format(stocking=stocking, place=place))
    return said


def taken_name(project: Project, scenario: Scenario | None, action: Action) -> str:
    """The action's name, and where the scenario takes it if that is not wherever it applies."""
    if scenario is None or action.id not in scenario.only_in:
        return action.name
    places = where(project, action.within(scenario.only_in[action.id]))
    return tr("{action} (only in {places})").format(action=action.name, places=places)


def suggested_name(project: Project, action: Action) -> str:
    changes, passages = action.changes, action.passages
    if passages and not changes:
        places = listed([_label(project, passage.watershed) for passage in passages], 2)
        if all(passage.passability == 1 for passage in passages):
            return tr("Open the barrier below {places}").format(places=places)
        if all(passage.passability == 0 for passage in passages):
            return tr("Build a barrier below {places}").format(places=places)
        return tr("Change the barrier below {places}").format(places=places)
    names = listed(list(dict.fromkeys(target_name(project, change) for change in changes)), 2)
    if not changes:
        return tr("New action")
    if all(change.operation == "restore" for change in changes):
        return tr("Restore {names}").format(names=names)
    if all(map(is_cut, changes)):
        return tr("Cut {names}").format(names=names)
    return tr("Change {names}").format(names=names)


def _label(project: Project, watershed_id: str) -> str:
    return distinct_labels(project).get(watershed_id, watershed_id)


def where(project: Project, action: Action, most: int = 1) -> str:
    """By name up to `most` watersheds, and by number past that."""
    if action.places is None:
        return tr("All watersheds")
    if 0 < len(action.places) <= most:
        return listed([_label(project, key) for key in action.places], most)
    return tr("{count:,} watersheds").format(count=len(action.places))


def money(project: Project, cost: float | None) -> str:
    """Blank for no cost."""
    known = cost is not None and math.isfinite(cost)
    return format_cost(cost, project.settings.cost_units) if known else ""


def alone_caption(place: str) -> str:
    """Its effect wherever it applies, whatever a scenario does with it."""
    return tr("This action alone, in {place}").format(place=place)


def gain_headline(gain: float, settings: Settings) -> str:
    if math.isnan(gain):
        return tr("No score here yet")
    if abs(gain) <= SLACK:
        return tr("Capacity: no change")
    return tr("Capacity: {change}").format(change=format_change(gain, settings))


def before_and_after(before: Estimate, after: Estimate, watershed: int) -> str:
    ends = before.capacity[watershed], after.capacity[watershed]
    old, new = format_pair(*ends, after.project.settings)
    was, now = before.fsa[watershed], after.fsa[watershed]
    if min(was, now) < 0:
        text = tr("{old} → {new}")
    elif was == now:
        text = tr("{old} → {new}; still predicted FSA {now}")
    else:
        text = tr("{old} → {new}; predicted FSA {was} → {now}")
    if old == new and was == now >= 0:
        text = tr("{new} at the best estimate; predicted FSA {now}")
    return text.format(old=old, new=new, was=was, now=now)


def comparison_sentence(before: Estimate, after: Estimate) -> str:
    """Over all the watersheds."""
    change, scored = after.capacity - before.capacity, (before.fsa >= 0) & (after.fsa >= 0)
    sides = {
        1: (
            tr("Capacity is higher in {count:,} of {total:,} watersheds."),
            ("One gets a better score.", "{count} get a better score."),
        ),
        -1: (
            tr("Capacity is lower in {count:,} of {total:,} watersheds."),
            ("One gets a worse score.", "{count} get a worse score."),
        ),
    }
    said = []
    for sign, (capacity, score) in sides.items():
        if count := int((sign * change > SLACK).sum()):
            said.append(capacity.format(count=count, total=len(change)))
        if moved := int((scored & (sign * (after.fsa - before.fsa) > 0)).sum()):
            said.append(plural(moved, *score))
    return " ".join(said) or tr("Capacity is the same in every watershed.")


def hidden_actions(count: int) -> str:
    """Empty when none is hidden."""
    one = "One action or scenario is hidden from the room: it would give away what is withheld."
    many = (
        "{count} actions and scenarios are hidden from the room: they would give away what is "
        "withheld."
    )
    return plural(count, one, many) if count else ""

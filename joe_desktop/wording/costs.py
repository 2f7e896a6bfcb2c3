"""What actions and scenarios cost, in words."""

from joe_desktop.analysis.actions.costs import Total, scenario_cost
from joe_desktop.analysis.actions.proposals import stands_for_scenario
from joe_desktop.model import Action, Project, find
from joe_desktop.model.edits.stocking import stocking_in
from joe_desktop.wording.actions import money
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr


def cost_rule(project: Project, action: Action) -> str:
    """`$5,000 + $100 a hectare`: how its cost in one watershed is made up."""
    fixed, by_area = money(project, action.cost), money(project, action.cost_per_ha)
    if fixed and by_area:
        rule = tr("{fixed} + {by_area} a hectare")
    elif fixed or by_area:
        rule = tr("{fixed} each") if fixed else tr("{by_area} a hectare")
    else:
        return tr("a figure for each watershed") if action.own_costs else tr("no cost yet")
    own = plural(len(action.own_costs), "1 own figure", "{count} own figures")
    return rule.format(fixed=fixed, by_area=by_area) + f"; {own}" * bool(action.own_costs)


def total_text(project: Project, total: Total) -> str:
    """A sum that leaves something out is never shown as the whole."""
    if not total.uncosted:
        return money(project, total.known)
    only_stocking = not any(action.id for action in total.uncosted)
    partial = tr("{cost} + stocking") if only_stocking else tr("at least {cost}")
    return partial.format(cost=money(project, total.known)) if total.known else tr("no cost yet")


def _stocks(project: Project, scenario_id: str) -> bool:
    scenario = find(project.scenarios, scenario_id)
    given = (w for w in project.watersheds if scenario and w.id in scenario.stocking)
    return any(stocking_in(project, scenario_id, watershed)[0] for watershed in given)


def total_of_work(project: Project, scenario_id: str) -> Total | None:
    """None for a scenario that only supposes other values, as a climate period does."""
    scenario = find(project.scenarios, scenario_id)
    taken = scenario.takes(project.actions) if scenario else []
    stocks = _stocks(project, scenario_id)
    if not stocks and all(stands_for_scenario(project, action) for action in taken):
        return None
    known, uncosted = scenario_cost(project, scenario_id)
    work = [action for action in uncosted if not stands_for_scenario(project, action)]
    # Stocking is work too, and has no cost of its own.
    return Total(known, (*work, *[Action("", tr("stocking"))] * stocks))


def scenario_cost_text(project: Project, scenario_id: str) -> str:
    """For a cell or a list. Empty for a scenario with no work in it."""
    total = total_of_work(project, scenario_id)
    return total_text(project, total) if total else ""


def scenario_cost_sentence(project: Project, scenario_id: str) -> str:
    """Empty for a scenario with no work in it."""
    total = total_of_work(project, scenario_id)
    if total is None:
        return ""
    if not total.uncosted:
        text = tr("{scenario} costs {cost}.")
    elif total.known and not any(action.id for action in total.uncosted):
        text = tr("{scenario} costs at least {cost}, since stocking is not costed.")
    elif total.known:
        text = tr("{scenario} costs at least {cost}: a cost is missing for {names}.")
    else:
        text = tr("{scenario} has no cost yet.")
    return text.format(
        scenario=project.scenario_name(scenario_id),
        cost=money(project, total.known),
        names=listed([action.name for action in total.uncosted]),
    )

"""Notices about actions and scenarios."""

SENTENCES: dict[str, str | tuple[str, str]] = {
    "scenario_deleted_action": (
        "The scenario {scenario} names an action that has been deleted, and runs without it.",
        "Choose its actions again.",
    ),
    "scenario_unknown_watersheds": (
        "The scenario {scenario} has values for watersheds that are not in the project: {names}. "
        "They are not used.",
        "Add those watersheds, or import the values again.",
    ),
    "scenario_deleted_stressor": (
        "The scenario {scenario} has values for a deleted stressor, which are not used.",
        "Import its values again.",
    ),
    "action_unknown_watersheds": (
        "The action {action} names watersheds that are not in the project: {names}.",
        "Choose again where it is taken.",
    ),
    "action_barrier_unlinked": (
        "The action {action} changes a barrier below {places}, where no link leads downstream, so "
        "no fish gain from it.",
        "Add the link.",
    ),
    "action_deleted_target": (
        "The action {action} changes {name}, which has been deleted or was never in the project.",
        "Choose another stressor for it.",
    ),
    "action_unknown_target": (
        "The action {action} changes a stressor that has been deleted or was never in the project.",
        "Choose another stressor for it.",
    ),
    "action_no_best": (
        "The action {action} cannot restore {name}, which has no curve to say what is best.",
        "Draw the curve, or set a value.",
    ),
    "action_no_value": (
        "The action {action} cannot change {name} in {places}, where it has no value.",
        "Enter what is missing.",
    ),
    "action_impossible": (
        "The action {action} gives {name} an impossible value in {places}, so the nearest possible "
        "one is used.",
        "Make the change smaller.",
    ),
    "action_past_limits": (
        "The action {action} moves {name} outside the lower or upper limit given for it, in "
        "{places}, so the chances count only part of the action there.",
        "Make the change smaller, or widen those limits.",
    ),
    "action_below_zero": (
        "The action {action} takes {name} below zero in {places}.",
        "Make the change smaller.",
    ),
    "action_beyond_curve": (
        "The action {action} leaves {name} beyond the end of its curve in {places}, so the nearest "
        "point is used.",
        "Extend the curve if a change out there would still matter.",
    ),
    "unpriced_actions": (
        "No cost is given for {names}, so the least action turns to that only as a last resort.",
        "Enter the cost on the Actions page.",
    ),
    "search_no_natural": "The least action leaves out what changes a natural limit: {names}.",
    "search_fewer_draws": (
        "At this size, the least action is judged on the first {figures[0]:,} of the "
        "{figures[1]:,} draws."
    ),
    "search_screened": (
        "At this size, the search for the least action drops sets that fall far short on a sample "
        "of {figures[0]} draws."
    ),
    "search_short_listed": (
        "At this size, the search for the least action tries only {figures[0]} of the most "
        "promising sets in each watershed, so a cheaper one may exist."
    ),
    "plan_uncosted": (
        "The plan leaves out what has no cost yet: {names}.",
        "Enter the cost on the Actions page.",
    ),
    "plan_partly_costed": (
        "The plan leaves an action out of {places}, where it has no cost.",
        "Give it one there, or give the habitat area.",
    ),
    "plan_no_natural": (
        "The plan leaves out what changes a natural limit: {names}.",
        "Lock it in if it can really be done.",
    ),
    "plan_natural_limit": (
        "The plan counts on changing a natural limit, because the room locked it in: {names}.",
        "Unlock it unless it can really be done.",
    ),
    "plan_barrier_unseen": (
        "The plan cannot weigh work at a barrier: {names}.",
        "Lock it in, and Recovery judges it.",
    ),
    "plan_unsurveyed": (
        "The plan counts on fish in {places}, where no adults are predicted today and there is no "
        "survey.",
        "Look there first.",
    ),
    "plan_in_control": (
        "The plan has work where a trial has its controls: {named}.",
        "Let that work wait, or change the trial under Decisions.",
    ),
    "plan_too_few": (
        "Too few fish to last are found or predicted in {named}, so work there would gain none.",
        "Enter a survey if there are more.",
    ),
    "plan_stocked": (
        "The plan counts on stocking {places}, which it does not pay for.",
        "Set money aside for that.",
    ),
    "plan_no_fish": (
        "The plan counts no gain in {named}: no fish are there, or to be stocked.",
        "If they will be, enter the stocking under Recovery, in the scenario that the plan starts "
        "from.",
    ),
    "plan_counts_withheld": (
        "The plan counts no gain in {named}, where the counts of fish are withheld.",
        "Make the plan with an audience that may see them.",
    ),
    "plan_no_score": (
        "The plan counts no gain in {named}, for lack of stressor values.",
        "Enter them on the Watersheds page.",
    ),
    "plan_no_reference": (
        "The plan counts no gain in {named}, for lack of reference adults.",
        "Enter them on the Watersheds page.",
    ),
}

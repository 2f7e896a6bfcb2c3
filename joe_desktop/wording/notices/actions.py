"""Notices about actions and scenarios."""

SENTENCES: dict[str, str] = {
    "scenario_deleted_action": ("The scenario {scenario} names an action that has been deleted."),
    "scenario_unknown_watersheds": (
        "The scenario {scenario} has values for watersheds that are not in the project: {names}."
    ),
    "scenario_deleted_stressor": ("The scenario {scenario} has values for a deleted stressor."),
    "action_unknown_watersheds": (
        "The action {action} names watersheds that are not in the project: {names}."
    ),
    "action_barrier_unlinked": (
        "The action {action} changes a barrier below {places}, where no link leads downstream."
    ),
    "action_deleted_target": (
        "The action {action} changes {name}, which has been deleted or was never in the project."
    ),
    "action_unknown_target": (
        "The action {action} changes a stressor that has been deleted or was never in the project."
    ),
    "action_no_best": (
        "The action {action} cannot restore {name}, which has no curve to say what is best."
    ),
    "action_no_value": (
        "The action {action} cannot change {name} where it has no value, in {places}."
    ),
    "action_impossible": (
        "The action {action} gives {name} an impossible value, so the nearest possible one is "
        "used, in {places}."
    ),
    "action_past_limits": (
        "The action {action} moves {name} outside the lower or upper limit given for it, in "
        "{places}, so the chances count only part of the action there. Make the change smaller, "
        "or widen those limits."
    ),
    "action_below_zero": ("The action {action} takes {name} below zero, in {places}."),
    "action_beyond_curve": (
        "The action {action} takes {name} beyond the end of its curve, where the end value "
        "holds, in {places}."
    ),
    "unpriced_actions": (
        "No cost is given for {names}, so the least action turns to that only as a last resort."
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
    "plan_uncosted": "The plan leaves out what has no cost yet: {names}.",
    "plan_partly_costed": (
        "The plan leaves an action out of {places}, where it has no cost. Give it one there, or "
        "give the habitat area."
    ),
    "plan_no_natural": "The plan leaves out what changes a natural limit: {names}.",
    "plan_natural_limit": (
        "The plan counts on changing a natural limit, because the room locked it in: {names}."
    ),
    "plan_barrier_unseen": (
        "The plan cannot weigh work at a barrier: {names}. Lock it in, and Recovery judges it."
    ),
    "plan_unsurveyed": (
        "The plan counts on fish in {places}, with no room today and no survey. Look there first."
    ),
    "plan_too_few": (
        "The plan counts no gain in {places}: too few fish are found or predicted there to last."
    ),
    "plan_stocked": "The plan counts on stocking {places}, which it does not pay for.",
    "plan_no_fish": "The plan counts no gain in {places}: no fish are there, or to be stocked.",
    "plan_counts_withheld": (
        "The plan counts no gain in {places}, where the counts of fish are withheld."
    ),
    "plan_no_score": "The plan counts no gain in {places}, for lack of stressor values.",
    "plan_no_reference": "The plan counts no gain in {places}, for lack of reference adults.",
}

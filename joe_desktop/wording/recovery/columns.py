"""The title and the meaning of each figure in a table of recovery."""

from joe_desktop.analysis.recovery.result import Recovery
from joe_desktop.analysis.recovery.verdict import RISK_YEARS
from joe_desktop.wording.recovery.figures import adults_phrase, format_years
from joe_desktop.wording.recovery.sentences import target_phrase
from joe_desktop.wording.translation import tr


def column_words(recovery: Recovery) -> dict[str, tuple[str, str]]:
    """By the field of a `WatershedRecovery`."""
    viable = tr("A viable population (MVP) is {target}.")
    words = {
        "p_extinct": (
            tr("Chance of dying out")
            if recovery.years == RISK_YEARS
            else tr("Dying out in {horizon}"),
            tr("Dying out is falling below {least} within {horizon}, and not being resettled."),
        ),
        "p_objective": (
            tr("Chance of reaching the objective"),
            tr("The objective counts if it is reached within {horizon}, with room to stay."),
        ),
        "years_to_objective": (
            tr("Time to the objective"),
            tr("By the time shown, half of all projections have reached the objective once."),
        ),
        "years_to_objective_p95": (
            tr("Objective, 19 times in 20"),
            tr("95 % of projections have reached the objective by then."),
        ),
        "p_at_objective": (
            tr("At objective in {horizon}"),
            tr("The chance of being there in the last year, which the basin's goal counts."),
        ),
        "p_occupied": (
            tr("Occupied in {horizon}"),
            tr("The chance of holding at least {least} in the last year."),
        ),
        "current_adults": (
            tr("Adults now"),
            tr("Counted, from a density, the middle of a judged score, or assumed with no survey."),
        ),
        "objective_adults": (
            tr("Objective (adults)"),
            tr("The fewest adults that earn the FSA score aimed for."),
        ),
        "long_run_adults": (
            tr("Room for (adults)"),
            tr("Capacity × adults if undisturbed, less what stressors on a life stage take."),
        ),
        "reference_adults": (
            tr("Adults if undisturbed"),
            tr("The reference: what the watershed would hold with no stressors."),
        ),
        "stocked_adults": (
            tr("Stocking (adults)"),
            tr("Released at the start, with no young, where there are no fish."),
        ),
        "capacity": (
            tr("Predicted capacity"),
            tr("System capacity, without the stressors that act on a life stage."),
        ),
        "p_mvp": (tr("Chance of a viable number"), viable),
        "years_to_mvp": (tr("Time to a viable number"), viable),
        "years_to_mvp_p95": (tr("Viable number, 19 times in 20"), viable),
        "capacity_needed": (
            tr("Capacity needed to be viable"),
            tr("Above 100 %, even the undisturbed watershed is too small for {target}."),
        ),
        "adults_shortfall": (
            tr("Room short of viable (adults)"),
            tr("How far its room falls short of a viable population, {target}."),
        ),
        "habitat_shortfall_ha": (
            tr("Habitat short of viable (ha)"),
            tr("More habitat that it would take to hold a viable population, {target}."),
        ),
        "p_extinct_stable": (
            tr("Risk if it cannot grow"),
            tr("The report's gloomy bound: the chance of dying out with no growth or neighbours."),
        ),
        "years_best_case": (
            tr("Time at the fastest growth"),
            tr("The report's hopeful bound: the time to the objective at the maximum growth rate."),
        ),
    }
    places = {
        "horizon": format_years(recovery.years),
        "least": adults_phrase(recovery.threshold or 0),
        "target": target_phrase(recovery.mvp) if recovery.mvp else "",
    }
    return {
        field: (title.format(**places), meaning.format(**places))
        for field, (title, meaning) in words.items()
    }

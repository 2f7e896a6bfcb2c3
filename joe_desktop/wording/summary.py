"""The sentences that only the brief has. It shares the others with the window."""

from collections.abc import Iterable
from dataclasses import replace

from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.conclusions import Limits
from joe_desktop.analysis.notices import Notice
from joe_desktop.model import Project, Settings, Stressor, find
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import MOST_PLACES, listed, named_places, places
from joe_desktop.wording.notices import notice_text
from joe_desktop.wording.scores import predicted_well
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.views import origin


def terms() -> dict[str, str]:
    return {
        tr("Capacity"): tr(
            "How many adult fish a watershed can hold, as a share of its undisturbed number."
        ),
        tr("FSA score"): tr(
            "Alberta's Fisheries Sustainability Assessment scores capacity from 0, the worst, to "
            "5. Scores here are predicted by the model unless they are called observed."
        ),
        tr("Curve"): tr("How much capacity is left at each amount of one stressor."),
        tr("Long-run level"): tr(
            "The adults around which a population moves; bad years pull it below. With nothing "
            "done, it is the adults now, unless the fish are falling, rebounding or likely lost."
        ),
        tr("At risk"): tr("A chance of 10 % or more of dying out in 100 years."),
        tr("Not explained"): tr("The share of the predicted adults that surveys did not find."),
        tr("Draw"): tr("One run of the model, with whatever is uncertain picked at random."),
    }


def or_default(text: str, is_default: bool) -> str:
    return tr("{text}, the default").format(text=text) if is_default else text


def objective_name(project: Project) -> str:
    """`FSA 3, the default`. Empty where some watersheds have their own."""
    if any(watershed.objective for watershed in project.watersheds):
        return ""
    fsa = project.settings.objective
    return or_default(tr("FSA {fsa}").format(fsa=fsa), fsa == Settings().objective)


def unexplained_sentence(limits: Limits) -> str:
    """Empty where the surveys find about what is predicted, or more."""
    if not limits.unexplained >= 0.1 and not limits.unexplained_leads:
        return ""
    share = format_taken(1 - limits.unexplained)
    where = plural(
        limits.surveyed,
        "the 1 surveyed watershed",
        "a typical surveyed watershed (of {count} that can be compared)",
    )
    if limits.unexplained_leads:
        text = tr(
            "No curve explains the largest loss: {share} of the predicted adults are not found in "
            "{where}."
        )
    else:
        text = tr(
            "In {where}, {share} of the predicted adults are not found, and no curve says why."
        )
    return text.format(share=share, where=where)


def far_off_sentence(project: Project, limits: Limits) -> str:
    """Where the surveys are far from the prediction. Empty if that is nowhere."""
    fewer, more = limits.far_fewer.any(), limits.far_more.any()
    text = tr("In {fewer}, surveys found far fewer fish than predicted.") * bool(fewer)
    if more:
        text = tr("In {more}, surveys found far more fish than predicted.")
    if fewer and more:
        text = tr("Surveys found far fewer fish than predicted in {fewer}, and far more in {more}.")
    return text.format(
        fewer=places(project, limits.far_fewer), more=places(project, limits.far_more)
    )


def main_limit_sentence(limits: Limits, watersheds: int) -> str:
    if not limits.stressors:
        if limits.withheld_leads:
            return tr("The curves that limit the fish are not shown in this copy.")
        return tr("No stressor that was drawn takes as much as 1 % of capacity.")
    if limits.withheld_leads:
        text = tr("Of the stressors shown, {name} limits the fish most: it takes {share}.")
    elif limits.unexplained_leads:
        text = tr("Of the stressors drawn, {name} limits the fish most: it takes {share}.")
    else:
        text = tr("{name} limits the fish most: it takes {share}.")
    first = limits.stressors[0]
    share = plural(
        watersheds,
        "{taken} of capacity",
        "{taken} of capacity, on average",
        taken=format_taken(1 - first.taken),
    )
    return text.format(name=first.name, share=share)


def no_plan_sentence(project: Project) -> str:
    if not project.actions:
        return tr("No actions have been tried yet, so there is no plan.")
    if not any(action.costed for action in project.actions):
        return tr("No action has a cost yet, so there is no plan.")
    if project.settings.plan.budget is None:
        return tr("No budget was set, so there is no plan.")
    return tr("No plan could be worked out. The warnings say why.")


def gain_at_risk_sentence(project: Project, where: Flags, adults: str, gain: str) -> str:
    text = tr(
        "{adults} of the {gain} added adults are in {places}, where the fish are at risk of dying "
        "out even with the plan."
    )
    if where.sum() > MOST_PLACES:  # A bare count could be taken for those of the next sentence.
        text = tr("{adults} of the {gain} added adults are in populations that stay at risk.")
    return text.format(adults=adults, gain=gain, places=places(project, where))


def fish_are_gone(project: Project, where: Flags, stocked: Flags) -> str:
    form = tr("The fish are gone from {places}. Lowering stressors there will not bring them back.")
    text = form.format(places=places(project, where))
    stocking = tr("Stocking is planned in {places}.").format(places=places(project, stocked))
    return f"{text} {stocking}" if stocked.any() else text


def needs_reference() -> str:
    return tr("Risk and recovery times need each watershed's undisturbed number of adults.")


def not_tested() -> str:
    return tr("Uncertainty was not tested: these are best estimates only.")


def nothing_uncertain() -> str:
    return tr(
        "No value or curve was given an uncertainty, so the figures look surer than they are."
    )


def chance_of_enough(project: Project, met: Flags, sure: Flags) -> str:
    """The count at the best estimate would, alone, reassure more than the draws allow."""
    text = tr(
        "At the best estimate, {meeting}. Allowing for uncertainty, the chance of that is at "
        "least {chance} in {sure}."
    )
    return text.format(
        meeting=predicted_well(project, int(met.sum()), len(met)),
        chance=format_chance(project.settings.confidence),
        sure=f"{int(sure.sum()):,}" if sure.any() else tr("none"),
    )


def missing_values(project: Project, where: Flags) -> str:
    form = tr("Some values are missing for {places}, so capacity there may be lower than shown.")
    return form.format(places=places(project, where))


def views_sentence(project: Project, stressor: Stressor, matters: Flags) -> str:
    """Who drew another curve, what the room chose, and whether the choice matters."""
    adopted, said = stressor.adopted, []
    groups = [view.name for view in stressor.drawn_views if view.of_a_group and view != adopted]
    if chosen := origin(stressor):
        said.append(chosen)
    if groups and not stressor.pooled:
        drew = plural(
            len(groups),
            "{groups} drew another curve for {stressor}",
            "{groups} each drew a curve for {stressor}",
            groups=listed(groups),
            stressor=tr("it") if chosen else stressor.name,
        )
        said.append(drew)
    if not said:
        said.append(
            tr("The curve for {name} differs from an earlier one").format(name=stressor.name)
        )
    if matters.any():
        text = tr("{drew}, and the choice changes the predicted score in {places}.")
    else:
        text = tr("{drew}, and the choice changes no watershed's predicted score.")
    return text.format(drew=". ".join(said), places=places(project, matters))


def hypotheses(warnings: int) -> str:
    text = tr("These results are hypotheses, not forecasts.")
    return f"{text} {tr('The About section lists the things to check.')}" if warnings else text


def warnings_once(project: Project, notices: Iterable[Notice]) -> tuple[str, ...]:
    """A warning that several scenarios, actions or stressors raise is said once, and names them."""
    alike: dict[Notice, dict[str, Notice]] = {}
    notices = list(notices)
    uncounted = {notice.name for notice in notices if notice.code == "no_vital_rate"}
    for notice in notices:
        if notice.code == "stage_not_given" and notice.name in uncounted:
            continue  # The projections would only say it again.
        kind = replace(notice, action="", scenario="", watersheds=())
        if kind == notice:
            kind = replace(notice, name="", stressor="", surface="")
        alike.setdefault(kind, {}).setdefault(notice_text(project, notice), notice)
    return tuple(dict.fromkeys(_once(project, texts) for texts in alike.values()))


def _once(project: Project, texts: dict[str, Notice]) -> str:
    (text, first), *rest = texts.items()
    if (name := _raised_by(project, first)) and name not in text:
        text = tr("With “{name}”: {text}").format(name=name, text=text)
    others = []
    for _, notice in rest:
        where = named_places(project, notice.watersheds)
        name = _raised_by(project, notice) or ("" if where else notice.name)
        if name and name == _raised_by(project, first):
            continue  # The same action, in another scenario.
        others.append(f"“{name}” ({where})" if name and where else f"“{name}”" if name else where)
    also = tr("The same holds for {others}.").format(others=listed(others, len(others)))
    return f"{text} {also}" if others else text


def _raised_by(project: Project, notice: Notice) -> str:
    source = find(project.actions, notice.action) or find(project.scenarios, notice.scenario)
    return source.name if source else ""

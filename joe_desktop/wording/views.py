"""Whose curve is in use, and what to call a view, which is not always a group's."""

from collections.abc import Sequence

from joe_desktop.model import Stressor, View
from joe_desktop.model.curve import EARLIER_CURVE, is_kept
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import plural, tr


def curve_of(view: View) -> str:
    """For the middle of a sentence."""
    if view.kept:
        return curves_of([view.name])
    if view.curve.from_surveys:
        return tr("the curve that the surveys suggest")
    return tr("the curve of {group}").format(group=view.name)


def curves_of(names: Sequence[str], stressors: int = 1) -> str:
    """The views of these names, which are on so many stressors. For the middle of a sentence."""
    groups = [name for name in names if not is_kept(name)]
    said = [tr("the curves of {groups}").format(groups=listed(groups))] if groups else []
    for name in filter(is_kept, names):
        said.append(
            plural(stressors, "the earlier curve", "the earlier curves")
            if name == EARLIER_CURVE
            else plural(stressors, "the curve “{name}”", "the curves “{name}”", name=name)
        )
    return listed(said)


def origin(stressor: Stressor) -> str:
    """Where the curve in use came from, with no full stop. Empty for the room's own."""
    if stressor.pooled:
        views = stressor.drawn_views
        text = tr("The room pooled {curves} for {stressor}")
        groups = [view.name for view in views if view.of_a_group]
        curves = [curve_of(view) for view in views if len(groups) == 1 or not view.of_a_group]
        curves = [curves_of(groups)] * (len(groups) > 1) + curves
        return text.format(curves=listed(curves), stressor=stressor.name)
    if (view := stressor.adopted) is None:
        return ""
    text = (
        tr("The room adopted {curve} for {stressor}")
        if view.curve == stressor.curve
        else tr("The room adopted {curve} for {stressor}, and the two now differ")
    )
    return text.format(curve=curve_of(view), stressor=stressor.name)


def reasons(stressor: Stressor) -> list[str]:
    """Those of the views in use. A curve is as restricted as they are, so they go where it goes."""
    views = stressor.drawn_views if stressor.pooled else filter(None, [stressor.adopted])
    return [reason(view) for view in views if view.reason.strip()]


def reason(view: View) -> str:
    return f"{view.name}: “{view.reason.strip()}”"


def origin_and_reasons(stressor: Stressor) -> str:
    said = origin(stressor)
    return "\n".join([f"{said}.", *reasons(stressor)]) if said else ""


def would_hide() -> str:
    return tr(
        "That would use a curve that this room may not see, so nothing was changed. First change "
        "the audience, in the top bar of the main window."
    )


def scores_changed(count: int) -> str:
    if not count:
        return tr("No predicted score changed.")
    return plural(
        count,
        "The predicted score changed in 1 watershed.",
        "The predicted score changed in {count} watersheds.",
    )

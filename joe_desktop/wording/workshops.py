"""What a comparison or a merge of two workshops comes to."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.workshops.comparing import Comparison
from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.wording.actions import comparison_sentence
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.differences import DifferenceWords, Line, grouped
from joe_desktop.wording.translation import plural, tr


def change_sentence(found: Comparison) -> str:
    capacity = found.capacity
    if np.isnan(capacity.change).all():
        return tr("No watershed has a score in both workshops, so capacity cannot be compared.")
    return comparison_sentence(capacity.before, capacity.after)


def cause_sentence(found: Comparison) -> str:
    causes = Counter(filter(None, found.main_causes))
    if not causes:
        return ""
    name, count = causes.most_common(1)[0]
    name = _cause(found, name)
    return plural(
        count,
        "The main cause in 1 watershed is {name}.",
        "The main cause is most often {name}, in {count} watersheds.",
        name=name,
    )


def _cause(found: Comparison, name: str) -> str:
    shown = [each.name for each in (*found.old.stressors, *found.new.stressors)]
    shown += [each.name for each in (*found.old.surfaces, *found.new.surfaces)]
    return name if name in shown else tr("a withheld curve")


def watershed_sentence(found: Comparison, row: int) -> str:
    moved, settings = found.capacity, found.new.settings
    if np.isnan(moved.change[row]):
        words = tr("{name} does not have a score in both workshops.")
    elif found.main_causes[row]:
        words = tr(
            "{name}: from {before} to {after} of capacity. New values make {values}, and the "
            "curves {curves}. The main cause is {cause}."
        )
    else:
        words = tr("{name}: {after} of capacity in both workshops.")
    return words.format(
        name=moved.after.project.watersheds[row].label,
        before=format_capacity(moved.before.capacity[row], settings),
        after=format_capacity(moved.after.capacity[row], settings),
        values=format_change(np.nan_to_num(moved.from_values[row]), settings),
        curves=format_change(np.nan_to_num(moved.from_curves[row]), settings),
        cause=_cause(found, found.main_causes[row]),
    )


def change_figures(found: Comparison) -> list[tuple[str, str]]:
    """The two parts are given with their signs, since a milder curve can hide a worse value."""
    moved, settings = found.capacity, found.new.settings
    if not (any(found.main_causes) or moved.steps.any()):
        return []
    scores = tr("{rose:,} up, {fell:,} down")
    values, curves = (float(np.nanmean(each)) for each in (moved.from_values, moved.from_curves))
    return [
        (
            scores.format(rose=(moved.steps > 0).sum(), fell=(moved.steps < 0).sum()),
            tr("predicted scores"),
        ),
        (format_change(values, settings, 1), tr("of capacity from new values, on average")),
        (format_change(curves, settings, 1), tr("of capacity from the curves, on average")),
    ]


def comparison_notice(found: Comparison) -> str:
    said = []
    if found.withheld:
        said.append(
            plural(
                found.withheld,
                "1 item is withheld from this comparison.",
                "{count} items are withheld from this comparison.",
            )
        )
    if found.withholds_curves:
        said.append(tr("Withheld curves still count in the totals, which can hint at them."))
    if found.lacking:
        said.append(
            tr(
                "One file is a copy from which items were withheld. They are taken to be "
                "unchanged, and not deleted."
            )
        )
    return " ".join(said)


def other_changes(found: Comparison) -> list[tuple[str, Line]]:
    """Each is what happened, and to what."""
    words, back = DifferenceWords(found.old, found.new), DifferenceWords(found.new, found.old)
    names = [stressor.name for stressor in found.new.stressors if stressor.id in found.redrawn]
    lines = [(tr("Redrawn"), Line(tr("Curve: {name}").format(name=n), "", "")) for n in names]
    for group in grouped(found.changed):
        first = group[0]
        line, is_new = words.of_group(group), not first.field and first.ours is None
        if first.kind == "view" and not first.field:
            is_new = all(view.name != first.theirs.name for view in first.ours.drawn_views)
        if is_new and first.kind in ("stressor", "surface") and not first.theirs.enabled:
            line = line._replace(theirs=tr("switched off"))
        happened = tr("Decided") if first.kind == "decision" else tr("Added")
        lines.append((happened if is_new else tr("Changed"), line))
    for group in grouped(found.removed):
        line = back.of_group(group)
        lines.append((tr("Removed"), Line(line.what, line.theirs, "")))
    return lines


def scores_sentence(rose: int, fell: int, scored: int) -> str:
    """Before an import or a merge is made. Empty if there were no scores."""
    if not rose + fell:
        return tr("No predicted score will move.") if scored else ""
    return plural(
        rose + fell,
        "1 of {scored:,} predicted scores will move: {rose:,} up and {fell:,} down.",
        "{count} of {scored:,} predicted scores will move: {rose:,} up and {fell:,} down.",
        scored=scored, rose=rose, fell=fell,
    )  # fmt: skip


def merge_sentence(differences: Sequence[Difference]) -> str:
    groups = grouped(differences)
    if not groups:
        return tr("It holds nothing that this workshop lacks.")
    added = sum(group[0].adds for group in groups)
    said = [plural(added, "1 thing is new.", "{count} things are new.")] if added else []
    stuck = sum(group[0].key is None and not group[0].taken for group in groups)
    if others := len(groups) - added - stuck:
        said.append(
            plural(
                others,
                "1 difference is left as we have it, unless you tick it.",
                "{count} differences are left as we have them, unless you tick them.",
            )
        )
    if stuck:
        said.append(plural(stuck, "1 cannot be merged.", "{count} cannot be merged."))
    return " ".join(said)


def outcome(difference: Difference) -> str:
    """What taking it does, where that needs saying."""
    kind, whole = difference.kind, not difference.field
    if kind in ("curve", "view") and whole:
        if not difference.adds:
            return tr("would join our pool of views")
        return tr("becomes a view") if kind == "curve" else ""
    if kind in ("stressor", "surface") and whole and difference.adds:
        return tr("comes switched off")
    if kind == "part" and not whole:
        return tr("may move a score") if difference.key else tr("their totals fit no part")
    if kind == "map" and difference.key is None:
        return tr("in unknown coordinates")
    if whole and not difference.adds and difference.ours is None:
        moves = kind in ("value", "part", "group")
        return tr("may move a score") if moves else tr("was deleted here")
    return ""


def merge_line(line: Line, difference: Difference) -> str:
    """For the command line and Python, where nothing can be ticked."""
    if difference.taken:
        done = tr("Narrowed") if difference.kind == "sharing" else tr("Added")
    else:
        done = tr("Not taken")
    sides = [
        tr("ours: {}").format(line.ours) if line.ours else "",
        tr("theirs: {}").format(line.theirs) if line.theirs else "",
        outcome(difference),
    ]
    details = "; ".join(filter(None, sides))
    return f"{done}. {line.what}" + (f" ({details})" if details else "")


def hidden_sentence(taken: int, left: int) -> str:
    said = []
    if taken:
        said.append(
            plural(
                taken,
                "1 more difference is hidden from this audience. It is merged, and stays hidden.",
                "{count} more differences are hidden from this audience. They are merged, and "
                "stay hidden.",
            )
        )
    if left:
        said.append(
            plural(
                left,
                "In 1 hidden difference ours stays. To choose, change the audience.",
                "In {count} hidden differences ours stay. To choose, change the audience.",
            )
        )
    return " ".join(said)


def merged_into_the_clear() -> str:
    return tr(
        "Their file is locked, and this workshop is not. Once it is saved, anyone who has it can "
        "read what was merged."
    )

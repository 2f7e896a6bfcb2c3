"""For each older format, what turns its `project.json` into that of the next."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from joe_desktop.model.evidence import SHARING_LEVELS


def _to_format_2(fields: Any) -> Any:
    """The room's words had no sharing level, and take the new default, `team`."""
    # A file of another shape is left for the reader, which says where it is wrong.
    with suppress(AttributeError, KeyError, TypeError, ValueError):
        # Format 1 aimed at the computed MVP unless it said otherwise.
        recovery = fields.setdefault("settings", {}).setdefault("recovery", {})
        recovery.setdefault("published_mvp", False)
        for stressor in fields.get("stressors", ()):
            if sources := [v for v in stressor.get("views", ()) if _adopted(stressor, v)]:
                narrowest = max(
                    sources, key=lambda v: SHARING_LEVELS.index(v.get("sharing", "team"))
                )
                stressor["from_view"] = narrowest["name"]
    return fields


def _adopted(stressor: Any, view: Any) -> bool:
    """Format 1 did not record it, so a curve that has half of a view's points came from it.

    Many curves start at 100 % and end at nothing, so one of those points must lie between.
    """
    own, theirs = (
        {(point["dose"], point["mean"]) for point in curve["points"]} if curve else set()
        for curve in (stressor.get("curve"), view["curve"])
    )
    common = own & theirs
    return own == theirs or (2 * len(common) >= len(theirs) and any(0 < m < 1 for _, m in common))


def _to_format_3(fields: Any) -> Any:
    """What is new takes its default."""
    with suppress(AttributeError, KeyError, TypeError, ValueError):
        _allow_for_deletions(fields)
    return fields


def _allow_for_deletions(fields: Any) -> None:
    """Older formats kept no record of what was deleted, beyond what still names it.

    A deleted curve may have been the community's, so what worked through it is kept for them.
    """
    stressors = fields.get("stressors", ())
    known = {item["id"] for s in stressors for item in (s, *s.get("parts", ()))}
    places: set[str] = set()
    for action in fields.get("actions", ()):
        places.update(action.get("watersheds") or ())
        places.update(passage["watershed"] for passage in action.get("passages", ()))
        if any(change["target"] not in known for change in action.get("changes", ())):
            action["sharing"] = "community"
    for scenario in fields.get("scenarios", ()):
        places.update(key for ids in scenario.get("only_in", {}).values() for key in ids)
        if any(table["doses"].keys() - known for table in scenario.get("replacements", ())):
            scenario["sharing"] = "community"
    fields["retired_watersheds"] = sorted(places - {w["id"] for w in fields.get("watersheds", ())})


MIGRATIONS: dict[int, Callable[[Any], Any]] = {1: _to_format_2, 2: _to_format_3}

"""The differences between two workshops, in words."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from joe_desktop.analysis.workshops.differences import BLANKS, Difference
from joe_desktop.model import CATEGORIES, Dose, Project, SurveyRecord, find
from joe_desktop.model.evidence import KINDS
from joe_desktop.wording.actions import money, what_it_does, what_it_holds, where
from joe_desktop.wording.costs import cost_rule
from joe_desktop.wording.figures import number, shortened
from joe_desktop.wording.names import listed
from joe_desktop.wording.recovery.figures import stocking_phrase
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.trial import design_sentence, trial_name

LONGEST = 200


class Line(NamedTuple):
    what: str
    ours: str
    theirs: str


def kind_names() -> dict[str, str]:
    """In the order in which they are listed."""
    return {
        "curve": tr("Curve"), "view": tr("View"), "stressor": tr("Stressor"), "part": tr("Part"),
        "group": tr("Group"), "surface": tr("Surface"), "evidence": tr("Evidence"),
        "action": tr("Action"), "scenario": tr("Scenario"), "decision": tr("Decision"),
        "trial": tr("Trial"), "value": tr("Values"), "comment": tr("Comments"),
        "watershed": tr("Watershed"), "surveys": tr("Surveys"), "map": tr("Map"),
        "answer": tr("What we value"), "threat": tr("Threat"), "workshop": tr("Workshop"),
        "species": tr("Species"), "setting": tr("Setting"), "sharing": tr("Sharing"),
    }  # fmt: skip


def field_name(field: str) -> str:
    """Most fields are named in plain words already."""
    names = {
        "enabled": tr("switched on"), "acts_on": tr("where it acts"), "mean": tr("its grid"),
        "changes": tr("what it does"), "watersheds": tr("where"), "own_costs": tr("cost"),
        "cost_per_ha": tr("cost a hectare"), "replacements": tr("tables of values"),
        "predicted": tr("design"), "who": tr("who follows up"), "due": tr("by when"),
        "measure": tr("what to measure"), "habitat_ha": tr("habitat (ha)"),
        "adults_per_ha": tr("adults a hectare"), "current_adults": tr("adults now"),
        "downstream": tr("drains into"), "trend": tr("trend (% a year)"),
        "default_cv": tr("default CV"), "stressors": tr("curve"), "surfaces": tr("surface"),
        "actions": tr("actions"), "scenarios": tr("scenario"), "trials": tr("trial"),
        "checks": tr("prompts considered"), "provenance": tr("where the numbers come from"),
    }  # fmt: skip
    return names.get(field, field.replace("_", " ").replace(".", ", "))


def grouped(differences: Iterable[Difference]) -> list[list[Difference]]:
    """In the order of their kinds. What differs alike in many watersheds is kept together."""
    groups: dict[object, list[Difference]] = {}
    order = list(kind_names())
    for place, each in enumerate(sorted(differences, key=lambda each: order.index(each.kind))):
        subject = "" if each.kind in ("watershed", "surveys") else each.subject
        key = (each.kind, subject, each.field, each.adds, each.ours is None)
        groups.setdefault(key if each.place else place, []).append(each)
    return list(groups.values())


class DifferenceWords:
    def __init__(self, ours: Project, theirs: Project) -> None:
        self._ours, self._theirs = ours, theirs
        self._labels = {w.id: w.label for w in (*theirs.watersheds, *ours.watersheds)}

    def of_group(self, group: Sequence[Difference]) -> Line:
        first = group[0]
        if len(group) == 1:
            return self.of(first)
        subject = "" if first.kind in ("watershed", "surveys") else first.subject
        count = plural(len(group), "1 watershed", "{count} watersheds")
        return Line(_title(first, subject, count), "", "")

    def of(self, difference: Difference, place_only: bool = False) -> Line:
        subject, place = difference.subject, self._labels.get(difference.place, difference.place)
        if difference.kind == "trial" and not difference.field:
            subject = trial_name(self._theirs, difference.theirs)
        return Line(
            place if place_only else _title(difference, subject, "" if place == subject else place),
            shortened(self._side(difference, difference.ours, self._ours), LONGEST),
            shortened(self._side(difference, difference.theirs, self._theirs), LONGEST),
        )

    def _side(self, difference: Difference, value: Any, project: Project) -> str:
        kind, field = difference.kind, difference.field
        if kind == "action" and field == "watersheds":
            return listed([self._labels.get(k, k) for k in value]) if value else tr("everywhere")
        if value in BLANKS:
            return ""
        if kind == "sharing":
            return level_names()[value]
        words = self._field(kind, field, value, project) if field else _whole(kind, value, project)
        return " ".join(words.split())

    def _field(self, kind: str, field: str, value: Any, project: Project) -> str:
        match field:
            case "cost" | "cost_per_ha" | "own_costs" | "plan.budget":
                return money(project, value)
            case "changes":
                return what_it_does(project, value)
            case "actions":
                return what_it_holds(project, value)
            case "stocking":
                return stocking_phrase(value.adults, value.years)
            case "members" | "predicted":
                return _whole(kind, value, project)
            case "records":
                return _records(value)
            case "kind":
                return f"{value.unit or field_name(value.kind)}: {_records(value.records)}"
            case "category":
                return tr(CATEGORIES[value])
            case "acts_on":
                rates = [f"{rate.group} {rate.rate}" for rate in value.vital_rates]
                if value.population_only:
                    return listed([*rates, tr("population model only")])
                written = f"{value.life_stage} {value.parameter}".strip()
                if rates or not written:
                    return listed(rates) or tr("carrying capacity")
                return tr("carrying capacity (its workbook says {})").format(written)
            case "downstream":
                below = self._labels.get(value.downstream, tr("nowhere"))
                words = tr("{watershed}, passability {share}")
                return words.format(watershed=below, share=number(value.passability))
            case "rebounding":
                return f"{_plain(value.rebounding)} {value.rebounding_reason}"
            case "parts":
                return listed([part.name for part in value.parts]) or tr("not in parts")
            case "pulse":
                every = tr("every {count} years").format(count=value.every)
                return every if value.every else _plain(value.years)
            case "outlines" | "landmarks" | "observations":
                return f"{len(value):,}"
            case "mean" | "profile" | "counts":
                return tr("differs")
        if field == "stressor" or field.startswith(("plan.locked", "plan.start")):
            items: list[Any] = [*project.stressors, *project.actions, *project.scenarios]
            named = (find(items, key) for key in ([value] if isinstance(value, str) else value))
            return listed([item.name for item in named if item])
        return _plain(value)


def _title(difference: Difference, subject: str, place: str) -> str:
    if difference.field == "parts":
        return tr("Values: {}, split into parts by only one").format(shortened(subject, LONGEST))
    about = ", ".join(
        filter(None, (shortened(subject, LONGEST), field_name(difference.field), place))
    )
    return f"{kind_names()[difference.kind]}: {about}"


def _whole(kind: str, item: Any, project: Project) -> str:
    """A thing that only one side has, in a few words."""
    match kind:
        case "view" if hasattr(item, "reason"):
            name = item.name if item.drawn else tr("{name} (not drawn yet)").format(name=item.name)
            return f"{name}: {item.reason}" if item.reason else name
        case "evidence":
            said = item.mechanism or item.source or item.notes
            return ": ".join(filter(None, (tr(KINDS[item.kind]), said)))
        case "value" | "comment":
            return _plain(item)
        case "surveys":
            return _records(item)
        case "action":
            parts = (what_it_does(project, item), where(project, item), cost_rule(project, item))
            return "; ".join(filter(None, parts))
        case "scenario":
            return what_it_holds(project, item)
        case "decision":
            return "; ".join(filter(None, (item.who, item.due, item.measure)))
        case "trial":
            return design_sentence(project, item)
        case "group":
            names = listed([s.name for s in project.stressors if s.id in item.members])
            words = tr("the lowest of {}") if item.kind == "minimum" else tr("the highest of {}")
            return words.format(names)
    return ""


def _records(records: Sequence[SurveyRecord]) -> str:
    return listed([f"{number(each.value)} ({each.year})" for each in records])


def _plain(value: Any) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, Dose):
        words = number(value.mean, 6) + (f" ± {number(value.sd)}" if value.sd else "")
        return f"{words} ({tr('lognormal')})" if value.distribution == "lognormal" else words
    if isinstance(value, tuple):
        return listed([_plain(each) for each in value], 6)
    if isinstance(value, float):
        return number(value, 6)
    return str(getattr(value, "name", value))

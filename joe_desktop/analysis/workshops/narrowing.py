"""What two workshops both hold takes the narrower of its two sharing levels."""

from collections.abc import Callable, Sequence
from typing import Any

from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.analysis.workshops.matching import plain
from joe_desktop.model import (
    Answer,
    Evidence,
    Project,
    Scenario,
    Sharing,
    Stressor,
    Workshop,
    replace,
)
from joe_desktop.model.edits.knowledge import without_closed_import
from joe_desktop.model.edits.safeguards import MARKED
from joe_desktop.model.evidence import most_restricted
from joe_desktop.model.levels import item_levels
from joe_desktop.model.stressor import Doses


def narrowed(ours: Project, theirs: Project) -> tuple[Project, list[Difference]]:
    """`ours`, with nothing more open than it is in `theirs`; and a list of what that closed.

    The two must be aligned.
    """
    narrowing = _Narrowing()
    return narrowing.project(ours, theirs), narrowing.closed


def counts_level(project: Project) -> Sharing:
    """Who may see the assessment's counts, which may be those of any watershed."""
    own = project.settings.assessment.count_sharing
    return most_restricted([own, *{w.count_sharing for w in project.watersheds}])


def _gist(evidence: Evidence) -> tuple[str, str]:
    """What stays the same while a piece of evidence is being filled in."""
    return evidence.kind, plain(evidence.mechanism or evidence.source or evidence.notes)


class _Narrowing:
    def __init__(self) -> None:
        self.closed: list[Difference] = []

    def level(self, what: str, subject: str, own: Sharing, *others: Sharing) -> Sharing:
        level = most_restricted([own, *others])
        if level != own:
            self.closed.append(Difference("sharing", subject, what, own, level, taken=True))
        return level

    def each(
        self,
        what: str,
        ours: Sequence[Any],
        theirs: Sequence[Any],
        gist: Callable[[Any], object],
        subject: str = "",
    ) -> tuple[Any, ...]:
        def marked(item: Any) -> Any:
            if (
                item in theirs
            ):  # They have it at this level, whatever else they have that is like it.
                return item
            others = (other.sharing for other in theirs if gist(other) == gist(item))
            level = self.level(what, subject or item.text, item.sharing, *others)
            return item._replace(sharing=level) if isinstance(item, Answer) else _with(item, level)

        return tuple(map(marked, ours))

    def project(self, ours: Project, theirs: Project) -> Project:
        counts = {w.id: w.count_sharing for w in theirs.watersheds}
        watersheds = tuple(
            replace(w, count_sharing=self.level("counts", w.label, w.count_sharing, counts[w.id]))
            if counts.get(w.id, "open") != "open"
            else w
            for w in ours.watersheds
        )
        stressors = {stressor.id: stressor for stressor in theirs.stressors}
        scenarios = {scenario.id: scenario for scenario in theirs.scenarios}
        ours = replace(
            ours,
            workshop=self.workshop(ours.workshop, theirs.workshop),
            watersheds=ours.watersheds if watersheds == ours.watersheds else watersheds,
            stressors=tuple(self.stressor(s, stressors.get(s.id)) for s in ours.stressors),
            scenarios=tuple(self.scenario(s, scenarios.get(s.id)) for s in ours.scenarios),
        )
        floors = item_levels(theirs)
        # Each kind may inherit from those before it, and then needs no mark of its own.
        for kind in MARKED:
            levels, items = item_levels(ours), []
            for item in getattr(ours, kind):
                name, old = getattr(item, "name", ""), levels[item.id]
                level = self.level(kind, name, old, floors.get(item.id, "open"))
                items.append(item if level == old else _with(item, level))
            ours = replace(ours, **{kind: tuple(items)})
        return self.assessment(ours, theirs)

    def assessment(self, ours: Project, theirs: Project) -> Project:
        own, level = ours.settings.assessment, counts_level(ours)
        if not (own.holds_counts and theirs.settings.assessment.holds_counts):
            return ours
        if (new := self.level("assessment", "", level, counts_level(theirs))) == level:
            return ours
        settings = replace(ours.settings, assessment=replace(own, count_sharing=new))
        return replace(ours, settings=settings)

    def workshop(self, ours: Workshop, theirs: Workshop) -> Workshop:
        def words(item: Any) -> str:
            return plain(item.text)

        answers = self.each("answer", ours.answers, theirs.answers, words)
        level = ours.local_name_sharing
        if ours.local_name and theirs.local_name:
            level = self.level("answer", ours.local_name, level, theirs.local_name_sharing)
        return replace(
            ours if answers == ours.answers else ours.with_answers(answers),
            local_name_sharing=level,
            threats=self.each("threat", ours.threats, theirs.threats, words),
            decisions=self.each("decision", ours.decisions, theirs.decisions, words),
        )

    def stressor(self, ours: Stressor, theirs: Stressor | None) -> Stressor:
        if theirs is None or theirs == ours:
            return ours
        views = []
        for view in ours.views:
            others = (
                theirs.view_sharing(other)
                for other in theirs.views
                if other.name == view.name
                or (other.drawn and view.drawn and other.curve == view.curve)
            )
            old = ours.view_sharing(view)
            level = self.level("view", ours.name, old, *others)
            views.append(view if level == old else _with(view, level))
        tables = {source.id: source.doses for source in theirs.sources}

        def comments(key: str, doses: Doses) -> Doses:
            # Where only one side has split it, the same words may be in any of their parts.
            split_alike = bool(ours.parts) == bool(theirs.parts)
            for table in [tables.get(key, {})] if split_alike else tables.values():
                doses = self.comments(ours.name, doses, table)
            return doses

        return replace(
            without_closed_import(replace(ours, views=tuple(views))),
            evidence=self.each("evidence", ours.evidence, theirs.evidence, _gist, ours.name),
            doses=comments(ours.id, ours.doses),
            parts=tuple(replace(part, doses=comments(part.id, part.doses)) for part in ours.parts),
        )

    def scenario(self, ours: Scenario, theirs: Scenario | None) -> Scenario:
        if theirs is None or theirs.replacements == ours.replacements:
            return ours
        others = {table.name: table.doses for table in theirs.replacements}
        tables = []
        for table in ours.replacements:
            other = others.get(table.name, {})
            doses = {k: self.comments("", v, other.get(k, {})) for k, v in table.doses.items()}
            tables.append(replace(table, doses=doses))
        return replace(ours, replacements=tuple(tables))

    def comments(self, subject: str, ours: Doses, theirs: Doses) -> Doses:
        closed = {}
        for key, dose in ours.items():
            if dose.comment and key in theirs and theirs[key].comment:
                old = dose.comment_sharing
                level = self.level("comment", subject, old, theirs[key].comment_sharing)
                if level != old:
                    closed[key] = replace(dose, comment_sharing=level)
        return ours | closed if closed else ours


def _with(item: Any, sharing: Sharing) -> Any:
    return item if item.sharing == sharing else replace(item, sharing=sharing)

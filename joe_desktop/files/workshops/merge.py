"""A merge of two whole projects, of which an audience is shown only its share."""

from collections.abc import Collection, Hashable
from typing import NamedTuple

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.terms import terms
from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.analysis.workshops.merging import Terms, merge
from joe_desktop.files.sharing import may_see, share
from joe_desktop.files.sharing.restore import WouldLoseHidden
from joe_desktop.files.workshops.pairing import pair
from joe_desktop.model import Audience, Project
from joe_desktop.model.base import require
from joe_desktop.model.curve import THIS_WORKSHOP
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.wording.differences import DifferenceWords, grouped
from joe_desktop.wording.translation import tr
from joe_desktop.wording.workshops import hidden_sentence, merge_line


class Preview(NamedTuple):
    differences: list[Difference]
    ours: Project
    theirs: Project
    """With `ours`, the audience's copies, for the names of things."""
    hidden_taken: int
    """How many differences that the audience may not see are merged all the same."""
    hidden_left: int


class Merge:
    def __init__(self, ours: Project, theirs: Project) -> None:
        self.ours = ours
        self._pair = pair(ours, theirs)
        scores = zip(ours.watersheds, best_estimate(ours).fsa, strict=True)
        self._terms = Terms(
            own_group=THIS_WORKSHOP,
            deleted=self._pair.deleted,
            counting=frozenset(s.id for term in terms(ours) for s in term.stressors),
            scored=frozenset(watershed.id for watershed, fsa in scores if fsa >= 0),
        )

    def preview(self, audience: Audience, reversed_choices: Collection[Hashable] = ()) -> Preview:
        """It is a merge of the audience's two copies, so it can quote nothing that is withheld."""
        both = self._pair
        ours, theirs = (share(each, audience).project for each in (both.ours, both.theirs))
        shown = merge(ours, theirs, self._terms, reversed_choices).differences
        keys = {difference.key for difference in shown}
        whole = merge(both.ours, both.theirs, self._terms, reversed_choices).differences
        hidden = [difference.taken for difference in whole if difference.key not in keys]
        # A hidden curve can make a view or a curve of theirs no news.
        real = {difference.key for difference in whole}
        closed = [each for each in both.closed if _may_be_named(each, ours, audience)]
        return Preview(
            [*(each for each in shown if each.key in real), *closed],
            ours,
            theirs,
            sum(hidden) + len(both.closed) - len(closed),
            len(hidden) - sum(hidden),
        )

    def report(self, audience: Audience, only_left: bool = False) -> list[str]:
        """A line for each difference that the audience may see."""
        preview = self.preview(audience)
        words = DifferenceWords(preview.ours, preview.theirs)
        groups = [g for g in grouped(preview.differences) if not (only_left and g[0].taken)]
        hidden = hidden_sentence(0 if only_left else preview.hidden_taken, preview.hidden_left)
        return [*(merge_line(words.of_group(g), g[0]) for g in groups), *filter(None, [hidden])]

    def result(
        self,
        group: str,
        reversed_choices: Collection[Hashable] = (),
        audience: Audience = "community",
    ) -> Project:
        """The whole merged project. The choices were made by `audience`."""
        require(group.strip(), tr("Give their group a name. Their curves become views under it."))
        both, named = self._pair, self._terms._replace(group=group.strip())
        merged = merge(both.ours, both.theirs, named, reversed_choices).project
        if reversed_choices and _hidden_comments(merged, audience) < _hidden_comments(
            both.ours, audience
        ):
            raise WouldLoseHidden(
                tr(
                    "Taking their table of values would remove comments that are hidden from this "
                    "room. Leave it, or first change the audience."
                )
            )
        return safeguarded(self.ours, merged)


def _may_be_named(closed: Difference, shown: Project, audience: Audience) -> bool:
    """What was narrowed may also be hidden by something else that was."""
    names = {
        "view": [s.name for s in shown.stressors if s.views],
        "evidence": [s.name for s in shown.stressors if s.evidence],
        "surfaces": [surface.name for surface in shown.surfaces],
        "actions": [action.name for action in shown.actions],
        "scenarios": [scenario.name for scenario in shown.scenarios],
    }
    there = closed.field not in names or closed.subject in names[closed.field]
    return there and may_see(audience, closed.theirs)


def _hidden_comments(project: Project, audience: Audience) -> int:
    """In the scenarios' tables of values, which are taken whole."""
    tables = (t for s in project.scenarios for each in s.replacements for t in each.doses.values())
    doses = (dose for table in tables for dose in table.values() if dose.comment)
    return sum(not may_see(audience, dose.comment_sharing) for dose in doses)
